import shutil

import pytest

from chromium import Chromium
from databases import HOSTILE_NAMES, fill_like_the_paper, fill_with_hostile_names
from seesaw_report.report import write_report


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        pytest.skip("chromium is not on PATH")
    with Chromium(program, tmp_path_factory.mktemp("profile")) as started:
        yield started


def column(browser, key):
    return browser.evaluate(f"""{{
        const place = document.querySelector('th[data-key="{key}"]').cellIndex;
        [...document.querySelectorAll("#run-table tbody tr")]
            .map((row) => row.cells[place].textContent); }}""")


def count(browser):
    return browser.evaluate("document.getElementById('count').textContent")


def choose(browser, key, value):
    browser.evaluate(f"""{{
        const select = document.getElementById("filter-{key}");
        select.value = "{value}";
        select.dispatchEvent(new Event("change")); }}""")


def test_the_full_study_loads_sorts_and_filters(browser, database, tmp_path):
    fill_like_the_paper(database)
    study = database.study()
    page = write_report(study, tmp_path / "report")
    alone = page.rename(tmp_path / "alone.html")
    browser.open(alone)

    assert browser.evaluate("[...document.querySelectorAll('section')].map((s) => s.id)") == [
        "verdicts", "paper", "general", "runs", "machine"]
    assert browser.evaluate("[...document.images].map((i) => i.naturalWidth > 0)") == [True] * 6
    assert count(browser) == "1 to 50 of 22,338"

    times = [f"{seconds:.4f}" for seconds in sorted(
        round(run.seconds, 6) for run in study.runs if run.status == "optimal")]
    browser.click('th[data-key="seconds"]')
    assert column(browser, "seconds") == times[:50]
    browser.click('th[data-key="seconds"]')
    assert list(map(float, column(browser, "seconds"))) == pytest.approx(
        list(map(float, times[:-51:-1])), abs=2e-4)
    assert set(column(browser, "status")) == {"optimal"}
    browser.click("#next")
    assert count(browser) == "51 to 100 of 22,338"

    browser.click("#search")
    browser.call("Input.insertText", text="KELLER4 mkp")
    assert count(browser) == "1 to 24 of 24"  # Four variants at six values of k.
    choose(browser, "k", 3)
    browser.click('th[data-key="variant"]')
    assert column(browser, "variant") == ["disemkp", "gcb-mkp", "norules-mkp", "seesaw-mkp"]
    choose(browser, "suite", "realworld")
    assert count(browser) == "No run matches"

    assert browser.complaints() == []
    requests = [event["request"]["url"] for event in browser.seen("Network.requestWillBeSent")]
    assert [url for url in requests if not url.startswith("data:")] == [alone.as_uri()]


def test_a_skipped_run_is_marked_and_has_no_tree_or_time(browser, database, tmp_path):
    database.run("easy", "kplex", 1, 100)
    database.skip("hard", "kplex")
    browser.open(write_report(database.study(), tmp_path / "report"))
    assert [column(browser, key) for key in ("status", "remark", "tree", "seconds")] == [
        ["optimal", "timeout"], ["", "skipped by forecast"], ["100", "–"], ["1.0000", "–"]]
    browser.click("#search")
    browser.call("Input.insertText", text="skipped")
    assert column(browser, "instance") == ["hard"]


def test_names_stay_text(browser, database, tmp_path):
    database.start_sweep(name=HOSTILE_NAMES[1])
    fill_with_hostile_names(database)
    database.run(HOSTILE_NAMES[1], "kplex", "crash", k=3, message=HOSTILE_NAMES[1])
    browser.open(write_report(database.study(), tmp_path / "report"))

    assert set(column(browser, "instance")) == set(HOSTILE_NAMES)
    assert set(column(browser, "variant")) == {"kplex", "seesaw-kplex", *HOSTILE_NAMES}
    assert browser.evaluate("document.title") == f"seesaw report: {HOSTILE_NAMES[1]}, test"
    assert browser.evaluate("document.querySelectorAll('[onerror]').length") == 0
    assert browser.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert browser.complaints() == []


def test_an_empty_report_loads_and_an_error_would_be_seen(browser, database, tmp_path):
    browser.open(write_report(database.study(), tmp_path / "report"))
    browser.click('th[data-key="k"]')
    assert count(browser) == "No run matches"
    assert browser.complaints() == []

    browser.evaluate("document.getElementById('count').remove()")
    browser.click('th[data-key="k"]')
    assert len(browser.complaints()) == 1
