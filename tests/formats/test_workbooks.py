"""Workbooks as openpyxl writes them, and the options that apply to their sheets."""

import datetime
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
    assert (read["m"], read["warnings"]) == (1, []) and read["summary"].startswith('sheet "Edges"')
    assert info(workbook(tmp_path / "book", Club=TIES, Acknowledgements=PEOPLE))["m"] == 3


def test_the_user_chooses_a_sheet(tmp_path):
    path = workbook(tmp_path / "book", Edges=TIES, Later=TIES[:3])
    read = info(path, "--sheet", "later")
    assert (read["m"], read["warnings"]) == (2, [])
    assert 'no sheet "Last", only "Edges", "Later"' in info(path, "--sheet", "Last")


def test_a_threshold_does_not_change_the_sheet(tmp_path):
    def triangle(*weights):
        return [["from", "to", "weight"], *zip("abc", "bca", weights)]

    path = workbook(tmp_path / "book", First=triangle(1, 1, 9), Second=triangle(9, 9, 9))
    assert info(path, "--min-weight", "5")["first_edges"] == [["c", "a"]]


def test_cells_are_read_as_they_are_shown(tmp_path):
    book = openpyxl.Workbook()
    sheet = book.active
    for row in ("from", "to"), (501, "a_x0020_b"), (None, "c"), ("c", "00501"), ("c", "d"):
        sheet.append(row)
    sheet.merge_cells("A2:A3")
    sheet["A2"].number_format = "00000"
    book.save(tmp_path / "book")
    read = info(tmp_path / "book")
    assert read["first_edges"] == [["00501", "a b"], ["00501", "c"], ["c", "d"]]
    assert read["warnings"] == []


@pytest.mark.parametrize("row, warning", [
    (["Bo", datetime.date(2021, 9, 2)], "44441 is a date"),
    (["=A2", "=B3"], "without a stored value, as in row 5"),
    (["Bo", 7, datetime.date(2021, 9, 2)], None),
])
def test_what_excel_may_have_spoilt_is_named(tmp_path, row, warning):
    warnings = info(workbook(tmp_path / "book", Club=[*TIES, row]))["warnings"]
    assert [warning in text for text in warnings] == ([True] if warning else [])


def test_parts_are_found_through_their_relationships(tmp_path):
    path = workbook(tmp_path / "book", Club=TIES)
    with zipfile.ZipFile(path) as usual, zipfile.ZipFile(tmp_path / "odd.xlsx", "w") as odd:
        for name in usual.namelist():
            content = usual.read(name).replace(b"xl/workbook.xml", b"xl/book2.xml")
            odd.writestr(name.replace("workbook", "Book2").replace("sheet1", "SHEET1"),
                         content.replace(b'"/xl/worksheets/', b'"../xl/worksheets/'))
    assert info(tmp_path / "odd.xlsx")["first_edges"] == info(path)["first_edges"]


def test_an_error_names_the_sheet_and_its_row(tmp_path):
    path = workbook(tmp_path / "book",
                    Club=[[], ["from", "to", "weight"], *zip("abcd", "bcda", [1, 2, 3, "x"])])
    assert '(sheet "Club"): line 6: expected a number' in info(path, "--min-weight", "1")


def test_a_damaged_workbook_is_refused(tmp_path):
    path = workbook(tmp_path / "book", Club=TIES)
    with zipfile.ZipFile(path) as whole, zipfile.ZipFile(tmp_path / "part", "w") as part:
        for name in whole.namelist():
            if "sharedStrings" not in name:
                part.writestr(name, whole.read(name).replace(b'"inlineStr"', b'"s"'))
    assert "a cell's text is missing" in info(tmp_path / "part")
    path.write_bytes(path.read_bytes()[:-30])
    assert "truncated" in info(path)
