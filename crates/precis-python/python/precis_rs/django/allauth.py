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
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.validators import MinLengthValidator
from django.http import HttpRequest

from . import _allauth_addresses as addresses
from ._admission import Applicant
from ._counters import note_typed_name, spelling_of, spellings_log_in
from ._keys import Keys
from ._settings import User, login_field, user_model
from ._tables import NOT_FOUND
from .lookup import find_user

__all__ = ["PolicyAdapter"]


def _covers_usernames() -> bool:
    return bool(login_field().name == app_settings.USER_MODEL_USERNAME_FIELD)


class PolicyAdapter(DefaultAccountAdapter):  # type: ignore[misc]
    """Gives allauth's forms the verdicts of Django's own, and counts failed logins by spelling."""

    def clean_username(self, username: str, shallow: bool = False) -> str:
        if _covers_usernames():
            # The name is stored as allauth alone would store it, so that allauth alone finds it.
            stored = username or ""
            stored = stored if app_settings.PRESERVE_USERNAME_CASING else stored.lower()
            applicant = Applicant()
            applicant.form_validator = self._validate_suggestion
            if error := applicant.policy_refusal(stored) if shallow else applicant.refusal(stored):
                raise error
        return str(super().clean_username(username, shallow))

    def _validate_suggestion(self, suggestion: str) -> None:
        """Check a suggestion against allauth's rules and those of the site's adapter."""
        MinLengthValidator(app_settings.USERNAME_MIN_LENGTH)(suggestion)
        self.clean_username(suggestion)

    def generate_unique_username(self, txts: list[str | None], regex: str | None = None) -> str:
        for candidate in self._candidates(txts, regex):
            with suppress(ValidationError):
                return self.clean_username(candidate)
        raise NotImplementedError("PRECIS_POLICY admits none of the usernames that were generated.")

    def _candidates(self, txts: list[str | None], regex: str | None) -> Iterator[str]:
        # allauth raises this error when it finds no free name.
        with suppress(NotImplementedError):
            yield from generate_username_candidates(super().generate_unique_username(txts, regex))
        yield from (f"u{token_hex(4)}" for _ in range(10))

    def validate_unique_email(self, email: str) -> str:
        user = getattr(context.request, "user", None)
        user = user if user and user.is_authenticated else None
        if error := addresses.refusal(email, user, hide=addresses.hides_members()):
            raise error
        return str(super().validate_unique_email(email))

    def send_account_already_exists_mail(self, email: str) -> None:
        # Another spelling of the address may be another person's mailbox.
        if addresses.covers_addresses() and not filter_users_by_email(email):
            member = find_user(email)
            email = member.get_username() if member else email
        super().send_account_already_exists_mail(email)

    def confirm_email(self, request: HttpRequest, email_address: Any) -> bool:
        # Adding a taken address was allowed, so as not to reveal that it has an account. Refuse it
        # now.
        email, user = email_address.email, email_address.user
        if email.lower() != str(user.get_username()).lower() and addresses.is_taken(email, user):
            template = "account/messages/email_confirmation_failed.txt"
            self.add_message(request, messages.ERROR, template, {"email": email})
            return False
        return bool(super().confirm_email(request, email_address))

    def authenticate(self, request: HttpRequest, **credentials: Any) -> User | None:
        if request is not None:
            note_typed_name(request, credentials.get("username") or credentials.get("email"))
        # Normalize the name as Django's login form does, unless allauth finds it as it was typed.
        typed = credentials.get("username")
        normalized = user_model().normalize_username(typed)
        is_respelled = _covers_usernames() and normalized != typed and spellings_log_in()
        if is_respelled and not _allauth_finds_by_name(typed):
            credentials["username"] = normalized
        # Only allauth's backend tells a person that their account is inactive, and it finds an
        # account only by its stored name.
        field = "username" if _covers_usernames() else "email"
        if inactive := _inactive_account(credentials.get(field)):
            credentials[field] = inactive.get_username()
        return super().authenticate(request, **credentials)

    def get_login_stages(self) -> list[str]:
        ours = [f"{__name__}.StoredAddressStage"] if addresses.covers_addresses() else []
        return [*ours, *super().get_login_stages()]

    def _get_login_attempts_cache_key(self, request: HttpRequest, **credentials: Any) -> str:
        # Count by the spelling key alone. A counter that went by the account would reveal which
        # names have accounts.
        typed = credentials.get("username") or credentials.get(login_field().name)
        if typed:
            credentials = {"username": spelling_of(typed)}
        return str(super()._get_login_attempts_cache_key(request, **credentials))


def _allauth_finds_by_name(typed: str | None) -> list[User]:
    with suppress(*NOT_FOUND):
        if typed and app_settings.USER_MODEL_USERNAME_FIELD:
            return list(filter_users_by_username(typed))
    return []


def _inactive_account(typed: str | None) -> User | None:
    """The inactive account that a text reaches, unless allauth finds an account by that text."""
    is_covered = _covers_usernames() or addresses.covers_addresses()
    user = (
        find_user(typed, by_spelling=True) if typed and is_covered and spellings_log_in() else None
    )
    if user is None or getattr(user, "is_active", True):
        return None
    with suppress(*NOT_FOUND):
        if _allauth_finds_by_name(typed) or filter_users_by_email(typed):
            return None
    return user


class StoredAddressStage(LoginStage):  # type: ignore[misc]
    """Makes the later stages verify and mail the stored address, and not another spelling of it.

    It does its work in `__init__`, so that it is never a pending stage. allauth resumes a login by
    code only if the stage for the code is the first pending one.
    """

    key = "precis_rs_stored_address"

    def __init__(self, controller: Any, request: HttpRequest, login: Any) -> None:
        super().__init__(controller, request, login)
        if not controller.is_handled(self.key) and login.user and login.email:
            stored, key = login.user.get_username(), Keys.of(login.email).spelling_key
            is_respelled = stored and key and key == Keys.of(stored).spelling_key
            if is_respelled and login.user not in filter_users_by_email(login.email):
                login.email = stored.lower()
        controller.set_handled(self.key)
