"""What a failed login counts against, so that all the spellings of a name share one counter."""

from importlib import import_module
from typing import Any
from urllib.parse import urlencode

from django.conf import settings
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render

from ._counters import MOST_CHARACTERS, as_the_form_cleans, noted_typed_name, spelling_of
from ._settings import user_model

__all__ = ["axes", "axes_response", "counter_key", "defender", "ratelimit"]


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
    typed = _typed_for_axes(request, credentials)
    return None if typed is None else counter_key(typed)


def axes_response(request: HttpRequest, *more: Any) -> HttpResponse:
    """For the setting `AXES_LOCKOUT_CALLABLE`. It is axes' own response, with the typed name.

    axes would show the result of `axes`, which tells a visitor whether the account exists.
    """
    helpers, credentials = import_module("axes.helpers"), more[-1] if more else None
    typed = noted_typed_name(request) or _typed_for_axes(request, credentials)
    # Once `AXES_LOCKOUT_CALLABLE` is set, axes has no way to ask for its own response.
    context = {
        "failure_limit": helpers.get_failure_limit(request, credentials),
        "failure_count": getattr(request, "axes_failures_since_start", None) or 0,
        "username": str(typed or "")[:MOST_CHARACTERS],
    }
    if cool_off := helpers.get_cool_off(request):
        context["cooloff_time"] = helpers.get_cool_off_iso8601(cool_off)
        context["cooloff_timedelta"] = cool_off
    response = _axes_page(request, context, helpers.get_lockout_message())
    if cool_off and getattr(settings, "AXES_ENABLE_RETRY_AFTER_HEADER", False):
        response["Retry-After"] = int(cool_off.total_seconds())
    return response


def _axes_page(request: HttpRequest, context: dict[str, Any], message: str) -> HttpResponse:
    options: Any = settings
    status = options.AXES_HTTP_RESPONSE_CODE
    if request.headers.get("X-Requested-With") == "XMLHttpRequest":
        allowed = {
            "Origin": options.AXES_ALLOWED_CORS_ORIGINS,
            "Methods": "POST, OPTIONS",
            "Headers": "Origin, Content-Type, Accept, Authorization, x-requested-with",
        }
        headers = {f"Access-Control-Allow-{what}": value for what, value in allowed.items()}
        return JsonResponse(context, status=status, headers=headers)
    if options.AXES_LOCKOUT_TEMPLATE:
        return render(request, options.AXES_LOCKOUT_TEMPLATE, context, status=status)
    if options.AXES_LOCKOUT_URL:
        return redirect(
            f"{options.AXES_LOCKOUT_URL}?{urlencode({'username': context['username']})}"
        )
    return HttpResponse(message, status=status)


def _typed_for_axes(request: HttpRequest, credentials: dict[str, Any] | None) -> object:
    data = credentials or _posted(request)
    fields = [str(getattr(settings, "AXES_USERNAME_FORM_FIELD", "")), *_usual_fields()]
    return next((data[field] for field in fields if field in data and data[field]), None)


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
