import io

import pytest

import isobridge
from isobridge.model import Text

from support import ASF, CANMATRIX, FOREIGN, iso, texts, valid


@pytest.mark.parametrize("format", ["iso", "iso-gmd", "canmatrix"])
def test_loads_is_the_inverse_of_dumps(format):
    data = isobridge.dumps(isobridge.read(CANMATRIX), format)
    assert isobridge.dumps(isobridge.loads(data), format) == data


def test_a_text_is_taken_as_it_is_whatever_it_declares():
    text = FOREIGN.read_text().replace("UTF-8", "ISO-8859-2").replace("Kenora", "Kénora")
    assert isobridge.loads(text).title == "Lake depths near Kénora"


def test_read_takes_a_file_of_bytes_and_names_it():
    with CANMATRIX.open("rb") as file:
        assert isobridge.dumps(isobridge.read(file)) == iso(CANMATRIX)
    with ASF.open("rb") as file:
        record = isobridge.read(file)
    assert record.bbox == isobridge.read(ASF).bbox and record.findings[0].location == str(ASF)
    with pytest.raises(ValueError, match="'rb'"):
        isobridge.read(io.StringIO("BEGIN FILE"))
    with pytest.raises(isobridge.IsobridgeError, match="<bytes>: error: is empty"):
        isobridge.loads(b"")


@pytest.mark.parametrize(
    ("path", "key", "locale_id", "languages"),
    [
        (FOREIGN, "fr", "fr", ["fra"]),
        (CANMATRIX, "fr", "fra", ["fra"]),
        (CANMATRIX, "fr-CA", "fra", ["fra"]),
        (CANMATRIX, "iu", "iu", ["fra", "iku"]),
    ],
)
def test_a_translation_leads_to_a_locale(path, key, locale_id, languages):
    record = isobridge.read(path)
    record.title = Text("Lakes", translations={key: "Lacs"})
    root = valid(isobridge.dumps(record))
    assert texts(root, "//gmd:LocalisedCharacterString[. = 'Lacs']/@locale") == [f"#{locale_id}"]
    assert locale_id in texts(root, "//gmd:PT_Locale/@id")
    assert texts(root, "//gmd:languageCode/*/@codeListValue") == languages
