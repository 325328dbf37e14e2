"""Recognising the caller's graphs and set systems. No library is imported: objects are known by their methods."""
from __future__ import annotations

from dataclasses import dataclass, field
from typing import AbstractSet, Any, Iterable, Mapping, Sequence, Union

from ._errors import Error, warn


@dataclass
class Graph:
    vertices: list[Any]
    edges: Iterable[Sequence[Any]]  # the first two items of each are its ends
    positions: Mapping[Any, Any] = field(default_factory=dict)


@dataclass
class Sets:
    elements: list[Any]
    members: list[tuple[Any, list[Any]]]  # each set after its name


Structure = Union[Graph, Sets]
GRAPH_FORMATS = ("edges", "adjacency", "adjlist")
# The format where a class is expected: only a library's graph is then a graph, and pairs are sets.
SETS_OR_TABLE = "sets or table"


def distinct(items: Iterable[Any]) -> list[Any]:
    try:
        return list(dict.fromkeys(items))
    except TypeError as error:
        raise Error(f"vertices and elements must be hashable: {error}") from None


def ambiguous(what: str, first: str, second: str) -> Error:
    return Error(f"{what} can be read in more than one way; give format={first!r} or format={second!r}")


def recognise(data: Any, format: str | None) -> Structure:
    """Return what some data stands for. The format settles that where it could be two things."""
    if format not in (None, "sets", "table", SETS_OR_TABLE, *GRAPH_FORMATS):
        raise Error(f"for data in memory, format is 'edges', 'adjacency', 'adjlist', 'sets' or 'table', not {format!r}")
    graph = library_graph(data)
    if graph is not None:
        return graph
    if hasattr(data, "blocks") and hasattr(data, "ground_set"):  # Sage's IncidenceStructure
        return Sets(list(data.ground_set()), [(i, list(block)) for i, block in enumerate(data.blocks())])
    if is_labelled_series(data):
        data = data.to_dict()
    if isinstance(data, Mapping) and not isinstance(data, AbstractSet):  # NetworkX's view of the edges is both
        return from_mapping(data, format)
    if hasattr(data, "iloc"):  # pandas
        data = data.values
    elif hasattr(data, "toarray"):  # SciPy's sparse matrices
        data = data.toarray()
    elif hasattr(data, "nrows") and hasattr(data, "numpy"):  # Sage's matrices
        data = data.numpy()
    if getattr(data, "ndim", 1) == 2:
        return from_matrix(data.tolist(), format)
    if not isinstance(data, Iterable) or isinstance(data, (bytes, str)):
        raise Error(f"a {type(data).__name__} is no graph, collection of sets, table or path")
    structure = from_rows(in_order(data), format)
    if isinstance(data, AbstractSet) and isinstance(structure, Sets):  # a set has no positions to name its members by
        structure.members = [(name, held) for name, (_, held) in zip(in_order(data), structure.members)]
    return structure


def is_labelled_series(data: Any) -> bool:
    """Report whether some data is a pandas Series whose index names its items, and does not merely count them."""
    return hasattr(data, "iloc") and data.ndim == 1 and data.index.is_unique and not hasattr(data.index, "step")


def library_graph(data: Any) -> Graph | None:
    if hasattr(data, "adj") and hasattr(data, "nodes"):  # NetworkX
        graph = Graph(list(data.nodes), data.edges(), dict(data.nodes(data="pos")))
    elif hasattr(data, "get_edgelist") and hasattr(data, "vcount"):  # igraph
        names = data.vs["name"] if "name" in data.vs.attributes() else []
        if len(set(names)) < data.vcount() or None in names:
            names = list(range(data.vcount()))
        graph = Graph(names, [(names[u], names[v]) for u, v in data.get_edgelist()])
        if {"x", "y"} <= set(data.vs.attributes()):
            graph.positions = dict(zip(names, zip(data.vs["x"], data.vs["y"])))
    elif hasattr(data, "edge_iterator") and hasattr(data, "vertex_iterator"):  # Sage
        graph = Graph(list(data.vertex_iterator()), data.edge_iterator(labels=False), data.get_pos() or {})
    else:
        return None
    if data.is_directed():
        warn("the graph is directed, and its directions are dropped")
    return graph


def from_edges(edges: Sequence[Sequence[Any]], vertices: Iterable[Any] = ()) -> Graph:
    if any(len(edge) < 2 for edge in edges):
        raise Error("an edge needs two ends")
    return Graph(distinct([*vertices, *(end for edge in edges for end in edge[:2])]), edges)


