"""Skipped runs and their audit, timeouts that did not get their time, and readers' warnings."""

import json

import pytest

from databases import HOSTILE_NAMES, Database
from seesaw_report import notes
from seesaw_report.__main__ import main
from seesaw_report.report import write_report
from test_exhibits import T, cells, exhibits, records


def fill(database, audited, forecast=7.77e17):
    """A skipped run on each suite, and an audited one."""
    for graph, suite in (("keller4", "dimacs"), ("tech-WHOIS", "realworld")):
        database.run(graph, "seesaw-mkp", 1, 100_000, suite=suite)
        database.run(graph, "disemkp", 2, 200_000, suite=suite)
    for graph, suite in (("C125.9", "dimacs"), ("socfb-OR", "realworld")):
        database.run(graph, "seesaw-mkp", 3, 300_000, suite=suite)
        database.skip(graph, "disemkp", forecast, suite=suite)
    database.run("MANN_a9", "seesaw-mkp", 4, 400_000)
    database.audit("MANN_a9", "disemkp", audited, 500_000, forecast)


def test_every_caption_gives_its_own_skipped_runs_and_the_audit(database):
    fill(database, T)
    made = exhibits(database)
    for name, exhibit in made.items():
        skipped = "1 run" if name in ("figure2", "figure3") else "2 runs"
        assert (f"Skipped by forecast and counted as timeouts: {skipped}. The audit ran 1 run that "
                "the forecast called hopeless, and none finished.") in exhibit.caption, name
    assert cells(made["table1"].rows)[:3] == [["C125.9", "*3.000", "*3.000", "skip", "skip"],
                                              ["keller4", "*1.000", "*1.000", "2.000", "2.000"],
                                              ["MANN_a9", "*4.000", "*4.000", "–", "–"]]
    assert ("C125.9", T, None, None, True) in records(
        made["table1"], "instance", "status", "tree_size", "seconds", "skipped")
    assert records(made["scores"], "variant", "solved", "timeouts", "skipped", "par2")[1] == (
        "disemkp", 2, 3, 2, (2 + 2 + 3 * 20) / 5)
    assert (made["scores"].header[-1], made["scores"].rows[1][-1].text) == (
        "Timeouts by forecast", "2")
    assert notes.problems(database.study()) == []


def test_captions_say_when_nothing_was_skipped_or_audited(database):
    database.runs("kplex", [1, T])
    assert exhibits(database)["scores"].caption.endswith("No run was skipped by forecast.")
    database.skip("hard", "kplex")
    assert exhibits(database)["scores"].caption.endswith("1 run. No skipped run has been audited.")
    database.audit("large", "kplex", "memout")
    assert exhibits(database)["scores"].caption.endswith("1 failed before the cutoff.")


def test_a_failed_audit_is_said_everywhere(database, tmp_path, capsys):
    fill(database, 9)
    database.connection.commit()
    folder = tmp_path / "report"
    assert main([str(database.path), "--out", str(folder)]) == 0
    loud = "THE AUDIT FAILED: 1 finished, of 1 run that the forecast called hopeless."
    assert f"warning: {loud}" in capsys.readouterr().err
    assert (folder / "verdicts.md").read_text().splitlines()[2:4] == [
        f"> **Warning: {loud} Solved counts may be too low, by up to the 2 runs still skipped. To "
        "run those, repeat the sweep with --no-skip-hopeless.**",
        r"> - MANN\_a9, k = 2, disemkp: finished in 9 s of 10 s"]
    assert (folder / "captions.md").read_text().count(loud) == 10
    assert loud in (folder / "table1.tex").read_text()
    assert loud in (folder / "index.html").read_text().partition("</header>")[0]
    claim = json.loads((folder / "verdicts.json").read_text())[0]
    assert claim["audit"] == {"runs": 1, "finished": 1}
    assert [check["skipped"] for check in claim["checks"]] == [0, 0, 1, 0] * 2


