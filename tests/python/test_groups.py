"""The groups, their picture, and the guide's table."""

import csv
import dataclasses
import difflib
import itertools
import math
import pickle
import threading
import unicodedata
import xml.etree.ElementTree as tree
from pathlib import Path

import networkx as nx
import pytest
import seesaw_kplex as sk

EXAMPLES = Path(__file__).parents[2] / "examples"
SVG = "{http://www.w3.org/2000/svg}"


def texts(picture):
    return ["".join(text.itertext()) for text in tree.fromstring(picture).iter(SVG + "text")]


def test_each_group_is_a_largest_of_what_is_left():
    graph, seen = nx.les_miserables_graph(), []
    found = sk.groups(graph, k=2, top="all", on_group=seen.append)
    assert seen == list(found) and len(found) > 5 and found.complete and found.status == "optimal"
    assert found.members()[found[1].vertices[0]] == 2
    assert sk.groups(graph, k=2, top=2, threads=2).groups == found[:2]
    for group in found:
        assert group.proved and group.size == sk.solve(graph, k=2).size
        assert group.density == pytest.approx(nx.density(graph.subgraph(group.vertices)))
        graph.remove_nodes_from(group.vertices)
    assert sk.solve(graph, k=2).size < 3


def test_a_cutoff_warns_and_an_event_cancels():
    with pytest.warns(sk.SeesawWarning, match="cutoff"):
        assert not sk.groups("keller5", k=4, top=1, cutoff=0.3)[0].proved
    stop = threading.Event()
    found = sk.groups("keller5", k=4, cancel=stop,
                      on_progress=lambda now: now.size > 20 and stop.set())
    assert (found.status, len(found), found.complete) == ("cancelled", 1, False)


@pytest.mark.parametrize("name, value", [("top", 0), ("top", "some"), ("top", None),
                                         ("min_size", 0), ("on_group", 1), ("cutoff", -1)])
def test_bad_arguments_are_named(name, value):
    with pytest.raises((ValueError, TypeError), match=name):
        sk.groups("hamming6-4", **{name: value})


def test_labels_stay_text_in_the_picture():
    labels = ["<script>", "a & \"b\"", "東京", "שלום", "]]>", "w" * 500, "bell\a\0\uffff", "\udc80"]
    found = sk.groups(itertools.combinations(labels, 2), k=1)
    shown = texts(found.picture())
    assert all(label in shown for label in labels[:5]) and "bell\ufffd\ufffd\ufffd" in shown
    assert any(text.endswith("…" + labels[5]) for text in shown)  # Its tooltip.
    assert "<script>" not in found._repr_html_() and "<svg" in found._repr_html_()


def test_the_picture_names_members_missing_edges_and_ties():
    graph = nx.disjoint_union_all([nx.complete_graph(100 - group) for group in range(10)])
    graph.remove_edge(3, 4)
    graph.add_edges_from(itertools.product(range(50), range(100, 199, 2)))
    shown = texts(sk.groups(graph, k=2, top=10).picture())
    assert set(map(str, graph)) <= set(shown)
    assert [text for text in shown if "–" in text] == ["3\u200e – 4"] and "25%" in shown
    many = sk.groups(nx.disjoint_union_all([nx.complete_graph(3)] * 50), top="all")
    assert "The first 40 of 50 groups, each a 2-plex" in texts(many.picture())
    assert texts(sk.groups([(1, 2)]).picture()) == ["No groups"]


def test_results_keep_their_picture_but_not_the_graph():
    graph = nx.disjoint_union(nx.complete_graph(5), nx.path_graph(20000))
    solved, found = sk.solve(graph), sk.groups(graph, top=1)
    for result in solved, found:
        stored = pickle.dumps(result)
        assert len(stored) < 3000 and pickle.loads(stored) == result
        assert pickle.loads(stored).picture() == found.picture()
    assert "<svg" in solved._repr_html_() and "_members" not in dataclasses.asdict(solved)


def test_the_manuals_picture_is_current():
    found = sk.groups(sk.Graph(EXAMPLES / "languages.csv", min_weight=0.4), k=2)
    assert found.picture() == (EXAMPLES.parent / "docs" / "languages.svg").read_text("utf-8")


def similarities():
    """The mean share of matching letters in two languages' numerals, without their accents."""
    def plain(word):
        return "".join(letter for letter in unicodedata.normalize("NFD", word) if letter.isalpha())

    with open(EXAMPLES / "numerals.csv", encoding="utf-8") as file:
        words = {name: list(map(plain, rest)) for name, *rest in list(csv.reader(file))[1:]}
    yield "from,to,similarity"
    for one, other in itertools.combinations(words, 2):
        shares = [difflib.SequenceMatcher(None, *pair).ratio()
                  for pair in zip(words[one], words[other])]
        yield f"{one},{other},{math.fsum(shares) / len(shares):.2f}"


def test_the_guides_table_follows_from_its_words():
    assert (EXAMPLES / "languages.csv").read_text().splitlines() == list(similarities())
