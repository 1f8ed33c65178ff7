"""A table gets the judgement that its file would, and weights and directions count on request."""

import csv
import io
import os
import warnings
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
import seesaw_kplex as sk
from test_graphs import command, edge_set

pytestmark = pytest.mark.filterwarnings("error::seesaw_kplex.SeesawWarning")

SHARED = Path(os.environ.get("SEESAW_SHARED", "/nonexistent"))
PAW = "source,target,weight\na,b,1\nb,c,2\nc,a,3\nc,d,1\n"


def frame(text, **options):
    return pd.read_csv(io.StringIO(text), **options)


def sketch(graph):
    lone = [str(node) for node in graph.nodes if not graph.neighbours(node)]
    return " ".join(sorted(["~".join(sorted(map(str, edge))) for edge in edge_set(graph)] + lone))


def warned(words, source, **options):
    with pytest.warns(sk.SeesawWarning, match=words):
        return sk.Graph(source, **options)


def test_a_number_and_its_text_are_one_node():
    table = frame("1,2\n2,3\n3,1\n3,X\n", header=None)
    for source in table, table.to_numpy():
        assert sketch(warned("taken as text", source)) == "1~2 1~3 2~3 3~X"
    assert warned("different nodes", [(1, 2), ("2", 3)]).nodes == (1, 2, "2", 3)


@pytest.mark.parametrize("table", [
    frame(PAW, index_col=0),
    frame(PAW, index_col=[0, 1]),
    frame(PAW.replace("source,target", "who,whom"), index_col=0),
    frame(PAW.split("\n", 1)[1], index_col=0, header=None),
    frame(PAW).groupby(["source", "target"]).agg(n=("weight", "size"), all=("weight", "sum")),
    frame(PAW).set_axis(["p", "q", "w"], axis=1).groupby(["p", "q"]).w.agg(["min", "max"]),
    frame(PAW).groupby(["source", "target"]).size(),
    frame(PAW).set_axis(["p", "q", "w"], axis=1)[["p", "q"]].set_axis(list("wxyz"), axis=0),
    frame(PAW).set_axis(["p", "q", "w"], axis=1)[["p", "q"]].rename_axis("number"),
    pd.concat([frame(PAW).set_axis(["p", "q", "w"], axis=1)[["p", "q"]]] * 2, keys=["x", "y"]),
    frame(PAW).iloc[:, :2].set_axis(["name", "value"], axis=1).set_axis(list("wxyz"), axis=0),
    frame(PAW).set_axis(["protein1", "protein2", "combined_score"], axis=1),
])
def test_the_ends_are_found_in_the_index_or_beside_it(table):
    assert sketch(sk.Graph(table)) == "a~b a~c b~c c~d"


def test_a_cross_table_has_two_modes():
    visits = frame("who,event\nAnn,E1\nAnn,E2\nBo,E2\nCy,E1\n")
    table = pd.crosstab(visits.who, visits.event)
    for source in table, frame(table.to_csv(), index_col=0):
        assert sketch(sk.Graph(source)) == "Ann~E1 Ann~E2 Bo~E2 Cy~E1"
    assert sketch(sk.Graph.from_matrix([[1, 0, 1]], bipartite=True)) == "0~1 0~3 2"
    with pytest.raises(ValueError, match="share only some names"):
        sk.Graph(pd.crosstab(frame(PAW).source, frame(PAW).target))
    warned("only vertices are 0 and 1", table.to_numpy())


def test_what_stands_for_no_edge():
    distances = np.full((4, 4), np.inf)
    distances[0, 1] = distances[1, 2] = 2
    gaps = pd.DataFrame(distances).replace(np.inf, np.nan).astype("Int64")
    for source in (distances, pd.DataFrame(distances), scipy.sparse.csr_matrix(distances), gaps,
                   gaps.astype(object), frame(gaps.to_csv(), index_col=0), frame(gaps.to_csv()),
                   igraph.Graph(4, [(0, 1), (1, 2)]).get_adjacency()):
        assert sketch(sk.Graph(source)) == "0~1 1~2 3"


def test_a_row_with_one_end_is_a_node():
    for text, expected in ("a,b\nx,y\nz,\n,\n", "x~y z"), ("a,b\n1,2\n3,\n4,1\n", "1~2 1~4 3"):
        for table in frame(text).convert_dtypes(), frame(text).convert_dtypes().astype(object):
            assert sketch(warned("row 1 of the table lacks an end", table)) == expected