def test_a_failed_audit_stays_loud_until_another_build_has_judged_again(database):
    database.audit("near", "kplex", 9)
    assert "No run is still skipped" in notes.problems(database.study())[0].text
    database.skip("far", "kplex")
    assert "the 1 run still skipped" in notes.problems(database.study())[0].text
    database.start_sweep()
    database.skip("far", "kplex", build="mended")
    assert notes.problems(database.study()) == []
    assert ("near, k = 2, kplex: finished in 9 s of 10 s",) in [
        note.details for note in notes.caveats(database.study())]


def test_no_file_depends_on_the_value_of_a_forecast(tmp_path):
    reports = []
    for name, forecast in (("near", 25.0), ("far", 1e30)):
        database = Database(tmp_path / f"{name}.db")
        fill(database, 9, forecast)
        database.connection.execute(
            "UPDATE runs SET seconds = ? WHERE stopped_by = 'forecast'", [1 / forecast])
        write_report(database.study(), tmp_path / name)
        database.connection.close()
        reports.append({file.name: file.read_bytes() for file in (tmp_path / name).iterdir()})
    assert reports[0] == reports[1]


def test_a_median_that_rests_on_a_skipped_run_is_marked(database):
    for graph, results in (("a", [1, 1]), ("b", [1, T])):
        for repeat, result in enumerate(results, 1):
            database.run(graph, "kplex", result, 100_000, repeat=repeat)
        database.skip(graph, "kplex", repeat=3)
    assert records(exhibits(database)["table1"], "status", "skipped") == [
        ("optimal", False), (T, True)]


@pytest.mark.parametrize("version1", [True, False])
def test_both_schemas_flag_the_same_timeouts(tmp_path, version1):
    database = Database(tmp_path / "results.db", version1)
    for graph, result, seconds, cpu, program in (
            ("fair", T, 10, 9.9, None), ("solved", 5, 5, 1, None), ("starved", T, 10, 5, None),
            ("suspended", T, 22, 0.1, None), ("external asleep", T, 10, 0, "hash"),
            ("external suspended", T, 22, 0.1, "hash"), ("unknown", T, 10, None, None)):
        database.run(graph, "mine", result,
                     columns=dict(seconds=seconds, cpu_seconds=cpu, program_hash=program))
    problem, = notes.problems(database.study())
    assert problem.details == tuple(
        f"{graph}, k = 2, mine" for graph in ("external suspended", "starved", "suspended"))
    assert "starved of CPU: 3." in exhibits(database)["scores"].caption
    database.connection.close()


def test_time_that_was_not_charged_is_said(database):
    database.run("g", "kplex", 5, columns=dict(lost_seconds=2.5))
    assert ("g, k = 2, kplex: lost 2.5 s",) in [
        note.details for note in notes.caveats(database.study())]


def test_the_readers_warnings_are_shown_as_text(database, tmp_path):
    database.runs("kplex", [1, 1])
    database.connection.execute("UPDATE instances SET warnings = ? WHERE name = 'g1'",
                                [f"/home/me/g1.csv: ignored a column\n{HOSTILE_NAMES[1]}"])
    study = database.study()
    problem, = notes.problems(study)
    assert problem.text.startswith("The reader warned of 1 graph.")
    assert problem.details[0] == "g1: …/g1.csv: ignored a column" and len(problem.details) == 2
    page = write_report(study, tmp_path / "report")
    for text in (page.read_text(), page.with_name("verdicts.md").read_text()):
        assert "ignored a column" in text and "&lt;img src=x" in text and "<img src=x" not in text


@pytest.mark.parametrize("names, expected", [
    (["Some CPU", "Some CPU (avx512)"], []),
    (["Some CPU (avx2)", "Some CPU (avx512)"], ["2 instruction sets"]),
    (["Some CPU (old)", "Some CPU (new) (avx2)"], ["2 kinds of processor"]),
])
def test_processors_and_instruction_sets_are_counted_apart(database, names, expected):
    for place, name in enumerate(names):
        database.start_sweep(cpu=name)
        database.run(f"g{place}", "kplex", 1)
    assert [note.text for note in notes.caveats(database.study()) if "come from" in note.text] == [
        f"Runs come from {what}, so times may not compare." for what in expected]
