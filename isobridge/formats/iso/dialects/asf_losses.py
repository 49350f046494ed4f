"""Says briefly what ASF's dialect leaves out of a record."""

from __future__ import annotations

import re

from ....crosswalk.losses import facts
from ....errors import Log, listed_briefly, quoted
from ....model import Record

_UNITS = "the units and types of values"
_KINDS = {
    r"/contentInfo/rangeElementDescription": "the variables (rangeElementDescription)",
    r"/spatialRepresentationInfo/(corner|pointInPixel|checkPoint|transformationDim|.*/resolution)": (
        "each grid's corners and spacing"
    ),
    r"/referenceSystemInfo/": "the reference system",
    r"/identificationInfo/descriptiveKeywords/": "keywords",
    r"/identificationInfo/extent/.*/polygon/": "the outline",
    r"/contentInfo/dimension/(sequenceIdentifier|units|bitsPerValue)": _UNITS,
    r"/dataQualityInfo/report/result/valueUnit": _UNITS,
    r"/contentInfo/(attributeDescription|contentType)": "coverages without a band",
    r"/dataQualityInfo/lineage/source/(sourceExtent|processedLevel)": "each source's extent and level",
    r"/dataQualityInfo/lineage/processStep/rationale": "each step's rationale",
    r"/dataQualityInfo/(report|scope)/": "quality reports other than a band's mean and deviation",
    r"/distributionInfo/distributionFormat/specification": "the format's specification",
}
"""Words for what a radar product's record loses, by the start of its path."""
_MOST_WITH_EXAMPLES = 4


def note_dialect_losses(record: Record, regained: Record, log: Log) -> None:
    """One warning. A value that the output has fewer times, or a text that it has elsewhere, is not lost."""
    kept = set(facts(regained))
    texts = {value for _, value in kept if isinstance(value, str)}
    figures = {f"{value:.12g}" for path, value in kept if isinstance(value, float) and "/report/" in path}
    kinds: set[str] = set()
    examples: dict[str, object] = {}
    for path, value in dict.fromkeys(facts(record)):
        if (path, value) in kept or value in texts:
            continue
        if path.endswith("/report/result/value") and str(value).partition(" ")[0] in figures:
            kinds.add(_UNITS)
        elif kind := next((words for start, words in _KINDS.items() if re.match(start, path)), None):
            kinds.add(kind)
        else:
            examples.setdefault("/".join(path.split("/")[1:][-2:]), value)
    # What has no words here leads, as a user is likely to have added it.
    names = [
        f"{path} {quoted(f'{value:g}' if isinstance(value, float) else value, 40)}"
        for path, value in list(examples.items())[:_MOST_WITH_EXAMPLES]
    ]
    if rest := list(examples)[_MOST_WITH_EXAMPLES:]:
        names.append(listed_briefly(rest, 20))
    names += [words for words in dict.fromkeys(_KINDS.values()) if words in kinds]
    if names:
        log.warning(
            "not-carried",
            f"ASF-style XML has no place for: {'; '.join(names)}. Keep the ISO record for these",
        )
