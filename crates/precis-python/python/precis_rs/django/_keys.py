"""A name's keys as the tables hold them, and how one account's are written."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from hashlib import sha256
from typing import Any, NamedTuple

from django.db import IntegrityError, connections, transaction

from .. import Policy, PrecisError
from ._settings import User, id_of, policy
from ._tables import delete, is_too_early, retrying
from .models import LookAlikeKey, NameKeys, has_a_user


def digest(text: str) -> str:
    """The stored form of a key. It fits any index, and compares exactly in any collation."""
    return sha256(text.encode("utf-8", "surrogatepass")).hexdigest()[:32]


def _or_none(operation: Callable[[str], str | None], name: str) -> str | None:
    try:
        return operation(name)
    except PrecisError:
        return None


def version() -> str:
    """A digest that changes with any setting or release that changes a name's keys."""
    rules = policy()
    # `look_alike_version()` can stay the same when the setting `case` or `spaces` changes. The
    # login key of one of these sample names then changes.
    login_keys = [_or_none(rules.key, name) for name in ["Iß b", "Iß@example.com"]]
    return digest(repr([rules.look_alike_version(), *login_keys]))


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


def claim_if_free(user_ids: list[Any], using: str) -> None:
    """Claim each account's login key for it, unless another account has claimed that key."""
    rows = NameKeys.rows.using(using)
    keys = dict(rows.filter(user__in=user_ids).exclude(key=None).values_list("pk", "key"))
    drop_orphans_claims(rows, keys.values())
    # Leave out the keys that are claimed. The UPDATE would wait if their holder were being deleted.
    taken = set(rows.filter(key__in=keys.values(), is_claimed=True).values_list("key", flat=True))
    with suppress(IntegrityError), transaction.atomic(using):
        rows.filter(pk__in=[pk for pk in keys if keys[pk] not in taken]).update(is_claimed=True)
        return
    if len(user_ids) > 1:
        for user_id in user_ids:
            claim_if_free([user_id], using)


def drop_orphans_claims(rows: Any, keys: Iterable[str | None]) -> None:
    """The unique index cannot tell an orphan from an account."""
    delete(rows.filter(~has_a_user(), key__in=list(keys), is_claimed=True))


def store(user_id: Any, name: str | None, former: str | None, using: str, *, claim: bool) -> None:
    """Replace an account's keys. With `claim`, a key that is claimed raises IntegrityError."""
    if not name:
        return forget(user_id, using)
    names, look_alikes = NameKeys.rows.using(using), LookAlikeKey.rows.using(using)
    keys, row = Keys.of(name), names.filter(user_id=user_id).first()
    is_claimed = claim or bool(row and row.is_claimed and row.key == keys.key)
    values = {"is_claimed": is_claimed or None, "version": version(), **keys._asdict()}
    if claim:
        drop_orphans_claims(names, [keys.key])
    if row:
        names.filter(pk=row.pk).update(**values)
    else:
        names.create(user_id=user_id, **values)
    sharers = NameKeys.objects.using(using).filter(key=keys.key).exclude(user_id=user_id)
    if not is_claimed and not sharers.exists():
        claim_if_free([user_id], using)

    wanted = look_alike_keys(name)
    stored = dict(look_alikes.filter(user_id=user_id).values_list("key", "pk"))
    # Do not claim the look-alike keys of the account's former name, since other old names may share
    # them.
    claimed = wanted - look_alike_keys(former) if claim else set()
    drop_orphans_claims(look_alikes, claimed)
    # Insert in sorted order, so that two sign-ups cannot each wait for the other.
    look_alikes.bulk_create(
        LookAlikeKey(user_id=user_id, key=key, is_claimed=key in claimed or None)
        for key in sorted(wanted - stored.keys())
    )
    look_alikes.filter(pk__in=[stored[key] for key in stored.keys() - wanted]).delete()


def forget(user_id: Any, using: str, *conditions: Any) -> None:
    for model in (NameKeys, LookAlikeKey):
        delete(model.rows.using(using).filter(*conditions, user_id=user_id))


def forget_deleted(instance: User, using: str, **_: Any) -> None:
    """The receiver of `post_delete`, which Django sends inside the deletion's transaction."""
    if is_too_early(using):
        return
    forget_orphans = partial(forget, id_of(instance), using, ~has_a_user())
    if connections[using].vendor == "mysql":
        transaction.on_commit(lambda: retrying(using, forget_orphans), using)
    else:
        forget_orphans()
