"""Which Unicode strings may be usernames, passwords and nicknames, and when two are the same.

>>> from precis_rs import Policy
>>> policy = Policy.username()
>>> policy.check("Zoë").key
'zoë'
>>> policy.key("ZOË ")
'zoë'
"""

from ._explain import Character, Explanation, derived_property, explain
from ._native import (
    UNICODE_VERSION,
    Login,
    Nickname,
    OpaqueString,
    Policy,
    Profile,
    UsernameCaseMapped,
    UsernameCasePreserved,
    to_ascii,
    to_unicode,
)
from ._types import Conflict, KeyKind, Name, PrecisError

__all__ = [
    "UNICODE_VERSION",
    "Character",
    "Conflict",
    "Explanation",
    "KeyKind",
    "Login",
    "Name",
    "Nickname",
    "OpaqueString",
    "Policy",
    "PrecisError",
    "Profile",
    "UsernameCaseMapped",
    "UsernameCasePreserved",
    "derived_property",
    "explain",
    "to_ascii",
    "to_unicode",
]
