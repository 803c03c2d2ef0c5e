"""A program written against the second release of 1.0.0. Never edit it to make it pass."""

import dataclasses
import json
import pickle
from pathlib import Path

import precis_rs
import pytest
from precis_rs import Name, Nickname, OpaqueString, Policy, PrecisError, UsernameCaseMapped
from precis_rs.compat import get_profile


def test_stored_keys():
    for line in Path(__file__).with_name("keys.jsonl").read_bytes().splitlines():
        file, typed, key = json.loads(line)
        assert Policy.parse(file).key(typed) == key


def test_policies(tmp_path):
    name = Policy.username().check(" Zoë")
    assert (name.text, name.key, name.address) == ("Zoë", "zoë", None)
    assert isinstance(name.look_alike_keys, list) and "zoe\u0308" in name.look_alike_keys
    assert name == Name("Zoë", "zoë", name.look_alike_keys, None)
    assert name == Name(text="Zoë", key="zoë", look_alike_keys=name.look_alike_keys, address=None)
    assert name == Policy.username().identify("Zoë") == pickle.loads(pickle.dumps(name))
    assert dataclasses.astuple(name)[:2] == ("Zoë", "zoë")
    match name:
        case Name(text, key, _, address):
            assert (text, key, address) == ("Zoë", "zoë", None)
    assert Policy.email().check("Ana@Faß.de").address == "Ana@xn--fa-hia.de"
    assert Policy.display_name().key("Ana  ❤\ufe0f") == "ana ❤"

    path = tmp_path / "policy.toml"
    path.write_text("base = 'username'\ncase = 'fold'", encoding="utf-16")
    policy = pickle.loads(pickle.dumps(Policy.load(path)))
    assert (policy.key("Strauß"), policy.suggest("a b"), policy.suggest("a")) == (
        "strauss",
        "a_b",
        None,
    )
    assert isinstance(policy.look_alike_version(), str)


def test_errors():
    with pytest.raises(ValueError) as caught:
        Policy.username().check("é b")
    for error in [caught.value, PrecisError("message", "disallowed", " ", 1, "é_b")]:
        assert isinstance(error, PrecisError) and str(error) == error.args[0]
        details = (error.kind, error.character, error.offset, error.suggestion)
        assert details == error.args[1:] == ("disallowed", " ", 1, "é_b")
    for refused, kind in [("base = 1", "policy"), ("\ud800", "malformed")]:
        with pytest.raises(PrecisError) as caught:
            Policy.parse(refused)
        assert caught.value.kind == kind


def test_profiles_and_domains():
    assert isinstance(Nickname, precis_rs.Profile) and Nickname.name == "Nickname"
    assert precis_rs.UsernameCasePreserved.prepare("Ｋim") == "Kim"
    assert OpaqueString.enforce("a\xa0b") == "a b"
    assert Nickname.comparison_key("St  Peter") == "st peter" and Nickname.compare("A", "a")
    assert precis_rs.to_ascii("Ü", map=True, lookup=True) == "xn--tda"
    assert precis_rs.to_unicode("xn--tda") == "ü"
    assert precis_rs.derived_property("é") == "PVALID"
    assert int(precis_rs.UNICODE_VERSION.split(".")[0]) >= 18
    assert get_profile("UsernameCaseMapped:CaseFold").enforce("Strauß") == "strauss"


def test_explanations():
    explanation = precis_rs.explain("Ｋ♚", rules=UsernameCaseMapped)
    assert isinstance(explanation, precis_rs.Explanation)
    assert explanation.steps == [("width", "K♚"), ("case", "k♚")]
    assert (explanation.output, explanation.error.offset) == (None, 1)
    last = explanation.characters[1]
    assert last == precis_rs.Character(1, "♚", "ID_DIS or FREE_PVAL", "Symbols", last.note)
    assert precis_rs.explain("Ana", Policy.username()).output == "Ana"
