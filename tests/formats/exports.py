"""The text forms in which NetworkX, igraph, pandas, SciPy, NumPy and nauty write a graph.

Each entry is a name, a function that writes a NetworkX graph to a path, and what must become of
the file: READ, or the words of the warning or of the refusal.
"""

import json
import shutil
import subprocess
from functools import partial
from urllib.parse import quote, unquote

import pytest

igraph, nx, np, pd, scipy, *_ = map(pytest.importorskip, (
    "igraph", "networkx", "numpy", "pandas", "scipy", "scipy.io", "jinja2", "lxml", "openpyxl",
    "pydot"))
if not shutil.which("nauty-listg") or not shutil.which("gv2gml"):
    pytest.skip("needs nauty and Graphviz", allow_module_level=True)

READ = None


def text(make):
    return lambda graph, path: path.write_text(make(graph) + "\n", encoding="utf-8")


def as_json(make):
    return text(lambda graph: json.dumps(make(graph)))


def networkx_exports():
    def sparse6(graph, path, **options):  # It would sort the names.
        nx.write_sparse6(nx.convert_node_labels_to_integers(graph), path, **options)

    for name in ("adjlist", "edgelist", "weighted_edgelist", "gexf", "gml", "graphml", "pajek",
                 "graph6"):
        yield name, getattr(nx, "write_" + name), READ
    for name, delimiter in (("comma", ","), ("tab", "\t")):
        yield "adjlist_" + name, partial(nx.write_adjlist, delimiter=delimiter), READ
        yield "edgelist_" + name, partial(nx.write_edgelist, delimiter=delimiter), READ
    yield "edgelist_bare", partial(nx.write_edgelist, data=False), READ
    yield "graph6_bare", partial(nx.write_graph6, header=False), READ
    yield "sparse6", sparse6, READ
    yield "sparse6_bare", partial(sparse6, header=False), READ
    yield "adjlist_bare", text(lambda g: "\n".join(nx.generate_adjlist(g))), READ
    yield "multiline_adjlist", nx.write_multiline_adjlist, "multi-line adjacency list"
    yield "dot", nx.nx_pydot.write_dot, "DOT"
    yield "node_link", as_json(nx.node_link_data), READ
    yield "cytoscape", as_json(nx.cytoscape_data), READ
    yield "adjacency_data", as_json(nx.adjacency_data), "adjacency_graph"
    yield "dict_of_lists", as_json(nx.to_dict_of_lists), "JSON"
    yield "dict_of_dicts", as_json(nx.to_dict_of_dicts), "JSON"
    yield "printed_edges", text(lambda g: str(g.edges)), "Python"
    yield "printed_edge_rows", text(lambda g: "\n".join(map(str, g.edges))), READ
    yield "printed_lists", text(lambda g: str(nx.to_dict_of_lists(g))), "Python"


def in_igraph(graph):
    copy = igraph.Graph.from_networkx(graph)
    copy.vs["name"] = [str(name) for name in copy.vs["_nx_name"]]
    del copy.vs["_nx_name"]
    return copy


def igraph_exports():
    def write(method, **options):
        return lambda graph, path: getattr(in_igraph(graph), method)(str(path), **options)

    def write_escaped(method, **options):
        """From 0.11, igraph writes only ASCII names as NCOL or LGL."""
        def export(graph, path):
            write(method, **options)(nx.relabel_nodes(graph, lambda v: quote(str(v))), path)
            path.write_text(unquote(path.read_text("ascii")), encoding="utf-8")
        return export

    for name in ("edgelist", "gml", "graphml", "graphmlz", "pajek", "adjacency"):
        yield name, write("write_" + name), READ
    yield "ncol", write_escaped("write_ncol"), READ
    yield "dimacs", write("write_dimacs", source=0, target=1, capacity="weight"), READ
    yield "dot", write("write_dot"), "DOT"
    yield "leda", write("write_leda"), "LEDA"
    yield "lgl", write_escaped("write_lgl"), "LGL"
    yield "lgl_bare", write_escaped("write_lgl", weights=None), "LGL"
    yield "svg", write("write_svg", layout="circle"), "svg"
    yield "printed", text(lambda g: str(in_igraph(g))), "igraph's summary"
    yield "printed_matrix", text(lambda g: str(in_igraph(g).get_adjacency())), "bracket"
    yield "edge_frame", lambda g, path: in_igraph(g).get_edge_dataframe().to_csv(path), READ


