"""Where the caller draws a graph's vertices. No class depends on that, so only figures and pages are told."""
from __future__ import annotations

import json
import math
from typing import Any, Iterable, Mapping

from ._errors import Error

Point = tuple[float, float]  # rightward and upward


def as_point(value: Any) -> Point | None:
    try:
        x, y = map(float, value.rstrip("!").split(",") if isinstance(value, str) else value)  # text is Graphviz's
    except (TypeError, ValueError):
        return None
    return (x, y) if math.isfinite(x) and math.isfinite(y) else None


def own_points(vertices: Iterable[Any], positions: Mapping[Any, Any]) -> dict[Any, Point] | None:
    """Return the positions that come with a graph, if they are all there and in the plane."""
    points = {}
    for vertex in vertices:
        point = as_point(positions.get(vertex))
        if point is None:
            return None
        points[vertex] = point
    return points


def drawn_graph(neighbours: Mapping[str, list[str]], positions: Mapping[str, Any]) -> bytes:
    """Return a graph with its positions as node-link JSON, in which the program knows a result's class again."""
    nodes = []
    for name in neighbours:
        point = as_point(positions.get(name))
        if point is None:
            raise Error(f"pos needs two numbers for each vertex, and has none for {name}")
        nodes.append({"id": name, "pos": f"{point[0]},{point[1]}"})
    links = [{"source": u, "target": v} for u, ends in neighbours.items() for v in dict.fromkeys(ends) if u < v]
    return json.dumps({"nodes": nodes, "links": links}).encode()
