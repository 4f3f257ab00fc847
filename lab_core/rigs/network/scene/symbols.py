"""Each kind of part as a small drawing about its own centre. A link's points to the right."""

from lab_core.base.markup import Html

_BOWTIE = '<path class="brass" d="M-11-8v16L11-8v16Z"/>'
_SHAPES = {
    "junction": '<circle class="node" r="7"/>',
    "outlet": '<path class="spray" d="M0-7v-10M-3-7l-8-8M3-7l8-8"/><circle class="node" r="7"/>',
    "reservoir": '<path class="water" d="M-18-7h36L13 13h-26Z"/>'
    '<path class="outline" d="M-19-13l6 26h26l6-26"/><path class="level" d="M-4-15h8L0-8Z"/>',
    "pipe": '<path class="wall" d="M-15 0h30" stroke-width="9"/>'
    '<path class="bore wet" d="M-15 0h30" stroke-width="5"/>',
    "check_valve": '<path class="fitting" d="M-7-8v16L6 0ZM6-8h2.5V8H6Z"/>',
    "pump": '<circle class="casing" r="13"/><path class="face" d="M-5-7v14L9 0Z"/>',
    "valve": _BOWTIE + '<path class="spoke" d="M0 0v-12M-6-12H6"/>',
    "reducer": _BOWTIE + '<path class="casing" d="M-1 0v-9h-6a7 7 0 0 1 14 0H1v9Z"/>',
}
_SIGNS = {
    "undo": "M-3-8l-5 5 5 5M-8-3H3a5 5 0 0 1 0 10H-2",
    "redo": "M3-8l5 5-5 5M8-3H-3a5 5 0 0 0 0 10H2",
    "closer": "M-7 0H7M0-7V7",
    "farther": "M-7 0H7",
    "fit": "M-8-3v-5h5M3-8h5v5M8 3v5H3M-3 8h-5V3",
    "reverse": "M-8-3H8L4-7M8 3H-8l4 4",
    "delete": "M-8-5H8M-3-5v-3h6v3M-6-5l1 13H5L6-5",
}


def symbol(kind: str, fullness: float = 0.6) -> str:
    """A tank is drawn as full as it is."""
    if kind != "tank":
        return _SHAPES[kind]
    depth = 30 * min(max(fullness, 0), 1)
    return (
        '<path class="glass" d="M-14-16h28v32h-28Z"/>'
        f'<path class="water" d="M-14 15h28v-{depth:.1f}h-28Z"/>'
        '<path class="outline" d="M-14-17v33h28v-33"/>'
    )


def icon(kind: str) -> Html:
    """A part, for a button."""
    return Html(
        f'<svg class="equipment network" viewBox="-21 -19 42 38" aria-hidden="true">'
        f"{symbol(kind)}</svg>"
    )


def sign(name: str) -> Html:
    """An action, for a button."""
    path = f'<path d="{_SIGNS[name]}"/>'
    return Html(f'<svg class="sign" viewBox="-10 -10 20 20" aria-hidden="true">{path}</svg>')
