"""Compares the keys that accounts should have with those that are stored."""

from collections import defaultdict
from typing import Any, NamedTuple

from ._keys import Keys, look_alike_keys, version
from ._settings import login_field, policy
from .models import LookAlikeKey, NameKeys


class Stored(NamedTuple):
    """An account's row of `NameKeys`."""

    pk: int
    is_claimed: bool | None
    version: str | None
    keys: Keys


class Comparison(NamedTuple):
    """The keys that an account's name has, beside those that are stored for it."""

    user_id: Any
    name: str
    keys: Keys | None
    stored: Stored | None
    # The row has today's keys and today's version.
    is_current: bool
    is_claimed: bool
    # The stored look-alike keys are those of a former name, or of a deleted account with this id.
    is_renamed: bool
    look_alike_keys: set[str]
    missing_look_alike_keys: set[str]

    @property
    def is_outdated(self) -> bool:
        return not self.is_current or bool(self.missing_look_alike_keys)


def compare(accounts: Any, *, has_tables: bool = True) -> list[Comparison]:
    names = dict(accounts.values_list("pk", login_field().name))
    stored_rows, stored_look_alikes = _stored(list(names) if has_tables else [], accounts.db)
    rules, today, comparisons = policy(), version(), []
    for user_id, value in names.items():
        name = str(value or "")
        keys = Keys.of(name, rules) if name else None
        stored = stored_rows.get(user_id)
        is_current = (stored.keys, stored.version) == (keys, today) if stored else keys is None
        is_claimed = bool(keys and stored and stored.is_claimed and keys.key == stored.keys.key)
        has_same_name = bool(stored and keys and keys.name == stored.keys.name)
        is_renamed = bool(stored or stored_look_alikes[user_id]) and not has_same_name
        # An account keeps the look-alike keys that earlier rules gave its present name.
        held = set() if is_renamed else stored_look_alikes[user_id]
        wanted = look_alike_keys(name, rules)
        comparisons.append(
            Comparison(
                user_id,
                name,
                keys,
                stored,
                is_current,
                is_claimed,
                is_renamed,
                wanted,
                wanted - held,
            )
        )
    return comparisons


def _stored(user_ids: list[Any], using: str) -> tuple[dict[Any, Stored], dict[Any, set[str]]]:
    """Each account's row, and its look-alike keys."""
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
    pairs = LookAlikeKey.rows.using(using).filter(**among)
    for user_id, key in pairs.values_list("user", "key"):
        look_alikes[user_id].add(key)
    rows = NameKeys.rows.using(using).filter(**among)
    values = rows.values_list("user", "pk", "is_claimed", "version", *Keys._fields)
    return {row[0]: Stored(row[1], row[2], row[3], Keys(*row[4:])) for row in values}, look_alikes
