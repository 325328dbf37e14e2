"""The tests run on the installed package if there is one, and otherwise on the checkout."""
import importlib.util
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]

# A folder or a program of that name would pass for a package without an origin.
if getattr(importlib.util.find_spec("nonclash"), "origin", None) is None:
    sys.path.insert(0, str(ROOT / "python"))


def pytest_configure(config):
    package = Path(importlib.util.find_spec("nonclash").origin).parent
    if (package / "bin").is_dir() or "NONCLASH_PROGRAM" in os.environ:
        return
    folder = tempfile.TemporaryDirectory()
    config.add_cleanup(folder.cleanup)
    build = ["go", "build", "-buildvcs=false", "-o", folder.name + os.sep, "./cmd/nonclash"]
    subprocess.run(build, cwd=ROOT, check=True)
    os.environ["NONCLASH_PROGRAM"] = str(next(Path(folder.name).iterdir()))


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def shared():
    folder = ROOT.parent / "shared"
    if not folder.is_dir():
        pytest.skip("the reference data, ../shared, is missing")
    return folder


@pytest.fixture(scope="session")
def run():
    """Return a function that runs the program."""
    from nonclash._program import find_program

    def run(*arguments):
        return subprocess.run([find_program(), *map(str, arguments)], capture_output=True, encoding="utf-8")
    return run
