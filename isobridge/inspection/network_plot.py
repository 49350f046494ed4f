"""A stack's pairs, drawn against time and perpendicular baseline."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ..crosswalk.radar.product import RadarProduct
from .axes import BOTTOM, TOP, Plot, counted, day_of, dots, framed, number_axis, time_axis


class _Link(NamedTuple):
    first: float
    second: float
    baseline: float | None
    is_used: bool


def network_plot(product: RadarProduct) -> Plot | None:
    """None without pairs. Where a date has no baseline, the pairs are arcs over the time axis."""
    links = []
    for pair in product.pairs:
        first, second = day_of(pair.first), day_of(pair.second)
        if first is not None and second is not None:
            is_known = pair.baseline is not None and math.isfinite(pair.baseline)
            links.append(_Link(first, second, pair.baseline if is_known else None, pair.is_used))
    if not links:
        return None
    days = sorted({day for link in links for day in (link.first, link.second)})
    time = time_axis(days)
    caption = _counts(links, len(days), len(product.pairs) - len(links))
    parts = _walk([link for link in links if link.baseline is not None])
    baselines = {day: baseline for part in parts for day, baseline in part.items()}
    if len(baselines) == len(days) and any(baselines.values()):
        side, title = number_axis(list(baselines.values())), "Perpendicular baseline (m)"
        points = {day: (time.x(day), side.y(baselines[day])) for day in days}
        strokes = ["M{} {}L{} {}".format(*points[link.first], *points[link.second]) for link in links]
        origin = "the first date" if len(parts) == 1 else f"the first date of each of {len(parts)} parts"
        caption += f" Baselines are relative to {origin}."
    else:
        side, title = None, "Longer pairs arch higher"
        points = {day: (time.x(day), BOTTOM) for day in days}
        longest = max(abs(link.second - link.first) for link in links) or 1
        strokes = []
        for link in links:
            start, end = time.x(link.first), time.x(link.second)
            # A quadratic curve rises half way to its control point.
            control = BOTTOM - 2 * (BOTTOM - TOP) * abs(link.second - link.first) / longest
            strokes.append(f"M{start} {BOTTOM}Q{(start + end) / 2:.1f} {control:.1f} {end} {BOTTOM}")
        caption += " Not every date has a baseline." if any(baselines.values()) else " It gives no baselines."
    marks = _lines(links, strokes) + dots(list(points.values()), "--ink")
    return Plot(caption, framed(marks, caption, time, side, title))


def _counts(links: list[_Link], dates: int, undated: int) -> str:
    text = f"Network of {counted(len(links), 'pair')} between {counted(dates, 'date')}"
    used = [link for link in links if link.is_used]
    if len(used) < len(links):
        text += f": {len(used)} used, {len(links) - len(used)} not used (dashed)"
    if (parts := len(_walk(used))) > 1:
        text += f". The pairs in use form {parts} unconnected parts"
    if undated:
        text += f". Not drawn, for want of dates: {counted(undated, 'more pair')}"
    return text + "."


def _walk(links: Sequence[_Link]) -> list[dict[float, float]]:
    """For each connected part, its days' baselines: sums along the fewest pairs from its first day."""
    neighbours = defaultdict(list)
    for link in links:
        neighbours[link.first].append((link.second, link.baseline or 0))
        neighbours[link.second].append((link.first, -(link.baseline or 0)))
    parts: list[dict[float, float]] = []
    reached: set[float] = set()
    for start in sorted(neighbours):
        if start in reached:
            continue
        part, queue = {start: 0.0}, [start]
        for day in queue:
            for other, difference in neighbours[day]:
                if other not in part:
                    part[other] = part[day] + difference
                    queue.append(other)
        reached.update(part)
        parts.append(part)
    return parts


def _lines(links: list[_Link], strokes: list[str]) -> str:
    """Thinner as they crowd. Unused pairs lie on top, so that a few are seen among many."""
    width = max(0.35, min(1.4, 12 / math.sqrt(len(links))))
    used = "".join(stroke for link, stroke in zip(links, strokes, strict=True) if link.is_used)
    unused = "".join(stroke for link, stroke in zip(links, strokes, strict=True) if not link.is_used)
    return (
        f'<g fill="none" stroke-width="{width:.2f}"><path class="used" d="{used}" stroke="var(--accent)"/>'
        f'<path class="unused" d="{unused}" stroke="#e4572e" stroke-dasharray="4 3" '
        f'stroke-width="{max(width, 0.9):.2f}"/></g>'
    )
