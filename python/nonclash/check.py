#!/usr/bin/env python3
"""Check a nonclash result against its input: python3 check.py INPUT RESULT

This is a second checker, which shares no code with the program. It follows docs/results.md,
docs/certificates.md, docs/refutations.md and docs/identify.md, where each argument is given. INPUT is
a plain .edges or .sets file; "nonclash info FILE --features -o INPUT" writes one for any other format.

It exits with 0 if the claim is true, 4 if it is false or unproved, 1 if a file cannot be read, and
2 on wrong usage.

Throughout, a set of small numbers is an int with a bit for each member.
"""
from __future__ import annotations

import base64
import json
import math
import re
import sys
from collections import Counter
from typing import Any, Iterable, Sequence, TypeVar
from urllib.parse import unquote

Json = Any
Row = tuple[int, int]
T = TypeVar("T")
UNBOUNDED = 2**31 - 1  # the largest radius that a result records


class Unreadable(Exception):
    """A file is damaged, or not of a kind that this checker reads."""


class Rejected(Exception):
    """The claim is false or unproved."""


def require(condition: object, reason: str) -> None:
    if not condition:
        raise Rejected(reason)


def bits(members: Iterable[int]) -> int:
    return sum(1 << i for i in set(members))


def members(bit_set: int) -> list[int]:
    return [i for i, digit in enumerate(reversed(bin(bit_set))) if digit == "1"]


def inside(small: int, large: int) -> bool:
    return small & large == small


def transposed(rows: Sequence[int], width: int) -> list[int]:
    columns = [0] * width
    for i, row in enumerate(rows):
        for j in members(row):
            columns[j] |= 1 << i
    return columns


# ---- JSON, read strictly: a key has one spelling, one value and one type.

def without_repeats(pairs: list[tuple[str, Json]]) -> dict[str, Json]:
    if len(dict(pairs)) < len(pairs):
        raise Unreadable("a key appears twice")
    return dict(pairs)


def typed(value: Json, kind: type[T]) -> T:
    if type(value) is not kind:
        raise Unreadable(f"{value!r:.40} is no {kind.__name__}")
    return value


def has(parent: Json, key: str) -> bool:
    if any(other != key and other.lower() == key for other in typed(parent, dict)):
        raise Unreadable(f"the key {key} stands in another case")
    return parent.get(key) is not None


def get(parent: Json, key: str, kind: type[T]) -> T:
    """Return the value of a key. An absent one is 0, false or empty."""
    return typed(parent[key], kind) if has(parent, key) else kind()


def at(items: Sequence[T], position: Json) -> T:
    require(0 <= typed(position, int) < len(items), f"there is no number {position} in a list of {len(items)}")
    return items[position]


# ---- The class

