import json
import os
import pickle
import subprocess
import sys
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
import seesaw_kplex as sk

COMMAND = Path(__file__).parents[2] / "build" / "seesaw"


def command(*arguments):
    done = subprocess.run([COMMAND, *map(str, arguments), "--json"], check=True, text=True,
                          capture_output=True)
    return json.loads(done.stdout)


def edge_set(graph):
    return {frozenset((u, v)) for u in graph.nodes for v in graph.neighbours(u)}


def sparse(graph):
    return scipy.sparse.csr_matrix(nx.to_numpy_array(graph))


def reversed_rows(graph):
    matrix = sparse(graph)
    for start, end in zip(matrix.indptr, matrix.indptr[1:]):
        matrix.indices[start:end] = matrix.indices[start:end][::-1].copy()
    return matrix


def wide_indices(graph):
    matrix = sparse(graph)
    matrix.indices, matrix.indptr = matrix.indices.astype("i8"), matrix.indptr.astype("i8")
    return matrix


def either_way(graph):
    return nx.DiGraph((u, v) if (u + v) % 2 else (v, u) for u, v in graph.edges)


KINDS = {
    "networkx": lambda g: g,
    "directed": either_way,
    "multigraph": lambda g: nx.MultiGraph([*g.edges, *g.edges, (0, 0)]),
    "view": lambda g: nx.compose(g, nx.star_graph([99, 0, 1])).subgraph(g),
    "edge view": lambda g: g.edges,
    "igraph": lambda g: igraph.Graph(list(g.edges)),
    **{name: lambda g, name=name: sparse(g).asformat(name)
       for name in ("csr", "csc", "coo", "lil", "dok", "bsr", "dia")},
    "sparse array": lambda g: scipy.sparse.csr_array(sparse(g)),
    "upper": lambda g: scipy.sparse.triu(sparse(g), format="csr"),
    "lower": lambda g: scipy.sparse.tril(sparse(g), format="csr"),
    "asymmetric": lambda g: scipy.sparse.csr_matrix(nx.to_numpy_array(either_way(g), list(g))),
    "negative": lambda g: -sparse(g),
    "unsorted": reversed_rows,
    "wide indices": wide_indices,
    "dense": nx.to_numpy_array,
    "boolean": lambda g: nx.to_numpy_array(g) > 0,
    "edge array": lambda g: np.array(g.edges),
    "big-endian": lambda g: np.array(g.edges, dtype=">u2"),
    "object array": lambda g: np.array(g.edges, dtype=object),
    "table": lambda g: pd.DataFrame(list(g.edges), columns=["a", "b"]),
    "wide table": lambda g: nx.to_pandas_edgelist(g).assign(w=0.5)[["w", "target", "source"]],
    "categories": lambda g: nx.to_pandas_edgelist(g).astype("category"),
    "adjacency table": lambda g: nx.to_pandas_adjacency(g).iloc[:, ::-1],
    "generator": lambda g: (list(edge) for edge in g.edges),
    "pickled": lambda g: pickle.loads(pickle.dumps(sk.Graph(g))),
}


@pytest.fixture(scope="module", params=[1, 2])
def sample(request, tmp_path_factory):
    graph = nx.gnp_random_graph(40, 0.4, seed=request.param)
    path = tmp_path_factory.mktemp("sample") / "graph.txt"
    nx.write_edgelist(graph, path, data=False)
    return graph, path, {k: command("solve", path, "-k", k)["size"] for k in (1, 2, 4)}


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_gives_the_same_graph_and_the_commands_answer(sample, kind):
    graph, _, sizes = sample
    assert edge_set(sk.Graph(KINDS[kind](graph))) == set(map(frozenset, graph.edges))
    for k, size in sizes.items():
        result = sk.solve(KINDS[kind](graph), k)
        assert (result.size, result.upper_bound, result.status) == (size, size, "optimal")
        assert min(degree for _, degree in graph.subgraph(result.vertices).degree) >= size - k


def test_files_and_names_give_the_commands_vertices(sample):
    path = sample[1]
    for source in path, str(path), os.fsencode(path), "johnson8-4-4", "KELLER4":
        expected = command("solve", os.fsdecode(source), "-k", 2, "--threads", 1)["vertices"]
        assert sk.solve(source, 2).vertices == list(map(int, expected))


def test_answers_are_the_callers_own_objects():
    nodes = [object(), (1, 2), frozenset("x")]
    for graph in nx.complete_graph(nodes), nx.complete_graph(nodes).edges:
        assert list(map(id, sk.solve(graph, 1).vertices)) == list(map(id, nodes))
    assert sk.solve(igraph.Graph.TupleList([("a", "b")]), 1).vertices == ["a", "b"]
    large = 2**60 + 1
    assert sk.Graph(pd.DataFrame({"a": [large], "b": [0.5]})).nodes == (large, 0.5)


