import copy
import csv
import io
import json
import multiprocessing
import pickle
import subprocess
import traceback
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import precis_rs
import pytest
from precis_rs import Nickname, OpaqueString, Policy, PrecisError, UsernameCaseMapped

DETAILS = ["code", "character", "limit", "allowed", "script", "main_script"]


def rows(path):
    return [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]


def refusal(function, *arguments):
    with pytest.raises(PrecisError) as caught:
        function(*arguments)
    return caught.value


def or_none(function, text):
    try:
        return function(text)
    except PrecisError:
        return None


def test_the_vectors_of_the_profiles(root):
    for row in rows(root / "crates/precis-profiles/tests/data/pitfalls.jsonl"):
        for name in ["UsernameCaseMapped", "UsernameCasePreserved", "OpaqueString", "Nickname"]:
            assert or_none(getattr(precis_rs, name).enforce, row["input"]) == row[name], row
        assert or_none(Nickname.comparison_key, row["input"]) == row["Nickname/key"], row


def test_the_vectors_of_the_policies(root):
    for row in rows(root / "crates/precis-policy/tests/data/policies.jsonl"):
        policy, text = Policy.parse(row["policy"]), row["input"]
        assert or_none(policy.key, text) == row["key"], row
        if row["refused"] is None:
            assert policy.check(text).text == row["text"], row
            continue
        error = refusal(policy.check, text)
        assert error.kind == row["refused"], row
        details = {name: getattr(error, name) for name in DETAILS} | {"message": str(error)}
        assert {k: v for k, v in details.items() if v is not None} == row["error"], row
        if "suggestion" in row:
            assert error.suggestion == policy.suggest(text) == row["suggestion"], row


def test_a_name_has_all_that_is_to_be_stored():
    assert Policy.username().check("Ana") == precis_rs.Name("Ana", "ana", ["ana"], None)
    assert Policy.email().check("A@Faß.de").address == "A@xn--fa-hia.de"
    assert Policy.username().identify("<A>").key == "<a>"
    assert Policy.display_name().look_alike_version().startswith("display-name")


def test_equal_names_hash_alike():
    policy = Policy.username()
    old = precis_rs.Name("Ana", "ana", ["ana"], None)
    assert len({policy.check("Ana"), policy.check(" Ana"), old, policy.check("Bo")}) == 2


def test_existing_names():
    policy = Policy.username()
    name, objections = policy.review("<𐐀\u0430>")
    assert name == policy.identify("<𐐀\u0430>")
    assert [(error.code, error.offset) for error in objections] == [
        ("punctuation_not_allowed", 0),
        ("mixed_script", 2),
    ]
    assert refusal(policy.review, "a b").code == "disallowed_space"
    assert policy.look_alike_keys_of("𝐚na") == policy.check("ana").look_alike_keys
    assert set(policy.check("max").look_alike_keys) <= set(policy.protecting_keys("ma×"))


def test_a_string_over_the_limit():
    text = "é" * (2**19 + 1)
    assert refusal(Policy.email().check, text).code == "input_too_long"
    for rules in [OpaqueString, Policy.username()]:
        explanation = precis_rs.explain(text, rules)
        assert (explanation.characters, explanation.error.kind) == ([], "too_long")
    assert len(precis_rs.explain(text[1:]).characters) == 2**19


def test_the_other_operations():
    assert UsernameCaseMapped.prepare("Ｊo") == "Jo"
    assert Nickname.compare("Foo  Bar", "foo bar") and not Nickname.compare("a", "b")
    assert precis_rs.to_ascii("Bücher.example", map=True) == "xn--bcher-kva.example"
    assert precis_rs.to_unicode("xn--ab-0ea", lookup=True) == "a·b"
    assert refusal(precis_rs.to_ascii, "ü.a·b").offset == 3
    assert [precis_rs.derived_property(c) for c in "é\ud800"] == ["PVALID", "DISALLOWED"]
    assert int(precis_rs.UNICODE_VERSION.split(".")[0]) >= 18


def test_a_lone_surrogate_has_no_spelling_key():
    assert precis_rs.Policy.username().spelling_key("a\ud800") is None


def test_explain():
    explanation = precis_rs.explain("Ｋ♚")
    assert explanation.steps == [("width", "K♚"), ("case", "k♚")]
    blamed = explanation.characters[explanation.error.offset]
    assert (blamed.character, blamed.category, explanation.output) == ("♚", "Symbols", None)
    assert precis_rs.explain("Ana ", Policy.username()).output == "Ana"


