"""Logs people in by any spelling of their name."""

from typing import Any

from asgiref.sync import sync_to_async
from django.contrib.auth.backends import ModelBackend
from django.core.exceptions import MultipleObjectsReturned
from django.http import HttpRequest
from django.views.decorators.debug import sensitive_variables

from ._counters import spellings_log_in
from ._settings import User, user_model
from ._tables import NOT_FOUND
from .lookup import find_by_keys

__all__ = ["PolicyBackend"]


class PolicyBackend(ModelBackend):
    """`ModelBackend`, which also finds an account by its login key or its spelling key."""

    # `keep_sessions` looks for this attribute, because it cannot import this class once the app is
    # removed.
    takes_model_backend_sessions = True

    @sensitive_variables("password")
    def authenticate(
        self,
        request: HttpRequest | None,
        username: str | None = None,
        password: str | None = None,
        **kwargs: Any,
    ) -> User | None:
        typed = kwargs.get(user_model().USERNAME_FIELD) if username is None else username
        if typed is None or password is None:
            return None
        try:
            user = user_model()._default_manager.get_by_natural_key(typed)
        except (MultipleObjectsReturned, *NOT_FOUND) as error:
            user = _by_another_spelling(typed, error)
        if user is None:
            # Hash the password anyway, so that an unknown name takes as long as a wrong password.
            user_model()().set_password(password)
            return None
        return user if user.check_password(password) and self.user_can_authenticate(user) else None

    @sensitive_variables("password")
    async def aauthenticate(
        self,
        request: HttpRequest | None,
        username: str | None = None,
        password: str | None = None,
        **kwargs: Any,
    ) -> User | None:
        typed = kwargs.get(user_model().USERNAME_FIELD) if username is None else username
        if typed is None or password is None:
            return None
        try:
            user = await user_model()._default_manager.aget_by_natural_key(typed)
        except (MultipleObjectsReturned, *NOT_FOUND) as error:
            user = await sync_to_async(_by_another_spelling)(typed, error)
        if user is None:
            await sync_to_async(user_model()().set_password, thread_sensitive=False)(password)
            return None
        is_right = await user.acheck_password(password)
        return user if is_right and self.user_can_authenticate(user) else None


def _by_another_spelling(typed: str, error: Exception) -> User | None:
    """Try the login key and the spelling key, after `get_by_natural_key` has raised `error`."""
    if not spellings_log_in():
        return None
    is_ambiguous = isinstance(error, MultipleObjectsReturned)
    return find_by_keys(typed, by_spelling=True, is_ambiguous=is_ambiguous)