class Class:
    """The concepts of a plain file, each as the set of its elements' numbers."""

    def __init__(self, path: str, record: Json) -> None:
        self.elements: dict[str, int] = {}
        self.sets: dict[str, int] = {}
        self.neighbours: dict[int, set[int]] = {}
        self.features: dict[str, int] = {}  # the elements of each, where the file lists features
        self.unknown: dict[str, int] = {}  # the elements of each set's unknown cells
        self.balls: dict[int, list[int]] = {}  # by centre and radius
        with open(path, encoding="utf-8-sig") as file:
            lines = [line.strip(" \t\n\v\f") for line in file]
        read = get(record, "read", dict)
        mark = re.match(r"# nonclash (edges|sets)( escaped\b)?", "".join(lines[:1]))
        self.by_first_release = read.get("delimiter") == "plain" and "rules" not in read
        self.escaped = bool(mark and mark[2]) and not self.by_first_release
        kind = mark[1] if mark else path.rsplit(".", 1)[-1].lower()
        if kind not in ("edges", "sets"):
            raise Unreadable(f"{path} is no .edges or .sets file; nonclash info -o writes one")
        self.is_graph = kind == "edges"
        if self.is_graph:
            self.read_edges(lines, path)
        else:
            self.read_sets(lines)
        self.choose_balls(record)

    def name(self, word: str) -> str:
        if not self.escaped:
            return word
        return "" if word == "%" else unquote(word, errors="strict")

    def add_elements(self, words: Iterable[str]) -> list[int]:
        return [self.elements.setdefault(self.name(word), len(self.elements)) for word in words]

    def read_edges(self, lines: list[str], path: str) -> None:
        for number, line in enumerate(lines, 1):
            if not line or line.startswith("#"):
                continue
            ends = self.add_elements(re.split(r"[ \t\v\f]+", line))
            if len(ends) > 2:
                raise Unreadable(f"{path}:{number}: more than two names; nonclash info -o writes a plain file")
            for v in ends:
                self.neighbours.setdefault(v, set()).update(set(ends) - {v})

    def read_sets(self, lines: list[str]) -> None:
        def elements(text: str) -> int:
            text = re.sub(r"^\{([^{}]*)\}$", r"\1", text.strip(" \t"))
            return bits(self.add_elements(re.findall(r"[^, \t\v\f]+", text)))

        comment = re.compile(r"#+(\s|$)", re.ASCII if self.by_first_release else 0)
        rows = {number: line for number, line in enumerate(lines, 1) if line and not comment.match(line)}
        colon = r":(?=[ \t{]|$)"
        colons_in_elements = any(row.count(":") > 1 and not re.search(colon, row) for row in rows.values())
        for number, row in rows.items():
            parts = re.split(colon if colons_in_elements or re.search(colon, row) else ":", row, maxsplit=1)
            given = self.name(parts[0].strip(" \t")) if len(parts) == 2 else str(number)
            name, copies = given, 1
            while name in self.sets:
                copies += 1
                name = f"{given} ({copies})"
            self.sets[name] = elements(parts[-1])
        for line in lines if self.escaped else []:
            if note := re.match(r"# nonclash (elements|feature ([^:]*)):(.*)", line):
                listed = elements(note[3])
                if note[2] is not None:
                    self.features[self.name(note[2])] = listed
            elif note := re.match(r"# nonclash unknown ([^:]*):(.*)", line):
                feature = self.features.get(self.name(note[1]), 0)
                for name in map(self.name, note[2].split()):
                    if not self.sets.get(name, 0) & feature:
                        self.unknown[name] = self.unknown.get(name, 0) | feature

    def choose_balls(self, record: Json) -> None:
        choices = has(record, "radii") + has(record, "balls")
        require(choices <= self.is_graph, "the result chooses balls twice, or of no graph")
        radii = get(record, "radii", list) if has(record, "radii") else [0, UNBOUNDED]
        self.least, self.most = [typed(radius, int) for radius in radii]
        require(0 <= self.least <= self.most, "the radii are no range")
        self.listed: set[tuple[int, int]] | None = None
        if has(record, "balls"):
            self.listed = {self.centre_and_radius(ball) for ball in get(record, "balls", list)}

    def element(self, name: Json) -> int:
        require(typed(name, str) in self.elements, f"{name!r} is no element")
        return self.elements[name]

    def centre_and_radius(self, name: Json) -> tuple[int, int]:
        centre, radius = self.element(typed(name, dict).get("center")), typed(name.get("radius"), int)
        is_listed = self.listed is None or (centre, radius) in self.listed
        require(is_listed and self.least <= radius <= self.most, f"{name} is not among the chosen balls")
        return centre, radius

    def balls_around(self, centre: int) -> list[int]:
        """Return the balls of radius 0, 1, ... until they stop growing, by breadth-first search."""
        if centre not in self.balls:
            seen, rim, balls = {centre}, {centre}, [0]
            while rim:
                balls.append(balls[-1] | bits(rim))
                rim = {w for v in rim for w in self.neighbours[v]} - seen
                seen |= rim
            self.balls[centre] = balls[1:]
        return self.balls[centre]

    def ball(self, centre: int, radius: int) -> int:
        return self.balls_around(centre)[:radius + 1][-1]

    def concept(self, name: Json) -> int:
        """Return the elements of the concept that a result names."""
        concept = get(name, "concept", str)
        if has(name, "center") == bool(concept) or has(name, "radius") == bool(concept):
            raise Unreadable("a concept needs either concept, or both center and radius")
        if self.is_graph and not concept:
            return self.ball(*self.centre_and_radius(name))
        require(concept in self.sets, f"the class has no concept {concept or name}")
        return self.sets[concept]

    def concepts(self) -> set[int]:
        if self.listed is not None:
            return {self.ball(centre, radius) for centre, radius in self.listed}
        around = [self.balls_around(centre) for centre in self.neighbours]
        chosen = [balls[self.least:self.most + 1] or balls[-1:] for balls in around]
        return {ball for balls in chosen for ball in balls} | set(self.sets.values())

    def digest(self) -> str:
        """Return the fingerprint that catches a mix-up of files. No proof rests on it."""
        def mix(x: int) -> int:
            x %= 2**64
            x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9 % 2**64
            x = (x ^ x >> 27) * 0x94d049bb133111eb % 2**64
            return x ^ x >> 31

        def key(text: str) -> int:
            value = 0xcbf29ce484222325
            for byte in text.encode():
                value = (value ^ byte) * 0x100000001b3 % 2**64
            return mix(value)

        keys = [key(name) for name in self.elements]
        rows = [(key(name), members(held)) for name, held in self.sets.items()]
        rows += [(keys[v], list(adjacent)) for v, adjacent in self.neighbours.items()]
        structure = sum(mix(mix(sum(keys[v] for v in held)) + own) for own, held in rows)
        choice = mix((self.least << 32) + self.most + 1) if self.is_graph else 0
        if self.listed is not None:
            choice += 1 + sum(mix(keys[centre] + radius) for centre, radius in self.listed)
        return f"{mix(mix(mix(sum(keys)) + structure) + choice):016x}"

    def __str__(self) -> str:
        if not self.is_graph:
            return f"{len(self.sets)} sets over {len(self.elements)} elements"
        balls = "all balls" if self.listed is None else f"{len(self.listed)} listed balls"
        if (self.least, self.most) != (0, UNBOUNDED):
            balls = f"the balls of radius {self.least} to {self.most}"
        edges = sum(map(len, self.neighbours.values())) // 2
        return f"{balls} in a graph of {len(self.elements)} vertices and {edges} edges"


