"""Non-clashing teaching dimensions of graphs, set systems and tables, with proofs.

This is a thin layer over the program nonclash, which does all the solving. Answers come back in the
caller's own objects::

    >>> import nonclash
    >>> nonclash.solve([{1}, {2}, {1, 2}]).dimension
    2

The manual is docs/python.md in the project's repository.
"""
from ._census import Census, census
from ._commands import dims, gen, identify, learn, solve, verify
from ._errors import Error, InputWarning, Rejected, StoppedWarning
from ._results import Entry, Figure, Identification, Measure, Page, Result, Verdict

__all__ = [
    "Census", "Entry", "Error", "Figure", "Identification", "InputWarning", "Measure", "Page", "Rejected", "Result",
    "StoppedWarning", "Verdict", "census", "dims", "gen", "identify", "learn", "solve", "verify",
]
