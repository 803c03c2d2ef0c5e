"""A name's keys as the tables hold them, and how one account's are written."""

from collections.abc import Callable
from contextlib import suppress
from hashlib import sha256
from typing import Any, NamedTuple

from django.db import IntegrityError, transaction

from .. import Policy, PrecisError
from ._settings import policy
from .models import LookAlikeKey, NameKeys


def digest(text: str) -> str:
    """The stored form of a key. It fits any index, and compares exactly in any collation."""
    return sha256(text.encode("utf-8", "surrogatepass")).hexdigest()[:32]


def _or_none(operation: Callable[[str], str | None], name: str) -> str | None:
    try:
        return operation(name)
    except PrecisError:
        return None


class Keys(NamedTuple):
    """The digests that one row of `NameKeys` holds."""

    name: str
    key: str | None
    spelling_key: str | None

    @classmethod
    def of(cls, name: str, rules: Policy | None = None) -> "Keys":
        rules = rules or policy()
        key, spelling_key = _or_none(rules.key, name), rules.spelling_key(name)
        # The three are often the same string, so hash each distinct one once. `precis_sync` spends
        # much of its time on digests.
        digests = {text: digest(text) for text in {name, key, spelling_key} if text is not None}
        return cls(digests[name], key and digests[key], spelling_key and digests[spelling_key])


def look_alike_keys(name: str | None, rules: Policy | None = None) -> set[str]:
    return set(map(digest, (rules or policy()).protecting_keys(name))) if name else set()


def stored_look_alike_keys(user_id: Any, using: str) -> dict[str, int]:
    """Each key, with the id of its row."""
    rows = LookAlikeKey.objects.using(using).filter(user_id=user_id)
    return dict(rows.values_list("key", "pk"))


def claim_if_free(user_ids: list[Any], using: str) -> None:
    """Claim each account's login key for it, unless another account has claimed that key."""
    rows = NameKeys.objects.using(using)
    ids = list(rows.filter(user__in=user_ids).exclude(key=None).values_list("pk", flat=True))
    with suppress(IntegrityError), transaction.atomic(using):
        rows.filter(pk__in=ids).update(is_claimed=True)
        return
    if len(user_ids) > 1:
        for user_id in user_ids:
            claim_if_free([user_id], using)


def store(user_id: Any, name: str | None, former: str | None, using: str, *, claim: bool) -> None:
    """Replace an account's keys. With `claim`, a key that is claimed raises IntegrityError."""
    names, look_alikes = NameKeys.objects.using(using), LookAlikeKey.objects.using(using)
    wanted, stored = look_alike_keys(name), stored_look_alike_keys(user_id, using)
    # Rows are changed only by their ids. On MySQL, an UPDATE or a DELETE that matches nothing locks
    # a gap in the index, and two unrelated sign-ups then deadlock.
    look_alikes.filter(pk__in=[stored[key] for key in stored.keys() - wanted]).delete()
    row = names.filter(user_id=user_id).first()
    if not name:
        names.filter(pk__in=[row.pk] if row else []).delete()
        return

    keys = Keys.of(name)
    is_claimed = claim or bool(row and row.is_claimed and row.key == keys.key)
    values = {"is_claimed": is_claimed or None, **keys._asdict()}
    if row:
        names.filter(pk=row.pk).update(**values)
    else:
        names.create(user_id=user_id, **values)
    if not is_claimed and not names.filter(key=keys.key).exclude(user_id=user_id).exists():
        claim_if_free([user_id], using)

    # Do not claim the look-alike keys of the account's former name, since other old names may share
    # them.
    claimed = wanted - look_alike_keys(former) if claim else set()
    # Insert in sorted order, so that two sign-ups cannot each wait for the other.
    look_alikes.bulk_create(
        LookAlikeKey(user_id=user_id, key=key, is_claimed=key in claimed or None)
        for key in sorted(wanted - stored.keys())
    )
