import json
import shutil

import pystac
import pystac.validation

from support import CANMATRIX, FIXTURES, HALF_SHEET, run, saved


def test_pystac_walks_a_folder_of_items(tmp_path):
    saved(tmp_path / "in/east/québec 1.txt", CANMATRIX.read_bytes())
    shutil.copy(HALF_SHEET, tmp_path / "in")
    shutil.copy(FIXTURES / "radar/opera-cslc.h5", tmp_path / "in/east")
    arguments = ["convert", tmp_path / "in", "--to", "stac", "-o", f"{tmp_path}/maps/"]
    run(*arguments)
    run(*arguments, "--index")
    assert "3 skipped" in run(*arguments).err, "the Items stay members"

    pystac.validation.validate_dict(json.loads((tmp_path / "maps/collection.json").read_text()))
    collection = pystac.Collection.from_file(tmp_path / "maps/collection.json")
    items = list(collection.get_items(recursive=True))
    assert len(items) == 3 and collection.id == "maps"
    for path in (tmp_path / "maps").rglob("*.stac.json"):
        pystac.validation.validate_dict(json.loads(path.read_text()), extensions=[])
        assert pystac.Item.from_file(path).get_collection().id == "maps"
    found = pystac.Extent.from_items(items)
    assert collection.extent.spatial.bboxes == found.spatial.bboxes
    assert collection.extent.temporal.intervals == found.temporal.intervals


def test_what_is_not_ours_is_neither_listed_nor_replaced(tmp_path):
    saved(tmp_path / "maps/broken.stac.json", "{")
    arguments = ["convert", CANMATRIX, "--to", "stac", "-o", f"{tmp_path}/maps/", "--index"]
    assert "does not list broken.stac.json" in run(*arguments).err
    theirs = saved(tmp_path / "maps/collection.json", '{"id": "theirs"}')
    assert "[overwrite]" in run(*arguments, status=1).err
    assert theirs.read_text() == '{"id": "theirs"}'


def test_an_earlier_item_that_does_not_link_back_is_named(tmp_path):
    run("convert", HALF_SHEET, "--to", "stac", "-o", f"{tmp_path}/maps/")
    done = run("convert", CANMATRIX, "--to", "stac", "-o", f"{tmp_path}/maps/", "--index")
    assert "lists 092b06_w.stac.json, with no link back" in done.err
