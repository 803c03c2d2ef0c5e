"""The site's settings, and its user model's login field."""

import os
import re
from functools import cache
from importlib import import_module
from typing import Any, TypeAlias

from django.apps import apps
from django.conf import settings
from django.contrib.auth import get_user_model
from django.core.exceptions import ImproperlyConfigured
from django.db import models

from .. import Policy, PrecisError
from ._unchecked import is_unchecked

# The oldest allauth that works, and the first that is not tested.
ALLAUTH_VERSIONS = (65, 8, 1), (66,)

# A site's user model may have any base and any fields.
User: TypeAlias = Any


def user_model() -> User:
    return get_user_model()


def login_field() -> Any:
    return user_model()._meta.get_field(user_model().USERNAME_FIELD)


def id_of(user: User) -> Any:
    """Its primary key as a user. A model that derives from the user model may have another."""
    return getattr(user, user_model()._meta.pk.attname)


def policy() -> Policy:
    setting = getattr(settings, "PRECIS_POLICY", None)
    if isinstance(setting, Policy):
        return setting
    if setting is None:
        return _default_policy()
    if not isinstance(setting, str | os.PathLike):
        raise ImproperlyConfigured("PRECIS_POLICY must be a path or a precis_rs.Policy.")
    return _load(os.fspath(setting))


@cache
def _default_policy() -> Policy:
    field = login_field()
    if isinstance(field, models.EmailField):
        return Policy.email()
    limit = f"max_length = {field.max_length}" if field.max_length else ""
    return Policy.parse(f"""base = "username"\npunctuation = "._-'@+"\n{limit}""")


@cache
def _load(path: str) -> Policy:
    try:
        return Policy.load(path)
    except (OSError, PrecisError) as error:
        raise ImproperlyConfigured(f"PRECIS_POLICY: cannot read {path}: {error}") from None


def saves_are_checked() -> bool:
    setting = getattr(settings, "PRECIS_ENFORCE", "always")
    if setting not in ("always", "forms"):
        raise ImproperlyConfigured(f'PRECIS_ENFORCE must be "always" or "forms", not {setting!r}.')
    return setting == "always" and not is_unchecked()


def allauth_version() -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"\d+", import_module("allauth").__version__)[:3]))


def allauth_settings() -> Any:
    """The settings of allauth's accounts. None if the site does not have them."""
    is_installed = apps.is_installed("allauth.account")
    return import_module("allauth.account.app_settings") if is_installed else None
