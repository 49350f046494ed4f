import csv

import pytest

import isobridge
from isobridge.formats.nrcan.nts import NoSuchSheet, parse_sheet, sheet_with_box

from support import CANMATRIX, SHARED, edited, needs_shared, saved

# From the grid's rules: one sheet for each zone, scale and half.
BOXES = {
    "021L14": (-71.5, 46.75, -71, 47),
    "031G": (-76, 45, -74, 46),
    "092B06_E": (-123.25, 48.25, -123, 48.5),
    "092B06_W": (-123.5, 48.25, -123.25, 48.5),
    "069H13": (-100, 79.75, -99, 80),
    "107B": (-136, 68, -132, 69),
    "340D": (-80, 81, -72, 82),
    "120E12": (-64, 82.5, -62, 82.75),
}


@pytest.mark.parametrize("sheet", BOXES)
def test_the_record_has_its_sheets_box(sheet, tmp_path):
    path = saved(tmp_path / "a.txt", edited(CANMATRIX, NTS=sheet, EAST_WEST=None))
    assert isobridge.read(path).bbox == BOXES[sheet]


def test_east_west_alone_halves_the_box(tmp_path):
    half = isobridge.read(saved(tmp_path / "a.txt", edited(CANMATRIX, EAST_WEST="E")))
    assert half.bbox == (-71.25, 46.75, -71, 47)
    assert half.file_identifier != isobridge.read(CANMATRIX).file_identifier


@needs_shared
def test_every_sheet_of_nrcans_index():
    with (SHARED / "samples/nts-bounds.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 286
    for row in rows:
        sheet = parse_sheet(row.pop("sheet"))
        assert sheet.box == pytest.approx([float(side) for side in row.values()], abs=0.0002), sheet
        assert sheet_with_box(sheet.box) == sheet


@pytest.mark.parametrize("text", ["021L17", "021L00", "069P01", "021Q01", "121A01", "999A", "L14", ""])
def test_sheets_that_cannot_exist(text):
    with pytest.raises(NoSuchSheet):
        parse_sheet(text)
