"""System checks of the ways in which people log in: backends, sessions, counters and other apps."""

import inspect
import re
from typing import Any

from django.apps import apps
from django.conf import settings
from django.contrib.auth.backends import ModelBackend, RemoteUserBackend
from django.core.checks import CheckMessage, Error
from django.utils.module_loading import import_string

from ._checks import warning
from ._counters import defender_counts_by_name, unaware_counters
from ._settings import ALLAUTH_VERSIONS, allauth_settings, allauth_version, login_field, user_model
from .middleware import KEEP_SESSIONS, MODEL_BACKEND, POLICY_BACKEND

SESSIONS = "django.contrib.sessions.middleware.SessionMiddleware"
ADAPTER = "precis_rs.django.allauth.PolicyAdapter"
ALLAUTH_BACKEND = "allauth.account.auth_backends.AuthenticationBackend"
AXES_USERNAME = "precis_rs.django.lockouts.axes"
OUR_STEP = "precis_rs.django.social.get_username"
STOCK_STEP = "social_core.pipeline.user.get_username"
MAKES_ACCOUNTS = re.compile("ldap|oidc|openid|saml", re.IGNORECASE)
# The backends of these packages are safe to list beside ours. None of them refuses, by returning
# None, an account that `ModelBackend` would let in.
KNOWN_PACKAGES = {"django", "precis_rs", "allauth", "axes", "guardian", "social_core"}


def check_backends(**_: Any) -> list[CheckMessage]:
    messages, backends = [], settings.AUTHENTICATION_BACKENDS
    own = [path for path in backends if _checks_passwords_its_own_way(path)]
    if not any(_derives(path, POLICY_BACKEND) for path in backends):
        hint = f'Put "{POLICY_BACKEND}" in AUTHENTICATION_BACKENDS, in place of ModelBackend.'
        if own and MODEL_BACKEND not in backends:
            hint = f"Derive {own[0]} from {POLICY_BACKEND}, and do not list both."
        message = "People can log in only by the exact spelling of their name."
        messages.append(warning("W001", message, hint))
    for path in own if POLICY_BACKEND in backends else []:
        messages.append(
            warning(
                "W005",
                f"Whoever {path} refuses can still log in through PolicyBackend.",
                "Derive your backend from PolicyBackend, list only yours, and have it judge the "
                "account and not the typed name. If it only adds a way to log in, silence this.",
            )
        )
    for path in backends if _saves_may_refuse() else []:
        if _makes_accounts(path):
            message = f"{path} makes accounts at login, so a refused name cannot log in."
            messages.append(warning("W003", message, 'Set PRECIS_ENFORCE = "forms".'))
    return messages


def check_sessions(**_: Any) -> list[CheckMessage]:
    middleware = list(settings.MIDDLEWARE or ())
    sessions = next((path for path in middleware if _derives(path, SESSIONS)), None)
    if (
        sessions is None
        or MODEL_BACKEND in settings.AUTHENTICATION_BACKENDS
        or KEEP_SESSIONS in middleware[middleware.index(sessions) :]
    ):
        return []
    return [
        warning(
            "W002",
            "Everyone who logged in through ModelBackend will be logged out.",
            f'Put "{KEEP_SESSIONS}" in MIDDLEWARE, just before AuthenticationMiddleware.',
        )
    ]


def check_counters(**_: Any) -> list[CheckMessage]:
    messages, setting = [], getattr(settings, "PRECIS_LOGIN", None)
    for counter in unaware_counters():
        hint = f'Set {counter.setting} = "{counter.our_function}".'
        if counter.has_own_function:
            hint += (
                " Or have your own function return precis_rs.django.lockouts.counter_key(name), "
                'and set PRECIS_LOGIN = "spelling".'
            )
        counts = f"{counter.tool} counts failed logins by the typed name"
        if setting is None:
            messages.append(warning("W006", f"{counts}, so only exact names log in.", hint))
        elif setting == "spelling" and not counter.has_own_function:
            message = f"{counts}, so each new spelling of a name gets around its lock-out."
            messages.append(warning("W006", message, hint))
    if setting is None and defender_counts_by_name():
        messages.append(
            warning(
                "W016",
                "Your code may give django-defender the typed name, so only exact names log in.",
                "Search it for `get_username=`, which overrides defender's setting, as in its "
                "recipes for Django REST framework. Have each such function return "
                'precis_rs.django.lockouts.counter_key(name). Then set PRECIS_LOGIN = "spelling".',
            )
        )
    return messages


