"""Counts, cells and captions, on databases small enough to work out by eye."""

import pytest

from databases import fill_like_the_paper, fill_with_hostile_names
from seesaw_report import InputError, notes
from seesaw_report.exhibit import Plot
from seesaw_report.report import build_exhibits
from seesaw_report.style import assign_styles

T = "timeout"


def exhibits(database, pairs=()):
    return {each.name: each for part in build_exhibits(database.study(), pairs) for each in part}


def records(exhibit, *columns):
    header, *rows = exhibit.data
    return [tuple(row[header.index(name)] for name in columns) for row in rows]


def cells(rows):
    return [[f"*{cell.text}" if cell.bold else cell.text for cell in row] for row in rows]


def test_an_empty_database_has_no_exhibit(database):
    assert [each.data for each in exhibits(database).values()] == [[]] * 10
    assert notes.caveats(database.study()) == [notes.Note("The database holds no runs.")]


def test_figures_2_and_3_count_by_suite_and_k(database):
    database.runs("seesaw-mkp", [1, 2, T], k=2)
    database.runs("disemkp", [1, "crash", T], k=2)
    database.runs("seesaw-mkp", [1, "wrong", "memout"], k=3)
    database.runs("disemkp", [T, T, T], k=3)
    for graph, suite in (("web", "realworld"), ("mine", "other")):
        database.run(graph, "seesaw-mkp", T, suite=suite)
        database.run(graph, "disemkp", 3, suite=suite)
    made = exhibits(database)
    assert made["figure2"].data[1:] == [("seesaw-mkp", 2, 2, 3, 10), ("seesaw-mkp", 3, 1, 3, 10),
                                        ("disemkp", 2, 1, 3, 10), ("disemkp", 3, 0, 3, 10)]
    assert [bar.get_height() for bar in made["figure2"].figure.axes[0].patches] == [2, 1, 1, 0]
    assert made["figure3"].data[1:] == [("seesaw-mkp", 2, 0, 1, 10), ("disemkp", 2, 1, 1, 10)]


def test_a_partial_sweep_compares_only_what_all_have_run(database):
    database.runs("seesaw-mkp", [1, 1, 1])
    database.runs("disemkp", [2])
    database.plan("g1", "disemkp")
    database.plan("g2", "disemkp")
    database.plan("g3", "kplex")
    made = exhibits(database)
    assert records(made["figure2"], "solved", "instances") == [(1, 1), (1, 1)]
    for exhibit in (made["figure2"], made["figure4"], made["scores"], made["cactus"]):
        assert "Cutoff 10 s; covers 1 of 4 planned instances" in exhibit.caption
    assert "4 of 7 planned runs" in notes.caveats(database.study())[0].text


def test_a_variant_with_nothing_in_common_is_left_out_by_name(database):
    database.runs("a", [1, 1])
    database.runs("b", [2, 2])
    database.run("elsewhere", "c", 1)
    scores = exhibits(database)["scores"]
    assert records(scores, "variant", "solved") == [("a", 2), ("b", 2), ("virtual best", 2)]
    assert scores.caption.endswith("common runs: c.")


@pytest.mark.parametrize("table_first", [False, True])
def test_table_1_at_60_s_and_figures_at_1_s_share_a_database(database, table_first):
    if not table_first:
        database.run("keller4", "seesaw-mkp", 0.5, 200_000, cutoff=1)
        database.run("keller4", "disemkp", T, 5, cutoff=1)
        database.run("C125.9", "seesaw-mkp", T, 5, cutoff=1)
        database.run("C125.9", "disemkp", T, 5, cutoff=1)
    database.start_sweep()
    if table_first:
        database.run("keller4", "seesaw-mkp", 0.5, 200_000, cutoff=60)
    database.run("keller4", "disemkp", 30, 7_000_000, cutoff=60)
    database.run("C125.9", "seesaw-mkp", 45, 1_500_000, cutoff=60)
    database.run("C125.9", "disemkp", T, 5, cutoff=60)
    database.run("keller5", "seesaw-mkp", T, 5, cutoff=1)
    database.run("keller5", "disemkp", T, 5, cutoff=1)

    made = exhibits(database)
    assert cells(made["table1"].rows) == [["C125.9", "*15.00", "*45.00", "–", "–"],
                                          ["keller4", "*2.000", "*0.500", "70.00", "30.00"]]
    assert "Cutoff 60 s; covers 2 of 2" in made["table1"].caption
    assert records(made["figure2"], "solved", "instances", "cutoff_seconds") == [(1, 3, 1),
                                                                                 (0, 3, 1)]
    assert "after this cutoff: 2 runs" in made["figure2"].caption
    assert records(made["scores"], "par2") == [(1.5,), (2,), (1.5,)]  # (0.5 + 2 + 2) / 3
    assert "within 0.00556 s" in made["figure4"].caption
    assert made["scatter-tree"].data == []


def test_a_longer_cutoff_gives_no_advantage(database):
    database.runs("patient", [5, 50], cutoff=100)
    database.runs("hasty", [5, T], cutoff=10)
    assert records(exhibits(database)["scores"], "solved", "par2") == [(1, 12.5)] * 3


