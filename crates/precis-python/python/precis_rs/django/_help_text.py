"""The login field's help text, made from the policy in place of Django's stock text."""

import string
from collections.abc import Iterator
from html import escape
from typing import Any

from django import forms
from django.contrib.auth.models import AbstractUser
from django.utils import translation
from django.utils.functional import lazy
from django.utils.translation import gettext_noop

from .. import PrecisError
from ._scripts import SCRIPTS, script_name
from ._settings import login_field, policy
from ._templates import BY_CODE
from ._wording import punctuation, translated

ANY_LETTERS = gettext_noop("Use letters and digits.")
ONE_ALPHABET = gettext_noop("Use digits and the letters of one alphabet.")
ASCII_LETTERS = gettext_noop("Use digits and the letters a to z, with no accents.")
SOME_ALPHABETS = gettext_noop("The alphabets allowed include %(scripts)s.")
SPACES = gettext_noop("Spaces are allowed.")
SOME_PUNCTUATION = gettext_noop("The punctuation allowed is “%(allowed)s”.")
NO_PUNCTUATION = gettext_noop("No punctuation is allowed.")


def _objections(name: str) -> dict[str | None, PrecisError]:
    """The rules that a name breaks, by their codes.

    A `Policy` does not expose its settings, so the help text learns them by trying names.
    """
    try:
        return {error.code: error for error in policy().review(name)[1]}
    except PrecisError as error:
        return {error.code: error}


def _sentences() -> Iterator[tuple[str, dict[str, Any]]]:
    if "not_ascii" in _objections("é"):
        yield ASCII_LETTERS, {}
    else:
        yield ONE_ALPHABET if "mixed_script" in _objections("bб") else ANY_LETTERS, {}
        scripts = [
            name for name in SCRIPTS if "script_not_allowed" not in _objections(SCRIPTS[name])
        ]
        if 0 < len(scripts) < len(SCRIPTS):
            yield SOME_ALPHABETS, {"scripts": ", ".join(map(script_name, scripts))}
    if "disallowed_space" not in _objections("a b"):
        yield SPACES, {}
    objections = _objections(f"a{string.punctuation}a")
    if error := objections.get("punctuation_not_allowed"):
        yield SOME_PUNCTUATION, {"allowed": punctuation(error.allowed)}
    elif "no_punctuation_allowed" in objections:
        yield NO_PUNCTUATION, {}
    if error := _objections("a").get("too_short"):
        yield BY_CODE["too_short"], {"limit": error.limit}
    limit = login_field().max_length
    if error := _objections("a" * (limit or 4096)).get("too_long"):
        limit = error.limit
    if limit:
        yield BY_CODE["too_long"], {"limit": limit}


def help_text() -> str:
    # A policy for addresses refuses every name above.
    if translated(ONE_ALPHABET) is None or "address_no_at" in _objections("a"):
        return str(forms.Field.default_error_messages["required"])
    sentences = (translation.gettext(english) % details for english, details in _sentences())
    # Django shows help text as HTML.
    return escape(" ".join(sentences), quote=False)


def _with_subclasses(form: Any) -> Iterator[Any]:
    yield form
    for subclass in form.__subclasses__():
        yield from _with_subclasses(subclass)


def install() -> None:
    field = login_field()
    stock, deconstruct = field.help_text, type(field).deconstruct
    with translation.override(None):
        djangos: Any = AbstractUser._meta.get_field("username")
        if str(stock) != str(djangos.help_text):
            return

    ours = field.help_text = lazy(help_text, str)()

    def deconstruct_with_stock_text(any_field: Any) -> Any:
        """Migrations see the stock text, so that none is created."""
        name, path, args, kwargs = deconstruct(any_field)
        if any_field.help_text is ours:
            kwargs["help_text"] = stock
        return name, path, args, kwargs

    type(field).deconstruct = deconstruct_with_stock_text
    # The admin's `ready` may have imported forms, which copied the stock text.
    for form in _with_subclasses(forms.ModelForm):
        copy = form.base_fields.get(field.name)
        if copy is not None and copy.help_text is stock:
            copy.help_text = ours
