"""Keeps people logged in when the backend changes. It also works once the app is removed."""

from collections.abc import Callable
from functools import cache, wraps
from importlib import import_module
from typing import Any

from asgiref.sync import iscoroutinefunction, markcoroutinefunction
from django.conf import settings
from django.contrib.auth import BACKEND_SESSION_KEY
from django.http import HttpRequest
from django.utils.decorators import sync_and_async_middleware
from django.utils.module_loading import import_string

__all__ = ["keep_sessions"]

KEEP_SESSIONS = "precis_rs.django.middleware.keep_sessions"
MODEL_BACKEND = "django.contrib.auth.backends.ModelBackend"
POLICY_BACKEND = "precis_rs.django.backends.PolicyBackend"


@sync_and_async_middleware
def keep_sessions(get_response: Callable[[HttpRequest], Any]) -> Callable[[HttpRequest], Any]:
    """Hand the sessions of `ModelBackend` to `PolicyBackend`, or back, whichever the site has."""
    _hand_over_when_loaded(import_module(settings.SESSION_ENGINE).SessionStore)

    def middleware(request: HttpRequest) -> Any:
        # A site's own middleware may use another store, and may have loaded the session already.
        _hand_over_when_loaded(request.session.__class__)
        _hand_over(request.session, getattr(request.session, "_session_cache", {}))
        return get_response(request)

    return markcoroutinefunction(middleware) if iscoroutinefunction(get_response) else middleware


@cache
def _hand_over_when_loaded(store: Any) -> None:
    """Patch a session store's class, so that each session is handed over as it is loaded.

    The middleware alone would miss the sessions that allauth's `X-Session-Token` and Channels load.
    Loading the session in the middleware would also add a query and `Vary: Cookie` to every page.
    """
    stock_load, stock_aload = store.load, store.aload

    @wraps(stock_load)
    def load(session: Any) -> dict[str, Any]:
        return _hand_over(session, stock_load(session))

    @wraps(stock_aload)
    async def aload(session: Any) -> dict[str, Any]:
        return _hand_over(session, await stock_aload(session))

    store.load, store.aload = load, aload


def _hand_over(session: Any, data: dict[str, Any]) -> dict[str, Any]:
    backend, backends = data.get(BACKEND_SESSION_KEY), settings.AUTHENTICATION_BACKENDS
    is_orphan = backend in (MODEL_BACKEND, POLICY_BACKEND) and backend not in backends
    if is_orphan and KEEP_SESSIONS in settings.MIDDLEWARE:
        heirs = (path for path in backends if path == MODEL_BACKEND or is_policy_backend(path))
        if heir := next(heirs, None):
            data[BACKEND_SESSION_KEY] = heir
            session.modified = True
    return data


def is_policy_backend(path: str) -> bool:
    return hasattr(import_string(path), "takes_model_backend_sessions")
