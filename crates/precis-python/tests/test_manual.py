"""Runs the examples of the docstrings and the docs."""

import doctest
import os
import re
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import precis_rs.compat.codec
import pytest

RECIPE = "xtask/checks/releases/v1_0_0_second/django-recipe.md"


@pytest.mark.parametrize("module", [precis_rs, precis_rs.compat, precis_rs.compat.codec])
def test_the_docstrings(module):
    failed, attempted = doctest.testmod(module)
    assert attempted and not failed


def blocks(page, language="python"):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


def file_of(block):
    """The file of the Django site that a block names in its first line, if it does."""
    found = re.match(r"(?:#|<!--) ((?:accounts|mysite)/\S+)", block)
    return found and found[1]


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "crates/precis-python/README.md"])
def test_the_plain_examples(root, page):
    examples = blocks(root / page)
    assert examples
    for example in examples:
        exec(example, {})


@pytest.fixture
def site(root, tmp_path):
    """The released recipe's Django project, before its tables are made."""
    guide = root / RECIPE
    [start] = blocks(guide, "sh django-start")
    subprocess.run(["sh", "-ec", start], cwd=tmp_path, check=True)
    for block in blocks(guide) + blocks(guide, "html template"):
        if name := file_of(block):
            mode = "a" if name.startswith("mysite/") else "w"
            with open(tmp_path / "mysite" / name, mode, encoding="utf-8") as file:
                file.write(block)
    return tmp_path / "mysite"


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def first_answer(server, url):
    """The page at `url`, once the server has started."""
    for _ in range(1200):
        assert server.poll() is None, "the server stopped"
        try:
            return build_opener(ProxyHandler({})).open(url).read().decode()
        except OSError as error:
            last = error
            time.sleep(0.1)
    raise last


def test_a_site_that_pasted_the_django_recipe(root, site):
    [run] = blocks(root / RECIPE, "sh django-run")
    port = free_port()
    on_that_port = f"{run.strip()} {port}"
    server = subprocess.Popen(["sh", "-ec", on_that_port], cwd=site, start_new_session=True)
    try:
        assert 'name="name"' in first_answer(server, f"http://127.0.0.1:{port}/sign-up")
    finally:
        os.killpg(server.pid, signal.SIGTERM)
        server.wait()

    visitors = Path(__file__).with_name("django_visitors.py")
    settings = {"DJANGO_SETTINGS_MODULE": "mysite.settings", "PYTHONPATH": str(site)}
    subprocess.run([sys.executable, visitors], env=os.environ | settings, check=True)
