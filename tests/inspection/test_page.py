import base64
import io

import h5py
import numpy as np
import pytest
from PIL import Image

from isobridge.crosswalk.radar.product import Layer
from isobridge.inspection.pictures import pictures_of
from isobridge.inspection.units import shown_unit

from make_products import GRANULE, write_asf
from support import ASF, FIXTURES, NTDB, SHARED, edited, needs_shared, run, saved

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
        page.locator("figure").nth(1).inner_text().split("\n")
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
    return [
        Image.open(io.BytesIO(base64.b64decode(part.partition('"')[0]))).convert("RGBA") for part in parts
    ]


def test_no_data_is_transparent_and_complex_pixels_give_two_pictures(tmp_path):
    _, wrapped, *_, dem = pictures(ASF, tmp_path)
    assert (wrapped.getpixel((0, 0))[3], wrapped.getpixel((80, 75))[3], dem.getextrema()[3]) == (
        0,
        255,
        (255, 255),
    )
    assert len(pictures(FIXTURES / "radar/opera-cslc.h5", tmp_path)) == 2


def write_mintpy(path, kind, datasets, **attributes):
    rows, columns = datasets[kind].shape[-2:]
    grid = {"X_FIRST": 10, "Y_FIRST": 60, "X_STEP": 0.001, "Y_STEP": -0.001, "X_UNIT": "degrees"}
    stated = {"FILE_TYPE": kind, "LENGTH": rows, "WIDTH": columns, **grid, **attributes}
    with h5py.File(path, "w") as file:
        file.attrs.update({name: str(value) for name, value in stated.items()})
        file.update(datasets)
    return path


def summary_of(page):
    return dict(zip(page.locator("dt").all_inner_texts(), page.locator("dd").all_inner_texts(), strict=True))


def test_the_main_layer_is_first_and_largest(visit, tmp_path):
    page = visit(page_of(ASF, tmp_path))
    assert page.locator("figcaption").first.inner_text() == "unwrapped_interferogram"
    main, *others = (image.bounding_box() for image in page.locator("figure img").all())
    assert main["y"] < 200 and all(main["width"] > 1.5 * other["width"] for other in others)


@pytest.mark.parametrize(("step", "from_top"), [(-0.001, 0.125), (0.001, 0.875)])
def test_a_series_shows_motion_in_cm_and_its_references(step, from_top, visit, tmp_path):
    motion = np.zeros((3, 4, 5), "f4")
    motion[:2, 2:] = 0.02
    datasets = {"timeseries": motion, "date": np.array([b"20200101", b"20200113", b"20200125"])}
    stated = {"UNIT": "m", "REF_DATE": "20200125", "REF_Y": 0, "REF_X": 1, "Y_STEP": step}
    page = visit(page_of(write_mintpy(tmp_path / "a.h5", "timeseries", datasets, **stated), tmp_path))
    summary = summary_of(page)
    assert summary["Slice shown"] == "2020-01-01 (1 of 3)"
    assert (summary["Dates"], summary["Reference date"]) == ("3, from 2020-01-01 to 2020-01-25", "2020-01-25")
    # At 60° N a degree is 55.80 km east and 111.41 km north.
    assert summary["Pixel size"] == "0.001° × 0.001°, about 56 m east × 111 m north"
    assert {"timeseries (cm)", "-2", "2"} <= set(page.locator(".main").inner_text().split("\n"))
    cells = page.locator(".scroll td").all_inner_texts()
    assert (cells[3], cells[5]) == ("cm (file: m)", "2")
    image, mark = page.locator(".main img").bounding_box(), page.locator(".mark").bounding_box()
    assert (mark["x"] + mark["width"] / 2 - image["x"]) / image["width"] == pytest.approx(0.3, abs=0.005)
    assert (mark["y"] + mark["height"] / 2 - image["y"]) / image["height"] == pytest.approx(
        from_top, abs=0.005
    )


def test_a_tiny_mask_has_two_colours_and_labels_that_differ(visit, tmp_path):
    path = write_mintpy(tmp_path / "a.h5", "mask", {"mask": np.eye(2, dtype=bool)}, X_STEP=1e-5, Y_STEP=-1e-5)
    assert len(pictures(path, tmp_path)[0].getcolors()) == 2
    page = visit(tmp_path / "page.html")
    assert page.locator(".classes li").all_inner_texts() == ["0 (false)", "1 (true)"]
    assert len(set(page.locator(".ticks span").all_inner_texts())) == 6


def test_dozens_of_layers_are_folded_and_blank_ones_are_put_in_words(visit, tmp_path):
    datasets = {f"step{number}": np.eye(3) for number in range(30)}
    datasets |= {"velocity": np.eye(3), "residue": np.full((3, 3), np.nan)}
    page = visit(page_of(write_mintpy(tmp_path / "a.h5", "velocity", datasets), tmp_path))
    assert (page.locator("img").count(), page.locator("img:visible").count()) == (31, 1)
    assert "residue (no valid pixel)" in page.locator("p.note").inner_text()


@pytest.mark.parametrize(
    ("name", "quantity", "unit", "shown", "value"),
    [
        ("amplitude", "amplitude", None, "dB", 40),
        ("HHHH", "amplitude", None, "dB", 20),
        ("vel", "signed", "mm/year", "cm/year", 10),
        ("velocityStd", "plain", "m/year", "cm/year", 10_000),
        ("height", "elevation", "m", "m", 100),
    ],
)
def test_pictures_are_in_the_fields_units(name, quantity, unit, shown, value):
    [picture] = pictures_of(Layer(name=name, quantity=quantity, unit=unit), np.array([[100]], "f4"))
    assert (picture.quantity, picture.values[0, 0]) == (f"{name} ({shown})", pytest.approx(value))


@needs_shared
@pytest.mark.parametrize(
    ("name", "words"),
    [("mintpy-timeseries.h5", "point of greatest motion"), ("mintpy-ifgramStack.h5", "pairs")],
)
def test_a_series_and_a_stack_have_their_plot_and_a_locator(name, words, visit, tmp_path):
    run("inspect", SHARED / "samples/insar" / name, "--html", tmp_path / "page.html")
    page = visit(tmp_path / "page.html")
    assert words in page.locator(".plot figcaption").inner_text()
    assert page.locator(".plot svg").first.is_visible() and page.locator(".locator svg").first.is_visible()


def test_motion_is_in_centimetres_and_an_error_of_height_stays_in_metres():
    assert shown_unit(Layer(name="cum", unit="mm", quantity="signed")) == ("cm", 0.1)
    assert shown_unit(Layer(name="dem", unit="m", quantity="signed")) == ("m", 1)