def test_nonsense_is_named():
    warned("lost digits", pd.DataFrame({"a": [1, 2, 3], "b": [2.0**62, 2.0**62 + 1, 5]}))
    warned("look like times", frame("p,q,from,to\na,b,1990,1995\nb,c,1991,1996\nc,a,1992,1997\n"))
    ties = frame("p,q\na,b\nb,a\nb,c\nc,b\nc,d\nd,c\n")
    warned("is the sum of the others", pd.crosstab(ties.p, ties.q, margins=True))


def test_correlations_need_a_threshold():
    values = pd.DataFrame(np.random.default_rng(1).normal(size=(8, 6)), columns=list("abcdef"))
    table = values.corr()
    for source in table, table.to_numpy(), table.stack(), nx.from_pandas_adjacency(table):
        warned("complete", source)
        for absolute in False, True:
            strong = ((abs(table) if absolute else table) >= 0.3).to_numpy().sum()
            assert sk.Graph(source, min_weight=0.3, absolute=absolute).edge_count == strong / 2 - 3


ARCS = [(0, 1, 5), (1, 0, 3), (1, 2, 4), (2, 1, 1), (2, 3, 9), (0, 3, 1)]


def digraph():
    graph = nx.DiGraph()
    graph.add_weighted_edges_from(ARCS)
    return graph


@pytest.mark.parametrize("source", [
    ARCS, np.array(ARCS), digraph(), digraph().edges(data=True), nx.MultiDiGraph(digraph()),
    igraph.Graph.from_networkx(digraph()), nx.to_numpy_array(digraph()),
    scipy.sparse.csr_matrix(nx.to_numpy_array(digraph())), nx.to_pandas_adjacency(digraph()),
    nx.to_pandas_edgelist(digraph()).assign(year=1990),
], ids=lambda source: type(source).__name__)
def test_every_kind_is_filtered_alike(source):
    assert sketch(sk.Graph(source, min_weight=3)) == "0~1 1~2 2~3"
    assert edge_set(sk.Graph(source, min_weight=3, mutual=True)) == {frozenset((0, 1))}


def test_a_table_and_its_file_agree(tmp_path):
    table = frame(PAW).assign(score=[9, 0, 0, 0])
    table.to_csv(tmp_path / "table.csv", index=False)
    for source in table, tmp_path / "table.csv":
        graph = sk.Graph(source, weight="weight", min_weight=2)
        assert sketch(graph) == "a~c b~c" and '"weight" of at least 2' in graph.summary
        with pytest.raises(ValueError, match="several of the edges' values"):
            sk.Graph(source, min_weight=2)


@pytest.mark.parametrize("source, options, cause", [
    (nx.path_graph(3), {"min_weight": 1}, "no weights"),
    (frame(PAW)[["source", "target"]], {"min_weight": 1}, "no weights"),
    (frame(PAW + "d,e,big\n"), {"min_weight": 1}, "row 4 of the table has the weight 'big'"),
    (nx.path_graph(3), {"mutual": True}, "no directions"),
    ("keller4", {"mutual": True}, "built-in"),
    (ARCS, {"min_weight": float("nan")}, "finite"),
    (digraph(), {"weight": "size"}, "no numbers called"),
])
def test_an_option_without_its_information_is_refused(source, options, cause):
    with pytest.raises(ValueError, match=cause):
        sk.Graph(source, **options)


def test_containing_may_be_none():
    assert sk.solve([(1, 2)], containing=None).size == 2
    assert sk.count_kplexes([(1, 2)], 1, containing=None).total == 1


def expected(folder):
    path = SHARED / folder / "EXPECTED.tsv"
    if not path.exists():
        return [pytest.param(None, marks=pytest.mark.skip(reason="needs $SEESAW_SHARED"))]
    with path.open(encoding="utf-8") as lines:
        return [pytest.param(row, id=row["file"]) for row in csv.DictReader(lines, delimiter="\t")]


@pytest.mark.parametrize("row", expected("tables"))
def test_awkward_tables(row):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            graph = sk.Graph(SHARED / "tables" / row["file"])
        except ValueError as error:
            assert row["must"] == "either" and "--format" in str(error)
            return
    right = (str(graph.vertex_count), str(graph.edge_count)) == (row["n"], row["m"])
    assert {"read": right, "warn": caught, "either": right or caught}[row["must"]]


@pytest.mark.parametrize("row", expected("weighted"))
def test_real_weighted_tables(row):
    path, least = SHARED / "weighted" / row["file"], float(row["least weight"])
    table = pd.read_csv(path, **({"sep": r"\s+"} if row["weight column"] else {"header": None}))
    for source in path, table:
        graph = sk.Graph(source, min_weight=least)
        assert graph.edge_count == int(row["m"])
    assert sk.solve(graph, 2).size == int(row["largest 2-plex"])
    assert command("info", path, "--min-weight", least)["m"] == int(row["m"])
