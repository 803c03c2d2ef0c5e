"""Finds the conflicts among existing accounts, from the keys that are stored for them."""

from collections import defaultdict
from enum import Enum
from typing import Any

from django.db.models import Exists, OuterRef, Q

from .models import LookAlikeKey, NameKeys


class Conflict(Enum):
    COLLISION = "collision"
    LOOK_ALIKE = "look_alike"
    NO_KEY = "no_key"


def having(conflict: Conflict) -> Any:
    """A filter for the users that have this kind of conflict."""
    own_keys = NameKeys.objects.filter(user=OuterRef("pk"))
    if conflict is Conflict.NO_KEY:
        return ~Exists(own_keys.filter(key__isnull=False))
    same_key = NameKeys.objects.filter(key=OuterRef("key")).exclude(pk=OuterRef("pk"))
    if conflict is Conflict.COLLISION:
        return Q(pk__in=NameKeys.objects.filter(Exists(same_key)).values("user"))
    # Accounts that collide share their look-alike keys too, so leave those pairs out.
    login_key = NameKeys.objects.filter(user=OuterRef(OuterRef(OuterRef("user")))).values("key")
    collides = NameKeys.objects.filter(user=OuterRef("user"), key__in=login_key)
    sharers = LookAlikeKey.objects.filter(key=OuterRef("key")).exclude(user=OuterRef("user"))
    shared = LookAlikeKey.objects.filter(Exists(sharers.filter(~Exists(collides))))
    return Q(pk__in=shared.values("user"))


def _sharers(model: Any, own: Any, using: str) -> dict[Any, set[Any]]:
    """For each user in `own`, a list of (user, key) pairs, the other users that share a key."""
    holders = defaultdict(set)
    rows = model.objects.using(using).filter(key__in={key for _, key in own if key})
    for user_id, key in rows.values_list("user", "key"):
        holders[key].add(user_id)
    others: dict[Any, set[Any]] = defaultdict(set)
    for user_id, key in own:
        others[user_id] |= holders[key] - {user_id}
    return others


def conflicts_of(user_ids: list[Any], using: str) -> dict[Any, dict[Conflict, set[Any]]]:
    """Each account's conflicts, with the other accounts in each. It takes four queries."""
    login_keys, look_alike_keys = (
        list(model.objects.using(using).filter(user__in=user_ids).values_list("user", "key"))
        for model in [NameKeys, LookAlikeKey]
    )
    collisions = _sharers(NameKeys, login_keys, using)
    look_alikes = _sharers(LookAlikeKey, look_alike_keys, using)
    with_keys = {user_id for user_id, key in login_keys if key}
    found: dict[Any, dict[Conflict, set[Any]]] = {user_id: {} for user_id in user_ids}
    for user_id, conflicts in found.items():
        if collisions[user_id]:
            conflicts[Conflict.COLLISION] = collisions[user_id]
        if imitated := look_alikes[user_id] - collisions[user_id]:
            conflicts[Conflict.LOOK_ALIKE] = imitated
        if user_id not in with_keys:
            conflicts[Conflict.NO_KEY] = set()
    return found
