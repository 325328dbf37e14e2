"""The program knows everything by a name. These turn the caller's objects into names, and back."""
from __future__ import annotations

import re
from collections import Counter
from typing import Any, Iterable
from urllib.parse import quote, unquote

from ._errors import Error

PLAIN_WORD = re.compile(r"[A-Za-z0-9_.-]+")


def escape(name: str) -> str:
    """Return a name as a word of an escaped plain file."""
    return name if PLAIN_WORD.fullmatch(name) else quote(name, safe="") or "%"


def unescape(word: str) -> str:
    return "" if word == "%" else unquote(word)


def legible(item: object) -> str:
    text = str(item)
    return text if text and text.isprintable() and text == text.strip() else ascii(text)


class Names:
    """A different name for each of some objects. It is the one that prints, unless two print alike, as 1 and "1" do."""

    def __init__(self, items: Iterable[Any] = (), noun: str = "element") -> None:
        self.noun = noun
        self.objects: dict[str, Any] = {}
        listed = list(items)
        texts = [legible(item) for item in listed]
        uses = Counter(texts)
        for item, text in zip(listed, texts):
            name = text if uses[text] == 1 else legible(repr(item))
            while name in self.objects or name != text and name in uses:
                name += "′"
            self.objects[name] = item
        self.names = {item: name for name, item in self.objects.items()}

    def add(self, name: str, item: Any) -> None:
        """Let a name stand for an object too, if it is still free."""
        self.objects.setdefault(name, item)

    def object(self, name: str) -> Any:
        """Return the object of a name. What came from a file has only its name."""
        return self.objects.get(name, name)

    def name(self, item: Any) -> str:
        if not self.objects:
            return str(item)
        if item not in self.names:
            raise Error(f"the class has no {self.noun} {item!r}")
        return self.names[item]
