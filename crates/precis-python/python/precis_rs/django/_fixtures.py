"""Lets `loaddata` put a dump of the app's tables into a database that has accounts already.

The ids of our rows mean nothing, so a loaded row replaces whichever row its account has. A loaded
row gives up its claim to a key if another account has already claimed that key.
"""

from typing import Any

from ._keys import digest, drop_orphans_claims
from ._settings import login_field
from .models import LookAlikeKey, NameKeys


def fit_name_keys(instance: NameKeys, raw: bool, using: str, **_: Any) -> None:
    if not raw:
        return
    rows, user_id = NameKeys.rows.using(using), instance.serializable_value("user")
    own = rows.filter(user=user_id).first()
    instance.pk = own and own.pk
    if own and own.name != instance.name:
        LookAlikeKey.rows.using(using).filter(user=user_id).delete()
    drop_orphans_claims(rows.exclude(user=user_id), [instance.key])
    rivals = rows.filter(key=instance.key, is_claimed=True).exclude(user=user_id)
    for pk, made_of, name in rivals.values_list("pk", "name", f"user__{login_field().name}"):
        # The dump has given that account another name, so its claim is void.
        if made_of != digest(str(name)):
            rows.filter(pk=pk).update(is_claimed=None)
    if rivals.exists():
        instance.is_claimed = None


def fit_look_alike_key(instance: LookAlikeKey, raw: bool, using: str, **_: Any) -> None:
    if not raw:
        return
    rows = LookAlikeKey.rows.using(using).filter(key=instance.key)
    user_id = instance.serializable_value("user")
    instance.pk = rows.filter(user=user_id).values_list("pk", flat=True).first()
    drop_orphans_claims(rows.exclude(user=user_id), [instance.key])
    if rows.filter(is_claimed=True).exclude(user=user_id).exists():
        instance.is_claimed = None
