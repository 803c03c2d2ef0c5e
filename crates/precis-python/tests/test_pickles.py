"""Pickles that people may have stored. They name private modules, which a tidy-up could move."""

import pickle

import pytest
from precis_rs import Name, Nickname, Policy, PrecisError


def test_a_policy():
    policy = pickle.loads(
        b"\x80\x03cprecis_rs._native\npolicy_from_bytes\nq\x00"
        b"C&base = 'username'\nreserved = ['admin']q\x01\x85q\x02Rq\x03."
    )
    assert policy.key("ADMIN") == "admin"
    with pytest.raises(PrecisError, match="reserved"):
        policy.check("ADMIN")


def test_a_name():
    name = pickle.loads(
        b"\x80\x03cprecis_rs._types\nName\nq\x00)\x81q\x01]q\x02(X\x04\x00\x00\x00Zo\xc3\xabq\x03"
        b"X\x04\x00\x00\x00zo\xc3\xabq\x04]q\x05X\x05\x00\x00\x00zoe\xcc\x88q\x06aNeb."
    )
    assert name == Name(text="Zoë", key="zoë", look_alike_keys=["zoe\u0308"], address=None)
    assert name.spelling_key is None
    assert pickle.loads(pickle.dumps(Policy.username().check("İl"))).spelling_key == "il"


def test_an_error():
    error = pickle.loads(
        b"\x80\x03cprecis_rs\nPrecisError\nq\x00(X7\x00\x00\x00"
        b"Remove or replace the space, which cannot be used here.q\x01"
        b"X\n\x00\x00\x00disallowedq\x02X\x01\x00\x00\x00 q\x03K\x01"
        b"X\x03\x00\x00\x00a_bq\x04tq\x05Rq\x06}q\x07("
        b"X\x04\x00\x00\x00kindq\x08h\x02X\t\x00\x00\x00characterq\th\x03"
        b"X\x06\x00\x00\x00offsetq\nK\x01X\n\x00\x00\x00suggestionq\x0bh\x04ub."
    )
    assert isinstance(error, PrecisError) and str(error).startswith("Remove or replace the space")
    assert vars(error) == {"kind": "disallowed", "character": " ", "offset": 1, "suggestion": "a_b"}
    assert (error.code, error.limit, error.allowed, error.script, error.main_script) == (None,) * 5


def test_profiles():
    assert pickle.loads(b"\x80\x03cprecis_rs\nNickname\nq\x00.") is Nickname
    compatible = pickle.loads(
        b"\x80\x03cprecis_rs.compat.profile\nProfile\nq\x00"
        b"X\x12\x00\x00\x00UsernameCaseMappedq\x01\x85q\x02Rq\x03."
    )
    assert compatible.enforce("Ｋim") == "kim"
