"""Transactions and locks on the app's tables and on the users'."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from typing import Any

from django.core.exceptions import ObjectDoesNotExist
from django.db import DataError, connections, transaction

from ._settings import user_model
from ._unchecked import is_migrating
from .models import LookAlikeKey, NameKeys

# A driver raises the last two for a NUL or a lone surrogate, which no stored name has.
NOT_FOUND = (ObjectDoesNotExist, ValueError, DataError)


def tables_exist(using: str) -> bool:
    return LookAlikeKey._meta.db_table in connections[using].introspection.table_names()


def is_too_early(using: str) -> bool:
    """Whether a data migration is running before our tables exist. `precis_sync` catches up."""
    return is_migrating() and not tables_exist(using)


@contextmanager
def writing(using: str) -> Iterator[None]:
    """A transaction that reads and then writes. It joins the caller's, if one is open."""
    with nullcontext() if connections[using].in_atomic_block else transaction.atomic(using):
        if connections[using].vendor == "sqlite":
            # Take the write lock now, with an UPDATE that matches nothing. SQLite waits for another
            # writer only if this transaction has not read yet.
            NameKeys.objects.using(using).filter(key="").update(key="")
        yield


def users(using: str) -> Any:
    """All accounts, without the model's ordering, whose joins cannot be locked."""
    return user_model()._base_manager.using(using).select_related(None).order_by()


def locked_users(using: str, *, skip_locked: bool = False) -> Any:
    """As `users`, under an UPDATE's lock. On PostgreSQL, that does not block foreign keys."""
    features = connections[using].features
    return users(using).select_for_update(
        no_key=features.has_select_for_no_key_update,
        skip_locked=skip_locked and features.has_select_for_update_skip_locked,
    )