def test_table_1_bolds_the_better_of_each_pair_for_tree_and_time(database):
    for graph, new, old in (("brock200_3", (2, 100_000), (1, 300_000)),
                            ("brock200_4", (1, 500), (1, 500)),
                            ("C125.9", (T, 10), (9, 123_456_789)),
                            ("hamming6-2", (0.0001, 20), ("crash", 1)),
                            ("keller4", (T, 10), (T, 20))):
        database.run(graph, "seesaw-kplex", *new)
        database.run(graph, "kplex", *old)
    database.run("p-hat300-2", "kplex", 1, 100)
    database.run("keller4", "kplex", 1, 100, k=3)
    database.run("MANN_a9", "kplex", 1, 100, suite="other", edges=7)  # Not the paper's graph.
    assert cells(exhibits(database)["table1"].rows) == [
        ["brock200_3", "*1.000", "2.000", "3.000", "*1.000"],
        ["brock200_4", "0.005", "1.000", "0.005", "1.000"],
        ["C125.9", "–", "–", "*1235", "*9.000"],
        ["hamming6-2", "*<0.001", "*<0.001", "crash", "crash"],
        ["keller4", "–", "–", "–", "–"],
        ["p-hat300-2", "n/a", "n/a", "0.001", "1.000"]]


def test_our_trees_stand_beside_the_papers(database):
    database.run("keller4", "disemkp", 1, 2 * 6_911_000, suite="other", edges=9435)
    database.run("brock200_3", "disemkp", 1, 8 * 8_588_000)
    database.run("C125.9", "disemkp", 1, 100_000)
    database.run("MANN_a9", "disemkp", T, 1)
    table = exhibits(database)["table1-vs-paper"]
    assert cells(table.rows) == [["brock200_3", "687.0", "85.88"], ["C125.9", "1.000", "–"],
                                 ["keller4", "138.2", "69.11"], ["MANN_a9", "–", "0.646"]]
    assert cells(table.footer) == [["Ours / paper", "4×"], ["Cells", "2"]]


def test_the_cutoff_is_converted_by_the_long_cells_that_both_solved(database):
    database.run("brock200_3", "maplex", 107.8 / 4, cutoff=60)
    database.run("brock200_4", "maplex", 576.9 / 10, cutoff=60)
    database.run("keller4", "maplex", 182.3 / 5, cutoff=60)
    database.run("MANN_a9", "maplex", 0.067 / 100, cutoff=60)  # Too short in the paper.
    database.run("C125.9", "maplex", 1, cutoff=60)  # A timeout in the paper.
    database.run("socfb-Indiana", "maplex", T, cutoff=1)
    database.run("keller4", "maplex", 0.5, k=3, cutoff=1)
    database.run("MANN_a9", "kplex", 0.009 / 3, cutoff=1)  # Short, but it has no other.
    database.run("keller4", "norules-kplex", 1, cutoff=1)
    database.run("keller4", "disemkp", 1, cutoff=1, definition={"command": ["mine"]})
    assert cells(exhibits(database)["cutoff-vs-paper"].rows) == [
        ["Maplex", "5 s", "300 s", "5×", "4×", "10×", "3"],
        ["KPLEX", "3 s", "180 s", "3×", "3×", "3×", "1"]]
    assert any("1 s here is worth about 3 to 5 s there" in note.text
               for note in notes.caveats(database.study()))


@pytest.mark.parametrize("cutoff, expected", [(60, ["60 s here is worth about 300 s there."]),
                                              (1800, [])])
def test_only_the_papers_variants_set_the_cutoff_that_is_converted(database, cutoff, expected):
    database.run("keller4", "maplex", 182.3 / 5, cutoff=cutoff)
    database.run("keller4", "auto", T, cutoff=10)
    assert [note.text.rpartition("Table 1, ")[2] for note in notes.caveats(database.study())
            if note.text.startswith("The paper's cutoff")] == expected


def test_figure_4_scales_its_threshold_and_drops_what_is_easy_for_all(database):
    database.runs("relax-maplex", [0.5, 0.5, 20, T], cutoff=180)
    database.runs("maplex", [0.9, 2, T, T], cutoff=180)
    figure = exhibits(database)["figure4"]
    assert "within 1 s" in figure.caption
    assert records(figure, "variant", "seconds", "solved", "easy_left_out") == [
        ("relax-maplex", 1, 1, 1), ("relax-maplex", 20, 2, 1), ("relax-maplex", 180, 2, 1),
        ("maplex", 1, 0, 1), ("maplex", 2, 1, 1), ("maplex", 180, 1, 1)]
    assert [line.get_ydata()[-1] for line in figure.figure.axes[0].lines] == [2, 1]


