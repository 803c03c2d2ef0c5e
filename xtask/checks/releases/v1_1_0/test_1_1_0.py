"""A program written against 1.1.0. Never edit it to make it pass."""

import json
import pickle
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from precis_rs import Name, Policy, PrecisError

HERE = Path(__file__).parent


def rows(file):
    return [json.loads(line) for line in (HERE / file).read_bytes().splitlines()]


def test_stored_keys():
    for file, held, key, spelling_key, protecting_keys, version in rows("keys.jsonl"):
        policy = Policy.parse(file)
        assert key is None or policy.key(held) == key
        assert set(protecting_keys) <= set(policy.protecting_keys(held))
        assert policy.spelling_key(held) == spelling_key or policy.look_alike_version() != version


def test_codes_and_details():
    for settings, typed, stored in rows("errors.jsonl"):
        lines = (f"{key} = {json.dumps(settings[key], ensure_ascii=False)}" for key in settings)
        with pytest.raises(PrecisError) as caught:
            Policy.parse("\n".join(lines)).check(typed)
        for field in ["kind", "code", "character", "limit", "allowed", "script", "main_script"]:
            assert getattr(caught.value, field) == stored[field]


def test_the_new_methods():
    policy = Policy.username()
    name, objections = policy.review("<p\u0430ul>")
    assert [error.code for error in objections] == ["punctuation_not_allowed", "mixed_script"]
    assert name in {Name(name.text, name.key, name.look_alike_keys, None, spelling_key="any")}
    assert "rn l" in policy.look_alike_keys_of("m 1")
    assert policy.check("İlker").spelling_key == policy.spelling_key("ilker")
    assert policy.spelling_key("") is None


def test_pickles():
    [stored] = rows("pickles.jsonl")
    name, error = (pickle.loads(bytes.fromhex(digits)) for digits in stored)
    assert (name.text, name.spelling_key) == ("İlker", "ilker")
    assert (error.code, error.allowed, error.suggestion) == ("punctuation_not_allowed", "._-'", "a")


def test_a_django_site(tmp_path):
    with closing(sqlite3.connect(tmp_path / "site")) as database:
        database.executescript((HERE / "django-site.sql").read_text(encoding="utf-8"))
    subprocess.run([sys.executable, HERE / "django_site.py", tmp_path / "site"], check=True)
