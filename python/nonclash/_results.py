"""What the commands answer, in the caller's own objects."""
from __future__ import annotations

import functools
import html
import json
import os
from dataclasses import dataclass, field
from typing import Any, Iterable, Mapping

from ._errors import Error, warn
from ._program import REJECTED, flags
from ._source import Path, Source

PAGE_HEIGHT = 720  # pixels; enough for the heading and the table


@dataclass(frozen=True)
class Entry:
    """A concept with its examples. A ball has a center and a radius, and a set has its name as concept."""

    center: Any = None
    radius: int | None = None
    concept: Any = None
    positive: list[Any] = field(default_factory=list)
    negative: list[Any] = field(default_factory=list)
    also: list[Any] = field(default_factory=list)  # the other names of a set that is listed more than once
    _source: Source | None = field(default=None, repr=False, compare=False)
    _json: Any = field(default=None, repr=False, compare=False)

    @property
    def members(self) -> frozenset[Any]:
        """The vertices of the ball, or the elements of the set."""
        assert self._source is not None
        return self._source.members(self._json.get("concept"), self._json.get("center"), self.radius)

    def __repr__(self) -> str:
        name = f"concept={self.concept!r}" if self.radius is None else f"center={self.center!r}, radius={self.radius}"
        negative = f", negative={self.negative!r}" if self.negative else ""
        return f"Entry({name}, positive={self.positive!r}{negative})"


def new_entry(source: Source, entry: Any) -> Entry:
    element, concept = source.elements.object, source.concepts.object
    return Entry(
        element(entry["center"]) if "center" in entry else None, entry.get("radius"),
        concept(entry["concept"]) if "concept" in entry else None,
        [element(name) for name in entry.get("positive", ())], [element(name) for name in entry.get("negative", ())],
        [concept(name) for name in entry.get("also", ())], source, entry)


def new_entries(source: Source, entries: Any) -> list[Entry] | None:
    return None if entries is None else [new_entry(source, entry) for entry in entries]


class Figure(str):
    """The text of an SVG figure, which a notebook draws."""

    def _repr_svg_(self) -> str:
        return str(self)


class Page(str):
    """The text of an HTML page, which a notebook shows in a frame."""

    def _repr_html_(self) -> str:
        return (f'<iframe sandbox="allow-scripts" style="width: 100%; height: {PAGE_HEIGHT}px; border: 0" '
                f'srcdoc="{html.escape(self)}"></iframe>')


@dataclass(frozen=True)
class Verdict:
    """The claim that verify has found true."""

    valid: bool
    status: str
    lower: int
    upper: int
    lower_proved: bool
    upper_proved: bool
    claim: str


class Answer:
    """A result file with its input."""

    def __init__(self, source: Source, text: bytes) -> None:
        self._source, self._text = source, text
        self._json = json.loads(text)
        self.status: str = self._json["status"]
        self.lower: int = self._json["lower"]
        self.upper: int = self._json["upper"]
        self.signed: bool = self._json["examples"] == "signed"
        self.doubts: list[str] = self._json.get("doubts", [])
        source.learn_names(self._json["class"].get("read", {}))

    @functools.cached_property
    def teaching(self) -> list[Entry] | None:
        """An entry for each distinct concept, or None if there is no such list."""
        return new_entries(self._source, self._json.get("teaching"))

    @property
    def certificate(self) -> dict[str, Any] | None:
        """The proof of the lower bound, as the result file has it."""
        certificate: dict[str, Any] | None = self._json["certificate"]
        return certificate

    def to_json(self) -> str:
        """Return the text of the result file."""
        return self._text.decode()

    def save(self, path: Path, input_path: Path | None = None) -> None:
        """Write the result file, and if asked the class as .edges or .sets, which together verify anywhere."""
        if input_path is not None:
            self._source.info("--features", f"--output={os.fspath(input_path)}")
        working = f"{os.fspath(path)}.{os.getpid()}.part"  # so that an older file is never half replaced
        try:
            with open(working, "wb") as file:
                file.write(self._text)
            os.replace(working, path)
        finally:
            if os.path.exists(working):
                os.remove(working)

    def _report(self, path: Path | None, format: str, pos: Mapping[Any, Any] | None = None, **options: Any) -> str:
        """Write a report in the format that the path names, if there is one. Otherwise return it."""
        where = ["--output=-", f"--to={format}"] if path is None else [f"--output={os.fspath(path)}"]
        title = "the class" if self._source.path == "-" else os.path.basename(self._source.path)
        arguments = [*where, *flags({"title": title, **options})]
        outcome = self._source.run_on_result("report", self._text, arguments, instead=self._source.drawn(pos))
        outcome.conclude(outcome.exit_code == 0)
        return outcome.output.decode()

    def cards(self, path: Path | None = None) -> Page | None:
        """Return a page with a card for each concept, or write one as .html, .csv or .tsv."""
        text = self._report(path, "html", cards=True)
        return Page(text) if path is None else None

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.status}, lower={self.lower}, upper={self.upper}>"

    def _show(self) -> str:
        raise NotImplementedError

    def _repr_html_(self) -> str | None:
        try:
            return f"<p><code>{html.escape(repr(self))}</code></p>{self._show()}"
        except Error:  # there is no map, or it is too large to draw
            return None


