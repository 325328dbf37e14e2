"""The examples in the manual run as they stand."""
import doctest
import shutil

import pytest


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/tutorial-python.md"])
def test_examples_run(root, page, tmp_path, monkeypatch):
    shutil.copytree(root / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    text = (root / page).read_text(encoding="utf-8").replace("\n```", "\n\n```")
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    failed, attempted = runner.run(doctest.DocTestParser().get_doctest(text, {}, page, page, 0))
    assert attempted > 0 and failed == 0