def check_lockout_response(**_: Any) -> list[CheckMessage]:
    if not apps.is_installed("axes") or not getattr(settings, "AXES_ENABLED", True):
        return []
    function = getattr(settings, "AXES_USERNAME_CALLABLE", None)
    is_ours = function in (AXES_USERNAME, import_string(AXES_USERNAME))
    may_call_ours = function and getattr(settings, "PRECIS_LOGIN", None) == "spelling"
    if not (is_ours or may_call_ours) or getattr(settings, "AXES_LOCKOUT_CALLABLE", None):
        return []
    message = "django-axes shows a locked-out visitor the stored name, and so that it exists."
    return [warning("W017", message, f'Set AXES_LOCKOUT_CALLABLE = "{AXES_USERNAME}_response".')]


def check_allauth(**_: Any) -> list[CheckMessage]:
    if not apps.is_installed("allauth.account"):
        return []
    oldest, first_untested = ALLAUTH_VERSIONS
    if allauth_version() < oldest:
        hint = f"Upgrade django-allauth to {'.'.join(map(str, oldest))} or later."
        return [Error("precis_rs does not work with this allauth.", hint, id="precis_rs.E006")]
    messages = []
    if allauth_version() >= first_untested:
        hint = "Run your own tests of sign-up and login, and then silence this warning."
        messages.append(warning("W012", "precis_rs is not tested with this allauth.", hint))
    allauth = allauth_settings()
    fields = {
        "username": allauth.USER_MODEL_USERNAME_FIELD,
        "email": allauth.USER_MODEL_EMAIL_FIELD,
    }
    for method in sorted(allauth.LOGIN_METHODS):
        if fields.get(method) != login_field().name:
            messages.append(
                warning(
                    "W010",
                    f"allauth logs people in by {getattr(method, 'value', method)}, "
                    f"and precis_rs covers only the field {login_field().name}.",
                    "Two spellings of that stay two accounts, as they are without the app. To "
                    "cover it, make it the USERNAME_FIELD. Otherwise silence this warning.",
                )
            )
    if not _derives(getattr(settings, "ACCOUNT_ADAPTER", ""), ADAPTER):
        hint = f'Set ACCOUNT_ADAPTER = "{ADAPTER}", or derive your adapter from that.'
        messages.append(warning("W004", "allauth's forms do not apply the policy.", hint))
    if not any(_derives(path, ALLAUTH_BACKEND) for path in settings.AUTHENTICATION_BACKENDS):
        messages.append(
            warning(
                "W007",
                "allauth's backend is gone, and with it login by address and its open sessions.",
                f'Keep "{ALLAUTH_BACKEND}" in AUTHENTICATION_BACKENDS, after PolicyBackend.',
            )
        )
    return messages


def check_social_auth(**_: Any) -> list[CheckMessage]:
    if not _saves_may_refuse() or not any(map(_is_social, settings.AUTHENTICATION_BACKENDS)):
        return []
    message = "python-social-auth makes accounts with no form, so a refused name cannot log in."
    if login_field().name == user_model().get_email_field_name():
        return [warning("W008", message, 'Set PRECIS_ENFORCE = "forms".')]
    names = [name for name in dir(settings) if re.fullmatch(r"SOCIAL_AUTH_\w*PIPELINE", name)]
    pipelines = {
        "SOCIAL_AUTH_PIPELINE": import_string("social_core.pipeline.DEFAULT_AUTH_PIPELINE")
    }
    pipelines |= {name: getattr(settings, name) for name in names}
    return [
        warning("W008", message, f'In {name}, put "{OUR_STEP}" in place of "{STOCK_STEP}".')
        for name, steps in pipelines.items()
        if OUR_STEP not in steps and any(step.endswith(".create_user") for step in steps)
    ]


def _saves_may_refuse() -> bool:
    return getattr(settings, "PRECIS_ENFORCE", "always") == "always"


def _bases(path: str) -> tuple[type, ...]:
    """The class at `path` and its bases. Django itself reports a path that is wrong."""
    try:
        return getattr(import_string(path), "__mro__", ())
    except ImportError:
        return ()


def _derives(path: str, base: str) -> bool:
    return import_string(base) in _bases(path)


def _is_social(path: str) -> bool:
    return any(base.__module__.startswith("social_core.") for base in _bases(path))


def _makes_accounts(path: str) -> bool:
    names = [path, *(f"{base.__module__}.{base.__name__}" for base in _bases(path))]
    seems_to = RemoteUserBackend in _bases(path) or any(map(MAKES_ACCOUNTS.search, names))
    return seems_to and not _is_social(path)


def _checks_passwords_its_own_way(path: str) -> bool:
    """Whether it is a backend of the site's own, which may refuse an account that ours takes."""
    bases = _bases(path)
    own = [base for base in bases if base.__module__.split(".")[0] not in KNOWN_PACKAGES]
    decides = any({"authenticate", "user_can_authenticate"} & vars(base).keys() for base in own)
    if not decides or _makes_accounts(path):
        return False
    authenticate = getattr(bases[0], "authenticate", lambda: None)
    return ModelBackend in bases or "password" in inspect.signature(authenticate).parameters
