"""Transactions and locks on the app's tables and on the users'.

The app has one order of locks: an account's own row first, and then our rows for that account. A
save locks the user's row before it writes any key, a deletion removes our rows after the user's,
and `precis_sync` locks each account before it touches its keys. So whoever holds an account's row
never waits for that account's keys.

MySQL needs more care, because it also locks rows and gaps beside those that it changes. So our rows
are changed only by their ids, a deletion removes them only once it has committed, and a transaction
of our own is tried again if two claims still lock each other out.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from typing import Any, TypeVar

from django.core.exceptions import ObjectDoesNotExist
from django.db import DataError, OperationalError, connections, transaction

from ._settings import user_model
from ._unchecked import is_migrating
from .models import NameKeys

# A driver raises the last two for a NUL or a lone surrogate, which no stored name has.
NOT_FOUND = (ObjectDoesNotExist, ValueError, DataError)
MYSQL_DEADLOCK, MYSQL_NO_SAVEPOINT, MOST_RETRIES = 1213, 1305, 5

T = TypeVar("T")


def tables_are_migrated(using: str) -> bool:
    """Whether the tables have the column that the latest migration adds."""
    introspection = connections[using].introspection
    if NameKeys._meta.db_table not in introspection.table_names():
        return False
    with connections[using].cursor() as cursor:
        columns = introspection.get_table_description(cursor, NameKeys._meta.db_table)
    return any(column.name == "version" for column in columns)


def is_too_early(using: str) -> bool:
    """Whether a data migration is running before our tables are ready. `precis_sync` catches up."""
    return is_migrating() and not tables_are_migrated(using)


@contextmanager
def writing(using: str) -> Iterator[None]:
    """A transaction that reads and then writes. It joins the caller's, if one is open."""
    with nullcontext() if connections[using].in_atomic_block else transaction.atomic(using):
        if connections[using].vendor == "sqlite":
            # Take the write lock now, with an UPDATE that matches nothing. SQLite waits for another
            # writer only if this transaction has not read yet.
            NameKeys.rows.using(using).filter(key="").update(key="")
        yield


def retrying(using: str, transact: Callable[[], T]) -> T:
    """Call `transact` again after a deadlock on MySQL, unless it is in the caller's transaction."""
    for _ in range(MOST_RETRIES if connections[using].get_autocommit() else 0):
        try:
            return transact()
        except OperationalError as error:
            # The deadlock also destroys any savepoint, and that error may hide the first one.
            if not {MYSQL_DEADLOCK, MYSQL_NO_SAVEPOINT}.intersection(error.args[:1]):
                raise
    return transact()


def delete(rows: Any) -> None:
    """Delete the rows that a query on one of our tables finds, by their ids."""
    if ids := list(rows.values_list("pk", flat=True)):
        rows.model.rows.using(rows.db).filter(pk__in=ids).delete()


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
