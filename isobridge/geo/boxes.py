"""Boxes in degrees, on an Earth whose longitudes close in a circle."""

from __future__ import annotations

from collections.abc import Sequence

from ..model import BoundingBox


def width_of(box: BoundingBox) -> float:
    """Degrees eastwards from its west side to its east side."""
    return box.east - box.west + (360 if box.east < box.west else 0)


def box_round(boxes: Sequence[BoundingBox]) -> BoundingBox:
    """The smallest box round one or more: it leaves out the widest gap between them."""
    if len(boxes) == 1:
        return boxes[0]
    spans = []
    for box in boxes:
        spans += [(box.west, box.east)] if box.west <= box.east else [(box.west, 180.0), (-180.0, box.east)]
    spans.sort()
    west, east = spans[0][0], max(end for _, end in spans)
    widest_gap, reached = west + 360 - east, spans[0][1]
    for start, end in spans:
        if start - reached > widest_gap:
            widest_gap, west, east = start - reached, start, reached
        reached = max(reached, end)
    if west > east:  # A box that only touches the antimeridian does not cross it.
        if west == 180:
            west = -180.0
        elif east == -180:
            east = 180.0
    return BoundingBox(west, min(box.south for box in boxes), east, max(box.north for box in boxes))


def covers(outer: BoundingBox, inner: BoundingBox, margin: float = 0) -> bool:
    """Whether `inner` lies in `outer`, or at most `margin` degrees outside it."""
    if inner.south < outer.south - margin or inner.north > outer.north + margin:
        return False
    room = width_of(outer) + 2 * margin
    return room >= 360 or (inner.west - outer.west + margin) % 360 + width_of(inner) <= room


def meets(first: BoundingBox, second: BoundingBox) -> bool:
    """Whether they have a point in common."""
    if first.south > second.north or second.south > first.north:
        return False
    apart = second.west - first.west
    return apart % 360 <= width_of(first) or -apart % 360 <= width_of(second)


def alike(first: BoundingBox, second: BoundingBox, margin: float) -> bool:
    """Whether no side of one is more than `margin` degrees from the other's."""
    return covers(first, second, margin) and covers(second, first, margin)
