"""The interface of precis_i18n, on this engine. Only the import has to change.

>>> from precis_rs.compat import get_profile
>>> get_profile("UsernameCaseMapped").enforce("Ｋim")
'kim'
"""

from .profile import Profile

__all__ = ["Profile", "get_profile"]

_NAMES = [
    "UsernameCasePreserved",
    "UsernameCaseMapped",
    "UsernameCaseMapped:CaseFold",
    "UsernameCaseMapped:ToLower",
    "OpaqueString",
    "Nickname",
    "NicknameCasePreserved",
    "NicknameCaseMapped",
    "NicknameCaseMapped:CaseFold",
    "NicknameCaseMapped:ToLower",
    "IdentifierClass",
    "FreeFormClass",
]


def _plain(name: str) -> str:
    # Python's codec registry makes an underscore of a colon.
    return name.lower().replace(":", "_")


_PROFILES = {_plain(name): Profile(name) for name in _NAMES}


def get_profile(name: str, *, unicodedata: object = None) -> Profile:
    """Return the profile or string class called `name`, in any letter case.

    Raises:
        KeyError: If there is none.
        TypeError: If `unicodedata` is given, since the tables are built in.
    """
    if unicodedata is not None:
        raise TypeError("precis_rs has its own Unicode data, and cannot take another")
    return _PROFILES[_plain(name)]
