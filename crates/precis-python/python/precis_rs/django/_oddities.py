"""Tells staff what is odd about a name, since an imitation looks just like the real one."""

from string import ascii_letters
from unicodedata import combining, is_normalized

from .. import Policy, PrecisError
from ._scripts import script_name

# Under this policy, any letter of another script is refused with that script's name.
LATIN_ONLY = Policy.parse("base = 'Nickname'\nscripts = ['Latin']")
ONE_SCRIPT = Policy.parse("base = 'Nickname'")
MOST_LISTED = 10


def _blamed(policy: Policy, text: str) -> PrecisError | None:
    """The policy's objection to the script of a character, if it has one."""
    try:
        return next((error for error in policy.review(text)[1] if error.script), None)
    except PrecisError:
        return None


def _is_unseen(character: str) -> bool:
    """Python counts selectors and fillers as printable, but look-alike keys drop them."""
    return not character.isprintable() or "ab" in ONE_SCRIPT.look_alike_keys_of(f"a{character}b")


def _passes_for_ascii(text: str) -> bool:
    return any(key.isascii() for key in ONE_SCRIPT.look_alike_keys_of(text))


def _described(character: str) -> str:
    if not character.isalpha() or _is_unseen(character):
        return f"U+{ord(character):04X}"
    error = _blamed(LATIN_ONLY, character)
    return f"{script_name(error.script if error else 'Latin')} {character}"


def oddities(name: str) -> list[str]:
    """Words such as "Cyrillic а" for each character that may make the name pass for another.

    Those are what cannot be seen, a letter among those of another script, an accent that is not
    composed, whatever is not ASCII in a name that looks like ASCII, and a letter that looks like
    ASCII in a Latin name.
    """
    odd = list(filter(_is_unseen, dict.fromkeys(name)))
    if name != name.strip(" ") or "  " in name:
        odd.append(" ")
    if not is_normalized("NFC", name):
        odd += filter(combining, name)
    error = _blamed(ONE_SCRIPT, name)
    stray = (error.character if error else None) or ""
    beyond_ascii = [each for each in dict.fromkeys(name) if not each.isascii()]
    if _passes_for_ascii(name):
        odd += beyond_ascii
    elif not stray and any(each in ascii_letters for each in name):
        odd += filter(_passes_for_ascii, beyond_ascii)
    odd += stray
    return list(map(_described, dict.fromkeys(odd)))[:MOST_LISTED]
