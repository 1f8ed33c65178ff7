"""Whatever real programs export is read rightly, warned of, or refused with its cause."""

import random
import re
import subprocess
import sys

import pytest

from exports import EXPORTS, READ, nx
from program import PROGRAM

UNWEIGHTED = "adjlist|6|bare|printed|nauty|igraph_(edgelist|adj)|unnamed|groupby|pattern|pairs"
WEIGHTED = {name: write for name, write, outcome in EXPORTS
            if outcome is READ and not re.search(UNWEIGHTED, name)}


def seeded_graph(size, named, seed=1):
    """Connected, since an edge list has no place for an isolated vertex."""
    generator = random.Random(seed)
    shape = nx.empty_graph(size)
    while not nx.is_connected(shape):
        shape = nx.gnm_random_graph(size, 7 if size == 5 else 4 * size, generator)
    stems = ["Ada", "Bo", "Zoë", "gene_", "李"]
    names = [f"{stems[v % 5]}{v}" if named else v for v in range(size)]
    graph = nx.Graph()
    graph.add_nodes_from(names)
    for u, v in shape.edges:
        weight = generator.choice([0.5, 1.25, 2.0]) if named else generator.randint(1, 4)
        graph.add_edge(names[u], names[v], weight=weight)
    return graph


def is_same(graph, read):
    """Without labels the vertices count from 0 or 1, and a printed name keeps its quotes."""
    for labels in map(str, graph), map(repr, graph), range(len(graph)), range(1, len(graph) + 1):
        expected = nx.relabel_nodes(graph, dict(zip(graph, map(str, labels))))
        if set(expected) == set(read) and not nx.symmetric_difference(expected, read).edges:
            return True
    return False


def convert(path, *options):
    """The graph that is read, or None, and the warnings or the refusal."""
    done = subprocess.run([PROGRAM, "convert", path, "-", "--to", "graphml", *options],
                          capture_output=True, encoding="utf-8", check=False)
    assert done.returncode in (0, 2), done.stderr
    read = nx.parse_graphml(done.stdout) if done.returncode == 0 else None
    return read, re.sub("seesaw: read: .*\n", "", done.stderr).replace(str(path), "")


def follow_hint(command, path):
    converted = path.with_name("converted")
    command = re.sub(r"\bOUT\b", converted.name, re.sub(r"\bIN\b", path.name, command))
    subprocess.run(re.sub("^python3", sys.executable, command), shell=True, check=True,
                   cwd=path.parent, capture_output=True)
    return converted


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("named", [False, True], ids=["numbers", "names"])
@pytest.mark.parametrize("size", [5, 60])
@pytest.mark.parametrize("name, write, outcome", EXPORTS, ids=[export[0] for export in EXPORTS])
def test_export(name, write, outcome, size, named, tmp_path):
    graph = seeded_graph(size, named)
    path = tmp_path / "exported"  # No extension gives the format away.
    write(graph, path)
    read, said = convert(path)
    if not said:
        assert is_same(graph, read), "silently wrong"
        return
    assert outcome is not READ and re.search(outcome, said), said
    hint = re.search("convert it with `(.*)`", said)
    # Python takes a while to start, so its hints are followed for one graph only.
    if hint and (not hint[1].startswith("python3") or (size, named) == (5, True)):
        read, said = convert(follow_hint(hint[1], path))
        assert read is not None and is_same(graph, read), f"the hint misleads: {said}"


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("named", [False, True], ids=["numbers", "names"])
@pytest.mark.parametrize("name", WEIGHTED)
def test_a_threshold_holds_wherever_the_weights_were_written(name, named, tmp_path):
    graph = seeded_graph(60, named)
    for _, _, attributes in graph.edges(data=True):
        attributes["weight"] += 70
    WEIGHTED[name](graph, tmp_path / "exported")
    heavy = sum(weight >= 72 for _, _, weight in graph.edges(data="weight"))
    read, said = convert(tmp_path / "exported", "--min-weight", "72")
    assert said == "" and len(read.edges) == heavy
