"""The motor to buy for a shaft power, by the margins and sizes taught in Brazilian courses."""

from lab_core.base.units import UNITS

CV = UNITS["cv"].size
MARGINS = ((2, 0.5), (5, 0.3), (10, 0.2), (20, 0.15))  # up to so many cv; 10 % above
SIZES_CV = (
    *(1 / 4, 1 / 3, 1 / 2, 3 / 4, 1, 1.5, 2, 3, 4, 5, 6, 7.5, 10, 12.5, 15, 20, 25, 30, 40, 50),
    *(60, 75, 100, 125, 150, 200, 250, 300, 350, 400, 450, 500),
)


def motor_margin(shaft_power: float, own: float | None = None) -> float:
    """The share added to a shaft power in W: the user's `own`, or else the table's."""
    usual = next((margin for most, margin in MARGINS if shaft_power <= most * CV), 0.1)
    return usual if own is None else own


def motor_cv(shaft_power: float, margin: float | None = None) -> float | None:
    """The least motor that covers a shaft power and its margin; `None` past the largest.

    >>> motor_cv(4 * CV)
    6.0
    """
    needed = shaft_power / CV * (1 + motor_margin(shaft_power, margin))
    return next((float(size) for size in SIZES_CV if size >= needed - 1e-9), None)
