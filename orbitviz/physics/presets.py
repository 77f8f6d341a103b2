"""The force laws on offer. Each is only a formula and a launch, solved like any typed law."""

from collections.abc import Mapping
from dataclasses import dataclass

from orbitviz.i18n import tr
from orbitviz.physics.problem import Launch


@dataclass(frozen=True)
class Preset:
    name: str
    title: str
    radial: str
    parameters: Mapping[str, float]
    launch: Launch
    sliders: Mapping[str, tuple[float, float]]
    is_gravity: bool = False  # then the formula is per unit mass


PRESETS: tuple[Preset, ...] = (
    Preset(
        "inverse-square",
        tr("Inverse square"),
        "-mu/r^2",
        {"mu": 1.0},
        Launch(r=1.0, v_theta=1.265),
        {"mu": (0.1, 4.0)},
        is_gravity=True,
    ),
    Preset(
        "spring",
        tr("Spring"),
        "-k*r",
        {"k": 1.0},
        Launch(r=1.0, v_theta=0.55),
        {"k": (0.1, 4.0)},
    ),
    Preset(
        "power-law",
        tr("Power law"),
        "-k*r^n",
        {"k": 1.0, "n": -1.0},
        Launch(r=1.0, v_theta=0.5),
        {"k": (0.1, 4.0), "n": (-4.0, 3.0)},
    ),
    Preset(
        "inverse-cube",
        tr("Inverse square plus inverse cube"),
        "-mu/r^2 - c/r^3",
        # 1 − c/h² = (5/6)², so the rosette closes on its fifth petal.
        {"mu": 1.0, "c": 0.6875},
        Launch(r=1.0, v_theta=1.5),
        {"mu": (0.1, 4.0), "c": (-1.0, 2.5)},
        is_gravity=True,
    ),
    Preset(
        "yukawa",
        tr("Yukawa"),
        "-k*exp(-r/lambda)*(1/r^2 + 1/(lambda*r))",
        {"k": 1.0, "lambda": 3.0},
        Launch(r=1.0, v_theta=1.15),
        {"k": (0.1, 4.0), "lambda": (0.5, 20.0)},
    ),
    Preset(
        "coulomb",
        tr("Coulomb repulsion"),
        "k/r^2",
        {"k": 1.0},
        Launch(r=5.0, theta=2.9, v_r=-0.97, v_theta=-0.24),
        {"k": (0.1, 4.0)},
    ),
    Preset(
        "uniform-sphere",
        tr("Uniform sphere"),
        "-mu*min(r/R^3, 1/r^2)",
        {"mu": 1.0, "R": 1.0},
        Launch(r=2.0, v_theta=0.35),
        {"mu": (0.1, 4.0), "R": (0.1, 3.0)},
        is_gravity=True,
    ),
    Preset(
        "lennard-jones",
        tr("Lennard-Jones"),
        "24*epsilon*(2*(sigma/r)^12 - (sigma/r)^6)/r",
        {"epsilon": 1.0, "sigma": 1.0},
        Launch(r=1.7, v_theta=0.55),
        {"epsilon": (0.1, 4.0), "sigma": (0.5, 1.5)},
    ),
    Preset(
        "relativistic",
        tr("Relativistic correction"),
        "-mu/r^2 - 3*mu*L^2/(c^2*r^4)",
        # L stands for the angular momentum per unit mass, and matches this launch.
        {"mu": 1.0, "L": 1.3, "c": 7.0},
        Launch(r=1.0, v_theta=1.3),
        {"mu": (0.1, 4.0), "L": (0.0, 3.0), "c": (2.0, 30.0)},
        is_gravity=True,
    ),
    Preset(
        "no-force",
        tr("No force"),
        "0",
        {},
        Launch(r=3.0, theta=2.79, v_r=-0.94, v_theta=-0.345),
        {},
    ),
)
