"""Records that a released version wrote. Never write these files again: add others beside them."""

import gzip

import pytest

import isobridge

from support import ASF, FIXTURES, ROOT, h5_content, lines_of, name_of, saved


@pytest.mark.parametrize("path", sorted(ROOT.glob("tests/stored/*/*.gz")), ids=name_of)
def test_a_stored_record_gives_its_source_back_and_keeps_its_identifier(path, tmp_path):
    record = isobridge.read(saved(tmp_path / "record.xml", gzip.decompress(path.read_bytes())))
    stem = path.name.partition(".")[0]
    (source,) = (fixture for fixture in FIXTURES.glob(f"*/{stem}.*") if fixture.suffix != ".xml")
    assert record.file_identifier == isobridge.read(source).file_identifier
    if source == ASF:
        assert h5_content(saved(tmp_path / "back.h5", isobridge.dumps(record, "asf-h5"))) == h5_content(ASF)
    elif source.suffix == ".txt":
        assert lines_of(isobridge.dumps(record, source.parent.name).decode()) == lines_of(
            source.read_text("utf-8")
        )