def test_scores_cactus_and_scatter_with_an_external_solver(database):
    database.runs("auto", [1, T, 3, T], [10, 10, 10, 10])
    database.runs("mine", [2, 4, "crash", T], verified=False)
    made = exhibits(database)
    assert records(made["scores"], "variant", "solved", "timeouts", "failed", "par2", "fastest",
                   "alone") == [("auto", 2, 2, 0, 44 / 4, 2, 1), ("mine", 2, 1, 1, 46 / 4, 1, 1),
                                ("virtual best", 3, 1, None, 28 / 4, None, None)]
    assert made["cactus"].data[1:] == [
        ("virtual best", 1, 1), ("virtual best", 3, 2), ("virtual best", 4, 3),
        ("auto", 1, 1), ("auto", 3, 2), ("mine", 2, 1), ("mine", 4, 2)]
    assert records(made["scatter-time"], "y_seconds", "x_seconds") == [
        (1, 2), (None, 4), (3, None), (None, None)]
    assert made["scatter-tree"].data == []

    assert records(exhibits(database, [("MINE", "auto")])["scatter-time"], "y_variant")[0] == (
        "mine",)
    with pytest.raises(InputError, match="no run of 'yours'; it has auto, mine"):
        exhibits(database, [("yours", "auto")])


def test_repeats_count_once_by_their_median(database):
    for graph, results in (("a", [1, T, 2]), ("b", [1, T, T]), ("c", [1, 1, "wrong"]),
                           ("d", [1, 3]), ("e", [1, T])):
        for repeat, result in enumerate(results, 1):
            database.run(graph, "kplex", result, 100_000, repeat=repeat)
    table = exhibits(database)["table1"]
    assert records(table, "status", "seconds") == [
        ("optimal", 2), (T, None), ("wrong", None), ("optimal", 2), (T, None)]
    assert "median" in table.caption


def test_only_shuffles_that_all_have_run_are_compared(database):
    for shuffle, seconds in enumerate([4, 1, 1]):
        database.run("g", "a", seconds, shuffle=shuffle)
    database.run("g", "b", 3)
    assert records(exhibits(database)["scores"], "variant", "par2")[:2] == [("b", 3), ("a", 4)]


def test_a_refuted_optimum_is_not_solved_and_an_unsettled_one_is_left_out(database):
    database.run("refuted", "seesaw-mkp", 1, size=4)
    database.run("refuted", "disemkp", T, size=5)
    database.run("refuted", "mine", T, size=3)
    database.run("unsettled", "seesaw-mkp", 1)
    database.run("unsettled", "disemkp", 1)
    database.run("unsettled", "mine", 1, size=6, verified=False)
    made = exhibits(database)
    assert records(made["figure2"], "solved", "instances") == [(1, 2), (1, 2)]
    assert set(records(made["scores"], "solved", "instances")) == {(0, 1)}
    assert "disagree: 1" in made["scores"].caption
    disagreements, failures = notes.problems(database.study())
    assert disagreements.details[0] == ("refuted, k = 2: seesaw-mkp proved at most 4, but disemkp "
                                        "found 5 (verified)")
    assert failures.text.endswith("1 wrong.")


def test_a_papers_name_with_another_definition_is_not_the_papers_variant(database):
    database.runs("seesaw-kplex", [1], definition={"host": "kplex", "bound": "gcb"})
    database.runs("KPLEX", [2])
    made = exhibits(database)
    assert made["figure2"].data == made["figure4"].data == []
    assert records(made["table1"], "variant", "time_is_better") == [("kplex", False)]
    assert records(made["scores"], "variant")[:2] == [("seesaw-kplex",), ("kplex",)]
    assert "another definition" in notes.caveats(database.study())[-1].text


def test_a_variant_has_one_look_of_its_own(database):
    fill_like_the_paper(database, graphs=1)
    database.run("brock200_3", "mine", 1, cutoff=1800)
    styles = assign_styles(database.study())
    assert len(set(styles.values())) == 18
    made = exhibits(database)
    for name in ("figure4", "cactus"):
        for legend in (axes.get_legend() for axes in made[name].figure.axes):
            for line, text in zip(legend.get_lines(), legend.get_texts()):
                variant = text.get_text().rpartition(" (")[0].lower()
                assert variant == "virtual best" or line.get_color() == styles[variant].colour


def labels(axes):
    legend = axes.get_legend()
    texts = [axes.title, axes.xaxis.label, axes.yaxis.label, *axes.texts, *axes.get_xticklabels(),
             *axes.get_yticklabels(), *(legend.get_texts() if legend else [])]
    return [text for text in texts if text.get_text()]


def nothing_solved(database):
    database.runs("kplex", [T], cutoff=0.003)
    database.runs("seesaw-kplex", [T], cutoff=0.003)


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("fill", [fill_like_the_paper, fill_with_hostile_names, nothing_solved])
def test_no_label_overlaps_or_is_cut_off(database, fill):
    fill(database)
    plots = [each for each in exhibits(database).values() if isinstance(each, Plot)]
    assert len(plots) >= 4
    for plot in plots:
        plot.figure.canvas.draw()
        boxes = [(text.get_text(), text.get_window_extent())
                 for axes in plot.figure.axes for text in labels(axes)]
        for place, (text, box) in enumerate(boxes):
            assert all(plot.figure.bbox.contains(*corner) for corner in box.corners()), (
                plot.name, text)
            assert [other for other, area in boxes[:place] if area.overlaps(box)] == [], (
                plot.name, text)
