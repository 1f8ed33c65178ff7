"""Lets a result draw itself."""

from __future__ import annotations

from typing import Sequence

from . import _core
from ._graph import Graph


class Pictured:
    """A result that keeps the edges among its members, beside its fields, and not all the graph."""

    k: int
    _members: Graph | None = None
    _sizes: Sequence[tuple[int, int]] = ()

    def _keep_members(self, graph: Graph, groups: Sequence[tuple[list[int], int]]) -> None:
        """Take each group's vertex numbers and upper bound."""
        numbers = [number for group, _ in groups for number in group]
        members = Graph._of((_core.subgraph_on(graph._native, numbers), graph._named(numbers)))
        vars(self).update(_members=members, _sizes=[(len(group), most) for group, most in groups])

    def picture(self) -> str:
        """The SVG that the command's --picture writes. A notebook shows it by itself."""
        if self._members is None:
            raise ValueError("only a result that a search returned has a picture")
        labels = [str(node).encode(errors="replace") for node in self._members.nodes]
        return _core.draw_groups(self._members._native, labels, self.k, self._sizes)

    def _picture_html(self) -> str:
        if self._members is None:
            return ""
        return self.picture().replace("<svg ", '<svg style="max-width: 100%; height: auto" ', 1)
