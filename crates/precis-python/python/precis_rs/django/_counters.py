"""Counters of failed logins: what they should count by, and which installed ones do not."""

from typing import NamedTuple

from django.apps import apps
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.utils.module_loading import import_string

from .. import PrecisError
from ._settings import policy, user_model

# The longest name that django-axes and django-defender can store.
MOST_CHARACTERS = 255
# A longer text is not normalized. That would be slow, and the text cannot be a name anyway.
MOST_TO_NORMALIZE = 1024


def as_the_form_cleans(text: str) -> str:
    """Strip and normalize as Django's login form does, since a counter may see the raw text."""
    text = text.strip()
    return str(user_model().normalize_username(text)) if len(text) <= MOST_TO_NORMALIZE else text


def spelling_of(text: str) -> str:
    """The spelling key. A text that has none is escaped, so that a database can store it."""
    cleaned = as_the_form_cleans(text)
    try:
        spelling_key = policy().spelling_key(cleaned)
    except PrecisError:
        spelling_key = None
    return (spelling_key or ascii(cleaned.lower())[1:-1])[:MOST_CHARACTERS]


def note_typed_name(request: object, typed: object) -> None:
    """Keep what a visitor typed, before it is replaced with the name of an account."""
    vars(request)["_precis_typed_name"] = typed


def noted_typed_name(request: object) -> object:
    return getattr(request, "_precis_typed_name", None)


class Counter(NamedTuple):
    """A tool that counts by name, and does not use our function."""

    tool: str
    setting: str
    our_function: str
    # The site has a function of its own, which may call `counter_key`.
    has_own_function: bool


def unaware_counters() -> list[Counter]:
    found = []
    for tool, counts_by_name, setting in [
        ("axes", _axes_counts_by_name, "AXES_USERNAME_CALLABLE"),
        ("defender", defender_counts_by_name, "DEFENDER_GET_USERNAME_FROM_REQUEST_PATH"),
    ]:
        path, function = f"precis_rs.django.lockouts.{tool}", getattr(settings, setting, None)
        if counts_by_name() and function not in (path, import_string(path)):
            is_own = function not in (None, "defender.utils.username_from_request")
            found.append(Counter(f"django-{tool}", setting, path, is_own))
    return found


def _axes_counts_by_name() -> bool:
    if not apps.is_installed("axes") or not getattr(settings, "AXES_ENABLED", True):
        return False
    # axes fills this in from its older settings. It is a list, which may nest, or a function.
    parameters = getattr(settings, "AXES_LOCKOUT_PARAMETERS", None)
    return not isinstance(parameters, list) or any("username" in each for each in parameters)


def defender_counts_by_name() -> bool:
    is_off = getattr(settings, "DEFENDER_DISABLE_USERNAME_LOCKOUT", False)
    return apps.is_installed("defender") and not is_off


def spellings_log_in() -> bool:
    """Whether a login goes on to the login key and the spelling key."""
    setting = getattr(settings, "PRECIS_LOGIN", None)
    if setting not in (None, "spelling", "exact"):
        raise ImproperlyConfigured(f'PRECIS_LOGIN must be "spelling" or "exact", not {setting!r}.')
    if setting is None:
        # Code that calls defender can override its setting, and we cannot see such code.
        return not unaware_counters() and not defender_counts_by_name()
    return bool(setting == "spelling")
