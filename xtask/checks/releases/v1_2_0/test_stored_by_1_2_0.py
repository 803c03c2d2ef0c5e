"""A program that opens what 1.2.0 stored. Never edit it to make it pass."""

import json
import pickle
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

from precis_rs import Policy

HERE = Path(__file__).parent


def rows(file):
    return [json.loads(line) for line in (HERE / file).read_bytes().splitlines()]


def test_stored_keys():
    for file, held, key, spelling_key, protecting_keys, version in rows("keys.jsonl"):
        policy = Policy.parse(file)
        assert key is None or policy.key(held) == key
        assert set(protecting_keys) <= set(policy.protecting_keys(held))
        assert policy.spelling_key(held) == spelling_key or policy.look_alike_version() != version


def test_pickles():
    [stored] = rows("pickles.jsonl")
    name, error, policy = (pickle.loads(bytes.fromhex(digits)) for digits in stored)
    assert (name.text, name.spelling_key) == ("فاطمة", "فاطمه")
    assert set(name.look_alike_keys) <= set(Policy.username().check("فاطمة").look_alike_keys)
    assert (error.code, error.offset, error.suggestion) == ("disallowed_character", 1, "D'Angelo")
    assert set(policy.check("àdmin").look_alike_keys) & set(policy.check("admin").look_alike_keys)


def test_a_django_site(tmp_path):
    with closing(sqlite3.connect(tmp_path / "site")) as database:
        database.executescript((HERE / "django-site.sql").read_text(encoding="utf-8"))
    site = HERE.parent / "v1_1_0/django_site.py"
    subprocess.run([sys.executable, site, tmp_path / "site"], check=True)