def test_isolated_vertices_and_empty_graphs():
    for graph in nx.empty_graph(5), igraph.Graph(5), np.zeros((5, 5)), sparse(nx.empty_graph(5)):
        assert sk.solve(graph, 3).size == 3
    for graph in [], nx.Graph(), np.zeros((0, 2), int), pd.DataFrame({"a": [], "b": []}):
        assert sk.solve(graph).vertices == list(sk.maximal_kplexes(graph, 2, "max")) == []


def test_stored_zeros_and_entries_that_cancel_are_no_edges():
    matrix = scipy.sparse.coo_matrix(([0, 2, -2, 1], ([0, 1, 1, 2], [1, 2, 2, 3])), shape=(4, 4))
    assert edge_set(sk.Graph(matrix)) == edge_set(sk.Graph(matrix.tocsr())) == {frozenset((2, 3))}
    assert matrix.nnz == 4


def test_labels_stay_distinct(tmp_path):
    (tmp_path / "g.csv").write_bytes(b"1_0,10\n10,7\n")
    assert set(sk.Graph.read(tmp_path / "g.csv", format="edges").nodes) == {"1_0", "10", "7"}
    repeated = igraph.Graph([(0, 1)], vertex_attrs={"name": ["a", "a"]})
    with pytest.warns(sk.SeesawWarning, match="repeated"):
        assert list(sk.Graph(repeated).nodes) == [0, 1]


def test_the_readers_warnings_point_at_the_caller(tmp_path):
    (tmp_path / "g.clq").write_text("p edge 3 1\ne 1 2\ne 2 3\n")
    with pytest.warns(sk.SeesawWarning) as caught:
        sk.solve(tmp_path / "g.clq")
    assert caught[0].filename == __file__


def damaged(format, name, value):
    matrix = sparse(nx.complete_graph(4)).asformat(format)
    getattr(matrix, name)[1] = value
    return matrix


@pytest.mark.parametrize("graph, error, cause", [
    (None, TypeError, "not NoneType"),
    ({1: [2]}, TypeError, "dict"),
    (["ab", "bc"], TypeError, "edge 0 must be a pair"),
    ([(1, 2), 3], TypeError, "edge 1 is not a pair"),
    ([(1, 2, 0.5)], ValueError, "weights"),
    ([([], 1)], TypeError, "unhashable"),
    ([(1, float("nan"))], ValueError, "lacks an end"),
    (np.array([[0, 1], [1, 0]]), ValueError, "could be"),
    (np.array([[0, 1, 5], [1, 2, 5], [2, 0, 5]]), ValueError, "could be"),
    (pd.DataFrame([[0, 1], [1, 2]]), ValueError, "could be"),
    (np.zeros((2, 5)), ValueError, "transpose"),
    (np.zeros((4, 4, 4)), ValueError, "two dimensions"),
    (np.full((4, 4), np.nan), ValueError, "NaN"),
    (np.full((4, 4), "a"), TypeError, "numbers"),
    (np.array([[1, 2], [2, pd.NA], [2, 3]], dtype=object), ValueError, "lacks an end"),
    (pd.DataFrame({"a": [1], "b": [2], "c": [3]}), ValueError, "columns="),
    (scipy.sparse.csr_matrix((3, 4)), ValueError, "square"),
    (scipy.sparse.coo_matrix((2**40, 2**40)), ValueError, "limit"),
    (damaged("csr", "indices", -1), ValueError, "out of range"),
    (damaged("csr", "indices", 4), ValueError, "out of range"),
    (damaged("csr", "indptr", 1000), ValueError, "pointers"),
    (damaged("coo", "row", 4), ValueError, "out of range"),
    ("keler4", ValueError, "nearest name is 'keller4'"),
    ("no/such\udcff", ValueError, "no/such"),
    ("a/b\0", ValueError, "null"),
], ids=lambda value: type(value).__name__)
def test_a_bad_graph_is_refused_with_its_cause(graph, error, cause):
    with pytest.raises(error, match=cause):
        sk.Graph(graph)


def test_no_other_library_is_loaded():
    code = ("import sys, seesaw_kplex as sk; sk.solve([(1, 2)]); sk.solve('hamming6-4');"
            "sys.exit(bool({'numpy', 'scipy', 'pandas', 'networkx', 'igraph'} & set(sys.modules)))")
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
