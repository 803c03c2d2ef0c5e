"""What a failed login counts against, so that all the spellings of a name share one counter."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest

from ._counters import as_the_form_cleans, spelling_of
from ._settings import user_model

__all__ = ["axes", "counter_key", "defender", "ratelimit"]


def counter_key(typed: object) -> str:
    """Return the stored name of the account that `typed` reaches, or else its spelling key.

    It takes any text. A text that has no spelling key is escaped, so that a database can store it.
    """
    # Imported here, so that a settings file can import this module before the models are loaded.
    from .lookup import find_user

    text = "" if typed is None else str(typed)
    for each in dict.fromkeys([text, as_the_form_cleans(text)]):
        if each and (user := find_user(each, by_spelling=True)):
            return str(user.get_username())
    return spelling_of(text)


def axes(request: HttpRequest, credentials: dict[str, Any] | None = None) -> str | None:
    """For the setting `AXES_USERNAME_CALLABLE`."""
    data = credentials or _posted(request)
    fields = [str(getattr(settings, "AXES_USERNAME_FORM_FIELD", "")), *_usual_fields()]
    typed = next((data[field] for field in fields if field in data and data[field]), None)
    return None if typed is None else counter_key(typed)


def defender(request: HttpRequest) -> str | None:
    """For the setting `DEFENDER_GET_USERNAME_FROM_REQUEST_PATH`."""
    typed = request.POST.get(getattr(settings, "DEFENDER_USERNAME_FORM_FIELD", "username"))
    return None if typed is None else counter_key(typed)


def ratelimit(group: str, request: HttpRequest, *, field: str | None = None) -> str:
    """For the `key` of django-ratelimit's decorator, in place of `"post:username"`.

    It reads the fields that login forms usually have. To read another field, pass `field` with
    `functools.partial`.
    """
    data = _posted(request)
    fields = [field] if field else _usual_fields()
    keys = {counter_key(data[each]) for each in fields if each in data and data[each]}
    # The view reads only one field, so a guesser could get new counters by varying another.
    # All requests that give two names therefore share the counter of those that give none.
    return keys.pop() if len(keys) == 1 else ""


def _usual_fields() -> list[str]:
    return ["username", user_model().USERNAME_FIELD, "login", "email"]


def _posted(request: HttpRequest) -> Any:
    """Django REST framework has the body in `data`, where JSON need not be an object."""
    data = getattr(request, "data", request.POST)
    return data if isinstance(data, dict) else {}
