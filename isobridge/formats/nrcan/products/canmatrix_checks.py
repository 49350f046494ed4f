"""Names the places where a CanMatrix file contradicts itself. Every value is kept."""

from __future__ import annotations

from ..context import Context
from ..sheet.derived_facts import sheet_of
from ..values import code_lists
from .shared_rows import check_both_zones
from .sheet_checks import check_order_of_dates, check_provinces


def check(context: Context) -> None:
    """Warns of each pair of values that cannot both hold."""
    sheet = sheet_of(context)
    if sheet.half and sheet.number is None:
        message = (
            f"is a half of {sheet._replace(half=None)}, but only 1:50 000 sheets have halves. It is kept"
        )
        context.warn("domain", message, "NTS")
    check_provinces(context)
    check_both_zones(context)
    _check_dates(context)
    _check_contours(context)


def _check_dates(context: Context) -> None:
    published, available = context.value("PUBLISH_DATE"), context.value("DATE_AVAILABLE")
    if not check_order_of_dates(context, "VALID_DATE", "PUBLISH_DATE", published):
        check_order_of_dates(context, "VALID_DATE", "DATE_AVAILABLE", available)
    check_order_of_dates(context, "PUBLISH_DATE", "DATE_AVAILABLE", available)


def _check_contours(context: Context) -> None:
    interval, auxiliary = context.value("CONTOUR_INTERV"), context.value("CONT_AUXILIARY")
    if interval and auxiliary and auxiliary >= interval:
        message = (
            f"is {auxiliary:g}, but auxiliary contours lie between those of CONTOUR_INTERV {interval:g}. "
            "Both are kept"
        )
        context.warn("contradiction", message, "CONT_AUXILIARY")
    if interval and code_lists.STYLES.code_of(context.value("STYLE_CODE")) == "L":
        message = (
            f"is {interval:g}, but STYLE_CODE says a planimetric map, which has no contours. Both are kept"
        )
        context.warn("contradiction", message, "CONTOUR_INTERV")
