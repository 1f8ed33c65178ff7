import csv
import io
import shutil
import subprocess

import pytest

from databases import HOSTILE_NAMES, fill_like_the_paper, fill_with_hostile_names
from seesaw_report import canvas, tables, text, typeset, worth
from seesaw_report.comparison import compare


@pytest.mark.parametrize("value, printed", [
    (0, "0.000"), (0.0004, "<0.001"), (0.022, "0.022"), (9.9996, "10.00"), (62.28, "62.28"),
    (790.8, "790.8"), (4015, "4015"), (123456.7, "123457")])
def test_numbers_look_like_the_papers(value, printed):
    assert text.table_number(value) == printed


def test_csv_keeps_names_and_defuses_formulas():
    written = text.csv_text([["=1+1", "@x", 'a,"b"\rc\nd', -1, 0.5, None, True]])
    assert list(csv.reader(io.StringIO(written, newline=""))) == [
        ["'=1+1", "'@x", 'a,"b"\rc\nd', "-1", "0.5", "", "1"]]
    assert text.csv_text([["-2+3", " =1", "+5", "-inf", "-2", "-1.5e-3", "a-b"]]) == (
        "'-2+3,' =1,'+5,'-inf,-2,-1.5e-3,a-b\r\n")


def test_markdown_keeps_names():
    assert text.markdown("a|b *c* <i> [l](u) &lt;\n") == (
        r"a\|b \*c\* &lt;i&gt; \[l\](u) &amp;lt;\[U+000A\]")


def test_latex_keeps_names():
    assert text.latex("p_hat--é 5% 图") == r"p\_hat-{}-\'{e} 5\% {[U+56FE]}"


def test_plot_labels_keep_names():
    canvas.use_settings()
    assert canvas.plain_label("$x$ 图") == r"\$x\$ [U+56FE]"


@pytest.mark.parametrize("given, shown", [
    ("/home/me/bin/solver", "…/solver"), ("--in=/data/a b/g.clq -k 2", "--in=…/g.clq -k 2"),
    ("cannot open '/x/y.bin': gone", "cannot open '…/y.bin': gone"),
    ("{dir}/out 1/2 ./run", "{dir}/out 1/2 ./run"), ("<b>a</b> / c", "<b>a</b> / c")])
def test_local_folders_are_dropped(given, shown):
    assert text.without_folders(given) == shown


def test_table_1_in_markdown_and_latex(database):
    database.run("MANN_a9", "seesaw-kplex", 2, 600)
    database.run("MANN_a9", "kplex", 1, 2600)
    database.run("MANN_a27", "seesaw-kplex", 9, 92400)
    database.run("MANN_a27", "kplex", "timeout")
    table = tables.table1(database.study())
    assert typeset.markdown_table(table).splitlines()[2:] == [
        "| Instance | Seesaw-KPLEX Tree | Seesaw-KPLEX Time | KPLEX Tree | KPLEX Time |",
        "|:--|--:|--:|--:|--:|",
        r"| MANN\_a9 | **0.006** | 2.000 | 0.026 | **1.000** |",
        r"| MANN\_a27 | **0.924** | **9.000** | – | – |"]
    assert r"MANN\_a27 & \textbf{0.924} & \textbf{9.000} & -- & -- \\" in typeset.latex_table(table)


def many_odd_names(database):
    fill_with_hostile_names(database)
    for start in range(1, 0x250, 8):
        database.run("".join(map(chr, range(start, start + 8))), "kplex", 1, 1)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not on PATH")
@pytest.mark.parametrize("fill", [lambda made: fill_like_the_paper(made, 30), many_odd_names])
def test_latex_compiles_alone_and_as_input(database, tmp_path, fill):
    fill(database)
    study = database.study()
    made = [tables.table1(study), tables.table1_beside_paper(study),
            worth.cutoff_beside_paper(study),
            tables.scores(study, compare(study, study.variants, study.planned))]
    inputs = ""
    for table in (table for table in made if table.data):
        (tmp_path / f"{table.name}.tex").write_text(typeset.latex_table(table), encoding="ascii")
        inputs += rf"\input{{{table.name}}}"
    (tmp_path / "article.tex").write_text(
        r"\documentclass[twocolumn]{article}\usepackage{booktabs,graphicx}\begin{document}"
        + inputs + r"\typeout{went on}\end{document}")
    for name in ("table1", "article"):
        done = subprocess.run(["pdflatex", "-interaction=nonstopmode", "-halt-on-error", name],
                              cwd=tmp_path, capture_output=True, text=True, errors="replace")
        assert done.returncode == 0 and (tmp_path / f"{name}.pdf").exists(), done.stdout
        assert "Overfull" not in done.stdout and "too large" not in done.stdout
    assert "went on" in done.stdout


def test_a_line_break_in_a_name_does_not_break_a_markdown_row(database):
    fill_with_hostile_names(database)
    rows = typeset.markdown_table(tables.table1(database.study())).splitlines()[4:]
    assert [row.replace(r"\|", "").count("|") for row in rows] == [6] * len(HOSTILE_NAMES)
