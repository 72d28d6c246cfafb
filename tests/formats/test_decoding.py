import gzip
import pickle

import pytest

from dsf_core import InputError, load
from dsf_core.formats import ReadOptions, read
from tests.formats.samples import FILES, PATH, TEXT_FILES

SAVED_AS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-unmarked": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows": lambda text: text.replace("\n", "\r\n").encode() + b"\x1a",
    "old-mac": lambda text: text.replace("\n", "\r"),
    "blank-lines": lambda text: "\n\n" + text + "\n\n",
    "fenced": lambda text: f"```text\n{text}\n```\n",
    "gzip": lambda text: gzip.compress(text.encode()),
}


@pytest.mark.parametrize("name", FILES)
def test_formats_are_told_apart_by_content(name):
    reading = read(FILES[name], "misleading.json")
    assert (reading.format, reading.instance.edges, reading.instance.directed) == (name, PATH.edges, True)
    assert reading.instance.warnings == ()
    assert pickle.loads(pickle.dumps(reading)) == reading


@pytest.mark.parametrize("way", SAVED_AS)
def test_the_way_of_saving_changes_nothing(way):
    for text in TEXT_FILES.values():
        assert read(SAVED_AS[way](text)).instance == read(text).instance


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", ("Zürich", "São Paulo")),
        ("cp1251", ("Москва", "Нижний Новгород")),
        ("cp932", ("東京駅", "さいたま市")),
    ],
)
def test_a_code_page_is_guessed_aloud(encoding, names):
    reading = read(f"from,to,cost\n{names[0]},{names[1]},1\n".encode(encoding))
    assert (reading.instance.nodes, reading.encoding) == (names, encoding)
    assert encoding in reading.instance.warnings[0]


def test_a_stated_encoding_is_used():
    assert read("Łódź,b,1".encode("cp1250"), options=ReadOptions(encoding="cp1250")).instance.nodes[0] == "Łódź"
    xml = '<?xml version="1.0" encoding="ISO-8859-2"?><graphml><graph><node id="Łódź"/></graph></graphml>'
    assert read(xml.encode("iso-8859-2")).instance.nodes == ("Łódź",)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b" \n", "empty"),
        (b"%PDF-1.4", "PDF"),
        (b"\xd0\xcf\x11\xe0", r"\.xls"),
        (b"a,b,1\nb\x00,c,1", "Line 2 has a NUL"),
        ("é,è,1\nü,b,1\n".encode() + b"\xff,b,1", "Line 3 is not valid utf-8"),
        (b"%%MatrixMarket matrix coordinate\n2 2 1", "Matrix Market"),
        (b"<html><body/></html>", "only GraphML and GEXF"),
        (b"\x1f\x8b\x08", "gzip file is damaged"),
        (b"PK\x03\x04", "workbook is damaged"),
    ],
)
def test_what_is_no_graph_is_named(data, message):
    with pytest.raises(InputError, match=message):
        read(data)


@pytest.mark.parametrize("encoding", ["klingon", "rot13", "zip", "unicode_escape", "a\0"])
def test_only_text_encodings_are_accepted(encoding):
    with pytest.raises(InputError, match="is unknown"):
        read(b"a b", options=ReadOptions(encoding=encoding))


def test_a_missing_file_and_a_folder_are_input_errors(tmp_path):
    with pytest.raises(InputError, match="does not exist"):
        load(tmp_path / "absent.csv")
    with pytest.raises(InputError, match="folder"):
        load(tmp_path)
