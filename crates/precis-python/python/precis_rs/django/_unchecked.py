"""When the app takes any name: inside `unchecked`, and during `migrate`."""

import inspect
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_is_inside = ContextVar("precis_rs_unchecked", default=False)

# The first applies migrations. The second sends `pre_migrate` and `post_migrate`, for `flush` too.
MIGRATING_MODULES = {"django.db.migrations.executor", "django.core.management.sql"}


@contextmanager
def unchecked() -> Iterator[None]:
    """Let saves and validation take any name, and claim its login key if that is free.

    It is for erasing an account, for imports, and for a person whose real name looks like
    another's. It affects only the current thread or task.
    """
    token = _is_inside.set(True)
    try:
        yield
    finally:
        _is_inside.reset(token)


def is_unchecked() -> bool:
    return _is_inside.get() or is_migrating()


def is_migrating() -> bool:
    """Whether `migrate` is among the callers.

    Django sends no signal when `migrate` fails or has run its last receiver, so a flag that its
    signals set could stay on, and then no name would be checked again.
    """
    frame = inspect.currentframe()
    while frame and frame.f_globals.get("__name__") not in MIGRATING_MODULES:
        frame = frame.f_back
    return frame is not None
