"""What the paper published: its variants, its set-up and its Table 1."""

from __future__ import annotations

import json
import re
from pathlib import Path
from typing import NamedTuple

CUTOFF_SECONDS = 1800
EASY_SECONDS = 10
TABLE1_K = 2


class Suite(NamedTuple):
    label: str
    instances: int


SUITES = {"dimacs": Suite("DIMACS", 80 * 6), "realworld": Suite("real-world", 139 * 6)}


class Variant(NamedTuple):
    label: str
    host: str
    role: str
    bound: str

    @property
    def name(self) -> str:
        return self.label.lower()


VARIANTS = (
    Variant("Relax-Maplex", "maplex", "full", "relax-gcb"),
    Variant("Norules-Maplex", "maplex", "norules", "tisub"),
    Variant("Maplex", "maplex", "baseline", "gcb"),
    Variant("Seesaw-kPlexS", "kplexs", "full", "seesaw"),
    Variant("Norules-kPlexS", "kplexs", "norules", "seesaw-norules"),
    Variant("GCB-kPlexS", "kplexs", "gcb", "seesaw-gcb"),
    Variant("Dise-kPlexS", "kplexs", "dise", "dise-pub"),
    Variant("kPlexS", "kplexs", "baseline", "partition"),
    Variant("Seesaw-MKP", "disemkp", "full", "seesaw"),
    Variant("Norules-MKP", "disemkp", "norules", "seesaw-norules"),
    Variant("GCB-MKP", "disemkp", "gcb", "seesaw-gcb"),
    Variant("DiseMKP", "disemkp", "baseline", "dise-hybrid"),
    Variant("Seesaw-KPLEX", "kplex", "full", "seesaw"),
    Variant("Norules-KPLEX", "kplex", "norules", "seesaw-norules"),
    Variant("GCB-KPLEX", "kplex", "gcb", "seesaw-gcb"),
    Variant("Dise-KPLEX", "kplex", "dise", "dise-pub"),
    Variant("KPLEX", "kplex", "baseline", "partition"),
)
BY_NAME = {variant.name: variant for variant in VARIANTS}
HOSTS = tuple(dict.fromkeys(variant.host for variant in VARIANTS))


def pairs(first_role: str, second_role: str) -> list[tuple[str, str]]:
    """The variants in these two roles, for each host that has both."""
    return [(first.name, second.name) for first in VARIANTS for second in VARIANTS
            if first.host == second.host and (first.role, second.role) == (first_role, second_role)]


MAIN_PAIRS = pairs("full", "baseline")


class Table1Row(NamedTuple):
    position: int
    edges: int
    trees: dict[str, int | None]
    seconds: dict[str, float | None]


def graph_key(name: str) -> str:
    """Copies of one graph are called p_hat300-2, p-hat300-2, C125.9 or C125-9."""
    return re.sub(r"[._]", "-", name.lower())


def _read_table1() -> dict[str, Table1Row]:
    table = json.loads(Path(__file__).with_name("table1.json").read_text(encoding="utf-8"))
    return {graph_key(name):
            Table1Row(position, row["edges"], dict(zip(table["variants"], row["trees"])),
                      dict(zip(table["variants"], row["seconds"])))
            for position, (name, row) in enumerate(table["graphs"].items())}


TABLE1 = _read_table1()
