"""The second checker and verify must agree, on true results and on forgeries."""
import ast
import base64
import copy
import csv
import json
import random
import subprocess
import sys
from collections import Counter

import pytest

from nonclash import check

# Each is the arguments of gen, and a command with its flags.
GENERATED = [
    ("cycle 7", "solve"), ("cycle 7", "solve --signed"), ("cycle 6", "solve -k 3"), ("cycle 6", "solve -k 6"),
    ("grid 3 3", "solve --radius 1"), ("grid 3 4", "solve --radius 1-2 --signed"), ("path 1", "solve"),
    ("powerset 4", "solve"), ("powerset 4", "solve --signed"), ("warmuth", "solve --signed -k 1"),
    ("theta 12 2", "solve --method kernel"), ("theta 12 3", "solve --method kernel --radius 2"),
    ("spider 9 2", "solve --method kernel --signed"),
    ("petersen", "identify --shared --radius 1"), ("grid 3 3", "identify --signed"), ("cycle 6", "identify"),
    ("warmuth", "identify"), ("tournament 9", "identify --signed"), ("tournament 12", "identify --shared"),
]
RANDOM_CLASSES = 150
RANDOM_TABLES = 6
MUTATIONS = 40
RANDOM_MUTATIONS = 4


def second_opinion(source, result):
    try:
        check.check(str(source), str(result))
    except check.Rejected:
        return 4
    except check.Unreadable:
        return 1
    return 0


def random_class(rng):
    """Return many sets of few sizes, which call for refutations, or a sparse graph."""
    if rng.random() < 0.2:
        return ".edges", "".join(f"{v} {rng.randrange(9)}\n" for v in [*range(9), *rng.sample(range(9), 4)])
    elements = rng.randint(4, 9)
    size = rng.randint(2, elements - 2)
    count = rng.choice([elements, elements, 2 * elements, 4 * elements])
    sets = [rng.sample(range(elements), size + (rng.random() < 0.3)) for _ in range(count)]
    return ".sets", "".join(" ".join(map(str, members)) + "\n" for members in sets)


def random_table(rng):
    """Return a table with yes/no columns, categories, cells of several values, and unknown cells."""
    columns = [["yes", "no"], ["yes", "no"], ["yes", "no", "?"], ["a", "b", "c", "?"], ["a", "b", "c/a", "b/d", "?"]]
    rows = [",".join([f"row {i}", *map(rng.choice, columns)]) for i in range(12)]
    return "\n".join(["name,p,q,r,s,t", *rows, rows[0].replace("row 0", "twin"), ""])


@pytest.fixture(scope="module")
def results(run, root, tmp_path_factory):
    """Return the input, the result and the number of mutations for each true result."""
    folder, rng = tmp_path_factory.mktemp("results"), random.Random(15)
    frozen = sorted(path for kind in ("edges", "sets") for path in root.glob(f"testdata/*-v1/*.{kind}.*.json"))
    found = [(path.with_suffix("").with_suffix(""), path, MUTATIONS) for path in frozen]

    def add(suffix, text, command, mutations):
        source, result = folder / f"{len(found)}{suffix}", folder / f"{len(found)}.json"
        source.write_text(text, encoding="utf-8")
        assert run(*command.split(), source, "-o", result).returncode == 0, (command, text)
        found.append((source, result, mutations))

    for family, command in GENERATED:
        text = run("gen", *family.split()).stdout
        add(".sets" if "nonclash sets" in text else ".edges", text, command, MUTATIONS)
    for _ in range(RANDOM_CLASSES):
        add(*random_class(rng), rng.choice(["solve", "solve --signed"]), RANDOM_MUTATIONS)
    for command in ["identify", "identify --signed", "identify --shared"] * RANDOM_TABLES:
        (folder / "table.csv").write_text(random_table(rng), encoding="utf-8")
        plain = run("info", folder / "table.csv", "--split", "/", "--features", "-o", "-").stdout
        add(".sets", plain, command, MUTATIONS // 2)
    return found


def places(value):
    """Yield each container of a JSON value with each of its keys or positions."""
    for key in value if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], (dict, list)):
            yield from places(value[key])


def mutate_steps(rng, text):
    steps = bytearray(base64.b64decode(text))
    at = rng.randrange(len(steps))
    steps[at:at + 1] = rng.choice([b"", bytes([steps[at] ^ 1]), bytes([steps[at], 0]), bytes([rng.randrange(4)])])
    return base64.b64encode(steps).decode()


def mutate(rng, result):
    result = copy.deepcopy(result)
    if rng.random() < 0.15 and result.get("certificate"):  # the forgery that matters most: one more than is true
        result["certificate"]["bound"] += 1
        result["lower"] += 1
        result["upper"] = max(result["upper"], result["lower"])
        return result
    # How a file is read is the program's affair, and the second checker reads only plain ones.
    reading = result["class"].pop("read", None)
    part = rng.choice([result, result.get("certificate") or result])
    spots = [(parent, key) for parent, key in places(part) if part is not result or rng.random() < 0.2]
    parent, key = rng.choice(spots + [(result, "lower"), (result, "upper"), (result, "status"), (result, "examples")])
    derivation = (result.get("certificate") or {}).get("derivation")
    if derivation and rng.random() < 0.5:
        parent, key = derivation, "steps"
    if reading:
        result["class"]["read"] = reading
    value = parent[key]
    alike = [other[k] for other, k in spots if type(other[k]) is type(value) and not isinstance(value, dict)]
    action = rng.random()
    if key == "steps":
        parent[key] = mutate_steps(rng, value)
    elif key in ("status", "examples") and isinstance(value, str):
        parent[key] = rng.choice(["optimal", "bounded", "yes", "no", "unknown", "signed", "positive"])
    elif action < 0.25:
        del parent[key]
    elif action < 0.35 and isinstance(parent, list):
        parent.append(value)
    elif action < 0.3:
        parent[key.capitalize()] = parent.pop(key)
    elif isinstance(value, bool):
        parent[key] = not value
    elif isinstance(value, int):
        parent[key] = value + rng.choice([-2, -1, 1, 2])
    elif alike:
        parent[key] = copy.deepcopy(rng.choice(alike))
    return result