def check_record(cls: Class, record: Json) -> None:
    digest = get(record, "digest", str)
    settings = [key for key, value in get(record, "read", dict).items()
                if key != "rules" and not key.startswith("max-") and value not in ("edges", "sets", "plain")]
    if settings and digest != cls.digest():
        raise Unreadable(f"the result was read with {', '.join(settings)}; nonclash info -o writes that class plainly")
    require(get(record, "elements", int) == len(cls.elements), "the result belongs to an input with other elements")
    require(get(record, "concepts", int) >= 0, "the number of concepts is negative")
    require(digest in ("", cls.digest()), "the result belongs to another input: the digests differ")


# ---- The upper bound

def read_entry(cls: Class, entry: Json, signed: bool, upper: int) -> tuple[int, int, int]:
    """Return a concept, and its positive and negative examples."""
    concept = cls.concept(entry)
    positive, negative = [[cls.element(v) for v in get(entry, sign, list)] for sign in ("positive", "negative")]
    for other in get(entry, "also", list):
        require(cls.sets.get(typed(other, str)) == concept, f"{other!r} is not another name of its entry")
    require(len(positive) + len(negative) <= upper, f"{entry} has more than {upper} examples")
    require(signed or not negative, f"{entry} has a negative example")
    require(inside(bits(positive), concept) and not bits(negative) & concept, f"{entry} has a false example")
    return concept, bits(positive), bits(negative)


def check_map(cls: Class, teaching: list[Json], signed: bool, upper: int) -> None:
    lessons = [read_entry(cls, entry, signed, upper) for entry in teaching]
    require(sorted(c for c, _, _ in lessons) == sorted(cls.concepts()), "not every concept has exactly one entry")
    for i, (c, c_positive, c_negative) in enumerate(lessons):
        for j, (d, d_positive, d_negative) in enumerate(lessons[:i]):
            c_fits_d = c_positive & d == c_positive and not c_negative & d
            if c_fits_d and d_positive & c == d_positive and not d_negative & c:
                raise Rejected(f"{teaching[j]} and {teaching[i]} clash")


# ---- The lower bound. Each function confirms that k examples are too few.

class Table:
    """The concepts that a certificate lists. An example is its column: the listed concepts that it fits."""

    def __init__(self, cls: Class, certificate: Json, signed: bool) -> None:
        concepts = [cls.concept(name) for name in get(certificate, "concepts", list)]
        require(len(set(concepts)) == len(concepts), "the certificate lists a concept twice")
        self.size, self.everyone = len(concepts), (1 << len(concepts)) - 1
        holders = transposed(concepts, len(cls.elements))
        signs = (False, True) if signed else (False,)
        column = {(v, negative): held ^ self.everyone if negative else held
                  for v, held in enumerate(holders) for negative in signs}
        self.columns = set(column.values())
        named = [(cls.element(name), negative) for name, negative in named_examples(certificate)]
        require(all(example in column for example in named), "the certificate names a negative example")
        self.named = [column[example] for example in named]
        self.near, late = check_twins(cls, certificate)
        self.early_columns = {held for (v, _), held in column.items() if v not in late}

    def examples_of(self, c: int) -> set[int]:
        return {column for column in (self.early_columns if c < self.near else self.columns) if column >> c & 1}


def named_examples(certificate: Json) -> list[tuple[str, bool]]:
    """Return each as its name, and whether it is negative."""
    return [(get(e, "element", str), get(e, "negative", bool)) for e in get(certificate, "examples", list)]


