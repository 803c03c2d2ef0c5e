"""Keeps people logged in when the backend changes. It works without the app, for removing that."""

from collections.abc import Callable
from functools import partial
from typing import Any

from asgiref.sync import iscoroutinefunction, markcoroutinefunction
from django.conf import settings
from django.contrib.auth import BACKEND_SESSION_KEY
from django.http import HttpRequest
from django.utils.decorators import sync_and_async_middleware
from django.utils.module_loading import import_string

__all__ = ["keep_sessions"]

MODEL_BACKEND = "django.contrib.auth.backends.ModelBackend"
POLICY_BACKEND = "precis_rs.django.backends.PolicyBackend"


@sync_and_async_middleware
def keep_sessions(get_response: Callable[[HttpRequest], Any]) -> Callable[[HttpRequest], Any]:
    """Hand the sessions of `ModelBackend` to `PolicyBackend`, or back, whichever the site has."""

    def middleware(request: HttpRequest) -> Any:
        _hand_over_when_loaded(request.session)
        return get_response(request)

    return markcoroutinefunction(middleware) if iscoroutinefunction(get_response) else middleware


def _hand_over_when_loaded(session: Any) -> None:
    """To load it here would cost a query, and add `Vary: Cookie` to pages that have no user."""
    if hasattr(session, "_session_cache"):
        _hand_over(session, session._session_cache)
        return
    # Unlike closures, these can be pickled with the session.
    session.load, session.aload = partial(_load, session), partial(_aload, session)


def _load(session: Any) -> dict[str, Any]:
    return _hand_over(session, type(session).load(session))


async def _aload(session: Any) -> dict[str, Any]:
    return _hand_over(session, await type(session).aload(session))


def _hand_over(session: Any, data: dict[str, Any]) -> dict[str, Any]:
    backend, backends = data.get(BACKEND_SESSION_KEY), settings.AUTHENTICATION_BACKENDS
    if backend in (MODEL_BACKEND, POLICY_BACKEND) and backend not in backends:
        heirs = (path for path in backends if path == MODEL_BACKEND or is_policy_backend(path))
        if heir := next(heirs, None):
            data[BACKEND_SESSION_KEY] = heir
            session.modified = True
    return data


def is_policy_backend(path: str) -> bool:
    return hasattr(import_string(path), "takes_model_backend_sessions")
