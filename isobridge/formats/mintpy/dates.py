"""A MintPy file's period, and the dates or pairs of its slices."""

from __future__ import annotations

import math
import re

from ...crosswalk.radar.hdf5_fields import Hdf5Fields
from ...crosswalk.radar.product import Pair, RadarProduct
from ...errors import quoted
from ...io.hdf5.tree import Tree
from ...model import Date
from .layers import EOS

_OF_ONE_PAIR = (".unw", ".int", ".cor", "unwrapPhase", "wrapPhase")
"""The only kinds whose DATE12 is their period. Any other has that of its stack's first pair."""


def date_of(text: str) -> Date | None:
    """From six or eight digits. None for what is no day of the calendar."""
    if not (match := re.fullmatch(r"(\d\d)?(\d\d)-?(\d\d)-?(\d\d)(T.*)?", text)):
        return None
    century = match[1] or ("19" if match[2] >= "90" else "20")
    date = Date(f"{century}{match[2]}-{match[3]}-{match[4]}")
    return date if date.earliest else None


def best_dates(candidates: list[list[str]]) -> list[Date]:
    """Those of the first candidate that has several, or else of the first that has one."""
    found = [[date for date in map(date_of, texts) if date] for texts in candidates]
    periods = [dates for dates in found if len(dates) > 1]
    return periods[0] if periods else next(filter(None, found), [])


def period_of(tree: Tree, attributes: Hdf5Fields, kind: str) -> list[Date]:
    """Dates that span the period. `startUTC` is of the first scene only, so it is not used."""
    candidates = [
        _listed(tree),
        attributes.texts("START_DATE") + attributes.texts("END_DATE"),
        attributes.texts("first_date") + attributes.texts("last_date"),
    ]
    pair = attributes.text("DATE12")
    if pair and kind in _OF_ONE_PAIR:
        candidates.insert(0, re.split("[-_]", pair))
    impossible = [text for texts in candidates for text in texts if text and not date_of(text)]
    for text in dict.fromkeys(impossible):
        message = f"has the date {quoted(text)}, which is impossible: the period is without it"
        tree.log.warning("bad-date", message, needs_subject=True)
    dates = best_dates(candidates)
    if len(dates) == 1:
        message = f"gives only the date {dates[0]}, so the period is that one day"
        tree.log.warning("missing-fact", message, needs_subject=True)
    elif not dates and pair and kind not in _OF_ONE_PAIR:
        message = f"DATE12 is {quoted(pair)}, which MintPy copies from a stack's first pair: it is not used"
        tree.log.warning("not-carried", f"{message} as the period", "/@DATE12")
    return dates


def add_series(product: RadarProduct, tree: Tree) -> None:
    """Gives the product its dates and pairs, and each stack of rasters its slices."""
    listed = [date_of(text) for text in _listed(tree)]
    days = [day for day in listed if day]
    product.dates = sorted(set(days))
    if not days or len(days) != len(listed):
        return  # No slice can be matched to its date.
    slices: list[str] = [*days]
    if "/date" in tree.items and tree.items["/date"].shape[1:] == (2,):
        product.pairs = _pairs(tree, days)
        slices = [f"{pair.first} to {pair.second}" for pair in product.pairs]
    for layer in product.layers:
        if layer.shape and layer.shape[:-2] == (len(slices),):
            layer.slices = slices
            if layer.name in ("timeseries", "observation/displacement"):
                product.series_layer = layer.name


def _listed(tree: Tree) -> list[str]:
    return Hdf5Fields.of_group(tree, f"{EOS}/observation" if EOS in tree.items else "").texts("date")


def _pairs(tree: Tree, days: list[Date]) -> list[Pair]:
    count = len(days) // 2
    baselines = _numbers(tree, "/bperp", count)
    kept = _numbers(tree, "/dropIfgram", count)  # Despite its name, it is true for the pairs that are used.
    return [
        Pair(first, second, baseline, flag != 0)
        for first, second, baseline, flag in zip(days[::2], days[1::2], baselines, kept, strict=False)
    ]


def _numbers(tree: Tree, path: str, count: int) -> list[float | None]:
    stored = tree.value(path)
    values = stored if isinstance(stored, list) else [stored]
    if len(values) != count:
        return [None] * count
    return [float(each) if isinstance(each, int | float) and math.isfinite(each) else None for each in values]
