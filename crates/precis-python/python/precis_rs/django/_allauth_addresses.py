"""Makes allauth treat two spellings of an address as one, on a site that logs in by address.

allauth's adapter has no hook for whether an address is in use, so `install` patches the function
that decides it.
"""

from collections.abc import Callable
from functools import wraps
from typing import Any

from allauth.account import app_settings, signals
from allauth.account.internal.flows import manage_email
from allauth.account.utils import filter_users_by_email
from django.apps import apps
from django.core.exceptions import ValidationError

from ._admission import Applicant
from ._settings import User, login_field, saves_are_checked
from ._unchecked import is_unchecked
from .lookup import find_user

Assess = Callable[..., bool | None]


def covers_addresses() -> bool:
    return bool(login_field().name == app_settings.USER_MODEL_EMAIL_FIELD)


def hides_members() -> bool:
    """Whether a sign-up with a member's address looks like any other."""
    is_mandatory = app_settings.EMAIL_VERIFICATION == "mandatory"
    return bool(app_settings.PREVENT_ENUMERATION and is_mandatory)


def is_taken(email: str, user: User = None) -> bool:
    return covers_addresses() and not is_unchecked() and bool(Applicant(user).conflict(email))


def refusal(email: str, user: User = None, *, hide: bool) -> ValidationError | None:
    """Why an account cannot have this address. With `hide`, a taken address is not refused."""
    if not covers_addresses():
        return None
    applicant = Applicant(user)
    if hide:
        return None if applicant.is_unchanged(email) else applicant.policy_refusal(email)
    # allauth has its own answer for an address that it knows.
    return None if filter_users_by_email(email) else applicant.refusal(email)


def install() -> None:
    if hasattr(manage_email.assess_unique_email, "__wrapped__"):
        return
    assess = _knowing_spellings(manage_email.assess_unique_email)
    manage_email.assess_unique_email = assess
    if covers_addresses():
        # Importing allauth's forms imports the site's own form for signing up.
        from allauth.account.forms import ResetPasswordForm

        ResetPasswordForm.clean_email = _reaching_spellings(ResetPasswordForm.clean_email)
    signals._add_email.connect(_check_an_added_address)
    if apps.is_installed("allauth.socialaccount"):
        from allauth.socialaccount.internal.flows import signup

        signup.assess_unique_email = _asking_for_another(assess)


def _knowing_spellings(stock: Assess) -> Assess:
    """allauth answers True for a free address, False for a taken one, and None to hide that."""

    @wraps(stock)
    def assess(email: str, user: User = None) -> bool | None:
        answer = stock(email, user=user) if user else stock(email)
        return None if answer and hides_members() and is_taken(email, user) else answer

    return assess


def _asking_for_another(assess: Assess) -> Assess:
    """Report a refused address as taken, since only then does a social sign-up show a form."""

    def assess_for_a_provider(email: str) -> bool | None:
        is_refused = saves_are_checked() and refusal(email, hide=hides_members())
        return False if is_refused else assess(email)

    return assess_for_a_provider


def _reaching_spellings(stock: Callable[[Any], str]) -> Callable[[Any], str]:
    """Let a password reset find the account from any spelling of its address.

    The owner of an address needs a reset to get it back from a stranger's unverified account.
    """

    @wraps(stock)
    def clean_email(form: Any) -> str:
        typed = form.cleaned_data["email"]
        # The page that asks for a code shows the address, and so would reveal the stored one.
        by_link = not app_settings.PASSWORD_RESET_BY_CODE_ENABLED
        is_unknown = by_link and not filter_users_by_email(typed)
        if is_unknown and (member := find_user(typed)):
            form.cleaned_data["email"] = member.get_username()
        return stock(form)

    return clean_email


def _check_an_added_address(email: str, user: User, **_: Any) -> None:
    """Check an address as it is added. When it later becomes the login, no form can refuse it."""
    if error := refusal(email, user, hide=bool(app_settings.PREVENT_ENUMERATION)):
        raise error