def test_a_string_that_needs_no_change_is_the_same_object():
    text = "".join(["zo", "ë"])
    policy = Policy.username()
    for function in [UsernameCaseMapped.enforce, Nickname.comparison_key, policy.key]:
        assert function(text) is text
    assert policy.check(text).text is text


def test_an_offset_counts_code_points():
    error = refusal(UsernameCaseMapped.enforce, "𐐀é♚")
    assert (error.kind, error.character, error.offset) == ("disallowed", "♚", 2)
    assert "at index 2" in str(error)
    assert refusal(Nickname.compare, "a", "𐐀\t").offset == 1


OPERATIONS = [
    OpaqueString.enforce,
    OpaqueString.prepare,
    OpaqueString.comparison_key,
    lambda text: OpaqueString.compare("a", text),
    Policy.username().check,
    Policy.username().identify,
    Policy.username().key,
    Policy.username().suggest,
    Policy.username().review,
    Policy.username().look_alike_keys_of,
    Policy.username().protecting_keys,
    Policy.parse,
    precis_rs.to_ascii,
    precis_rs.to_unicode,
    precis_rs.explain,
]


@pytest.mark.parametrize("operation", OPERATIONS)
def test_bad_input(operation):
    error = refusal(operation, "é\udc80")
    assert (error.kind, error.character, error.offset) == ("malformed", "\udc80", 1)
    assert error.code == "malformed"
    for wrong in [None, b"a", 7]:
        with pytest.raises(TypeError):
            operation(wrong)


@pytest.mark.parametrize("ending", ["\t", "\ud800", "a" * 2**20], ids=["tab", "half", "long"])
def test_no_error_holds_a_password(ending):
    error = refusal(OpaqueString.enforce, "hunter2" + ending)
    shown = [repr(error), repr(vars(error)), *traceback.format_exception_only(error)]
    assert "hunter" not in ascii(shown)
    assert error.__cause__ is None and error.__context__ is None
    assert "hunter" not in repr(precis_rs.explain("hunter2\u00a0", OpaqueString))


def test_a_policy_file(tmp_path):
    path = tmp_path / "policy.toml"
    path.write_text("base = 'username'\r\nreserved = ['管理者']", encoding="utf-16")
    policy = pickle.loads(pickle.dumps(Policy.load(path)))
    assert refusal(policy.check, "管理者").kind == "reserved"
    error = refusal(Policy.parse, "base = 'email'\nspaces = true")
    assert error.kind == "policy" and str(error).startswith("line 2: ")
    with pytest.raises(FileNotFoundError, match="missing"):
        Policy.load(tmp_path / "missing")
    with pytest.raises(TypeError):
        Policy.load(0)


def test_policies_and_errors_cross_to_other_processes():
    policy = Policy.parse("base = 'username'\nmin_length = 3")
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert pool.submit(policy.check, "Zoë").result() == policy.check("Zoë")
        assert pool.submit(Nickname.enforce, " a").result() == "a"
        error = pool.submit(policy.check, "an\u200bn").exception()
    assert vars(error) == vars(refusal(policy.check, "an\u200bn")) and error.suggestion == "ann"
    assert error.code == "disallowed_invisible"
    assert copy.deepcopy(Nickname) is Nickname


def test_a_policy_is_shared_between_threads():
    policy = Policy.username()
    names = [f"Имя{number}" for number in range(2000)]
    with ThreadPoolExecutor(4) as pool:
        keys = [name.key for name in pool.map(policy.check, names)]
    assert keys == [name.lower() for name in names]


def test_migrate_and_key_agree_on_every_row(root):
    names = [row["input"] for row in rows(root / "crates/precis-policy/tests/data/policies.jsonl")]
    table = io.StringIO()
    csv.writer(table).writerows([("id", "name"), *enumerate(names)])
    policies = {
        "username": Policy.username(),
        "email": Policy.email(),
        "display-name": Policy.display_name(),
    }
    for name, policy in policies.items():
        # Each row is its own scope, so that none loses its key to another.
        options = f"migrate - --column name --id id --scope id --json --policy {name}".split()
        run = subprocess.run(
            ["precis", *options], input=table.getvalue().encode(), capture_output=True
        )
        keys = [json.loads(line)["key"] for line in run.stdout.splitlines()]
        assert keys == [or_none(policy.key, text) for text in names], run.stderr


def test_spelling_keys():
    policy = Policy.username()
    assert policy.check("İlker").spelling_key == policy.spelling_key("\u200filker ") == "ilker"
    assert policy.spelling_key("a\0") is None
