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
from allauth.core.exceptions import ImmediateHttpResponse
from allauth.utils import generate_username_candidates
from django.core.exceptions import ValidationError
from django.http import HttpRequest

from ._admission import Applicant
from ._keys import Keys
from ._settings import User, login_field, saves_are_checked, user_model
from .lookup import NOT_FOUND, find_user

__all__ = ["PolicyAdapter"]


def _covers_usernames() -> bool:
    return bool(login_field().name == app_settings.USER_MODEL_USERNAME_FIELD)


def _covers_addresses() -> bool:
    return bool(login_field().name == app_settings.USER_MODEL_EMAIL_FIELD)


def _as_saved(username: str) -> str:
    name = str(user_model().normalize_username(username))
    # Python lowers `İ` to `i` and a stray dot.
    return name if app_settings.PRESERVE_USERNAME_CASING else name.replace("İ", "i").lower()


class PolicyAdapter(DefaultAccountAdapter):  # type: ignore[misc]
    """Gives allauth's forms the verdicts of Django's own, and counts failed logins by account."""

    def clean_username(self, username: str, shallow: bool = False) -> str:
        if _covers_usernames():
            username = _as_saved(username or "")
            judge = Applicant().policy_refusal if shallow else Applicant().refusal
            if error := judge(username):
                raise error
        return str(super().clean_username(username, shallow))

    def populate_username(self, request: HttpRequest, user: User) -> None:
        # A social sign-up calls `clean_username` too, but drops its result.
        if _covers_usernames():
            setattr(user, login_field().name, _as_saved(user.get_username() or ""))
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
        user = getattr(context.request, "user", None)
        if error := _address_refusal(email, user if user and user.is_authenticated else None):
            raise error
        return str(super().validate_unique_email(email))

    def authenticate(self, request: HttpRequest, **credentials: Any) -> User | None:
        # Django's login form normalizes. A name that allauth finds as it was typed stays so.
        typed = credentials.get("username")
        normalized = user_model().normalize_username(typed)
        if _covers_usernames() and normalized != typed and not _allauth_finds_by_name(typed):
            credentials["username"] = normalized
        return super().authenticate(request, **credentials)

    def get_login_stages(self) -> list[str]:
        return [f"{__name__}.StoredAddressStage", *super().get_login_stages()]

    def pre_authenticate(self, request: HttpRequest, **credentials: Any) -> None:
        self._attempts = []
        for counter in _counters(credentials):
            super().pre_authenticate(request, **credentials, counter=counter)
            self._attempts.append(self._login_failed_rl_usage)

    def _rollback_login_failed_rl_usage(self) -> None:
        for attempt in getattr(self, "_attempts", ()):
            attempt.rollback()

    def _get_login_attempts_cache_key(self, request: HttpRequest, **credentials: Any) -> str:
        counter = credentials.get("counter") or _counters(credentials)[0]
        return str(super()._get_login_attempts_cache_key(request, username=counter))


def _counters(credentials: dict[str, Any]) -> list[str]:
    """What an attempt counts against: each account whose password a backend may try."""
    name, address = credentials.get("username"), credentials.get("email")
    typed = name or credentials.get(login_field().name)
    users = [find_user(typed, by_spelling=True)] if typed else []
    users += _allauth_finds_by_name(name)
    # allauth also tries a username as an address.
    for text in filter(None, [address, name]):
        with suppress(*NOT_FOUND):
            users += filter_users_by_email(text)
    if accounts := dict.fromkeys(f"account:{user.pk}" for user in users if user):
        return list(accounts)
    text = typed or address or credentials.get("phone") or ""
    return [f"spelling:{Keys.of(text if typed else text.lower()).spelling_key}"]


def _allauth_finds_by_name(typed: str | None) -> list[User]:
    with suppress(*NOT_FOUND):
        if typed and app_settings.USER_MODEL_USERNAME_FIELD:
            return list(filter_users_by_username(typed))
    return []


def _address_refusal(email: str, user: User = None) -> ValidationError | None:
    # allauth deals with an address that it knows, and may be hiding that it does.
    if _covers_addresses() and not filter_users_by_email(email):
        return Applicant(user).refusal(email)
    return None


def _ask_for_another_address(request: HttpRequest, sociallogin: Any, **_: Any) -> None:
    """A social sign-up saves the provider's address with no form, unless it is sent to one."""
    from allauth.socialaccount.internal.flows.signup import redirect_to_signup

    is_sign_up = (sociallogin.state.get("process") or "login") == "login"
    if _covers_addresses() and is_sign_up and not sociallogin.is_existing:
        address = sociallogin.user.get_username()
        if address and saves_are_checked() and _address_refusal(address):
            raise ImmediateHttpResponse(redirect_to_signup(request, sociallogin))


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
