"""Times the conversions of graphs. Run it with PYTHONPATH=build/python."""

import timeit

import networkx as nx
import numpy as np
import scipy.sparse
import seesaw_kplex as sk


def report(name, action):
    times = sorted(timeit.repeat(action, number=1, repeat=3))
    print(f"{name}: median {times[1]:.2f} s, from {times[0]:.2f} to {times[2]:.2f}", flush=True)


def random_edges(vertices, edges):
    return np.random.default_rng(1).integers(vertices, size=(2, edges), dtype=np.int32)


def main():
    ends = random_edges(10**6, 10**7 + 1000)
    once = scipy.sparse.coo_matrix((np.ones(ends.shape[1]), tuple(ends)), shape=(10**6, 10**6))
    directed = once.tocsr()
    symmetric = directed + directed.T
    print(sk.Graph(symmetric))
    for name, matrix in {"CSR, symmetric": symmetric, "CSR, each edge once": directed,
                         "COO, symmetric": symmetric.tocoo(), "COO, each edge once": once}.items():
        report(name, lambda: sk.Graph(matrix))

    graph = nx.Graph(random_edges(50_000, 500_000).T.tolist())
    print(graph)
    report("NetworkX", lambda: sk.Graph(graph))
    report("NetworkX's own copy", graph.copy)


if __name__ == "__main__":
    main()
