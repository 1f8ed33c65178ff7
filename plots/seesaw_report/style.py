"""One colour, marker and dash for each variant, the same wherever it appears."""

from __future__ import annotations

from typing import NamedTuple

from . import paper
from .study import Study

# Paul Tol's "muted" scheme, whose nine colours stay apart under colour blindness.
INDIGO, ROSE, GREEN, CYAN, WINE, SAND, TEAL, PURPLE, OLIVE = PALETTE = (
    "#332288", "#CC6677", "#117733", "#88CCEE", "#882255", "#DDCC77", "#44AA99", "#AA4499",
    "#999933")

# Colours differ among the eight main variants and within each host.
PAPER_COLOURS = {
    "maplex": {"full": GREEN, "norules": PURPLE, "baseline": SAND},
    "kplexs": {"full": INDIGO, "norules": GREEN, "gcb": ROSE, "dise": OLIVE, "baseline": CYAN},
    "disemkp": {"full": WINE, "norules": TEAL, "gcb": INDIGO, "baseline": OLIVE},
    "kplex": {"full": PURPLE, "norules": INDIGO, "gcb": SAND, "dise": WINE, "baseline": TEAL},
}
HOST_MARKERS = dict(zip(paper.HOSTS, "os^D"))
ROLE_DASHES = {"full": (), "norules": (5, 1.5), "gcb": (5, 1.5, 1, 1.5), "dise": (2.5, 2.5),
               "baseline": (1, 1.2)}
OTHER_MARKERS = "vPX<>ph"


class Style(NamedTuple):
    colour: str
    marker: str = ""
    dashes: tuple[float, ...] = ()


AUTO = Style("#000000", "*")
VIRTUAL_BEST = Style("#777777", dashes=(8, 2))


def assign_styles(study: Study) -> dict[str, Style]:
    styles = {}
    for name in study.variants:
        if study.is_papers(name):
            _, host, role, _ = paper.BY_NAME[name]
            styles[name] = Style(PAPER_COLOURS[host][role], HOST_MARKERS[host], ROLE_DASHES[role])
        elif name == "auto":
            styles[name] = AUTO
    taken = [style.colour for style in styles.values()]
    colours = sorted(PALETTE, key=taken.count)
    for place, name in enumerate([name for name in study.variants if name not in styles]):
        styles[name] = Style(colours[place % len(colours)],
                             OTHER_MARKERS[place % len(OTHER_MARKERS)])
    return styles
