"""Workbooks as openpyxl writes them, and the options that apply to their sheets."""

import json
import subprocess
import zipfile

import pytest

from program import PROGRAM

openpyxl = pytest.importorskip("openpyxl")

TIES = [["from", "to", "by"], ["Zoë", 'a "b"', "x"], ["Zoë", 7, "x"], [7, 'a "b"', "y"]]
PEOPLE = [["who", "age"], ["Zoë", 31], ["Bo", 22]]


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def info(path, *options):
    done = subprocess.run([PROGRAM, "info", path, "--json", *options], capture_output=True,
                          encoding="utf-8", check=False)
    return json.loads(done.stdout) if done.returncode == 0 else done.stderr


def test_a_sheet_is_a_table(tmp_path):
    path = workbook(tmp_path / "book", Empty=[], Club=[["Our club"], [], *TIES])
    read = info(path)
    assert read["first_edges"] == [["Zoë", 'a "b"'], ["Zoë", "7"], ["7", 'a "b"']]
    assert (read["format"], read["warnings"]) == ("xlsx", [])
    assert info(path, "--columns", "from,by")["first_edges"] == [["Zoë", "x"], ["7", "y"]]


def test_the_sheet_that_was_taken_is_named(tmp_path):
    read = info(workbook(tmp_path / "book", People=PEOPLE, Club=TIES))
    assert read["m"] == 3 and 'only "Club" was read' in read["warnings"][0]
    read = info(workbook(tmp_path / "book", Club=TIES, Edges=TIES[:2]))
    assert read["m"] == 1 and 'only "Edges" was read' in read["warnings"][0]


def test_an_error_names_the_sheet_and_its_row(tmp_path):
    path = workbook(tmp_path / "book", Club=[[], *TIES, ["Bo", None, "x"]])
    assert '(sheet "Club"): line 6: expected the two ends' in info(path)


def test_a_damaged_workbook_is_refused(tmp_path):
    path = workbook(tmp_path / "book", Club=TIES)
    with zipfile.ZipFile(path) as whole, zipfile.ZipFile(tmp_path / "part", "w") as part:
        for name in whole.namelist():
            if "sharedStrings" not in name:
                part.writestr(name, whole.read(name).replace(b'"inlineStr"', b'"s"'))
    assert "a cell's text is missing" in info(tmp_path / "part")
    path.write_bytes(path.read_bytes()[:-30])
    assert "truncated" in info(path)
