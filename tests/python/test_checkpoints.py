"""keller5 with k = 4 would take years, so each solve of it here is stopped."""

import os
import pickle
import shutil
import signal
import threading
from pathlib import Path
from typing import Any

import pytest
import seesaw_kplex as sk

HARD = sk.Graph("keller5")


@pytest.fixture(params=["file", "memory"])
def checkpoint(request: Any, tmp_path: Path) -> Any:
    return tmp_path / "c" if request.param == "file" else sk.Checkpoint()


def test_goes_on_until_optimal_and_adds_up_its_runs(checkpoint: Any) -> None:
    results: list[sk.Result] = []
    while not results or results[-1].status == "timeout":
        checkpoint = pickle.loads(pickle.dumps(checkpoint))
        results.append(sk.solve("keller4", 4, cutoff=0.03 * len(results), checkpoint=checkpoint))
    assert (results[-1].status, results[-1].size) == ("optimal", 23)
    assert results[-1].all_runs[:2] == (len(results), sum(run.tree_size for run in results))
    again = sk.solve("keller4", 4, cutoff=0, checkpoint=checkpoint)
    assert (again.status, again.vertices, again.tree_size) == ("optimal", results[-1].vertices, 0)
    assert sk.solve("keller4", 2).all_runs is None


def test_ctrl_c_keeps_the_work(checkpoint: Any) -> None:
    sizes: list[int] = []

    def interrupt(progress: sk.Progress) -> None:
        if progress.size > 0:
            sizes.append(progress.size)
            os.kill(os.getpid(), signal.SIGINT)

    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        sk.solve(HARD, 4, checkpoint=checkpoint, on_progress=interrupt)
    signal.signal(signal.SIGINT, handler)
    result = sk.solve(HARD, 4, cutoff=0, checkpoint=checkpoint)
    assert result.all_runs.runs == 2 and result.size >= sizes[-1]


def test_another_solve_is_refused_and_changes_nothing(checkpoint: Any) -> None:
    sk.solve(HARD, 4, cutoff=0, checkpoint=checkpoint)
    for graph, k, more in [("keller4", 4, {}), (HARD, 3, {}), (HARD, 4, {"containing": [1]}),
                           (HARD, 4, {"variant": "maplex"})]:
        with pytest.raises(ValueError):
            sk.solve(graph, k, cutoff=0, checkpoint=checkpoint, **more)
    assert sk.solve(HARD, 4, cutoff=0, checkpoint=checkpoint).all_runs.runs == 2


def test_two_solves_cannot_share_a_file(tmp_path: Path) -> None:
    def intrude(_: sk.Progress) -> None:
        sk.solve(HARD, 4, cutoff=0, checkpoint=tmp_path / "c")

    with pytest.raises(ValueError, match="another solve is using"):
        sk.solve(HARD, 4, checkpoint=tmp_path / "c", on_progress=intrude)


def test_a_failed_save_warns_and_the_result_is_returned(tmp_path: Path) -> None:
    folder = tmp_path / "folder"
    folder.mkdir()
    cancel = threading.Event()

    def take_the_folder_away(_: sk.Progress) -> None:
        shutil.rmtree(folder, ignore_errors=True)
        cancel.set()

    with pytest.warns(sk.SeesawWarning, match="not saved"):
        result = sk.solve(HARD, 4, checkpoint=folder / "c", on_progress=take_the_folder_away,
                          cancel=cancel)
    assert result.status == "cancelled"


def test_a_file_is_saved_on_the_way_and_holds_a_checkpoints_text(tmp_path: Path) -> None:
    file = tmp_path / "c"
    texts: set[str] = set()
    cancel = threading.Event()

    def look(_: sk.Progress) -> None:
        texts.add(file.read_text())
        if len(texts) > 1:
            cancel.set()

    result = sk.solve(HARD, 4, cutoff=30, checkpoint=file, save_every=0.02, on_progress=look,
                      cancel=cancel)
    assert result.status == "cancelled"
    assert sk.solve(HARD, 4, cutoff=0, checkpoint=sk.Checkpoint(file.read_text())).size > 0


@pytest.mark.parametrize("error, arguments", [
    (TypeError, {"checkpoint": 3}), (ValueError, {"checkpoint": ""}),
    (ValueError, {"checkpoint": "a\0"}), (ValueError, {"checkpoint": "absent/c"}),
    (ValueError, {"checkpoint": sk.Checkpoint("rubbish")}),
    (ValueError, {"checkpoint": "c", "save_every": 0})])
def test_bad_arguments(error: type[Exception], arguments: dict[str, Any]) -> None:
    with pytest.raises(error):
        sk.solve(HARD, 4, cutoff=0, **arguments)
