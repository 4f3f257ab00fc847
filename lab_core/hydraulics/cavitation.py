"""The head that cavitation costs: one law, for every pump that the lab solves.

Only the 3 % at NPSH required is a definition. The margin, the breakdown and the shape between them
are our choice: no whole measured curve was found. A real pump starts to lose head earlier.
"""

THIN_MARGIN_M = 0.6
THIN_MARGIN_SHARE = 0.1
DROP_AT_REQUIRED = 0.03
BREAKDOWN_RATIO = 0.7

# Choking is a vertical wall in the curve. Solvers are given a very steep one, a millimetre thick.
_WALL_SLOPE, _WALL_M = 1e6, 1e-3


def safe_margin(required: float | None) -> float:
    """How far NPSH available must pass NPSH required for the pump to give its whole head."""
    return max(THIN_MARGIN_M, THIN_MARGIN_SHARE * (required or 0.0))


def head_drop(available: float, required: float | None) -> float:
    """The share of the curve's head that is lost, at NPSH `available` and `required` in metres.

    It grows from nothing at the safe margin, as a parabola, to 3 % at r = available/required = 1.
    From there it keeps its slope and steepens with (1 − r)⁴, to all of the head at r = 0.7.

    >>> [round(head_drop(available, required=4), 4) for available in (4.6, 4.3, 4, 2.8)]
    [0.0, 0.0075, 0.03, 1.0]
    """
    if not required:
        return 0.0
    spare, margin = available - required, safe_margin(required)
    if spare >= 0:
        return DROP_AT_REQUIRED * max(1 - spare / margin, 0.0) ** 2
    span = (1 - BREAKDOWN_RATIO) * required
    depth, straight = min(-spare / span, 1.0), 2 * DROP_AT_REQUIRED * span / margin
    return DROP_AT_REQUIRED + straight * depth + (1 - DROP_AT_REQUIRED - straight) * depth**4


def choking_loss(available: float, required: float | None) -> float:
    """The head lost in the vapour once the suction sets the flow: whatever holds that flow.

    That is at breakdown or, where NPSH required is unknown, where NPSH available runs out.
    """
    return _WALL_SLOPE * max(BREAKDOWN_RATIO * (required or 0.0) + _WALL_M - available, 0.0)


def cavitating_head(head: float, available: float, required: float | None) -> float:
    """What is left of the curve's `head`. It falls without limit once the pump is choked."""
    lost = max(head, 0.0) * head_drop(available, required) + choking_loss(available, required)
    return head - lost


def npsh_warning(available: float, required: float | None) -> str | None:
    """The warning that a running pump earns, if any."""
    spare = available - (required or _WALL_M)
    if spare < 0:
        return "cavitation"
    return "thin_npsh_margin" if spare < safe_margin(required) else None
