"""Axes with round labels, and the frame of a plot through time."""

from __future__ import annotations

import math
from collections.abc import Sequence
from datetime import date
from html import escape
from typing import NamedTuple

from ..model import Date

_WIDTH, _HEIGHT = 520, 300
LEFT, RIGHT, TOP, BOTTOM = 66, 484, 12, 272
_MOST_TICKS = 5


class Plot(NamedTuple):
    caption: str
    """Plain text."""
    svg: str
    """Markup whose text is escaped."""
    row: int | None = None
    column: int | None = None
    """The pixel that is plotted, counted from 0."""


class Axis(NamedTuple):
    low: float
    high: float
    ticks: list[tuple[float, str]]

    def x(self, value: float) -> float:
        return round(LEFT + (RIGHT - LEFT) * (value - self.low) / (self.high - self.low), 1)

    def y(self, value: float) -> float:
        return round(BOTTOM - (BOTTOM - TOP) * (value - self.low) / (self.high - self.low), 1)


def day_of(when: Date) -> float | None:
    """The date's ordinal, with the time as a fraction. None for what is no date."""
    moment = when.earliest
    return moment.toordinal() + (moment.hour * 60 + moment.minute) / 1440 if moment else None


def number_axis(values: Sequence[float]) -> Axis:
    """From one round number to another, in steps of 1, 2 or 5 times a power of ten."""
    low, high = min(values), max(values)
    if math.isclose(low, high, rel_tol=1e-6, abs_tol=1e-9):
        margin = max(1, abs(low) / 10)
        low, high = low - margin, high + margin
    least_step = (high - low) / _MOST_TICKS
    power = 10.0 ** math.floor(math.log10(least_step))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least_step)
    ticks = [count * step for count in range(math.floor(low / step), math.ceil(high / step) + 1)]
    return Axis(
        ticks[0], ticks[-1], [(tick, f"{tick:.10g}".replace("-", "\N{MINUS SIGN}")) for tick in ticks]
    )


def time_axis(days: Sequence[float]) -> Axis:
    """Labelled in days, months or years, as the span asks."""
    margin = max((max(days) - min(days)) * 0.03, 1)
    low, high = min(days) - margin, max(days) + margin
    first, last = max(math.ceil(low), 1), min(math.floor(high), date.max.toordinal())
    if last - first < 70:
        step = next(step for step in (1, 2, 7, 14, 21) if (last - first) / step < _MOST_TICKS - 1)
        return Axis(low, high, [(day, str(date.fromordinal(day))) for day in range(first, last + 1, step)])
    start, end = date.fromordinal(first), date.fromordinal(last)
    months = range(start.year * 12 + start.month - (1 if start.day == 1 else 0), end.year * 12 + end.month)
    steps = (1, 2, 3, 6, *(12 * factor * 10**power for power in range(4) for factor in (1, 2, 5)))
    step = next(step for step in steps if len(months) / step <= _MOST_TICKS + 1)
    firsts = [date(month // 12, month % 12 + 1, 1) for month in months if month % step == 0]
    return Axis(low, high, [(day.toordinal(), str(day)[: 7 if step < 12 else 4]) for day in firsts])


def dots(points: Sequence[tuple[float, float]], colour: str) -> str:
    """Smaller where there are many."""
    radius = 3 if len(points) <= 60 else 1.6
    circles = "".join(f'<circle cx="{x}" cy="{y}" r="{radius}"/>' for x, y in points)
    return f'<g fill="var({colour})">{circles}</g>'


def framed(marks: str, description: str, time: Axis, side: Axis | None, side_title: str) -> str:
    """Inline SVG in the colours of the page: the marks over a grid, with labels."""
    grid, labels = [], []
    for day, text in time.ticks:
        grid.append(f"M{time.x(day)} {TOP}V{BOTTOM + 4}")
        labels.append(f'<text x="{time.x(day)}" y="{BOTTOM + 20}" text-anchor="middle">{escape(text)}</text>')
    if side:
        for value, text in side.ticks:
            y = side.y(value)
            grid.append(f"M{LEFT - 4} {y}H{RIGHT}")
            labels.append(f'<text x="{LEFT - 7}" y="{y}" dy="4" text-anchor="end">{escape(text)}</text>')
    return (
        f'<svg class="plot" role="img" aria-label="{escape(description)}" viewBox="0 0 {_WIDTH} {_HEIGHT}" '
        'font-size="13" style="display:block;width:100%;max-width:42rem;height:auto">'
        f'<path d="{"".join(grid)}" stroke="var(--line)"/>'
        f'<path d="M{LEFT} {TOP}V{BOTTOM}H{RIGHT}" fill="none" stroke="var(--soft)"/>'
        f'<g fill="var(--soft)">{"".join(labels)}'
        f'<text transform="translate(13 {(TOP + BOTTOM) // 2}) rotate(-90)" text-anchor="middle">'
        f"{escape(side_title)}</text></g>{marks}</svg>"
    )


def counted(count: int, noun: str) -> str:
    """Such as `1 pair` and `2 pairs`."""
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"
