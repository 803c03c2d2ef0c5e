"""Importing this module registers each profile as a codec.

>>> import precis_rs.compat.codec
>>> "Ｋim".encode("UsernameCaseMapped")
b'kim'
"""

import codecs
from typing import NoReturn

from . import get_profile


def _decode(data: object, errors: str = "strict", /) -> NoReturn:
    raise NotImplementedError("a profile only encodes")


def search(name: str) -> codecs.CodecInfo | None:
    """Return the codec of the profile called `name`, if there is one."""
    try:
        profile = get_profile(name)
    except KeyError:
        return None

    def encode(text: str, errors: str = "strict", /) -> tuple[bytes, int]:
        if errors != "strict":
            raise ValueError("a profile takes no error handler but strict")
        return profile.enforce(text).encode(), len(text)

    return codecs.CodecInfo(encode, _decode, name=name)


codecs.register(search)
