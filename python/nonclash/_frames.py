"""A DataFrame goes to the program as CSV, so that it is read as that file would be."""
from __future__ import annotations

import csv
import io
from typing import Any

from ._errors import Error
from ._names import Names


def is_frame(data: Any) -> bool:
    return hasattr(data, "columns") and hasattr(data, "iloc")


def is_edge_list(frame: Any) -> bool:
    return [str(label).lower() for label in frame.columns[:2]] in (["source", "target"], ["from", "to"])


def spell(cell: Any) -> str:
    if isinstance(cell, (set, frozenset)):
        cell = sorted(cell, key=repr)
    return str(cell)


def values_in(cell: Any) -> list[Any]:
    return list(cell) if isinstance(cell, (list, set, frozenset)) else [cell]


class Frame:
    """The text of a table, and the objects that the program's names for its rows and cells stand for."""

    def __init__(self, frame: Any, options: dict[str, Any]) -> None:
        if not frame.columns.is_unique:
            raise Error("two columns have the same label")
        self.columns = Names(frame.columns, "column")
        self.cells = {name: frame.iloc[:, i].tolist() for i, name in enumerate(self.columns.objects)}
        self.index = frame.index.tolist()
        # An index that only counts names the rows if no column does.
        self.has_index = not (frame.index.name is None and frame.index.dtype.kind in "iu") and "pairs" not in options
        self.has_index = self.has_index and "names" not in options
        self.rows = Names(self.index, "concept")
        self.options = self.spelt_options(options)
        self.text = self.write(frame.isna().values.tolist())

    def spelt_options(self, options: dict[str, Any]) -> dict[str, Any]:
        """Name columns by position, since a label such as 2 would be taken for one."""
        position = {label: f"#{i + 1 + self.has_index}" for i, label in enumerate(self.columns.objects.values())}

        def column(label: Any) -> Any:
            return position.get(label, label)

        spelt = {"format": "table", "delimiter": "comma", "header": True, "comments": False, "skip": 0, **options}
        for flag in {"drop", "columns", "pairs", "slots"} & set(options):
            labels = options[flag]
            spelt[flag] = [column(label) for label in ([labels] if isinstance(labels, (str, int)) else labels)]
        if self.has_index or "names" in options:
            spelt["names"] = "#1" if self.has_index else column(options["names"])
        return spelt

    def write(self, is_unknown: list[list[bool]]) -> bytes:
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(["name"] * self.has_index + list(self.cells))
        for name, cells, unknown in zip(self.rows.objects, zip(*self.cells.values()), is_unknown):
            writer.writerow([name] * self.has_index + ["NA" if no else spell(cell) for cell, no in zip(cells, unknown)])
        return text.getvalue().encode(errors="backslashreplace")

    def concepts(self, read: dict[str, str]) -> Names:
        """Return the labels of the rows, given how the program has read the table."""
        column = read.get("names", "none")
        if self.has_index:
            return self.rows
        concepts = Names(noun="concept")
        if "pairs" in self.options:
            column = self.options["pairs"][0]
        if column == "none":
            concepts.objects = {str(i + 1): label for i, label in enumerate(self.index)}
        else:
            for cell in list(self.cells.values())[int(column.lstrip("#")) - 1]:
                concepts.add(spell(cell).strip(), cell)
        concepts.names = {label: name for name, label in concepts.objects.items()}
        return concepts

    def elements(self, names: list[str]) -> Names:
        """A yes/no column is an element by itself, and so is a cell of slots or pairs. Any other is (column, value)."""
        known = Names()
        for column, label in self.columns.objects.items():
            known.add(column, label)
        for column, cells in self.cells.items():
            label = self.columns.objects[column]
            for value in (value for cell in cells for value in values_in(cell)):
                is_whole = isinstance(value, float) and value.is_integer()
                for text in [spell(value).strip(), spell(value).lower(), *([str(int(value))] if is_whole else [])]:
                    known.add(f"{column}={text}", (label, value))
                    known.add(text, value)
        elements = Names()
        for name in names:
            elements.add(name, known.objects[name] if name in known.objects else self.derived(name))
        elements.names = {item: name for name, item in elements.objects.items()}
        return elements

    def derived(self, name: str) -> Any:
        """Return a range, or a piece of a cell that was split, as text beside its column."""
        for column in sorted(self.cells, key=len, reverse=True):
            if name.startswith((column + "=", column + " ")):
                return self.columns.objects[column], name[len(column) + 1:]
        return name
