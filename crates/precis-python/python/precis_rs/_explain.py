"""Characters' properties, and a string's way through a profile or a policy."""

from dataclasses import dataclass, field, replace

from ._native import Policy, Profile, UsernameCaseMapped, explain_under, property_of
from ._types import PrecisError


@dataclass(frozen=True, slots=True)
class Character:
    """One character of a string, with its PRECIS property and the category behind that."""

    offset: int
    character: str
    property: str
    category: str
    note: str | None


@dataclass(frozen=True, slots=True)
class Explanation:
    """Why a string is accepted or refused. Its `repr` holds no text, which may be a password.

    Attributes:
        steps: Each step of a profile that changed the string, with what it left.
        characters: The characters of the input, or none if it is over the limit of 1 MiB.
        output: The enforced string or a policy's text, unless there is an error.
        error: The refusal, whose `offset` is an index into `characters`.
    """

    steps: list[tuple[str, str]] = field(repr=False)
    characters: list[Character] = field(repr=False)
    output: str | None = field(repr=False)
    error: PrecisError | None


def explain(text: str, /, rules: Profile | Policy = UsernameCaseMapped) -> Explanation:
    """Show what a profile or a policy makes of `text`, whether or not it accepts it."""
    profile = UsernameCaseMapped if isinstance(rules, Policy) else rules
    steps, rows = explain_under(profile, text)
    characters = [Character(offset, *row) for offset, row in enumerate(rows)]
    if isinstance(rules, Policy):
        # The profile's steps and notes do not speak for a policy.
        steps, characters = [], [replace(each, note=None) for each in characters]
    try:
        output = rules.check(text).text if isinstance(rules, Policy) else rules.enforce(text)
    except PrecisError as error:
        return Explanation(steps, characters, None, error)
    return Explanation(steps, characters, output, None)


def derived_property(character: str, /) -> str:
    """Return the PRECIS property of one character, such as `PVALID`, as IANA spells it."""
    if not isinstance(character, str) or len(character) != 1:
        raise TypeError("expected a string of one character")
    return str(property_of(ord(character)))
