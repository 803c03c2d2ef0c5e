"""System checks of the site's settings."""

import re
from typing import Any

from django.apps import apps
from django.conf import settings
from django.contrib.auth.backends import RemoteUserBackend
from django.core.checks import CheckMessage, Error, Warning
from django.core.exceptions import ImproperlyConfigured
from django.db import connections, models, router
from django.utils.module_loading import import_string

from ._settings import login_field, policy, saves_are_checked, user_model
from .middleware import MODEL_BACKEND, POLICY_BACKEND
from .models import NameKeys

SESSIONS = "django.contrib.sessions.middleware.SessionMiddleware"
KEEP_SESSIONS = "precis_rs.django.middleware.keep_sessions"
ADAPTER = "precis_rs.django.allauth.PolicyAdapter"
MAKES_ACCOUNTS = re.compile("ldap|oidc|openid|saml", re.IGNORECASE)


def check_policy(**_: Any) -> list[CheckMessage]:
    messages: list[CheckMessage] = []
    for read, number in [(policy, "E001"), (saves_are_checked, "E002")]:
        try:
            read()
        except ImproperlyConfigured as error:
            messages.append(Error(str(error), id=f"precis_rs.{number}"))
    if not isinstance(login_field(), models.CharField | models.TextField):
        messages.append(
            Error("The login field does not hold text.", obj=login_field(), id="precis_rs.E003")
        )
    for database in connections:
        has_users = router.allow_migrate_model(database, user_model())
        if router.allow_migrate_model(database, NameKeys) != has_users:
            messages.append(
                Error(
                    f"The database {database!r} needs both the users and precis_rs, or neither.",
                    'Have your router treat the app "precis_rs" as it treats the user model.',
                    id="precis_rs.E004",
                )
            )
    return messages


def check_login(**_: Any) -> list[CheckMessage]:
    messages: list[CheckMessage] = []
    backends, middleware = settings.AUTHENTICATION_BACKENDS, list(settings.MIDDLEWARE or ())

    def warn(number: str, message: str, hint: str) -> None:
        messages.append(Warning(message, hint, id=f"precis_rs.{number}"))

    if not any(_derives(path, import_string(POLICY_BACKEND)) for path in backends):
        warn(
            "W001",
            "People can log in only by the exact spelling of their name.",
            f'Put "{POLICY_BACKEND}" in AUTHENTICATION_BACKENDS, in place of ModelBackend.',
        )
    sessions = next((path for path in middleware if _derives(path, import_string(SESSIONS))), None)
    if (
        sessions
        and MODEL_BACKEND not in backends
        and KEEP_SESSIONS not in middleware[middleware.index(sessions) :]
    ):
        warn(
            "W002",
            "Everyone who logged in through ModelBackend will be logged out.",
            f'Put "{KEEP_SESSIONS}" in MIDDLEWARE, just before AuthenticationMiddleware.',
        )
    if getattr(settings, "PRECIS_ENFORCE", "always") == "always":
        for path in backends:
            if _makes_accounts(path):
                warn(
                    "W003",
                    f"{path} makes accounts at login, so a refused name cannot log in.",
                    'Set PRECIS_ENFORCE = "forms".',
                )
    if apps.is_installed("allauth.account"):
        adapter = getattr(settings, "ACCOUNT_ADAPTER", "")
        if not _derives(adapter, import_string(ADAPTER)):
            warn(
                "W004",
                "allauth's forms do not apply the policy.",
                f'Set ACCOUNT_ADAPTER = "{ADAPTER}", or derive your adapter from that.',
            )
    return messages


def _bases(path: str) -> tuple[type, ...]:
    """The class at `path` and its bases. Django itself reports a path that is wrong."""
    try:
        return getattr(import_string(path), "__mro__", ())
    except ImportError:
        return ()


def _derives(path: str, base: type) -> bool:
    return base in _bases(path)


def _makes_accounts(path: str) -> bool:
    names = [path, *(f"{base.__module__}.{base.__name__}" for base in _bases(path))]
    return _derives(path, RemoteUserBackend) or any(map(MAKES_ACCOUNTS.search, names))
