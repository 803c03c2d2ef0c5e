"""Puts a message into the active language, with its details isolated."""

import re
import unicodedata
from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.core import validators
from django.utils import translation
from django.utils.translation import gettext_noop

from .. import PrecisError
from ._scripts import script_name
from ._templates import BY_CODE, CHARACTERS

TRY = gettext_noop("Try “%(suggestion)s”.")
# Only Python can pass a lone surrogate, so the policy has no code for it.
MALFORMED = gettext_noop("Remove the broken character, which is half of a surrogate pair.")

# The bidi classes that cannot move their neighbours in a left-to-right sentence.
HARMLESS_CLASSES = {"L", "EN", "ES", "ET", "CS", "NSM", "ON", "WS"}
LEFT_TO_RIGHT_ISOLATE, FIRST_STRONG_ISOLATE, POP_ISOLATE = "\u2066", "\u2068", "\u2069"

QUOTED_SUGGESTION = re.compile(r"""["'“„‘«「]\s?%\(suggestion\)s\s?["'”“’»」]""")


def isolated(text: str, opening: str = FIRST_STRONG_ISOLATE) -> str:
    """Put `text` between bidi isolates, if it could reorder the sentence around it.

    Left-to-right text in a left-to-right sentence gets none, so that it can be copied cleanly.
    """
    is_harmless = all(unicodedata.bidirectional(each) in HARMLESS_CLASSES for each in text)
    if not text or is_harmless and not translation.get_language_bidi():
        return text
    return f"{opening}{text}{POP_ISOLATE}"


def isolating_suggestion(template: str, suggestion: str) -> str:
    """Put any isolates that the suggestion needs outside its quotation marks in `template`.

    People copy a suggestion, and would copy an isolate that touched it. So a suggestion with no
    quotation marks gets no isolates.
    """
    if isolated(suggestion) == suggestion:
        return template
    return QUOTED_SUGGESTION.sub(rf"{FIRST_STRONG_ISOLATE}\g<0>{POP_ISOLATE}", template)


def _base(language: str | None) -> str:
    return (language or "en").split("-")[0]


def translated(english: str) -> str | None:
    """The message in the active language. None if no catalogue of that language has it."""
    text, language = translation.gettext(english), _base(translation.get_language())
    if language == "en" or not settings.USE_I18N:
        return text
    if language != _base(settings.LANGUAGE_CODE):
        # Django gives the site's default language for a message that the active one lacks.
        with translation.override(settings.LANGUAGE_CODE):
            text = english if text == translation.gettext(english) else text
    return None if text == english else text


def sentence(english: str, fallback: Callable[[], str], **details: Any) -> str:
    """Translate `english`. If the language lacks it, use the Django message from `fallback`."""
    if text := translated(english):
        return text % details
    with translation.override(None):
        in_english = fallback()
    # Where Django has no translation either, our English says more than Django's.
    return english % details if fallback() == in_english else fallback()


def punctuation(allowed: str | None) -> str:
    return isolated(" ".join(allowed or ""), LEFT_TO_RIGHT_ISOLATE)


def _character(error: PrecisError) -> str:
    """Describe the character, by translating the words that the English message has for it."""
    character = error.character or ""
    details = {"character": character, "code": f"U+{ord(character):04X}" if character else ""}
    before, _, after = BY_CODE.get(error.code or "", "").partition("%(character)s")
    english = str(error).removeprefix(before)
    words = next((each for each in CHARACTERS if english.startswith(each % details)), None)
    if words is None or not after:
        return isolated(details["code"])
    text = translation.gettext(words)
    # A mark stays on its dotted circle, inside the isolate.
    if "◌%(character)s" in text:
        text, character = text.replace("◌", ""), f"◌{character}"
    return text % {"character": isolated(character), "code": isolated(details["code"])}


def details_of(error: PrecisError) -> dict[str, Any]:
    """An error's details, as a sentence shows them."""
    return {
        "character": _character(error),
        "limit": error.limit,
        "allowed": punctuation(error.allowed),
        "script": script_name(error.script),
        "main_script": script_name(error.main_script),
    }


def _djangos_sentence(error: PrecisError, length: int) -> str:
    by_length = {
        "too_short": validators.MinLengthValidator,
        "too_long": validators.MaxLengthValidator,
    }
    if validator := by_length.get(error.code or ""):
        return str(validator.message % {"limit_value": error.limit, "show_value": length})
    is_address = (error.code or "").startswith(("address_", "local_part_", "domain_"))
    return str((validators.EmailValidator if is_address else validators.RegexValidator).message)


def refusal(error: PrecisError, name: str, suggestion: str | None) -> str:
    english = BY_CODE.get(error.code or "", MALFORMED)
    text = sentence(english, lambda: _djangos_sentence(error, len(name)), **details_of(error))
    if not suggestion:
        return text
    is_english = text == english % details_of(error)
    # With no word for "try", a question mark offers the name.
    offer = translated(TRY) or (TRY if is_english else "“%(suggestion)s”?")
    return f"{text} {isolating_suggestion(offer, suggestion) % {'suggestion': suggestion}}"