def test_accepts_every_kind_of_result(results, run, monkeypatch):
    seen = Counter()
    for step in ("lemma", "pair", "hall", "symmetry"):
        def counted(self, step=step, original=getattr(check.Refutation, step)):
            seen[step] += 1
            return original(self)
        monkeypatch.setattr(check.Refutation, step, counted)
    for source, path, _ in results:
        assert run("verify", source, path).returncode == 0, path
        check.check(str(source), str(path))
        result = json.loads(path.read_text(encoding="utf-8"))
        seen.update([result["status"], (result.get("certificate") or {}).get("kind")])
        seen.update(key for _, key in places(result) if isinstance(key, str))
    wanted = """trivial nested matching counting refutation lemma pair hall symmetry cuts sum symmetries split apart
        identifying separating pairs inseparable shared certificates
        twins near radii balls negative also optimal bounded yes no"""
    assert [feature for feature in wanted.split() if not seen[feature]] == []


def test_agrees_on_mutations(results, run, tmp_path):
    rng, path, verdicts = random.Random(1), tmp_path / "forged.json", Counter()
    for source, original, mutations in results:
        result = json.loads(original.read_text(encoding="utf-8"))
        # This key only lets verify be quick. The second checker looks at every pair instead.
        result.pop("symmetry", None)
        for _ in range(mutations):
            path.write_text(json.dumps(mutate(rng, result)), encoding="utf-8")
            first, second = run("verify", source, path), second_opinion(source, path)
            assert first.returncode in (0, 1, 4)
            assert (first.returncode == 0) == (second == 0), f"{source}, {path}: {second}, but {first.stderr}"
            verdicts[second] += 1
    assert verdicts[0] > 100 and verdicts[4] > 800 and verdicts[1] > 20, verdicts


@pytest.mark.parametrize("name, text", [
    ("a.sets", "\ufeff# a comment\r\nx: a, b\r\n\r\nx:{b,c}\r\n#tag a\r\n{}\r\ntwo words: a\r\n"),
    ("a.sets", "GO:1 GO:2\nGO:2\nnamed: GO:3\n"),
    ("a.sets", "cat:fur,tail\nowl:wings\n"),
    ("a.txt", "# nonclash sets escaped\n# nonclash elements: spare\na%3Ab: % x%20y\nc: x%20y\n"),
    ("a.edges", "# a comment\na\tb\nb a\nc c\nd\né  a\n"),
])
def test_reads_the_plain_formats_as_the_program_does(run, tmp_path, name, text):
    source, result = tmp_path / name, tmp_path / "result.json"
    source.write_bytes(text.encode())
    assert run("solve", source, "-o", result).returncode == 0
    assert second_opinion(source, result) == 0


def test_checks_a_table_once_it_is_written_plainly(run, root, tmp_path):
    table, plain, result = root / "examples" / "pizzas.csv", tmp_path / "plain.sets", tmp_path / "result.json"
    run("solve", table, "--drop", "olive", "-o", result)
    run("info", table, "--drop", "olive", "-o", plain)
    assert (second_opinion(table, result), second_opinion(plain, result)) == (1, 0)


def test_runs_by_itself_with_the_standard_library(root, tmp_path):
    script = tmp_path / "check.py"
    script.write_text(open(check.__file__, encoding="utf-8").read(), encoding="utf-8")
    assert not any(isinstance(node, ast.ImportFrom) and node.level for node in ast.walk(ast.parse(script.read_text())))
    samples = root / "testdata" / "results-v1"

    def exit_code(*arguments):
        return subprocess.run([sys.executable, "-I", "-S", script, *arguments], capture_output=True).returncode

    assert exit_code(samples / "tram.edges", samples / "tram.edges.nested.json") == 0
    assert exit_code(samples / "star.edges", samples / "tram.edges.nested.json") == 4
    assert exit_code(samples / "tram.edges", samples / "tram.edges") == 1
    assert exit_code() == 2


def test_checks_the_peer_tier_and_rejects_results_of_other_classes(run, shared, tmp_path):
    with open(shared / "bench" / "suite.tsv", encoding="utf-8") as suite:
        rows = [row for row in csv.DictReader(suite, delimiter="\t") if row["tier"] == "peer"]
    assert rows
    for row in rows:
        source, result = shared / "bench" / row["file"], tmp_path / "result.json"
        run("solve", source, *row["flags"].split(), "-o", result)
        assert check.check(str(source), str(result)).endswith(f"is exactly {row['upper']}")
    for path in (shared / "cases" / "results").glob("*.json"):
        assert second_opinion(path.with_suffix("").with_suffix(""), path) != 0