def from_sets(members: Iterable[tuple[Any, Iterable[Any]]]) -> Sets:
    listed = [(name, in_order(held)) for name, held in members]
    return Sets(distinct(element for _, held in listed for element in held), listed)


def in_order(held: Iterable[Any]) -> list[Any]:
    """List a set in a way that does not depend on the hashes of this run."""
    if isinstance(held, (str, bytes)) or not isinstance(held, Iterable):
        raise Error(f"{held!r:.40} is no collection of elements")
    return sorted(held, key=repr) if isinstance(held, (set, frozenset)) else list(held)


def from_mapping(data: Mapping[Any, Any], format: str | None) -> Structure:
    if format is None and data and all(isinstance(row, Mapping) for row in data.values()):
        if not all(key in data for row in data.values() for key in row):
            raise Error("a dict of dicts that is no graph must be made a DataFrame")
        format = "adjlist"
    sets = from_sets(data.items())
    are_lists = all(isinstance(row, (list, tuple)) for row in data.values())
    if format is None and are_lists and any(element in data for element in sets.elements):
        raise ambiguous("a dict whose lists name its keys", "adjlist", "sets")
    if format in GRAPH_FORMATS:
        return from_edges([(u, v) for u, row in sets.members for v in row], data)
    if is_table(list(data.values()), format):
        table = from_table([held for _, held in sets.members])
        return Sets(table.elements, [(name, held) for name, (_, held) in zip(data, table.members)])
    return sets


def are_bits(rows: list[Any]) -> bool:
    return all(cell in (0, 1) for row in rows for cell in row)


def is_sequence(row: Any) -> bool:
    return isinstance(row, (list, tuple)) or hasattr(row, "ndim")


def from_rows(rows: list[Any], format: str | None) -> Structure:
    if format == "edges":
        return from_edges([tuple(row) for row in rows])
    if format == "adjlist":
        return from_edges([(row[0], v) for row in rows for v in row[1:]], [row[0] for row in rows])
    if format in ("table", "adjacency") or is_table(rows, format):
        return from_matrix([list(row) for row in rows], format)
    lengths = {len(row) for row in rows} if all(map(is_sequence, rows)) else set()
    if format is None and lengths == {2}:
        return from_edges(rows)
    if format is None and lengths == {3}:
        if all(row[2] is None or isinstance(row[2], Mapping) for row in rows):  # as NetworkX and Sage list edges
            return from_edges(rows)
        if all(isinstance(row, tuple) or isinstance(row[2], float) for row in rows):  # the third may be a weight
            raise ambiguous("a list of triples", "edges", "sets")
    return from_sets(enumerate(rows))


def is_table(rows: list[Any], format: str | None) -> bool:
    """Report whether the format allows a table, and the rows are zeros and ones that no set or edge would repeat so."""
    if format not in (None, "table", SETS_OR_TABLE) or not all(map(is_sequence, rows)):
        return False
    if format is None and len({len(row) for row in rows}) != 1:
        return False
    return are_bits(rows) and any(len(set(row)) < len(row) for row in rows)


def from_matrix(rows: list[list[Any]], format: str | None) -> Structure:
    width = len(rows[0]) if rows else 0
    is_square = all(len(row) == len(rows) for row in rows)
    if format is None and is_square and rows and not any(row[i] for i, row in enumerate(rows)):
        if any(row[j] != rows[j][i] for i, row in enumerate(rows) for j in range(i)):
            raise ambiguous("a square with an empty diagonal", "adjacency", "table")
        format = "adjacency"
    if format is None and width == 2 and not are_bits(rows):
        format = "edges"
    if format == "adjacency":
        if not is_square:
            raise Error("an adjacency matrix must be square")
        edges = [(u, v) for u, row in enumerate(rows) for v, cell in enumerate(row) if cell and cell == cell]
        return Graph(list(range(width)), edges)
    if format in ("edges", "adjlist", "sets"):
        return from_rows(rows, format)
    return from_table(rows)


def from_table(rows: list[list[Any]]) -> Sets:
    width = len(rows[0]) if rows else 0
    if not are_bits(rows) or any(len(row) != width for row in rows):
        raise Error("a matrix holds a 0 or 1 for each concept and element; make other tables a DataFrame")
    return Sets(list(range(width)), [(i, [j for j, cell in enumerate(row) if cell]) for i, row in enumerate(rows)])
