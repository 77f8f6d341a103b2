"""Short ways to pose a problem, and a Cartesian integration that shares nothing with the solver."""

import itertools
from dataclasses import replace

import numpy as np
from scipy.integrate import solve_ivp

from orbitviz.formula import lead_of, parse, parse_force, parse_potential
from orbitviz.physics.problem import ForceLaw, Launch, Problem, VelocityLaw
from orbitviz.physics.solve import solve


def pose(
    radial,
    r=1.0,
    v_r=0.0,
    v_theta=0.0,
    *,
    theta=0.0,
    transverse="0",
    mass=1.0,
    held=None,
    prescribed=False,
    duration=None,
    collision=0.0,
    bounce=False,
    zero=None,
    **parameters,
):
    """`radial` is a potential if it starts with “V =”."""
    rest = parse(transverse, parameters), mass, held and parse(held, parameters)
    if prescribed:
        law = VelocityLaw(parse(radial, parameters), rest[0])
    elif lead_of(radial) == "potential":
        law = ForceLaw.from_potential(parse_potential(radial, parameters), *rest)
    else:
        law = ForceLaw(parse_force(radial, parameters), *rest)
    law = law if zero is None else replace(law, potential_zero=zero)
    launch = Launch(r, theta, v_r, v_theta)
    outcome = "bounce" if bounce else "stop"
    return Problem(law, parameters, launch, duration, collision, collision=outcome)


def fly(*arguments, **keywords):
    return solve(pose(*arguments, **keywords))


def pose_preset(preset):
    law = ForceLaw(parse(preset.radial, preset.parameters), parse("0"))
    return Problem(law, preset.parameters, preset.launch)


def cartesian(problem, times, max_step=np.inf, kink=None):
    """x, y, vx, vy and the signed area ½∫(x dy − y dx), at increasing times from 0.

    DOP853 misjudges its error across a corner in the force, so it restarts at radius `kink`.
    """
    law, launch = problem.law, problem.launch
    order = ("r", "theta", "t", "v_r", "v_theta", "v")
    radial, transverse = (
        formula.bind_scalar(problem.parameters, order) for formula in (law.radial, law.transverse)
    )

    def rates(t, state):
        z, v = complex(*state[:2]), complex(*state[2:4])
        outward = z / abs(z)
        local = v / outward
        at = abs(z), np.angle(z), t, local.real, local.imag, abs(v)
        a = complex(radial(at), transverse(at)) * outward / law.mass
        return v.real, v.imag, a.real, a.imag, (z.conjugate() * v).imag / 2

    outward = np.exp(1j * launch.theta)
    z, v = launch.r * outward, complex(launch.v_r, launch.v_theta) * outward
    speed = abs(v) or launch.r / abs(times[-1])
    atol = 1e-15 * np.array([launch.r, launch.r, speed, speed, launch.r**2])
    options = {"method": "DOP853", "rtol": 1e-13, "atol": atol, "max_step": max_step}
    start = [z.real, z.imag, v.real, v.imag, 0]
    if kink is None:
        return solve_ivp(rates, (0, times[-1]), start, t_eval=times, **options).y
    rough = solve_ivp(
        rates, (0, times[-1]), start, events=lambda t, y: np.hypot(*y[:2]) - kink, **options
    )
    states = {0: start}
    for t0, t1 in itertools.pairwise(sorted({0, *times, *rough.t_events[0]})):
        states[t1] = solve_ivp(rates, (t0, t1), states[t0], **options).y[:, -1]
    return np.transpose([states[t] for t in times])


def miss(motion, times, **options):
    """The worst distance from the Cartesian integration, as a fraction of the largest radius."""
    state, (x, y, *_) = motion.at(times), cartesian(motion.problem, times, **options)
    return np.hypot(state.x - x, state.y - y).max() / np.hypot(x, y).max()


def assert_finite(motion):
    """Everything that could reach the screen or the JSON is a number, at any time."""
    figures = [
        "h",
        "energy",
        "r_min",
        "r_max",
        "radial_period",
        "apsidal_angle",
        "deflection",
        "duration",
    ]
    assert all(np.isfinite(getattr(motion, name) or 0) for name in figures)
    assert motion.duration > 0
    times = motion.duration * np.linspace(-0.1, 1, 23)
    if motion.kind != "general":
        times = np.append(times, [1e3 * motion.duration, 1e300, -1e300])
    state = motion.at(times)
    assert np.isfinite(list(vars(state).values())).all()
    assert (state.r > 0).all()
    assert np.isfinite([*motion.acceleration(state), *motion.applied_force(state)]).all()
    assert np.isfinite(motion.swept(times)).all()
