"""Finding a maximum k-plex, and forecasting what that would take."""

from __future__ import annotations

import threading
from typing import Any, Callable, Iterable

from . import _checks, _core
from ._bounds import AnyBound, native_bound
from ._checkpoints import AnyCheckpoint, solve_from
from ._graph import as_graph
from ._jobs import Watcher
from ._results import Effort, Estimate, Forecast, Progress, Result, Variant
from ._verify import kplex_numbers


def variants() -> list[Variant]:
    """The paper's 17 variants, and "auto".

    >>> variants()[0]
    Variant(name='maplex', host='maplex', bound='gcb')
    """
    return [Variant(*row) for row in _core.variants()]


def solve(graph: Any, k: int = 2, *, cutoff: float | None = None, threads: int = 1,
          containing: Iterable[Any] | None = (), variant: str | Variant = "auto",
          host: str | None = None, bound: AnyBound | None = None,
          on_progress: Callable[[Progress], object] | None = None,
          cancel: threading.Event | None = None, checkpoint: AnyCheckpoint | None = None,
          save_every: float = 60) -> Result:
    """Find a maximum k-plex of `graph`, which is anything that `Graph` takes.

    cutoff: Seconds after which to return the best k-plex so far, with a proved upper bound.
    threads: For the variant "auto"; 0 means all cores.
    containing: Nodes that the k-plex must contain.
    variant: One of `variants()`, or its name. `host` and `bound` replace its two parts.
    on_progress: Called on this thread when the size or the bound changes, and a few times a second.
    cancel: Set this event to get the best k-plex so far. Ctrl-C raises KeyboardInterrupt instead.
    checkpoint: A path or a `Checkpoint`, for "auto". The solve goes on from it, and leaves in it
        what is still open, also on Ctrl-C. A file is saved every `save_every` seconds too.

    >>> solve([(1, 2), (2, 3), (3, 4), (4, 1), (4, 5)], k=2)
    Result(k=2, status='optimal', size=4, upper_bound=4, vertices=[1, 2, 3, 4])
    >>> solve([(1, 2), (2, 3), (3, 4), (4, 1), (4, 5)], k=1, containing=[5]).vertices
    [4, 5]
    """
    k = _checks.integer("k", k, 1)
    watcher = Watcher(on_progress, Progress, cancel)
    graph = as_graph(graph)
    containing = () if containing is None else containing
    options = _options(k, variant, host, bound, cutoff, threads,
                       kplex_numbers(graph, "containing", containing, k))
    if checkpoint is None:
        fields = watcher.result(_core.solve(graph._native, options))
    else:
        fields = solve_from(checkpoint, save_every, graph._native, options, watcher)
        fields["all_runs"] = Effort(*fields["all_runs"])
    numbers = fields.pop("vertices")
    result = Result(k=k, vertices=graph._named(numbers), **fields)
    result._keep_members(graph, [(numbers, result.upper_bound)])
    return result


def forecast(graph: Any, k: int = 2, *, cutoff: float | None = None,
             variant: str | Variant = "auto", host: str | None = None,
             bound: AnyBound | None = None, known_size: int = 0, known_optimal: bool = False,
             seed: int = 1, effort: float = 1, cancel: threading.Event | None = None) -> Forecast:
    """Estimate the tree size and the time of `solve`, from samples of its tree.

    cutoff, cancel: These stop the forecast itself, which returns what it has.
    known_size: Of the largest k-plex known. Unless `known_optimal`, a larger one is sought first.
    effort: 1 is about a second. It is counted in work, so a seed always gives the same tree.

    >>> forecast("keller4", k=2).seconds.value < 3600
    True
    """
    found = _forecast(graph, _options(k, variant, host, bound, cutoff, 1, []), known_size,
                      known_optimal, seed, effort, cancel, if_hopeless=False)
    assert found is not None
    return found


def forecast_if_hopeless(graph: Any, k: int = 2, *, cutoff: float, threads: int = 1,
                         variant: str | Variant = "auto", host: str | None = None,
                         bound: AnyBound | None = None, known_size: int = 0,
                         known_optimal: bool = False, seed: int = 1, effort: float = 1,
                         cancel: threading.Event | None = None) -> Forecast | None:
    """The `forecast`, if it shows that `solve` would end far beyond `cutoff`; None when in doubt.

    >>> forecast_if_hopeless("hamming6-4", k=2, cutoff=60) is None
    True
    """
    return _forecast(graph, _options(k, variant, host, bound, cutoff, threads, []), known_size,
                     known_optimal, seed, effort, cancel, if_hopeless=True)


def _options(k: int, variant: str | Variant, host: str | None, bound: AnyBound | None,
             cutoff: float | None, threads: int, containing: list[int]) -> _core.SolveOptions:
    if isinstance(variant, Variant):
        host = variant.host if host is None else host
        bound = variant.bound if bound is None else bound
        variant = "auto"
    return _core.SolveOptions(_checks.integer("k", k, 1), _checks.text("variant", variant),
                              None if host is None else _checks.text("host", host),
                              None if bound is None else native_bound(bound),
                              _checks.cutoff(cutoff), _checks.integer("threads", threads, 0),
                              containing)


def _forecast(graph: Any, options: _core.SolveOptions, known_size: int, known_optimal: bool,
              seed: int, effort: float, cancel: threading.Event | None,
              if_hopeless: bool) -> Forecast | None:
    watcher = Watcher(cancel=cancel)
    graph = as_graph(graph)
    found = watcher.result(_core.forecast(
        graph._native, options, _checks.integer("known_size", known_size, 0, graph.vertex_count),
        bool(known_optimal), _checks.integer("seed", seed, 0, _checks.LARGEST_COUNT),
        _checks.amount("effort", effort), if_hopeless))
    if found is None:
        return None
    tree_size, seconds, known_size, known_optimal = found
    return Forecast(Estimate(*tree_size), Estimate(*seconds), known_size, known_optimal)
