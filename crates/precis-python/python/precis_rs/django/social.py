"""The policy in python-social-auth's pipeline."""

from collections.abc import Iterator
from secrets import token_hex
from typing import Any

from django.core.exceptions import ImproperlyConfigured
from social_core.pipeline.user import get_username as stock_get_username

from ._admission import Applicant
from ._settings import User, login_field, policy, user_model

__all__ = ["get_username"]


def get_username(
    strategy: Any,
    details: dict[str, Any],
    backend: Any,
    user: User = None,
    *args: Any,
    **kwargs: Any,
) -> dict[str, Any] | None:
    """Make a name that passes and is free, in place of `social_core.pipeline.user.get_username`."""
    result: dict[str, Any] | None = stock_get_username(
        strategy, details, backend, user, *args, **kwargs
    )
    # An account that logs in by address gets the provider's address, and not this name.
    if user or not result or login_field().name == user_model().get_email_field_name():
        return result
    applicant = Applicant()
    for name in _candidates(user_model().normalize_username(result["username"])):
        if len(name) <= (login_field().max_length or len(name)) and not applicant.refusal(name):
            return {**result, "username": name}
    raise ImproperlyConfigured("PRECIS_POLICY admits none of the usernames that were generated.")


def _candidates(wanted: str) -> Iterator[str]:
    """Names to try, the nearest first.

    The suffixes are digits, which go with any script. The last names are short, in case the policy
    has a low limit on length.
    """
    nearest = policy().suggest(wanted) or wanted
    yield nearest
    for size in [1, 1, 2, 2, 3, 3]:
        yield f"{nearest}{int(token_hex(size), 16)}"
    for _ in range(10):
        yield f"u{token_hex(4)}"
