"""Runs the examples of the docstrings and the docs."""

import doctest
import re
import shutil
import subprocess
import sys
from pathlib import Path

import precis_rs.compat.codec
import pytest


@pytest.mark.parametrize("module", [precis_rs, precis_rs.compat, precis_rs.compat.codec])
def test_the_docstrings(module):
    failed, attempted = doctest.testmod(module)
    assert attempted and not failed


def blocks(page, language="python"):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_plain_examples(root, page):
    examples = [block for block in blocks(root / page) if not block.startswith("# accounts/")]
    assert examples
    for example in examples:
        exec(example, {})


def test_the_django_guide(root, tmp_path):
    (tmp_path / "accounts/templates").mkdir(parents=True)
    (tmp_path / "accounts/__init__.py").touch()
    for block in blocks(root / "docs/python.md", "(?:python|html)"):
        if block.startswith(("# accounts/", "<!-- accounts/")):
            (tmp_path / block.split()[1]).write_text(block, encoding="utf-8")
    shutil.copy(Path(__file__).with_name("django_site.py"), tmp_path)
    subprocess.run([sys.executable, "django_site.py"], cwd=tmp_path, check=True)