def pandas_exports():
    edges, matrix = nx.to_pandas_edgelist, nx.to_pandas_adjacency

    def unnamed(graph):
        return pd.DataFrame(list(graph.edges))

    def ties(graph):
        return matrix(graph).stack().loc[lambda values: values != 0]

    def counts(graph, names=("source", "target")):
        return pd.DataFrame(list(graph.edges), columns=names).groupby(list(names)).size()

    def melted(graph):
        return matrix(graph).reset_index().melt("index").query("value != 0")

    def excel(make, **options):
        def write(graph, path):
            with open(path, "wb") as file:
                make(graph).to_excel(file, engine="openpyxl", **options)
        return write

    def csv(make, **options):
        return text(lambda graph: make(graph).to_csv(**options).rstrip("\n"))

    for name, make in (("edges", edges), ("matrix", matrix)):
        yield name, csv(make), READ
        yield name + "_no_index", csv(make, index=False), READ
        yield name + "_bare", csv(make, index=False, header=False), READ
        yield name + "_tabs", csv(make, sep="\t"), READ
        yield name + "_european", csv(make, sep=";", decimal=","), READ
        yield name + "_string", text(lambda g, make=make: make(g).to_string()), READ
        yield name + "_excel", excel(make), READ
        yield name + "_html", text(lambda g, make=make: make(g).to_html()), "HTML"
        yield name + "_latex", text(lambda g, make=make: make(g).style.to_latex()), "LaTeX"
    yield "edges_no_header", csv(edges, header=False), "--columns|edges-indexed"
    yield "edges_excel_inset", excel(edges, index=False, startrow=2, startcol=1), READ
    yield "edges_xml", text(lambda g: edges(g).to_xml()), "XML"
    yield "edges_records", text(lambda g: edges(g).to_json(orient="records")), READ
    yield "edges_lines", text(lambda g: edges(g).to_json(orient="records", lines=True)), "JSON"
    for orient in ("columns", "index", "split", "table", "values"):
        yield "edges_" + orient, text(lambda g, o=orient: edges(g).to_json(orient=o)), "JSON"
    yield "edges_printed", text(lambda g: str(edges(g))), "shortened"
    yield "matrix_printed", text(lambda g: str(matrix(g))), "shortened"
    yield "unnamed", csv(unnamed), READ
    yield "unnamed_no_index", csv(unnamed, index=False), "pandas"
    yield "groupby", csv(counts), READ
    yield "groupby_own_names", csv(partial(counts, names=("who", "whom"))), "header"
    yield "groupby_reset", csv(lambda g: counts(g).reset_index()), READ
    yield "stack", csv(ties), READ
    yield "stack_reset", csv(lambda g: ties(g).reset_index()), READ
    yield "stack_with_zeros", csv(lambda g: matrix(g).stack()), "is 0"
    yield "melt", csv(melted, index=False), READ
    yield "melt_indexed", csv(melted), READ


def scipy_exports():
    def sparse(graph):
        return scipy.sparse.csc_matrix(nx.to_numpy_array(graph))

    def market(make, **options):
        def write(graph, path):
            with open(path, "wb") as file:
                scipy.io.mmwrite(file, make(graph), **options)
        return write

    def savetxt(make, **options):
        return lambda graph, path: np.savetxt(path, make(graph), **options)

    def pairs(graph):
        return np.array(list(nx.convert_node_labels_to_integers(graph).edges))

    yield "market", market(sparse), READ
    yield "market_general", market(sparse, symmetry="general"), READ
    yield "market_pattern", market(sparse, field="pattern"), READ
    yield "market_array", market(nx.to_numpy_array), READ
    yield "harwell_boeing", lambda g, path: scipy.io.hb_write(str(path), sparse(g)), "Harwell"
    yield "printed", text(lambda g: str(sparse(g))), "printed SciPy"
    yield "printed_array", text(lambda g: str(nx.to_numpy_array(g))), "bracket"
    yield "matrix", savetxt(nx.to_numpy_array), READ
    yield "pairs", savetxt(pairs), READ
    yield "pairs_named", savetxt(pairs, fmt="%d", delimiter=",", header="u,v"), READ
    yield "edge_index", savetxt(lambda g: pairs(g).T, fmt="%d"), "all the sources"


def nauty_exports():
    def run(*command):
        def write(graph, path):
            done = subprocess.run(["nauty-" + command[0], *command[1:]], check=True,
                                  input=nx.to_graph6_bytes(graph), capture_output=True)
            path.write_bytes(done.stdout)
        return write

    for option in "-g", "-s", "-z":
        yield "copyg" + option, run("copyg", option), READ
    listings = {"-l78": READ, "-l0": READ, "-o1": READ, "-t": READ, "-a": READ, "-A": READ,
                "-b": READ, "-At": "triangle", "-at": "triangle", "-e": "several pairs",
                "-E": "several pairs", "-el0": "several pairs", "-c": "nauty", "-d": "nauty",
                "-H": "TSPLIB", "-M": "Magma", "-W": "Maple", "-G": "GAP", "-y": "DOT"}
    for option, outcome in listings.items():
        yield "listg" + option, run("listg", option), outcome
        yield "listg-q" + option, run("listg", "-q", option), outcome


EXPORTS = [(f"{source.__name__.split('_')[0]}_{name}", write, outcome)
           for source in (networkx_exports, igraph_exports, pandas_exports, scipy_exports,
                          nauty_exports)
           for name, write, outcome in source()]
