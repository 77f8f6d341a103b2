"""The names that a scene's [view] may use, with their titles in the window.

figure/layers/overlays.py and figure/plots/by_name.py say what draws each overlay and plot, and
solution/quantities.py what measures each quantity.
"""

OVERLAYS = {
    "sectors": "Equal areas",
    "apsides": "Apsides",
    "radius": "Radius",
    "force": "Force",
    "velocity": "Velocity",
    "pulse": "Pulse at each sector",
    "unit_vectors": "Unit vectors",
    "velocity_components": "Components of v",
    "velocity_parts": "v as U plus W",
    "acceleration": "Acceleration and components",
    "tangent": "Tangent and φ",
    "perpendicular": "Perpendicular p",
    "torque": "Torque",
    "tube": "Turning tube",
    "conic": "Foci, axes, asymptotes",
    "directrix": "Directrix",
    "string": "String between the foci",
    "apsidal_angle": "Apsidal angle",
    "circles": "Circular orbits",
    "plane": "Tilted plane and L",
    "planets": "The planets",
}

PLOTS = {
    "areas": "Sector areas",
    "potential": "Effective potential",
    "radius": "Radius",
    "angle": "Angle",
    "speed": "Speed",
    "energies": "Energies",
    "swept_area": "Area swept",
    "angular_momentum": "Angular momentum",
    "torque": "Torque",
    "inverse_radius": "Inverse radius",
    "pedal": "Pedal equation",
    "phase": "Radial phase plane",
    "hodograph": "Hodograph",
    "third_law": "Third law",
    "deflection": "Deflection",
    "cross_section": "Cross-section",
    "derivation": "Derivation",
    "force_law": "Force against r",
    "residuals": "Residuals",
}

QUANTITY_TITLES = {
    "t": "Time",
    "r": "Radius",
    "theta": "Angle",
    "v": "Speed",
    "v_r": "Radial velocity",
    "v_theta": "Transverse velocity",
    "theta_dot": "Angular velocity",
    "r_ddot": "Second derivative of r",
    "theta_ddot": "Angular acceleration",
    "a_r": "Radial acceleration",
    "a_theta": "Transverse acceleration",
    "h": "Angular momentum per unit mass",
    "L": "Angular momentum",
    "torque": "Torque",
    "reaction": "Reaction",
    "area": "Area swept",
    "area_rate": "Areal velocity",
    "E": "Energy",
    "K": "Kinetic energy",
    "V": "Potential energy",
    "p": "Distance to the tangent",
    "phi": "Angle from radius to tangent",
    "T": "Radial period",
    "r_min": "Least radius",
    "r_max": "Greatest radius",
    "apsidal_angle": "Apsidal angle",
    "precession": "Precession per period",
    "deflection": "Deflection",
    "conic_e": "Eccentricity",
    "conic_l": "Semi-latus rectum",
    "conic_a": "Semi-major axis",
    "conic_b": "Semi-minor axis",
}

READOUTS = {"kind": "Kind of orbit"} | QUANTITY_TITLES

GRIDS = {"none": "No grid", "square": "Square grid", "polar": "Polar grid"}

CONTROLS = ("activity", "force", "launch", "bodies_and_burns", "sectors", "show", "scene")
"""The groups of the side panel. Those that a scene lists start open."""
