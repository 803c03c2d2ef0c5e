"""A profile that refuses as precis_i18n does."""

import re

from .._native import CompatRules

# Rust has no lone surrogates. This private-use character is refused for the same reason.
_STAND_IN = "\ue000"
_REPLACED = re.compile("[\ud800-\udfff\ue000]")


class Profile:
    """A profile or a string class. Get one from `get_profile`."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._rules = CompatRules(name)

    @property
    def name(self) -> str:
        """Its name, as precis_i18n spells it."""
        return self._name

    def enforce(self, value: str | bytes) -> str:
        """Return `value`, which is text or UTF-8, with the profile's rules applied.

        Raises:
            UnicodeEncodeError: If it is refused. `reason` says why, as in `DISALLOWED/symbols`.
            UnicodeDecodeError: If it is bytes that are not UTF-8.
            ValueError: If it is neither text nor bytes.
        """
        if not isinstance(value, str):
            value = self._decode(value)
        result = self._rules.apply(value)
        if result is None:
            raise self._refusal(value)
        return result

    def _decode(self, value: object) -> str:
        if not isinstance(value, bytes):
            raise ValueError("not a string")
        try:
            return value.decode()
        except UnicodeDecodeError as error:
            if self._name != "OpaqueString":
                raise
            masked = UnicodeDecodeError("utf-8", b"*" * len(value), *error.args[2:])
        # Outside the handler, so that the first error and its bytes are not kept as the context.
        raise masked

    def _refusal(self, value: str) -> UnicodeEncodeError:
        text, start, end, reason = self._rules.diagnose(_REPLACED.sub(_STAND_IN, value))
        originals = iter(_REPLACED.findall(value))
        text = re.sub(_STAND_IN, lambda _: next(originals), text)
        if self._name == "OpaqueString":
            offender = text[start:end] if end == start + 1 else ""
            text = ("*" * start + offender).ljust(len(text), "*")
        return UnicodeEncodeError(self._name, text, start, end, f"DISALLOWED/{reason}")

    def __reduce__(self) -> tuple[type["Profile"], tuple[str]]:
        return Profile, (self._name,)
