import itertools
import pickle
from collections import Counter

import networkx as nx
import pytest
import seesaw_kplex as sk

GRAPH = nx.relabel_nodes(nx.gnp_random_graph(30, 0.5, seed=1), "v{}".format)
HOSTS = [host for host in sk.host_names() if host != "auto"]


def as_sets(groups):
    return Counter(map(frozenset, groups))


def brute_force(graph, k):
    plexes = {frozenset(group) for size in range(1, len(graph) + 1)
              for group in itertools.combinations(graph, size)
              if all(sum(u not in graph[v] for u in group) <= k for v in group)}
    return [plex for plex in plexes if not any(plex | {v} in plexes for v in set(graph) - plex)]


@pytest.mark.parametrize("seed", range(12))
def test_listing_at_k_1_equals_find_cliques(seed):
    graph = nx.gnp_random_graph(20 + 6 * seed, (0.05, 0.3, 0.6)[seed % 3], seed=seed)
    listed = sk.maximal_kplexes(graph, k=1, threads=1 + seed % 2)
    assert as_sets(listed) == as_sets(nx.find_cliques(graph))
    assert listed.status == "complete"


@pytest.mark.parametrize("k", [2, 3])
@pytest.mark.parametrize("containing", [[], ["c"], ["c", "h"]])
def test_listing_counting_and_solving_equal_brute_force(k, containing):
    graph = nx.relabel_nodes(nx.gnp_random_graph(10, 0.6, seed=k), dict(enumerate("jihgfedcba")))
    maximal = [plex for plex in brute_force(graph, k) if plex.issuperset(containing)]
    large = [plex for plex in maximal if len(plex) >= 2 * k - 1]
    best = max(map(len, maximal))
    assert as_sets(sk.maximal_kplexes(graph, k, containing=containing)) == as_sets(large)
    assert sk.count_kplexes(graph, k, containing=containing).by_size == Counter(map(len, large))
    optima = as_sets(plex for plex in maximal if len(plex) == best)
    assert as_sets(sk.maximal_kplexes(graph, k, "max", containing=containing)) == optima
    assert frozenset(sk.solve(graph, k, containing=containing).vertices) in optima
    with pytest.warns(sk.SeesawWarning, match="disconnected"):
        assert as_sets(sk.maximal_kplexes(graph, k, 1, containing=containing)) == as_sets(maximal)


def test_nodes_that_no_kplex_holds():
    path = nx.path_graph("abc")
    assert list(sk.maximal_kplexes(path, 1, "max", containing=["a", "c"])) == []
    with pytest.raises(ValueError, match="'a' misses 2"):
        sk.solve(path, 1, containing=["a", "c"])


def test_an_incomplete_list_says_so():
    listed = sk.maximal_kplexes(GRAPH, 2, limit=3)
    assert (listed.status, len(list(listed)), listed.status) == (None, 3, "limit")
    for min_size in None, "max":
        with pytest.warns(sk.SeesawWarning, match="incomplete"):
            assert sk.count_kplexes("keller5", 3, min_size, cutoff=0.05).status == "timeout"


def test_variants_and_threads_agree():
    size = sk.solve(GRAPH, 3, threads=2).size
    for variant in sk.variants():
        by_name, by_parts = (sk.solve(GRAPH, 3, variant=v) for v in (variant.name, variant))
        assert (by_name.size, by_name.tree_size) == (size, by_parts.tree_size)


def test_a_cutoff_gives_a_kplex_and_a_bound():
    result = sk.solve("keller5", 4, cutoff=0.1)
    assert result.status == "timeout" and 0 < result.size < result.upper_bound
    assert sk.is_kplex("keller5", result.vertices, 4)


def test_forecasts():
    first, second = (sk.forecast("keller4", 2, effort=0.05, known_size=15, known_optimal=True)
                     for _ in range(2))
    assert first.tree_size == second.tree_size and first.known_size == 15
    assert 0 < first.tree_size.low <= first.tree_size.value <= first.tree_size.high


class SlackBound(sk.Bound):
    calls = 0

    def apply(self, node):
        self.calls += 1
        self.node = node
        for member in node.members:
            missed = [v for v in node.candidates if not node.adjacent(member, v)]
            bits = node.neighbour_bits(member)
            assert missed == node.non_neighbours(member)
            assert missed == [v for v in node.candidates if not bits >> v & 1]
            if node.cover(iter(missed), node.slack(member)):
                assert all(map(node.covered, missed))


