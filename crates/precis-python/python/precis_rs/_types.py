"""The plain values that the native module returns and raises."""

from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from typing import Any, Literal, TypeAlias

from ._native import claim

KeyKind: TypeAlias = Literal["login", "spelling", "look_alike"]


class PrecisError(ValueError):
    """A refusal. Its message holds at most the one character to blame.

    Attributes:
        kind: A stable name, such as `disallowed` or `mixed_script`.
        character: The character to blame, if one is.
        offset: Its index in the caller's string.
        suggestion: The nearest name that passes. Only `Policy.check` gives one.
        code: A stable name that picks the message of a policy's refusal, for translating it.
        limit: The fewest or the most characters, behind the code `too_short` or `too_long`.
        allowed: The punctuation that the policy allows, where the character is not among it.
        script: The character's script, where that is to blame.
        main_script: The script of the letters around it.
    """

    __module__ = "precis_rs"

    # These are outside `args`, whose five items are promised. Pickle keeps them in `__dict__`.
    code: str | None = None
    limit: int | None = None
    allowed: str | None = None
    script: str | None = None
    main_script: str | None = None

    def __init__(
        self,
        message: str,
        kind: str,
        character: str | None = None,
        offset: int | None = None,
        suggestion: str | None = None,
    ) -> None:
        # Pickle makes an exception again from its `args`.
        super().__init__(message, kind, character, offset, suggestion)
        self.kind = kind
        self.character = character
        self.offset = offset
        self.suggestion = suggestion

    def __str__(self) -> str:
        return str(self.args[0])


class Conflict(ValueError):
    """Other accounts stand in the way of a name. Its message names none of them.

    Attributes:
        kind: The kind of key that they have: `login`, `spelling` or `look_alike`.
        accounts: Their ids. Show them only to staff.
    """

    __module__ = "precis_rs"

    def __init__(self, message: str, kind: KeyKind, accounts: list[Any]) -> None:
        super().__init__(message, kind, accounts)
        self.kind = kind
        self.accounts = accounts

    def __str__(self) -> str:
        return str(self.args[0])


@dataclass(frozen=True, slots=True)
class Name:
    """What to store for an account.

    Attributes:
        text: The name to show.
        key: The string to put under a unique index, and to log in by.
        look_alike_keys: The strings that keep others from imitating the name. See `claim`.
        address: Where to send mail, under an email policy.
        spelling_key: The string that the ways of typing the name share, for an ordinary index.
            It is `None` only in a name that was made without one, as in an old pickle.
    """

    text: str
    key: str
    look_alike_keys: list[str]
    address: str | None
    spelling_key: str | None = field(default=None, compare=False)

    def all_keys(self) -> list[tuple[KeyKind, str]]:
        """Return the `(kind, key)` pairs to look for in your tables before you call `claim`."""
        if self.spelling_key is None:
            raise ValueError("this name has no spelling key: give its text to `Policy.identify`")
        keys: list[tuple[KeyKind, str]] = [("login", self.key), ("spelling", self.spelling_key)]
        return keys + [("look_alike", key) for key in self.look_alike_keys]

    def claim(self, held: Iterable[tuple[str, str, object]], account: object = None) -> list[str]:
        """Return the look-alike keys to insert, or raise `Conflict` if the name is not free.

        `held` has a `(kind, key, account)` row for each account that has one of `all_keys()`.
        At a rename, pass the `account`, and include its own rows.
        """
        return claim(self.all_keys(), held, account)

    def __hash__(self) -> int:
        # A list has no hash, and equal names have equal hashes without it.
        return hash((self.text, self.key, self.address))


def _restore(name: Name, state: list[object]) -> None:
    """Unpickle a `Name`. One that was pickled before there were spelling keys is a field short."""
    for each, value in zip(fields(name), [*state, None], strict=False):
        object.__setattr__(name, each.name, value)


# Set afterwards, because on Python 3.10 `dataclass` replaces a method of this name.
Name.__setstate__ = _restore  # type: ignore[attr-defined]
