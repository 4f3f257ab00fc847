"""Fewer points for a long curve, with none lost that tells its shape."""

from lab_core.hydraulics.numerics import Points


def thinned(points: Points, most: int) -> Points:
    """Both ends, every peak and trough, both sides of every jump, and up to `most` of the rest.

    >>> thinned(((0, 0), (1, 1), (2, 2), (3, 5), (4, 3), (5, 2), (5, 0), (6, 0), (7, 0)), 0)
    ((0, 0), (3, 5), (5, 2), (5, 0), (7, 0))
    """
    kept, every = list(points[:1]), len(points) // (most + 1) + 1
    trios = zip(points, points[1:], points[2:], strict=False)
    for index, ((x0, y0), (x, y), (x1, y1)) in enumerate(trios, 1):
        turns = (y > y0) - (y < y0) != (y1 > y) - (y1 < y)
        if turns or (y0 != y1 and (x in (x0, x1) or not index % every)):
            kept += [(x, y)] * (kept[-1] != (x, y))
    return (*kept, *points[1:][-1:])
