"""A program written against 1.3.0, which opens what it stored. Never edit it to make it pass."""

import json
import pickle
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from precis_rs import Conflict, Policy

HERE = Path(__file__).parent


def rows(file):
    return [json.loads(line) for line in (HERE / file).read_bytes().splitlines()]


def test_sign_up_and_login():
    policy = Policy.username()
    owner = policy.check("Straße.Mona")
    assert list(owner.claim([])) == list(owner.look_alike_keys)
    held = [(kind, key, 7) for kind, key in owner.all_keys()]

    kinds = {"STRAẞE.MONA": "login", "strasse.mona": "spelling", "straße.rnona": "look_alike"}
    for typed, kind in kinds.items():
        with pytest.raises(Conflict) as caught:
            policy.check(typed).claim(held)
        assert isinstance(caught.value, ValueError)
        assert (caught.value.kind, list(caught.value.accounts)) == (kind, [7])
        policy.check(typed).claim(held, account=7)

    login = policy.login("STRASSE.MONA")
    assert (len(login.all_keys()), login.account(held)) == (2, 7)
    assert login.attempt_key == policy.login("straße.mona").attempt_key
    assert policy.login("straße.rnona").account(held) is None


def test_stored_keys():
    for file, held, key, spelling_key, protecting_keys, version in rows("keys.jsonl"):
        policy = Policy.parse(file)
        assert key is None or policy.key(held) == key
        if policy.look_alike_version() == version:
            assert set(protecting_keys) <= set(policy.protecting_keys(held))
            assert policy.spelling_key(held) == spelling_key


def test_pickles():
    [stored] = rows("pickles.jsonl")
    name, error, conflict = (pickle.loads(bytes.fromhex(digits)) for digits in stored)
    assert name.all_keys()[0] == ("login", "فاطمة")
    assert error.code == "domain_bidi"
    assert (conflict.kind, list(conflict.accounts)) == ("spelling", [7])


def test_a_django_site(tmp_path):
    with closing(sqlite3.connect(tmp_path / "site")) as database:
        database.executescript((HERE / "django-site.sql").read_text(encoding="utf-8"))
    site = HERE.parent / "v1_1_0/django_site.py"
    subprocess.run([sys.executable, site, tmp_path / "site"], check=True)


def test_the_setting_for_axes():
    from django.utils.module_loading import import_string

    assert callable(import_string("precis_rs.django.lockouts.axes_response"))
