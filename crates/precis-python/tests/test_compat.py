import json
import pickle
import random
import unicodedata

import precis_i18n
import precis_rs.compat.codec  # noqa: F401
import pytest
from precis_rs.compat import _NAMES, Profile, get_profile


def outcome(profile, text):
    try:
        return profile.enforce(text), None
    except UnicodeEncodeError as error:
        return None, error


def test_the_golden_file(golden):
    rows = json.loads(golden.read_text(encoding="utf-8"))
    assert len(rows) > 3000
    for row in rows:
        output, error = outcome(get_profile(row["profile"]), row["input"])
        assert (output, error and error.reason) == (row["output"], row["error"]), ascii(row)


@pytest.mark.parametrize("name", _NAMES)
def test_results_and_errors_are_those_of_precis_i18n(name):
    ours, theirs = get_profile(name.upper()), precis_i18n.get_profile(name)
    assert isinstance(ours, Profile) and ours.name == theirs.name
    pool = "aLl1 ßİΣＡⅣ♚·אب٣۴\t\u00a0\u0301\u0378\u05f3\u200c\u200d\u30fb\u1100\ud800\ue000"
    assert unicodedata.category("\u0378") == "Cn"
    rng = random.Random(8264)
    for _ in range(2000):
        text = "".join(rng.choices(pool, k=rng.randint(0, 4)))
        (output, error), (expected, expected_error) = outcome(ours, text), outcome(theirs, text)
        assert output == expected, ascii(text)
        if error is not None:
            first = 2 if name == "OpaqueString" else 0
            assert error.args[first:] == expected_error.args[first:], ascii(text)


def test_width_is_mapped_as_the_rfc_says_and_the_guide_lists():
    ours, theirs = get_profile("UsernameCaseMapped"), precis_i18n.get_profile("UsernameCaseMapped")

    def verdict(profile, text):
        output, error = outcome(profile, text)
        return output or error.reason.removeprefix("DISALLOWED/")

    wide_and_narrow = "\u3000" + "".join(map(chr, range(0xFF00, 0xFFF0)))
    differing = {c for c in wide_and_narrow if verdict(ours, c) != verdict(theirs, c)}
    hangul = {c for c in wide_and_narrow if "HANGUL" in unicodedata.name(c, "")}
    assert differing == hangul | {"\u3000"}
    assert {verdict(ours, c) for c in hangul - {"\uffa0"}} == {"has_compat"}
    assert (verdict(ours, "\u3000"), verdict(theirs, "\u3000")) == ("spaces", "has_compat")
    assert (verdict(ours, "\uffa1\uffc2"), verdict(theirs, "\uffa1\uffc2")) == ("has_compat", "가")


def test_names_and_arguments():
    with pytest.raises(KeyError):
        get_profile("Username")
    with pytest.raises(TypeError):
        get_profile("Nickname", unicodedata=unicodedata)
    profile = pickle.loads(pickle.dumps(get_profile("usernamecasemapped:casefold")))
    assert profile.enforce("Strauß".encode()) == "strauss"
    with pytest.raises(UnicodeDecodeError):
        profile.enforce(b"\xff")
    with pytest.raises(ValueError, match="not a string"):
        profile.enforce(None)


def test_a_password_is_masked():
    password = get_profile("OpaqueString")
    _, error = outcome(password, "hunter\t2")
    assert (error.object, error.start, error.reason) == ("******\t*", 6, "DISALLOWED/controls")
    assert set(outcome(password, "hunter2" * 2**18)[1].object) == {"*"}
    with pytest.raises(UnicodeDecodeError) as caught:
        password.enforce(b"hunter2\xff")
    assert "hunter" not in repr(caught.value) and caught.value.__context__ is None


def test_the_codecs():
    assert "Ｋim".encode("UsernameCaseMapped") == b"kim"
    assert "Strauß".encode("UsernameCaseMapped:CaseFold") == b"strauss"
    with pytest.raises(UnicodeEncodeError, match="DISALLOWED/symbols"):
        "♚".encode("UsernameCaseMapped")
    with pytest.raises(ValueError, match="strict"):
        "a".encode("Nickname", "ignore")
    with pytest.raises(NotImplementedError):
        b"a".decode("Nickname")
