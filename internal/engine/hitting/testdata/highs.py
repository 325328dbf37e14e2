"""Print the size of a least hitting set, by HiGHS, for each line of input.

A line is a JSON list of sets, whose members are numbers from 0.
"""
import json
import sys

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp


def least(sets: list[list[int]]) -> int:
    """Solve the integer program to the end."""
    elements = 1 + max(map(max, sets))
    rows = np.zeros((len(sets), elements))
    for row, members in zip(rows, sets):
        row[members] = 1
    ones = np.ones(elements)
    found = milp(ones, integrality=ones, bounds=Bounds(0, 1),
                 constraints=LinearConstraint(rows, lb=1))
    if not found.success:
        sys.exit(found.message)
    return int(round(found.fun))


for line in sys.stdin:
    print(least(json.loads(line)))
