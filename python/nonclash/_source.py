"""An input as the program takes it, with the way back to the caller's objects."""
from __future__ import annotations

import contextlib
import functools
import json
import os
import tempfile
from typing import Any, Iterator, Mapping, Sequence, Union

from ._errors import Error
from ._frames import Frame, is_edge_list, is_frame
from ._names import Names, escape, unescape
from ._positions import Point, drawn_graph, own_points
from ._program import Outcome, flags, run
from ._progress import Progress
from ._structures import Graph, Sets, Structure, ambiguous, from_edges, recognise

Path = Union[str, "os.PathLike[str]"]


class Source:
    """A path, or the text of data in memory. Later changes to that data do not reach it."""

    def __init__(self, data: Any, options: dict[str, Any]) -> None:
        self.options = {keyword: value for keyword, value in options.items() if value is not None}
        self.path, self.text = "-", b""
        self.frame: Frame | None = None
        self.positions: dict[Any, Point] | None = None
        self.elements, self.concepts = Names(), Names(noun="concept")
        if isinstance(data, (str, os.PathLike)):
            self.path = os.path.abspath(data)
        elif is_frame(data):
            self.take_frame(data.T if self.options.pop("transpose", False) else data)
        else:
            self.take(recognise(data, self.options.pop("format", None)))

    def take_frame(self, frame: Any) -> None:
        format = self.options.pop("format", None)
        if format == "edges" or format is None and is_edge_list(frame):
            self.take(from_edges(list(zip(frame.iloc[:, 0].tolist(), frame.iloc[:, 1].tolist()))))
        elif format == "adjacency":
            graph, labels = recognise(frame.loc[frame.columns].values, format), frame.columns.tolist()
            assert isinstance(graph, Graph)
            self.take(Graph(labels, [(labels[u], labels[v]) for u, v in graph.edges]))
        elif format not in (None, "table"):
            raise Error(f"for a DataFrame, format is 'table', 'edges' or 'adjacency', not {format!r}")
        elif frame.index.equals(frame.columns) and frame.equals(frame.T) and format is None:
            raise ambiguous("a symmetric square", "adjacency", "table")
        else:
            self.frame = Frame(frame, self.options)
            self.text, self.options = self.frame.text, self.frame.options

    def take(self, structure: Structure) -> None:
        if isinstance(structure, Graph):
            self.elements = Names(structure.vertices, "vertex")
            self.positions = own_points(structure.vertices, structure.positions)
            word = {vertex: escape(name) for vertex, name in self.elements.names.items()}
            lines = ["# nonclash edges escaped", *word.values()]
            lines += [f"{word[edge[0]]} {word[edge[1]]}" for edge in structure.edges]
        else:
            sets = transposed(structure) if self.options.pop("transpose", False) else structure
            self.elements, self.concepts = Names(sets.elements), Names((name for name, _ in sets.members), "concept")
            word = {element: escape(name) for element, name in self.elements.names.items()}
            lines = ["# nonclash sets escaped", "# nonclash elements: " + " ".join(word.values())]
            for name, (_, held) in zip(self.concepts.objects, sets.members):
                lines.append(f"{escape(name)}: {' '.join(word[element] for element in held) or '{}'}")
        self.text = "\n".join([*lines, ""]).encode()

    def run(self, command: str, options: dict[str, Any], progress: Progress = False) -> Outcome:
        """Run a command that takes the flags which choose a class."""
        options = {**self.options, **options}
        with self.balls_file(options.get("balls")) as balls:
            return run([command, self.path, *flags({**options, "balls": balls})], [self.text], progress)

    def balls_file(self, balls: Any) -> contextlib.AbstractContextManager[Any]:
        """Give a path that lists pairs of a centre and a radius. A path, or None, stays as it is."""
        if balls is None or isinstance(balls, (str, os.PathLike)):
            return contextlib.nullcontext(balls)
        lines = [f"{escape(self.elements.name(center))} {radius}\n" for center, radius in balls]
        return temporary("".join(["# nonclash balls escaped\n", *lines]).encode())

    def run_on_result(self, command: str, result: bytes | Path, arguments: Sequence[str],
                      instead: bytes | None = None) -> Outcome:
        """Run a command that reads the input as a result has recorded, or instead the same class in another form."""
        source, text = (self.path, self.text) if instead is None else ("-", instead)
        with temporary(result) if isinstance(result, bytes) else contextlib.nullcontext(result) as path:
            return run([command, source, os.path.abspath(path), *arguments], [text])

    def drawn(self, positions: Mapping[Any, Any] | None) -> bytes | None:
        """Return the graph with the given positions or its own, or None if there are neither."""
        if positions is not None and not self.is_graph:
            raise Error("pos places the vertices of a graph, and this is a class of sets")
        positions = self.positions if positions is None else positions
        if positions is None:
            return None
        names = self.elements.names  # a file's vertices have none
        by_name = {names[v] if names else str(v): at for v, at in positions.items() if not names or v in names}
        return drawn_graph(self.plain[1], by_name)

    def learn_names(self, read: dict[str, str] | None = None) -> None:
        """Find out what the program calls the rows and cells of a DataFrame."""
        if self.frame is not None and not self.elements.objects:
            self.concepts = self.frame.concepts(read if read is not None else json.loads(self.info("--json"))["read"])
            self.elements = self.frame.elements(self.plain[0])

    def info(self, *arguments: str) -> bytes:
        """Return what the command info prints. Its warnings have been passed on before."""
        reading = flags({keyword: value for keyword, value in self.options.items() if keyword in READING})
        outcome = run(["info", self.path, *arguments, *reading], [self.text])
        if outcome.exit_code != 0:
            raise outcome.error()
        return outcome.output

    @functools.cached_property
    def is_graph(self) -> bool:
        return self.text.startswith(b"# nonclash edges") if self.text else "vertices" in json.loads(self.info("--json"))

    @functools.cached_property
    def plain(self) -> tuple[list[str], dict[str, list[str]]]:
        """The names of the elements, and of each set's members or each vertex's neighbours."""
        is_plain = self.text and self.frame is None
        return parse_plain((self.text if is_plain else self.info("--output=-")).decode())

    def members(self, concept: str | None, center: str | None, radius: int | None) -> frozenset[Any]:
        lists = self.plain[1]
        if center is None or radius is None:
            return frozenset(map(self.elements.object, lists[concept or ""]))
        ball, rim = {center}, {center}
        while rim and radius > 0:
            rim = {v for u in rim for v in lists[u]} - ball
            ball, radius = ball | rim, radius - 1
        return frozenset(map(self.elements.object, ball))


