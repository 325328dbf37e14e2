"""A census of any iterable, streamed through one process."""
from __future__ import annotations

import itertools
import json
import os
import tempfile
import threading
from collections import deque
from dataclasses import dataclass, field
from typing import Any, Iterable, Iterator

from ._commands import Radius
from ._errors import Error
from ._program import flags, run
from ._progress import Progress
from ._source import Path
from ._structures import SETS_OR_TABLE, Graph, recognise

# So many items go into one write. Fewer would make Python the slower side of the pipe.
BATCH = 2048
# The program holds about so many bytes of the stream for each core, and the pipes between hold a few times that.
# An object that lies further back can no longer come back as a match.
BYTES_IN_FLIGHT = 64 << 10
SPARE_FLIGHTS = 16
SHORT_ORDER = 62  # the most vertices that graph6 counts in one character


@dataclass
class Census:
    """How many graphs have each value of each measure. With a condition, only those that meet it are counted."""

    graphs: int
    matched: int
    undecided: int  # graphs whose time or memory ran out
    complete: bool  # false after a time limit or an interrupt
    histogram: dict[str, dict[int, int]]
    smallest: dict[str, dict[int, str]] = field(repr=False)  # in graph6, by measure and value
    matches: list[Any] = field(repr=False)  # the items that meet the condition, in order
    undecided_graphs: list[dict[str, Any]] = field(repr=False)  # as in a census file


def graph6(order: int, edges: Iterable[tuple[int, int]]) -> bytes:
    digits = bytearray((order * (order - 1) // 2 + 5) // 6)
    for u, v in edges:
        if u != v:
            position = max(u, v) * (max(u, v) - 1) // 2 + min(u, v)
            digits[position // 6] |= 32 >> position % 6
    size = [order] if order <= SHORT_ORDER else [63, order >> 12, order >> 6 & 63, order & 63]
    return bytes(63 + digit for digit in [*size, *digits])


def encode(item: Any, incidence: int | None) -> bytes:
    """Return a graph in graph6, or with incidence a collection of sets as its incidence graph."""
    if isinstance(item, (str, bytes)):
        return (item.encode() if isinstance(item, str) else item).strip()
    structure = recognise(item, None if incidence is None else SETS_OR_TABLE)
    if isinstance(structure, Graph):
        number = {vertex: i for i, vertex in enumerate(structure.vertices)}
        return graph6(len(number), ((number[edge[0]], number[edge[1]]) for edge in structure.edges))
    if incidence is None or len(structure.elements) > incidence:
        raise Error(f"a class of {len(structure.elements)} elements needs an incidence of at least that")
    number = {element: i for i, element in enumerate(structure.elements)}
    edges = ((number[element], incidence + i) for i, (_, held) in enumerate(structure.members) for element in held)
    return graph6(incidence + len(structure.members), edges)


class Stream:
    """Feeds the items to the program, and keeps each for as long as it may come back as a match."""

    def __init__(self, items: Iterable[Any], incidence: int | None, has_condition: bool, threads: int) -> None:
        self.items, self.incidence, self.has_condition = iter(items), incidence, has_condition
        self.room = (threads + SPARE_FLIGHTS) * BYTES_IN_FLIGHT
        self.in_flight: deque[tuple[bytes, Any]] = deque()
        self.bytes_in_flight = 0
        self.lock = threading.Lock()
        self.matches: list[Any] = []

    def __iter__(self) -> Iterator[bytes]:
        while batch := list(itertools.islice(self.items, BATCH)):
            try:
                yield ("\n".join(batch) + "\n").encode()
            except TypeError:  # they are not all text
                lines = [encode(item, self.incidence) for item in batch]
                yield from self.remember(lines, batch) if self.has_condition else [b"\n".join([*lines, b""])]

    def remember(self, lines: list[bytes], batch: list[Any]) -> Iterator[bytes]:
        with self.lock:
            self.in_flight.extend(zip(lines, batch))
            self.bytes_in_flight += sum(map(len, lines))
        yield b"\n".join([*lines, b""])
        with self.lock:
            while self.bytes_in_flight > self.room and len(self.in_flight) > BATCH:
                self.forget()

    def forget(self) -> tuple[bytes, Any]:
        line, item = self.in_flight.popleft()
        self.bytes_in_flight -= len(line)
        return line, item

    def match(self, output: bytes) -> None:
        """Take a line of the program's output. Matches come in order, so all before one can be forgotten."""
        line = output.strip()
        with self.lock:
            position = next((i for i, (own, _) in enumerate(self.in_flight) if own == line), -1)
            passed = [self.forget() for _ in range(position + 1)]
        self.matches.append(passed[-1][1] if passed else line.decode())


def census(graphs: Iterable[Any] | Path | None = None, *, measures: str | Iterable[str] | None = None,
           where: str | None = None, radius: Radius = None, incidence: int | None = None, geng: str | None = None,
           genbg: str | None = None, output: Path | None = None, progress: Progress = None, **options: Any) -> Census:
    """Count the values of some measures, by default "nctd+", over graphs or set systems.

    They are an iterable of graphs or of graph6 lines, a path, or what nauty's geng or genbg gives for some arguments.
    With incidence, the items may be collections of sets over so many elements. Where is a condition such as
    "nctd > vcd". Any further keyword is the program's flag of that name.
    """
    if (graphs is None) == (geng is None and genbg is None):
        raise Error("census takes either some graphs, or geng or genbg")
    is_path = isinstance(graphs, (str, os.PathLike))
    threads = int(options.get("threads") or os.cpu_count() or 1)
    items = graphs if isinstance(graphs, Iterable) and not is_path else ()
    stream = Stream(items, incidence, where is not None, threads)
    with tempfile.TemporaryDirectory(prefix="nonclash-") as folder:
        path = os.path.join(folder, "census.json") if output is None else output
        arguments = flags({"measures": measures, "where": where, "radius": radius, "incidence": incidence, "geng": geng,
                           "genbg": genbg, "output": os.fspath(path), **options})
        if isinstance(graphs, (str, os.PathLike)):
            arguments.append(os.path.abspath(graphs))
        outcome = run(["census", *arguments], stream, progress, stream.match if where is not None else None)
        # While a finished census is being replaced, the state of the run is beside it.
        saved = [name for name in (f"{os.fspath(path)}.part", path) if os.path.exists(name)]
        faults = [line for line in outcome.messages if ": line " in line and not line.startswith("nonclash: ")]
        if outcome.exit_code == 1 and faults:
            raise Error(f"{outcome.error()}; {faults[0].removeprefix('standard input: ')}")
        outcome.conclude(has_answer=bool(saved))
        with open(saved[-1] if outcome.exit_code == 0 else saved[0], encoding="utf-8") as file:
            return new_census(json.load(file), stream.matches)


def new_census(saved: Any, matches: list[Any]) -> Census:
    histogram = {measure: {int(value): count for value, count in sorted(counts.items(), key=lambda pair: int(pair[0]))}
                 for measure, counts in saved["histogram"].items()}
    smallest: dict[str, dict[int, str]] = {measure: {} for measure in histogram}
    for cell in saved["cells"]:  # those of the fewest vertices come first
        smallest[cell["measure"]].setdefault(cell["value"], cell["smallest"])
    return Census(saved["graphs"], saved["matched"], saved["undecided"], saved["complete"], histogram, smallest,
                  matches, saved.get("undecided_graphs", []))
