"""Find, list and count k-plexes, exactly.

A k-plex is a set of vertices in which each misses at most k members, itself included. A 1-plex is
a clique. Every function takes any graph that `Graph` takes, and answers with your own nodes.

>>> import seesaw_kplex as sk
>>> square_with_tail = [("a", "b"), ("b", "c"), ("c", "d"), ("d", "a"), ("d", "e")]
>>> sk.solve(square_with_tail, k=2).vertices
['a', 'b', 'c', 'd']
>>> sk.count_kplexes(square_with_tail, k=2, min_size=3).by_size
{3: 2, 4: 1}
"""

from . import _core
from ._bounds import Bound, bound_value, branching_set
from ._checkpoints import Checkpoint
from ._checks import SeesawWarning
from ._core import Node, bound_names, format_names, graph_names, host_names
from ._graph import Graph
from ._groups import Group, Groups, groups
from ._listing import Listing, count_kplexes, maximal_kplexes
from ._results import (Count, Effort, Estimate, Forecast, ListProgress, Progress, Result, Variant,
                       Violation)
from ._solving import forecast, forecast_if_hopeless, solve, variants
from ._verify import find_violation, is_kplex

__version__ = _core.version

__all__ = [
    "Bound", "Checkpoint", "Count", "Effort", "Estimate", "Forecast", "Graph", "Group", "Groups",
    "ListProgress", "Listing", "Node", "Progress", "Result", "SeesawWarning", "Variant",
    "Violation", "bound_names", "bound_value", "branching_set", "count_kplexes", "find_violation",
    "forecast", "forecast_if_hopeless", "format_names", "graph_names", "groups", "host_names",
    "is_kplex",
    "maximal_kplexes", "solve", "variants",
]