# The flags that say how to read a file.
READING = """format index labels encoding delimiter skip header comments names sheet drop columns pairs slots
    split missing yes unknown bin transpose max_vertices max_edges max_nesting max_size""".split()


def transposed(sets: Sets) -> Sets:
    holders: dict[Any, list[Any]] = {element: [] for element in sets.elements}
    for name, held in sets.members:
        for element in held:
            holders[element].append(name)
    return Sets([name for name, _ in sets.members], list(holders.items()))


def parse_plain(text: str) -> tuple[list[str], dict[str, list[str]]]:
    """Read a plain file that the program or this package has written."""
    opening, *lines = text.split("\n")
    is_escaped = opening.split(" ")[3:4] == ["escaped"]

    def names(words: str) -> list[str]:
        return [unescape(word) if is_escaped else word for word in words.split(" ") if word not in ("", "{}")]

    lists: dict[str, list[str]] = {}
    if opening.startswith("# nonclash edges"):
        for line in filter(None, lines):
            ends = [unescape(word) if is_escaped else word for word in line.split(" ")]
            for end in ends:
                lists.setdefault(end, []).extend(ends)
        return list(lists), lists
    for line in filter(None, lines):
        name, _, words = line.partition(":")
        lists[unescape(name) if is_escaped else name] = names(words)
    return list(dict.fromkeys(element for held in lists.values() for element in held)), lists


@contextlib.contextmanager
def temporary(content: bytes) -> Iterator[str]:
    handle, path = tempfile.mkstemp(prefix="nonclash-")
    try:
        with os.fdopen(handle, "wb") as file:
            file.write(content)
        yield path
    finally:
        os.remove(path)
