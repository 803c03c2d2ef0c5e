"""The policy in django-allauth's sign-up and login."""

from collections.abc import Iterator
from contextlib import suppress
from secrets import token_hex
from typing import Any

from allauth.account import app_settings
from allauth.account.adapter import DefaultAccountAdapter
from allauth.account.stages import LoginStage
from allauth.account.utils import filter_users_by_email, filter_users_by_username
from allauth.core import context
from allauth.utils import generate_username_candidates
from django.core.exceptions import ValidationError
from django.http import HttpRequest

from ._admission import Applicant
from ._keys import Keys
from ._settings import User, login_field, user_model
from .lookup import NOT_FOUND, find_user

__all__ = ["PolicyAdapter"]


def _covers_usernames() -> bool:
    return bool(login_field().name == app_settings.USER_MODEL_USERNAME_FIELD)


def _covers_addresses() -> bool:
    return bool(login_field().name == app_settings.USER_MODEL_EMAIL_FIELD)


class PolicyAdapter(DefaultAccountAdapter):  # type: ignore[misc]
    """Gives allauth's forms the verdicts of Django's own, and counts failed logins by account."""

    def clean_username(self, username: str, shallow: bool = False) -> str:
        if _covers_usernames():
            username = user_model().normalize_username(username or "")
            saved = username if app_settings.PRESERVE_USERNAME_CASING else username.lower()
            judge = Applicant().policy_refusal if shallow else Applicant().refusal
            if error := judge(saved):
                raise error
        return str(super().clean_username(username, shallow))

    def populate_username(self, request: HttpRequest, user: User) -> None:
        # A social sign-up calls `clean_username` too, but drops its result.
        if _covers_usernames():
            setattr(user, login_field().name, user.normalize_username(user.get_username()))
        super().populate_username(request, user)

    def generate_unique_username(self, txts: list[str | None], regex: str | None = None) -> str:
        for candidate in self._candidates(txts, regex):
            with suppress(ValidationError):
                return self.clean_username(candidate)
        raise NotImplementedError("PRECIS_POLICY admits none of the usernames that were generated.")

    def _candidates(self, txts: list[str | None], regex: str | None) -> Iterator[str]:
        # That is how allauth says that it found none.
        with suppress(NotImplementedError):
            yield from generate_username_candidates(super().generate_unique_username(txts, regex))
        yield from (f"u{token_hex(4)}" for _ in range(10))

    def validate_unique_email(self, email: str) -> str:
        # allauth has dealt with an address that it knows, and may be hiding that it does.
        if _covers_addresses() and not filter_users_by_email(email):
            user = getattr(context.request, "user", None)
            if error := Applicant(user if user and user.is_authenticated else None).refusal(email):
                raise error
        return str(super().validate_unique_email(email))

    def authenticate(self, request: HttpRequest, **credentials: Any) -> User | None:
        # Django's login form normalizes. A name that allauth finds as it was typed stays so.
        typed = credentials.get("username")
        normalized = user_model().normalize_username(typed)
        if _covers_usernames() and normalized != typed and not _allauth_finds("username", typed):
            credentials["username"] = normalized
        return super().authenticate(request, **credentials)

    def get_login_stages(self) -> list[str]:
        return [f"{__name__}.StoredAddressStage", *super().get_login_stages()]

    def _get_login_attempts_cache_key(self, request: HttpRequest, **credentials: Any) -> str:
        given = {kind: credentials[kind] for kind in ("username", "email") if credentials.get(kind)}
        if not given:
            return str(super()._get_login_attempts_cache_key(request, **credentials))
        typed = given.get("username") or given.get(login_field().name)
        user = find_user(typed, by_spelling=True) if typed else None
        for kind, text in given.items():
            user = user or _allauth_finds(kind, text)
        spelling_key = Keys.of(typed or given["email"].lower()).spelling_key
        counted = f"account:{user.pk}" if user else f"spelling:{spelling_key}"
        return str(super()._get_login_attempts_cache_key(request, username=counted))


def _allauth_finds(kind: str, typed: Any) -> User | None:
    """The first account that allauth's own backend would try."""
    with suppress(*NOT_FOUND):
        if kind == "email":
            return min(filter_users_by_email(typed), key=lambda user: str(user.pk), default=None)
        if app_settings.USER_MODEL_USERNAME_FIELD:
            return filter_users_by_username(typed).order_by("pk").first()
    return None


class StoredAddressStage(LoginStage):  # type: ignore[misc]
    """Has the later stages verify and mail the stored address, and not another spelling of it."""

    key = "precis_rs_stored_address"

    def handle(self) -> tuple[None, bool]:
        login = self.login
        if _covers_addresses() and login.user and login.email:
            stored = login.user.get_username()
            key = Keys.of(login.email).spelling_key
            if key and key == Keys.of(stored).spelling_key:
                login.email = stored.lower()
        return None, True
