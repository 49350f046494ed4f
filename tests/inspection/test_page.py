import base64
import io

import h5py
import pytest
from PIL import Image

from make_products import GRANULE, write_asf
from support import ASF, FIXTURES, NTDB, edited, run, saved

MARKUP = "</script><img src=x onerror='document.title=1'>"


def page_of(path, tmp_path):
    run("inspect", path, "--html", tmp_path / "page.html")
    return tmp_path / "page.html"


@pytest.mark.parametrize("width", [1200, 360])
def test_each_layer_has_a_picture_a_histogram_and_a_bar_and_nothing_overflows(width, visit, tmp_path):
    page = visit(page_of(ASF, tmp_path), width)
    assert page.eval_on_selector_all("figure img", "all => all.map(one => one.naturalWidth)") == [160] * 5
    assert page.locator(".histogram").count() == page.locator(".bar").count() == 5
    assert {"wrapped phase (rad)", "-3.142", "153.123° W"} <= set(
        page.locator("figure").first.inner_text().split("\n")
    )
    assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_the_table_filters_as_one_types(visit, tmp_path):
    page = visit(page_of(ASF, tmp_path))
    page.fill("#filter", "SLAVE prf")
    assert page.locator("#metadata tbody tr:visible td:nth-child(2)").all_inner_texts() == ["2155.17 Hz"]


def test_a_map_sheet_is_drawn_with_its_polygons(visit, tmp_path):
    page = visit(page_of(NTDB, tmp_path))
    assert page.locator(".sheet path").count() == 3
    assert "Polygon 0002, GPS" in page.locator(".legend").inner_text()


def test_text_from_the_file_stays_text(visit, tmp_path):
    product = write_asf(tmp_path / "a.h5")
    with h5py.File(product, "r+") as file:
        file.attrs["comment"] = MARKUP
        file[f"{GRANULE}/data/<img src=x>"] = [[1.0, 2.0]]
    for path, pictures in (
        (product, 6),
        (saved(tmp_path / "a.txt", edited(NTDB, DATA_SET_NAME=MARKUP, SOURCE_NAME=MARKUP)), 0),
    ):
        page = visit(page_of(path, tmp_path))
        assert MARKUP in page.locator("#metadata").inner_text() and page.locator("img").count() == pictures


def pictures(path, tmp_path):
    parts = page_of(path, tmp_path).read_text("utf-8").split("data:image/png;base64,")[1:]
    return [Image.open(io.BytesIO(base64.b64decode(part.partition('"')[0]))) for part in parts]


def test_no_data_is_transparent_and_complex_pixels_give_two_pictures(tmp_path):
    wrapped, *_, dem = pictures(ASF, tmp_path)
    assert (wrapped.getpixel((0, 0))[3], wrapped.getpixel((80, 75))[3], dem.getextrema()[3]) == (
        0,
        255,
        (255, 255),
    )
    assert len(pictures(FIXTURES / "radar/opera-cslc.h5", tmp_path)) == 2
