"""A name's keys as the tables hold them, and how one account's are written."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from hashlib import sha256
from typing import Any, NamedTuple

from django.db import IntegrityError, connections, transaction

from .. import PrecisError
from ._settings import policy
from .models import LookAlikeKey, NameKeys


def digest(text: str) -> str:
    """The stored form of a key. It fits any index, and no collation takes two for one."""
    return sha256(text.encode("utf-8", "surrogatepass")).hexdigest()[:32]


def _digest_of(operation: Callable[[str], str | None], name: str) -> str | None:
    try:
        result = operation(name)
    except PrecisError:
        return None
    return None if result is None else digest(result)


class Keys(NamedTuple):
    """The digests that one row of `NameKeys` holds."""

    name: str
    key: str | None
    spelling_key: str | None

    @classmethod
    def of(cls, name: str) -> "Keys":
        rules = policy()
        return cls(digest(name), _digest_of(rules.key, name), _digest_of(rules.spelling_key, name))


def look_alike_keys(name: str | None) -> set[str]:
    return {digest(key) for key in policy().protecting_keys(name)} if name else set()


def stored_look_alike_keys(user_id: Any, using: str) -> set[str]:
    rows = LookAlikeKey.objects.using(using).filter(user_id=user_id)
    return set(rows.values_list("key", flat=True))


def tables_exist(using: str) -> bool:
    return LookAlikeKey._meta.db_table in connections[using].introspection.table_names()


@contextmanager
def writing(using: str) -> Iterator[None]:
    """A transaction that reads and then writes."""
    with transaction.atomic(using):
        if connections[using].vendor == "sqlite":
            # SQLite waits for another writer only if this transaction has not read yet.
            NameKeys.objects.using(using).filter(key="").update(key="")
        yield


def claim_if_free(user_ids: list[Any], using: str) -> None:
    """Give each account its key, unless another has claimed it."""
    with suppress(IntegrityError), transaction.atomic(using):
        rows = NameKeys.objects.using(using).filter(user__in=user_ids)
        rows.exclude(key=None).update(is_claimed=True)
        return
    if len(user_ids) > 1:
        for user_id in user_ids:
            claim_if_free([user_id], using)


def store(user_id: Any, name: str | None, former: str | None, using: str, *, claim: bool) -> None:
    """Replace an account's keys. With `claim`, losing a race for one is an IntegrityError."""
    names, look_alikes = NameKeys.objects.using(using), LookAlikeKey.objects.using(using)
    wanted, stored = look_alike_keys(name), stored_look_alike_keys(user_id, using)
    look_alikes.filter(user_id=user_id, key__in=stored - wanted).delete()
    if not name:
        names.filter(user_id=user_id).delete()
        return

    keys = Keys.of(name)
    had_the_key = names.filter(user_id=user_id, key=keys.key, is_claimed=True).exists()
    is_claimed = claim or had_the_key
    values = {"is_claimed": is_claimed or None, **keys._asdict()}
    if not names.filter(user_id=user_id).update(**values):
        names.create(user_id=user_id, **values)
    if not is_claimed and not names.filter(key=keys.key).exclude(user_id=user_id).exists():
        claim_if_free([user_id], using)

    # It cannot claim what its former name had, since other old names may share that.
    claimed = wanted - look_alike_keys(former) if claim else set()
    # In one order, so that two sign-ups cannot each wait for the other.
    look_alikes.bulk_create(
        LookAlikeKey(user_id=user_id, key=key, is_claimed=key in claimed or None)
        for key in sorted(wanted - stored)
    )