def check_twins(cls: Class, certificate: Json) -> tuple[int, set[int]]:
    """Return how many of the first concepts may be taken to avoid the late vertices, and those vertices."""
    if not has(certificate, "twins"):
        return 0, set()
    twins = certificate["twins"]
    near, keep = get(twins, "near", int) or 1, get(twins, "keep", int)
    require(cls.is_graph and near >= 1 and keep >= near * certificate["bound"], "twins keeps too few blocks")
    groups = [[[cls.element(v) for v in typed(block, list)] for block in get(group, "blocks", list)]
              for group in get(twins, "groups", list)]
    in_blocks = Counter(v for blocks in groups for block in blocks for v in block)
    require(all(count == 1 for count in in_blocks.values()), "twin blocks overlap")
    radii: dict[int, set[int]] = {}
    for centre, radius in cls.listed or ():
        radii.setdefault(centre, set()).add(radius)

    def shape(block: list[int]) -> list[object]:
        place = {v: ("block", i) for i, v in enumerate(block)}
        require(all(w in place or w not in in_blocks for v in block for w in cls.neighbours[v]), "twin blocks touch")
        return [({place.get(w, ("core", w)) for w in cls.neighbours[v]}, radii.get(v)) for v in block]

    for blocks in groups:
        require(len(blocks) > keep and blocks[0], "a group of twins has no late block")
        require(all(shape(block) == shape(blocks[0]) for block in blocks), "the blocks of a group are no twins")
    late = {v for blocks in groups for block in blocks[keep:] for v in block}
    require(all(cls.element(name["center"]) not in late for name in get(certificate, "concepts", list)),
            "a concept is centred in a late block")
    return near, late


def check_trivial(table: Table, certificate: Json, k: int) -> None:
    require(k < 0 or k == 0 and table.size >= 2, "the bound is not trivial")


def check_matching(table: Table, certificate: Json, k: int) -> None:
    held = [{column for column in table.columns if column >> c & 1} for c in range(table.size)]
    rich = [columns for columns in held if len(columns) >= k]
    require(len(rich) > math.comb(len(set().union(*rich)), k), "there are enough teaching sets")


def check_counting(table: Table, certificate: Json, k: int) -> None:
    demand = 0
    groups_of: list[list[tuple[int, int]]] = [[] for _ in range(table.size)]
    for group in get(certificate, "groups", list):
        concepts = [at(range(table.size), c) for c in get(group, "concepts", list)]
        weight = get(group, "weight", int)
        require(weight >= 0 and len(set(concepts)) == len(concepts) >= 2, "a group is malformed")
        demand += weight * (len(concepts) - 1)
        for c in concepts:
            groups_of[c].append((bits(concepts), weight))
    supply = 0
    for c, groups in enumerate(groups_of):
        loads = [sum(weight for group, weight in groups if not inside(group, column))
                 for column in table.columns if column >> c & 1]
        supply += sum(sorted(loads, reverse=True)[:k])
    require(supply < demand, "the supply meets the demand")


def check_nested(table: Table, certificate: Json, k: int) -> None:
    require(all(column & 1 for column in table.columns if column), "the first concept lacks part of another")
    examples = {table.everyone ^ column for column in table.examples_of(0)}
    Analysis(table.size, examples, [table.everyone ^ column for column in table.named], certificate).check(k)