def bound_of(function):
    return type("Adhoc", (sk.Bound,), {"apply": lambda self, node: function(node)})


@pytest.mark.parametrize("host", HOSTS)
def test_a_python_bound_prunes_on_every_host(host):
    graph, bound = nx.gnp_random_graph(40, 0.5, seed=1), SlackBound()
    mine = sk.solve(graph, 3, host=host, bound=bound)
    assert mine.size == sk.solve(graph, 3).size
    assert bound.calls == mine.counters["bound_calls"] > 0
    # A bound that prunes everything shows that the host heeds it.
    rash = bound_of(lambda node: node.cover(node.candidates, 0))
    assert sk.solve(graph, 3, host=host, bound=rash).tree_size < mine.tree_size
    with pytest.raises(ValueError, match="only during"):
        bound.node.members


def test_a_bound_on_one_node():
    graph = nx.empty_graph(100)
    assert sk.bound_value(SlackBound, graph, 3, [0], range(1, 100)) == 3
    assert sk.branching_set(SlackBound, graph, 3, [0], range(1, 100), best_size=3) == []
    graph = nx.complete_graph(100)
    assert sk.bound_value(SlackBound, graph, 3, [0], range(1, 100)) == 100
    assert len(sk.branching_set("seesaw", graph, 3, [0], range(1, 100), best_size=90)) == 10


@pytest.mark.parametrize("misuse", [
    lambda node: node.slack(10**6), lambda node: node.adjacent(-1, 0),
    lambda node: node.covered(2**70), lambda node: node.neighbour_bits(5),
    lambda node: node.cover([10**30], 1), lambda node: node.cover(["a"], 1),
    lambda node: node.cover(node.candidates, -1), lambda node: node.cover(None, 1),
])
def test_a_misused_node_raises(misuse):
    with pytest.raises((ValueError, TypeError)):
        sk.bound_value(bound_of(misuse), [(0, 1), (1, 2)], 2, [0], [1, 2])


@pytest.mark.parametrize("arguments, error, cause", [
    ({"k": 0}, ValueError, "k must be at least 1"),
    ({"k": 2**40}, ValueError, "k must be at most"),
    ({"k": 2.0}, TypeError, "k must be an integer"),
    ({"cutoff": float("nan")}, ValueError, "cutoff"),
    ({"cutoff": "1"}, TypeError, "cutoff"),
    ({"threads": -1}, ValueError, "threads"),
    ({"containing": "v1"}, TypeError, r"\['v1'\]"),
    ({"containing": [1]}, ValueError, "1 is not a node"),
    ({"containing": ["v1", "v1"]}, ValueError, "twice"),
    ({"on_progress": 1}, TypeError, "on_progress"),
    ({"cancel": True}, TypeError, "cancel"),
])
@pytest.mark.parametrize("function", [sk.solve, sk.maximal_kplexes, sk.count_kplexes])
def test_a_bad_argument_is_refused_at_once(function, arguments, error, cause):
    with pytest.raises(error, match=cause):
        function(GRAPH, **arguments)


def test_bad_variants():
    with pytest.raises(ValueError, match="seesaw-mkp"):
        sk.solve(GRAPH, variant="seesaw-mpk")
    with pytest.raises(ValueError, match="another host"):
        sk.solve(GRAPH, bound=SlackBound)
    with pytest.raises(TypeError, match="subclass"):
        sk.solve(GRAPH, host="kplex", bound=len)


def test_extreme_arguments():
    most = 2**31 - 1
    assert sk.solve(GRAPH, most, cutoff=float("inf")).size == len(GRAPH)
    assert sk.solve(GRAPH, 2, threads=most).size == sk.solve(GRAPH, 2).size
    assert sk.count_kplexes(GRAPH, most).total == sk.count_kplexes(GRAPH, 2, most).total == 0
    assert sk.count_kplexes(GRAPH, most, "max", threads=most).by_size == {len(GRAPH): 1}


def test_results_print_briefly_and_as_text():
    result = sk.solve(nx.complete_graph([f"<b>{i}" for i in range(200)]))
    assert "150 more" in repr(result)
    assert "&lt;b&gt;0" in result._repr_html_() and "<b>" not in result._repr_html_()
    assert pickle.loads(pickle.dumps(result)) == result
