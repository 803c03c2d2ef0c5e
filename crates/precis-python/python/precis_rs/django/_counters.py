"""Finds the counters of failed logins that other spellings of a name would get around."""

from typing import NamedTuple

from django.apps import apps
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured

from . import lockouts


class Counter(NamedTuple):
    """A tool that counts by name, and does not use our function."""

    tool: str
    setting: str
    our_function: str
    # The site has a function of its own, which may call `counter_key`.
    has_own_function: bool


def unaware_counters() -> list[Counter]:
    found = []
    for tool, counts_by_name, setting, ours in [
        ("django-axes", _axes_counts_by_name, "AXES_USERNAME_CALLABLE", lockouts.axes),
        (
            "django-defender",
            _defender_counts_by_name,
            "DEFENDER_GET_USERNAME_FROM_REQUEST_PATH",
            lockouts.defender,
        ),
    ]:
        path, function = f"{ours.__module__}.{ours.__name__}", getattr(settings, setting, None)
        if counts_by_name() and function not in (ours, path):
            is_own = function not in (None, "defender.utils.username_from_request")
            found.append(Counter(tool, setting, path, is_own))
    return found


def _axes_counts_by_name() -> bool:
    if not apps.is_installed("axes") or not getattr(settings, "AXES_ENABLED", True):
        return False
    # axes fills this in from its older settings. It is a list, which may nest, or a function.
    parameters = getattr(settings, "AXES_LOCKOUT_PARAMETERS", None)
    return not isinstance(parameters, list) or any("username" in each for each in parameters)


def _defender_counts_by_name() -> bool:
    is_off = getattr(settings, "DEFENDER_DISABLE_USERNAME_LOCKOUT", False)
    return apps.is_installed("defender") and not is_off


def spellings_log_in() -> bool:
    """Whether a login goes on to the login key and the spelling key."""
    setting = getattr(settings, "PRECIS_LOGIN", None)
    if setting not in (None, "spelling", "exact"):
        raise ImproperlyConfigured(f'PRECIS_LOGIN must be "spelling" or "exact", not {setting!r}.')
    return not unaware_counters() if setting is None else bool(setting == "spelling")