class Analysis:
    """A case analysis. Here an example is the set of the concepts 1 .. size-1 that it excludes."""

    def __init__(self, size: int, examples: set[int], named: list[int], certificate: Json) -> None:
        self.size, self.named = size, named
        self.cases = get(certificate, "cases", list)[::-1]
        self.has_symmetry = any(get(case, "symmetries", list) for case in self.cases)
        self.examples = examples
        if self.has_symmetry:
            self.examples = {e for e in examples if not any(e != f and inside(e, f) for f in examples)}
        self.cuts: list[tuple[dict[int, int], int]] = []
        for cut in get(certificate, "cuts", list):
            divisor = get(cut, "divisor", int)
            require(divisor >= 1, "a cut has no divisor")
            loads, need = self.add_up(cut, self.examples, [])
            self.cuts.append(({e: -(-load // divisor) for e, load in loads.items()}, -(-need // divisor)))

    def check(self, k: int) -> None:
        self.settle([], bits(range(1, self.size)), self.examples, k)
        require(not self.cases, "cases are left over")

    def add_up(self, total: Json, examples: set[int], chosen: list[int]) -> tuple[dict[int, int], int]:
        """Return the loads of the examples in a sum of demands, and what it still needs."""
        demands, weights = get(total, "demands", list), get(total, "weights", list)
        require(len(demands) == len(weights), "a sum has not one weight for each demand")
        loads, need = dict.fromkeys(examples, 0), 0
        for d, weight in zip(demands, weights):
            require(typed(weight, int) >= 0, "a weight is negative")
            if 1 <= typed(d, int) < self.size:
                load, needed = {e: e >> d & 1 for e in [*examples, *chosen]}, 1
            else:
                load, needed = at(self.cuts, d - self.size)
            need += weight * max(0, needed - sum(load[e] for e in chosen))
            for e in examples:
                loads[e] += weight * load[e]
        return loads, need

    def settle(self, chosen: list[int], open_: int, allowed: set[int], left: int) -> None:
        """Confirm by the next cases that no solution has the chosen examples."""
        require(open_, "the chosen examples exclude every concept")
        orbits: list[set[int]] = []
        while True:
            require(self.cases, "the cases end too soon")
            case = self.cases.pop()
            apart, split, tries = get(case, "apart", list), get(case, "split", int), get(case, "try", list)
            has_sum = has(case, "sum")
            require(bool(apart) + has_sum + bool(split or tries) <= 1, "a case has two arguments")
            orbits = self.orbits(get(case, "symmetries", list), open_) or orbits
            allowed = allowed.difference(*[orbit for orbit in orbits if not orbit <= allowed])
            for example in [at(self.named, position) for position in tries]:
                require(left >= 1 and example in self.examples, "a case tries an example that it does not have")
                require(not split or example >> at(range(self.size), split) & 1, "a try does not exclude the split")
                rest = open_ & ~example
                allowed = {e for e in allowed if e & rest}
                self.settle(chosen + [example], rest, allowed, left - 1)
                allowed = allowed.difference(*[orbit for orbit in orbits if not orbit <= allowed])
            if split or not tries:
                break
        if apart:
            concepts = bits(at(range(self.size), d) for d in apart)
            require(inside(concepts, open_) and len(set(apart)) == len(apart) > left, "too few concepts are apart")
            require(all(len(members(e & concepts)) <= 1 for e in allowed), "an example excludes two that are apart")
        elif has_sum:
            loads, need = self.add_up(case["sum"], allowed, chosen)
            require(need > left * max(loads.values(), default=0), "the examples left can meet the sum")
        elif split:
            concept = 1 << at(range(self.size), split)
            require(concept & open_ and not any(e & concept for e in allowed), "a split leaves an example untried")
        else:
            require(left == 0 or left == 1 and not any(inside(open_, e) for e in allowed), "a case has no argument")

    def orbits(self, symmetries: list[Json], open_: int) -> list[set[int]]:
        if not symmetries:
            return []
        orbit: dict[int, set[int]] = {}  # by the open concepts that an example excludes
        for e in self.examples:
            orbit.setdefault(e & open_, set()).add(e)
        for images in symmetries:
            require(sorted(typed(d, int) for d in typed(images, list)) == members(open_), "no permutation")
            image_of = dict(zip(members(open_), images))
            for excluded in list(orbit):
                image = bits(image_of[d] for d in members(excluded))
                require(image in orbit, "a permutation is no symmetry")
                joined = orbit[excluded] | orbit[image]
                orbit.update({e & open_: joined for e in joined})
        return list({id(examples): examples for examples in orbit.values()}.values())


class Refutation:
    """A derivation of the empty clause. Literal 2v is variable v, and 2v + 1 is its negation."""

    def __init__(self, table: Table, certificate: Json, k: int) -> None:
        self.table, self.k = table, k
        derivation = get(certificate, "derivation", dict)
        choices = get(derivation, "choices", list)
        require(len(choices) == table.size, "not every concept has its choices")
        self.variables: list[range] = []  # of each concept
        self.owner: list[int] = []  # the concept of each variable
        self.example: list[int] = []  # its example, by position
        for c, examples in enumerate(choices):
            examples = [] if examples is None else typed(examples, list)
            require(all(at(table.named, e) >> c & 1 for e in examples), "a choice does not fit its concept")
            self.variables.append(range(len(self.owner), len(self.owner) + len(examples)))
            self.owner += [c] * len(examples)
            self.example += examples
        self.column = [table.named[e] for e in self.example]
        self.steps = iter(base64.b64decode(get(derivation, "steps", str), validate=True))
        self.clauses: list[list[int]] = []
        self.partners = [table.everyone if k == 1 else 0] * table.size
        self.anchor: int | None = None
        self.units: set[int] = set()  # the literals that earlier lemmas make true
        if k == 0:
            self.units = {2 * v + 1 for v in range(len(self.owner))}
        self.derive()
        self.check_dominance()

    def number(self) -> int:
        value = 0
        for place, byte in enumerate(self.steps):
            value |= (byte & 0x7f) << 7 * place
            if byte < 0x80:
                return value
        raise Rejected("the steps end before the empty clause")

    def below(self, limit: int) -> int:
        return at(range(limit), self.number())

    def set_below(self, limit: int) -> list[int]:
        found = [-1]
        for _ in range(self.number()):
            found.append(at(range(limit), found[-1] + 1 + self.number()))
        return found[1:]

    def derive(self) -> None:
        while True:
            step = at([self.lemma, self.pair, self.hall, self.symmetry], self.number())
            clause = step()
            self.clauses.append(clause)
            if step == self.lemma and (not clause or len(clause) == 1 and not self.assign(clause[0], self.units)):
                return

    def pair(self) -> list[int]:
        c, d = self.below(self.table.size), self.below(self.table.size)
        require(c != d, "a concept is paired with itself")
        self.partners[c] |= 1 << d
        self.partners[d] |= 1 << c
        return [2 * v for a, b in ((c, d), (d, c)) for v in self.variables[a] if not self.column[v] >> b & 1]

    def hall(self) -> list[int]:
        concepts, examples = self.set_below(self.table.size), set(self.set_below(len(self.table.named)))
        z = self.below(len(self.owner) + 1) - 1
        require(self.k == 1 and all(self.variables[c] for c in concepts), "a Hall step does not apply")
        clause = [2 * v for c in concepts for v in self.variables[c] if self.example[v] not in examples]
        if z >= 0:
            require(self.owner[z] not in concepts and self.example[z] in examples, "a Hall step has a wrong variable")
            clause.append(2 * z + 1)
        require(len(concepts) + (z >= 0) > len(examples), "a Hall step has enough examples")
        return clause

    def symmetry(self) -> list[int]:
        anchor = self.below(self.table.size)
        swaps = [(self.below(self.table.size), self.below(self.table.size)) for _ in range(self.number())]
        moved = [anchor] + [c for swap in swaps for c in swap]
        require(self.anchor in (None, anchor) and not self.table.near, "a symmetry step has a second anchor, or twins")
        require(len(set(moved)) == len(moved), "the swaps overlap, or move the anchor")
        self.anchor, self.partners[anchor] = anchor, self.table.everyone

        def image(column: int) -> int:
            return column ^ bits(c for swap in swaps for c in swap if (column >> swap[0] ^ column >> swap[1]) & 1)

        require(all(image(column) in self.table.columns for column in self.table.columns), "swaps are no symmetry")
        variable = {self.column[v]: v for v in self.variables[anchor]}
        require(len(variable) == len(self.variables[anchor]), "two of the anchor's choices have one column")
        require(all(image(column) in variable for column in variable), "the swaps do not permute the anchor's choices")
        changed = [column for column in variable if image(column) != column]
        require(changed, "the swaps move none of the anchor's choices")
        return [2 * variable[changed[0]], 2 * variable[image(changed[0])] + 1]

    def lemma(self) -> list[int]:
        clause = self.set_below(2 * len(self.owner))
        hints = [self.clauses[-1 - self.below(len(self.clauses))] for _ in range(self.number())]
        require(len({literal // 2 for literal in clause}) == len(clause), "a lemma holds a literal and its negation")
        true = set(self.units)
        if not all(self.assign(literal ^ 1, true) for literal in clause):
            return clause
        for hint in hints:
            left = {literal for literal in hint if literal ^ 1 not in true}
            if not left or len(left) == 1 and not self.assign(left.pop(), true):
                return clause
        raise Rejected(f"lemma {len(self.clauses)} does not follow from its hints")

    def assign(self, literal: int, true: set[int]) -> bool:
        """Make a literal true, with what rules 2 and 3 make of it. Return False on a contradiction."""
        if literal in true or literal ^ 1 in true:
            return literal in true
        true.add(literal)
        if literal % 2 == 0:
            v = literal // 2
            c = self.owner[v]
            own = self.variables[c]
            if sum(2 * w in true for w in own) == self.k:
                true.update(2 * w + 1 for w in own if 2 * w not in true)
            if self.k == 1:
                fitted = [d for d in members(self.column[v]) if d != c]
                true.update(2 * w + 1 for d in fitted for w in self.variables[d] if self.column[w] >> c & 1)
        return True

    def check_dominance(self) -> None:
        for c, partners in enumerate(self.partners):
            offered = {partners & ~self.column[v] for v in self.variables[c]}
            for excluded in {partners & ~column for column in self.table.examples_of(c)} - offered - {0}:
                require(any(inside(excluded, choice) for choice in offered), f"concept {c} lacks a choice")


def check_certificate(cls: Class, certificate: Json, signed: bool, lower: int) -> None:
    kinds = {"trivial": check_trivial, "nested": check_nested, "matching": check_matching,
             "counting": check_counting, "refutation": Refutation}
    bound = get(certificate, "bound", int)
    require(bound >= lower and get(certificate, "kind", str) in kinds, f"no certificate proves the bound {lower}")
    kinds[certificate["kind"]](Table(cls, certificate, signed), certificate, bound - 1)


def check_teaching(cls: Class, result: Json, signed: bool, lower: int, upper: int) -> str:
    """Check a result of "nonclash solve", and return what it is about."""
    has_map, k, status = has(result, "teaching"), get(result, "k", int), result["status"]
    if has_map:
        teaching = typed(result["teaching"], list)
        check_map(cls, teaching, signed, upper)
        require(get(result["class"], "concepts", int) == len(teaching), "the number of concepts is wrong")
    else:
        require(upper >= len(cls.elements), "there is no map for the upper bound")
    certificate = get(result, "certificate", dict)
    kind = get(certificate, "kind", str)
    if lower > 0 or kind:
        check_certificate(cls, certificate, signed, lower)
    if not has(result, "k"):
        follows = status == "bounded" or status == "optimal" and has_map and lower == upper
    else:
        follows = k >= 0 and (status == "unknown" or status == "no" and lower > k
                              or status == "yes" and has_map and upper <= k)
    require(follows, f"the status {status!r} does not follow from the bounds")
    return f"the {result['examples']} non-clashing teaching dimension"


# ---- Identifying sets. A row is a concept as the elements that it holds, and those that it is known to lack.

class Cells:
    """The class as a table, in which each element belongs to one feature."""

    def __init__(self, cls: Class) -> None:
        self.cls, self.everything = cls, bits(cls.elements.values())
        self.wide = list(filter(None, cls.features.values()))
        declared = bits(v for feature in self.wide for v in members(feature))
        self.features = {name: 1 << v for name, v in cls.elements.items() if not declared >> v & 1}
        self.features.update((name, feature) for name, feature in cls.features.items() if feature)
        require(sum(self.features.values()) == self.everything, "the file's features overlap")
        balls = cls.concepts() if cls.is_graph else ()
        self.rows = {self.row({"concept": name}) for name in cls.sets} | {(b, self.everything ^ b) for b in balls}

    def row(self, name: Json) -> Row:
        if isinstance(name, str):
            ball = re.fullmatch(r"B\((.*), (\d+)\)", name, re.DOTALL) if self.cls.is_graph else None
            name = {"center": ball[1], "radius": int(ball[2])} if ball else {"concept": name}
        holds = self.cls.concept(name)
        return holds, self.everything & ~holds & ~self.cls.unknown.get(name.get("concept"), 0)

    def excluding(self, c: Row, d: Row, signed: bool) -> int:
        """Return the elements by which c excludes d. A feature in which they share a value has none."""
        differing = c[0] & d[1] | (c[1] & d[0] if signed else 0)
        return differing & ~sum(feature for feature in self.wide if feature & c[0] & d[0])

    def check_certificate(self, certificate: Json, shared: bool, signed: bool) -> None:
        require(get(certificate, "kind", str) == ("separating" if shared else "identifying"), "a wrong kind")
        require(get(certificate, "bound", int) >= 1 and not has(certificate, "twins"), "a certificate is malformed")
        rows = [self.row(typed(name, dict)) for name in get(certificate, "concepts", list)]
        pairs = [[at(rows, c) for c in typed(pair, list)] for pair in get(certificate, "pairs", list)]
        pairs = pairs if shared else [[rows[0], rival] for rival in rows[1:]]
        require(pairs and all(len(pair) == 2 for pair in pairs), "a certificate lacks its pairs or rivals")
        differences = [0] + [self.excluding(c, d, signed) for c, d in pairs]
        require(all(differences[1:]), "a certificate lists a pair that nothing separates")
        if shared:
            options = {(name, False): feature for name, feature in self.features.items()}
        else:
            options = {(name, negative): 1 << v for name, v in self.cls.elements.items()
                       for negative in {False, signed} if rows[0][negative] >> v & 1}
        excluded = {key: bits(i for i, other in enumerate(differences) if other & own) for key, own in options.items()}
        named = named_examples(certificate)
        require(all(example in excluded for example in named), "a certificate names a fact or feature that is none")
        analysis = Analysis(len(differences), set(excluded.values()), [excluded[e] for e in named], certificate)
        analysis.check(certificate["bound"] - 1)


def check_lists(cells: Cells, result: Json, shared: bool, signed: bool, upper: int) -> dict[Row, int]:
    """Check the upper bound of an identification, and return the number of facts for each row that has them."""
    named, inside_another = set(), set()
    for pair in get(result, "inseparable", list):
        c, d = [cells.row(typed(name, str)) for name in typed(pair, list)]
        require(not cells.excluding(c, d, signed), f"{pair} is not inseparable")
        if cells.excluding(c, d, True):
            inside_another.add(c)
        else:
            named |= {(c, d), (d, c)}
    chosen, sizes = {}, {}
    if shared:
        names = [typed(name, str) for name in result["shared"]]
        require(len(names) <= upper and set(names) <= set(cells.features), "the shared features are too many, or none")
        chosen = dict.fromkeys(cells.rows, sum(cells.features[name] for name in set(names)))
    for entry in get(result, "teaching", list):
        row, (_, positive, negative) = cells.row(typed(entry, dict)), read_entry(cells.cls, entry, signed, upper)
        require(row not in chosen and inside(negative, row[1]), f"{entry} is repeated, or denies what is unknown")
        require(all(cells.row(name) == row for name in get(entry, "also", list)), f"{entry} joins different rows")
        chosen[row], sizes[row] = positive | negative, len(get(entry, "positive", list) + get(entry, "negative", list))
    require(cells.rows <= set(chosen) | inside_another, "a concept is missing")
    require(get(result["class"], "concepts", int) == len(cells.rows), "the number of concepts is wrong")
    for c, elements in chosen.items():
        for d in cells.rows:
            require(c == d or (c, d) in named or cells.excluding(c, d, signed) & elements, "two rows are confused")
    return sizes


def check_identification(cls: Class, result: Json, signed: bool, lower: int, upper: int) -> str:
    """Check a result of "nonclash identify", and return what it is about."""
    cells, shared, optimal = Cells(cls), "shared" in result, result["status"] == "optimal"
    unknown = sum(bool(feature & unknown) for feature in cells.wide for unknown in cls.unknown.values())
    require((get(result, "features", int), get(result, "unknown_cells", int)) == (len(cells.features), unknown),
            "the result belongs to a table with other features or unknown cells; info needs --features for those")
    require(lower == upper if optimal else result["status"] == "bounded", "the status does not follow from the bounds")
    require(not shared or signed and not has(result, "teaching"), "the result mixes shared features with facts")
    if not has(result, "shared") and not has(result, "teaching"):
        lists = get(result, "inseparable", list) + get(result, "certificates", list)
        claims_more = lower or optimal or lists or has(result, "certificate")
        require(upper >= len(cls.elements) and not claims_more, "with no answer, a result can claim nothing")
        return "the number of facts or features"
    sizes = check_lists(cells, result, shared, signed, upper)
    require(get(get(result, "certificate", dict), "bound", int) >= lower, f"no certificate proves the bound {lower}")
    proved = dict.fromkeys(sizes, 0)
    first = [result["certificate"]] if has(result, "certificate") else []
    for certificate in first + get(result, "certificates", list):
        cells.check_certificate(certificate, shared, signed)
        if not shared:
            row = cells.row(certificate["concepts"][0])
            require(row in proved, "a certificate is about a concept that is set aside")
            proved[row] = max(proved[row], certificate["bound"])
    require(not optimal or all(proved[row] >= sizes[row] for row in sizes), "a list is not proved to be the shortest")
    subject = "least number of shared features" if shared else f"largest number of {result['examples']} facts needed"
    return f"the {subject}, with {len(get(result, 'inseparable', list))} pairs set aside,"


def check(input_path: str, result_path: str) -> str:
    """Return the claim of a result if it is true. Otherwise raise Rejected or Unreadable."""
    try:
        with open(result_path, "rb") as file:
            result = json.load(file, object_pairs_hook=without_repeats)
        checks = {"nonclash-result/1": check_teaching, "nonclash-identify/1": check_identification}
        if get(result, "format", str) not in checks or result.get("examples") not in ("positive", "signed"):
            raise Unreadable("this is no result of a known format")
        if result.get("status") not in ("optimal", "bounded", "yes", "no", "unknown"):
            raise Unreadable("the result has no known status")
        lower, upper = typed(result.get("lower"), int), typed(result.get("upper"), int)
        cls = Class(input_path, typed(result.get("class"), dict))
        check_record(cls, result["class"])
        require(0 <= lower <= upper, "the bounds are no range")
        subject = checks[result["format"]](cls, result, result["examples"] == "signed", lower, upper)
    except (OSError, ValueError, RecursionError) as error:
        raise Unreadable(error) from error
    return f"{subject} of {cls} is " + (f"exactly {upper}" if lower == upper else f"from {lower} to {upper}")


def main(arguments: list[str]) -> int:
    if len(arguments) != 2:
        print(__doc__, file=sys.stderr)
        return 2
    sys.setrecursionlimit(10_000)  # a case analysis is as deep as its bound
    try:
        print(f"Verified: {check(*arguments)}.")
    except Unreadable as error:
        print(f"check.py: cannot be read: {error}", file=sys.stderr)
        return 1
    except Rejected as error:
        print(f"check.py: rejected: {error}", file=sys.stderr)
        return 4
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
