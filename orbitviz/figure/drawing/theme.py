"""Colours, named by what they mean. Hues follow Okabe and Ito's colour-blind-safe set."""

from dataclasses import dataclass, replace

from orbitviz.scene.looks import COLOURS


@dataclass(frozen=True)
class Theme:
    name: str
    background: str
    card: str  # behind plots and readouts
    grid: str
    text: str
    muted: str
    axis: str
    path: str
    particle: str
    centre: str
    radius: str
    velocity: str  # and kinetic energy
    force: str  # and acceleration and torque
    energy: str
    potential: str
    momentum: str  # h, L and the centrifugal term
    geometry: str  # constructions: tangents, foci, axes
    prediction: str  # a closed form or typed curve laid over the solver's path
    ghost: str
    tool: str
    warning: str
    sectors: tuple[str, ...]
    sector_opacity: float
    particles: tuple[str, ...]  # in the order of scene.looks.COLOURS
    hatched: bool = False

    def colour(self, meaning: str) -> str:
        """That of a meaning, or of a particle's colour by its name."""
        if meaning in COLOURS:
            return self.particles[list(COLOURS).index(meaning) % len(self.particles)]
        return str(getattr(self, meaning))

    def sector(self, slot: int) -> str:
        return self.sectors[slot % len(self.sectors)]


DARK = Theme(
    name="dark",
    background="#0b1020",
    card="#161d33",
    grid="#263050",
    text="#f4f6fb",
    muted="#b0bad2",
    axis="#76829f",
    path="#dfe6f7",
    particle="#ffffff",
    centre="#ffd54a",
    radius="#f4f6fb",
    velocity="#2fe6a8",
    force="#ff8a4c",
    energy="#f5e663",
    potential="#62bdf5",
    momentum="#eea0cf",
    geometry="#8fd3ff",
    prediction="#ff9de0",
    ghost="#96a2c2",
    tool="#f5e663",
    warning="#ffc266",
    sectors=("#7d62ff", "#38b2f5", "#e0529f", "#f0b445", "#3f6df2", "#c98cf7"),
    sector_opacity=0.84,
    particles=(
        *("#5cb8ff", "#ffa347", "#6fdc6a", "#bd9bff", "#ff7a7a", "#3fd9d0"),
        *("#ffa8dc", "#d1a077", "#f2d64b", "#8393ff", "#b7c25a", "#b4bccc"),
    ),
)

LIGHT = Theme(
    name="light",
    background="#ffffff",
    card="#f1f4fa",
    grid="#dce2ee",
    text="#141a2b",
    muted="#4d5873",
    axis="#77829c",
    path="#232c47",
    particle="#141a2b",
    centre="#f5b400",
    radius="#141a2b",
    velocity="#007a58",
    force="#bd4300",
    energy="#826400",
    potential="#0067b0",
    momentum="#a43a7c",
    geometry="#0067b0",
    prediction="#b5218a",
    ghost="#636e89",
    tool="#826400",
    warning="#a33b00",
    sectors=("#6f52f0", "#1fa2e8", "#dd3f94", "#eea420", "#2b59dd", "#bd78f2"),
    sector_opacity=0.55,
    particles=(
        *("#0067c0", "#b04f00", "#1b7a21", "#7640d6", "#c62424", "#00757a"),
        *("#bd2684", "#80502b", "#826a00", "#22309c", "#5e6b00", "#5d6577"),
    ),
)

# A lit room washes black out long before white, so this one is dark on white.
PROJECTOR = replace(
    LIGHT,
    name="projector",
    card="#f5f5f5",
    grid="#8a8a8a",
    text="#000000",
    muted="#303030",
    axis="#303030",
    path="#000000",
    particle="#000000",
    radius="#000000",
    velocity="#005c40",
    force="#922c00",
    energy="#654c00",
    potential="#004d96",
    momentum="#8b1f63",
    geometry="#004d96",
    prediction="#900f6c",
    ghost="#4f4f4f",
    tool="#654c00",
    warning="#922c00",
    sectors=("#5a35e8", "#0086cf", "#d4197f", "#b87700", "#1643cf", "#a34df0"),
    sector_opacity=0.62,
    particles=(
        *("#004d96", "#853700", "#0e5c13", "#5a24b8", "#9c1010", "#00595d"),
        *("#94105f", "#693c19", "#5f4e00", "#16217d", "#485200", "#484e5c"),
    ),
)

_INK = "#000000"
PRINT = Theme(
    name="print",
    background="#ffffff",
    card="#ffffff",
    centre="#ffffff",
    grid="#c4c4c4",
    ghost="#606060",
    text=_INK,
    muted=_INK,
    axis=_INK,
    path=_INK,
    particle=_INK,
    radius=_INK,
    velocity=_INK,
    force=_INK,
    energy=_INK,
    potential=_INK,
    momentum=_INK,
    geometry=_INK,
    prediction=_INK,
    tool=_INK,
    warning=_INK,
    sectors=(_INK,),
    sector_opacity=1.0,
    particles=(_INK,),
    hatched=True,
)

THEMES = {theme.name: theme for theme in (DARK, LIGHT, PROJECTOR, PRINT)}
