"""The commands about one class.

Each takes as its source a NetworkX, igraph or Sage graph, an edge list, a collection or dict of sets, a matrix, a
DataFrame or a path. Any further keyword is the program's flag of that name, such as seed=1 or drop=["notes"].
"""
from __future__ import annotations

import contextlib
import json
from typing import Any, Iterable, Mapping, Sequence, Union

from ._errors import Error
from ._program import flags, run
from ._progress import Progress
from ._results import Answer, Entry, Identification, Measure, Result, Verdict, warn_of_doubts
from ._source import READING, Path, Source, parse_plain, temporary

# One radius, the least and the largest, or a range. None takes all balls.
Radius = Union[int, Sequence[int], None]


def ask(command: str, source: Source, progress: Progress, **options: Any) -> tuple[bytes, list[str]]:
    outcome = source.run(command, {"json": True, **options}, progress)
    outcome.conclude(has_answer=bool(outcome.output))
    return outcome.output, outcome.warnings()


def solve(source: Any, *, radius: Radius = None, balls: Iterable[tuple[Any, int]] | Path | None = None,
          signed: bool = False, k: int | None = None, time_limit: float | str | None = None,
          start: Result | Path | None = None, progress: Progress = None, **options: Any) -> Result:
    """Compute the non-clashing teaching dimension, with a checked map and a checked certificate.

    With k, only decide whether it is at most k. A time limit, in seconds, or an interrupt leaves true bounds, and
    start goes on from such a result.
    """
    given = Source(source, options)
    with contextlib.ExitStack() as stack:
        earlier = stack.enter_context(temporary(start._text)) if isinstance(start, Result) else start
        text, said = ask("solve", given, progress, radius=radius, balls=balls, signed=bool(signed) or None, k=k,
                         time_limit=time_limit, start=earlier)
    result = Result(given, text)
    warn_of_doubts(result.doubts, said)
    return result


def identify(source: Any, *, shared: bool = False, signed: bool = False, radius: Radius = None,
             balls: Iterable[tuple[Any, int]] | Path | None = None, time_limit: float | str | None = None,
             progress: Progress = None, **options: Any) -> Identification:
    """Find for each concept the fewest facts that fit it alone, or with shared one list of features for all."""
    given = Source(source, options)
    text, _ = ask("identify", given, progress, shared=bool(shared), signed=bool(signed), radius=radius, balls=balls,
                  time_limit=time_limit)
    return Identification(given, text)


def dims(source: Any, *, measures: str | Iterable[str] | None = None, radius: Radius = None,
         balls: Iterable[tuple[Any, int]] | Path | None = None, time_limit: float | str | None = None,
         progress: Progress = None, **options: Any) -> dict[str, Measure]:
    """Compute the measures "nctd+", "nctd", "td", "rtd" and "vcd", or some of them."""
    given = Source(source, options)
    text, said = ask("dims", given, progress, measures=measures, radius=radius, balls=balls, time_limit=time_limit)
    values = json.loads(text)
    given.learn_names()
    warn_of_doubts((doubt for value in values.values() for doubt in value.get("doubts", ())), said)
    return {name: Measure(given, value) for name, value in values.items()}


def verify(source: Any, result: Answer | Path | Mapping[str, Any] | None = None, *, radius: Radius | str = None,
           balls: Iterable[tuple[Any, int]] | Path | None = None, signed: bool | None = None,
           time_limit: float | str | None = None, **options: Any) -> Verdict:
    """Check a result against a source, with no search, and raise Rejected unless it is true.

    A result may be a path or parsed JSON. verify(result) checks it against its own source. The result chooses the
    class. With radius, balls and signed, or with keywords that say how to read a table or file, you say which one you
    expect, and a result about another is rejected.
    """
    expected = None
    if result is None and isinstance(source, Answer):
        given, result = source._source, source
    elif result is None:
        raise Error("verify takes a source and a result, or a result that knows its source")
    else:
        reading = {keyword: options.pop(keyword) for keyword in READING if keyword in options}
        given = Source(source, reading)
        if any(keyword in given.options for keyword in reading):
            expected = given.info("--features", "--output=-")
    with given.balls_file(balls) as listed:
        arguments = flags({"radius": radius, "balls": listed, "signed": signed, "time_limit": time_limit, **options})
        outcome = given.run_on_result("verify", text_or_path(result), ["--json", *arguments], instead=expected)
    outcome.conclude(outcome.exit_code == 0)
    verdict = json.loads(outcome.output)
    return Verdict(*(verdict[key] for key in Verdict.__dataclass_fields__))


def text_or_path(result: Answer | Path | Mapping[str, Any]) -> bytes | Path:
    if isinstance(result, Answer):
        return result._text
    return json.dumps(result).encode() if isinstance(result, Mapping) else result


def learn(result: Result, positive: Iterable[Any] = (), negative: Iterable[Any] = ()) -> Entry | None:
    """Return the concept that a sample teaches under a result's map, or None if it teaches none."""
    return result.learn(positive, negative)


def gen(family: str, *arguments: float, seed: int | None = None) -> dict[Any, Any]:
    """Return one of the program's families: a graph as NetworkX's dict of dicts, or a class as a dict of sets."""
    outcome = run(["gen", *flags({"seed": seed}), "--", family, *map(str, arguments)])
    outcome.conclude(outcome.exit_code == 0)
    if not outcome.output.startswith(b"# nonclash "):
        raise Error(f"{family} is no graph and no class")
    _, lists = parse_plain(outcome.output.decode())
    if outcome.output.startswith(b"# nonclash sets"):
        return {name: set(members) for name, members in lists.items()}
    return {int(u): {int(v): {} for v in lists[u] if v != u} for u in sorted(lists, key=int)}
