"""Tells staff what is odd about a name, since an imitation looks just like the real one."""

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


def _described(character: str) -> str:
    if not (character.isalpha() and character.isprintable()):
        return f"U+{ord(character):04X}"
    error = _blamed(LATIN_ONLY, character)
    return f"{script_name(error.script if error else 'Latin')} {character}"


def oddities(name: str) -> list[str]:
    """Words such as "Cyrillic а" for each character that may make the name pass for another.

    Those are what cannot be seen, a letter among those of another script, and whatever is not
    ASCII in a name that looks like ASCII.
    """
    passes_for_ascii = any(key.isascii() for key in ONE_SCRIPT.look_alike_keys_of(name))
    odd = [each for each in name if not each.isprintable() or passes_for_ascii and each > "~"]
    if name != name.strip(" ") or "  " in name:
        odd.append(" ")
    if not passes_for_ascii and (error := _blamed(ONE_SCRIPT, name)) and error.character:
        odd.append(error.character)
    return list(map(_described, dict.fromkeys(odd)))[:MOST_LISTED]
