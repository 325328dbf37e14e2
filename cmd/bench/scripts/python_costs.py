"""PACKAGE_FOLDER GRAPH.edges GRAPHS.g6: what the Python package adds to the command. NONCLASH_PROGRAM names that.

Prints the median seconds of a solve by the package and by the command, and then those of a census.
"""
import importlib
import os
import statistics
import subprocess
import sys
import time
from typing import Callable

SOLVES, CENSUSES = 200, 5


def in_turns(rounds: int, *contenders: Callable[[], object]) -> None:
    times: list[list[float]] = [[] for _ in contenders]
    for _ in range(rounds):
        for own, contender in zip(times, contenders):
            start = time.perf_counter()
            contender()
            own.append(time.perf_counter() - start)
    print(*(statistics.median(own) for own in times))


def command(*arguments: str) -> None:
    subprocess.run([os.environ["NONCLASH_PROGRAM"], *arguments], capture_output=True, check=True)


def main(package_folder: str, graph: str, graphs: str) -> None:
    sys.path.insert(0, package_folder)
    nonclash = importlib.import_module("nonclash")
    with open(graph, encoding="utf-8") as file:
        edges = [tuple(map(int, line.split())) for line in file if not line.startswith("#")]
    with open(graphs, encoding="utf-8") as file:
        lines = file.read().split()
    in_turns(SOLVES, lambda: nonclash.solve(edges).teaching, lambda: command("solve", graph, "--json"))
    in_turns(CENSUSES, lambda: nonclash.census(iter(lines)), lambda: command("census", graphs))


main(*sys.argv[1:])
