"""FILE.sets SECONDS: the fewest elements on which all sets differ, by HiGHS, with pairs added as they are missed.

Prints the lower bound, the upper bound, and the seconds that it took after reading. It gives no proof.
"""
import math
import sys
import time
from typing import Any

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_matrix, vstack

PAIRS_AT_ONCE = 256  # the nearest of those missed, as for nonclash
NEIGHBOURS = 64  # each row is compared with so many later ones of its group


def read(path: str) -> Any:
    with open(path, encoding="utf-8") as file:
        lines = [line for line in file if line.strip() and not line.startswith("# ")]
    sets = [line.rpartition(": ")[2].replace("{}", "").replace(",", " ").split() for line in lines]
    number = {element: i for i, element in enumerate(sorted({element for held in sets for element in held}))}
    rows = np.zeros((len(sets), len(number)), dtype=bool)
    for row, held in zip(rows, sets):
        row[[number[element] for element in held]] = True
    return np.unique(rows, axis=0)


def missed(rows: Any, chosen: Any) -> Any:
    """Return the differences of the nearest pairs that agree on the chosen elements."""
    group = np.unique(np.c_[rows[:, chosen], np.zeros(len(rows))], axis=0, return_inverse=True)[1].ravel()
    order = np.argsort(group, kind="stable")
    pairs = [np.c_[order[:-gap], order[gap:]] for gap in range(1, min(NEIGHBOURS + 1, len(rows)))]
    first, second = np.concatenate([some[group[some[:, 0]] == group[some[:, 1]]] for some in pairs]).T
    differences = rows[first] != rows[second]
    nearest = np.argsort(differences.sum(axis=1), kind="stable")[:8 * PAIRS_AT_ONCE]
    distinct = np.unique(differences[nearest], axis=0) if len(nearest) else differences
    return distinct[np.argsort(distinct.sum(axis=1), kind="stable")[:PAIRS_AT_ONCE]]


def main(path: str, limit: float) -> None:
    rows = read(path)
    start, n = time.perf_counter(), rows.shape[1]
    lower, upper, chosen, demands = 0, n, np.zeros(n, dtype=bool), []
    while len(further := missed(rows, chosen)) and (left := limit - (time.perf_counter() - start)) > 0:
        demands.append(csr_matrix(further.astype(float)))
        found = milp(np.ones(n), constraints=LinearConstraint(vstack(demands), lb=1), integrality=np.ones(n),
                     bounds=Bounds(0, 1), options={"time_limit": left})
        if found.x is not None:
            lower, chosen = max(lower, math.ceil(found.mip_dual_bound - 1e-6)), found.x > 0.5
    if not len(further):
        upper = int(chosen.sum())
    print(lower, upper, f"{time.perf_counter() - start:.4f}")


main(sys.argv[1], float(sys.argv[2]))
