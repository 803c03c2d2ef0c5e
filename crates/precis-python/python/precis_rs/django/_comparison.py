"""Compares the keys that accounts should have with those that are stored."""

from collections import defaultdict
from typing import Any, NamedTuple

from django.db import connections

from ._keys import Keys, look_alike_keys
from ._settings import User, id_of, login_field, policy
from ._tables import locked_users, users
from .models import LookAlikeKey, NameKeys


class Comparison(NamedTuple):
    """The keys that an account's name has, beside those that are stored for it."""

    user_id: Any
    name: str
    keys: Keys | None
    stored: Keys | None
    is_claimed: bool
    # If the account was renamed, the stored look-alike keys are a former name's.
    is_renamed: bool
    look_alike_keys: set[str]
    missing_look_alike_keys: set[str]

    @property
    def is_outdated(self) -> bool:
        return self.keys != self.stored or bool(self.missing_look_alike_keys)


def compare(accounts: Any, *, has_tables: bool = True) -> list[Comparison]:
    names = dict(accounts.values_list("pk", login_field().name))
    stored_rows, stored_look_alikes = _stored(list(names) if has_tables else [], accounts.db)
    rules, comparisons = policy(), []
    for user_id, value in names.items():
        name = str(value or "")
        keys = Keys.of(name, rules) if name else None
        stored, is_claimed = stored_rows.get(user_id, (None, None))
        is_claimed = bool(is_claimed and keys and stored and keys.key == stored.key)
        is_renamed = bool(stored and not (keys and keys.name == stored.name))
        # An account keeps the look-alike keys that earlier rules gave its present name.
        held = set() if is_renamed else stored_look_alikes[user_id]
        wanted = look_alike_keys(name, rules)
        comparisons.append(
            Comparison(user_id, name, keys, stored, is_claimed, is_renamed, wanted, wanted - held)
        )
    return comparisons


def _stored(
    user_ids: list[Any], using: str
) -> tuple[dict[Any, tuple[Keys, bool | None]], dict[Any, set[str]]]:
    """Each account's keys with its claim, and its look-alike keys."""
    look_alikes: dict[Any, set[str]] = defaultdict(set)
    if not user_ids:
        return {}, look_alikes
    # Django builds a range much faster than a list, and the ids of a batch are usually consecutive.
    is_a_run = isinstance(user_ids[0], int) and max(user_ids) - min(user_ids) < 2 * len(user_ids)
    among = (
        {"user__gte": min(user_ids), "user__lte": max(user_ids)}
        if is_a_run
        else {"user__in": user_ids}
    )
    pairs = LookAlikeKey.objects.using(using).filter(**among)
    for user_id, key in pairs.values_list("user", "key"):
        look_alikes[user_id].add(key)
    rows = NameKeys.objects.using(using).filter(**among)
    values = rows.values_list("user", "is_claimed", *Keys._fields)
    return {pk: (Keys(*keys), is_claimed) for pk, is_claimed, *keys in values}, look_alikes


def lock_before_deleting(instance: User, using: str, **_: Any) -> None:
    """Keep `precis_sync` from adding keys after Django has deleted those that it found.

    Django normally locks the user's row last, and locking it first can deadlock. So this locks it
    only if `precis_sync` still has keys to write for the account.
    """
    if connections[using].features.has_select_for_update:
        own_row = {"pk": id_of(instance)}
        if any(each.is_outdated for each in compare(users(using).filter(**own_row))):
            list(locked_users(using).filter(**own_row).values_list("pk"))