class Result(Answer):
    """The answer of solve. Its bounds are true whatever the status."""

    @property
    def dimension(self) -> int | None:
        """The dimension if it is proved, and otherwise None."""
        return self.upper if self.lower == self.upper else None

    def _concept_flag(self, concept: Any) -> str | None:
        if concept is None:
            return None
        if isinstance(concept, Entry):
            concept = concept.concept if concept.radius is None else (concept.center, concept.radius)
        if not self._source.is_graph:
            return self._source.concepts.name(concept)
        center, radius = concept
        return f"B({self._source.elements.name(center)}, {radius})"

    def figure(self, path: Path | None = None, *, concept: Any = None, whole: bool = False,
               pos: Mapping[Any, Any] | None = None) -> Figure | None:
        """Return a figure, or write one as .svg, .tex or .dot.

        A concept is an entry, a name or (center, radius). Pos gives each vertex an (x, y), in place of the graph's own.
        """
        text = self._report(path, "svg", pos, concept=self._concept_flag(concept), whole=whole or None)
        return Figure(text) if path is None else None

    def page(self, path: Path | None = None, *, concept: Any = None,
             pos: Mapping[Any, Any] | None = None) -> Page | None:
        """Return the interactive page, or write it as .html."""
        text = self._report(path, "html", pos, concept=self._concept_flag(concept))
        return Page(text) if path is None else None

    def _show(self) -> str:
        return self._report(None, "svg") if self._source.is_graph else Page(self._report(None, "html"))._repr_html_()

    def learn(self, positive: Iterable[Any] = (), negative: Iterable[Any] = ()) -> Entry | None:
        """Return the concept that a sample teaches, or None if it teaches none."""
        name = self._source.elements.name
        sample = flags({"positive": [name(item) for item in positive], "negative": [name(item) for item in negative]})
        outcome = self._source.run_on_result("learn", self._text, ["--json", *sample])
        if outcome.exit_code == REJECTED and outcome.output:
            return None
        outcome.conclude(outcome.exit_code == 0)
        return new_entry(self._source, json.loads(outcome.output))

    def explain(self, *concepts: Any) -> str:
        """Say why fewer examples cannot do, what one concept's examples rule out, or what separates two."""
        names = [self._concept_flag(concept) or "" for concept in concepts]
        outcome = self._source.run_on_result("explain", self._text, ["--", *names])
        outcome.conclude(outcome.exit_code == 0)
        return outcome.output.decode().rstrip("\n")


class Identification(Answer):
    """The answer of identify."""

    @property
    def shared(self) -> list[Any] | None:
        """The columns, elements or vertices on which all concepts differ, if those were asked for."""
        names, source = self._json.get("shared"), self._source
        features = source.elements if source.frame is None else source.frame.columns
        return None if names is None else [features.objects.get(name, source.elements.object(name)) for name in names]

    @property
    def inseparable(self) -> list[tuple[Any, Any]]:
        """The pairs in which no fact about the first excludes the second. A ball is (center, radius)."""
        def concept(name: str) -> Any:
            if not self._source.is_graph:
                return self._source.concepts.object(name)
            center, _, radius = name[len("B("):-len(")")].rpartition(", ")
            return self._source.elements.object(center), int(radius)
        return [(concept(first), concept(second)) for first, second in self._json["inseparable"]]

    def _show(self) -> str:
        return Page(self._report(None, "html"))._repr_html_()


class Measure:
    """True bounds on one of the five measures, with its witnesses."""

    def __init__(self, source: Source, value: Any) -> None:
        self._source, self._json = source, value
        self.status: str = value["status"]
        self.lower: int = value["lower"]
        self.upper: int = value["upper"]
        self.dimension: int | None = self.upper if self.lower == self.upper else None
        self.certificate: dict[str, Any] | None = value.get("certificate")

    @functools.cached_property
    def teaching(self) -> list[Entry] | None:
        """For all but VCD, the examples of each concept; for RTD in the order of removal."""
        return new_entries(self._source, self._json.get("teaching"))

    @property
    def shattered(self) -> list[Any] | None:
        """For VCD, a largest shattered set."""
        names = self._json.get("shattered")
        return None if names is None else [self._source.elements.object(name) for name in names]

    def __repr__(self) -> str:
        return f"<Measure: {self.status}, lower={self.lower}, upper={self.upper}>"


def warn_of_doubts(doubts: Iterable[str], said: Iterable[str]) -> None:
    """Warn of those that arose after the reading."""
    earlier = "\n".join(said)
    for doubt in dict.fromkeys(doubts):
        if doubt not in earlier:
            warn(doubt)
