"""Runs the code of the manual's page and of the docstrings."""

import doctest
import importlib
import pkgutil
import re
from pathlib import Path

import seesaw_kplex as sk

PAGE = Path(__file__).parents[2] / "docs" / "python.md"


def test_the_page_runs_and_prints_what_its_comments_say(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    scope, checked = {}, 0
    for block in re.findall(r"^```python\n(.*?)^```", PAGE.read_text("utf-8"), re.M | re.S):
        exec(block, scope)
        promised = re.findall(r"^print\(.*\)  # (.*)", block, re.M)
        assert capsys.readouterr().out.splitlines()[:len(promised)] == promised
        checked += len(promised)
    assert checked > 0 and (tmp_path / "groups.svg").exists()


def test_the_docstrings_examples():
    names = [f"{sk.__name__}.{module.name}" for module in pkgutil.iter_modules(sk.__path__)]
    results = [doctest.testmod(importlib.import_module(name)) for name in [sk.__name__, *names]]
    assert sum(result.attempted for result in results) > 0
    assert sum(result.failed for result in results) == 0
