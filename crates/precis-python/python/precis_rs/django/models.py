"""The app's tables. Sites have stored them, so their format changes only by a migration.

Each name and key is stored as its `_keys.digest`.

An account *claims* a key to become its only holder. Each table has a unique index over the key and
`is_claimed`, which is true or NULL. NULLs never clash, so any number of old accounts can share a
key, and only one account can claim it.

A row has no constraint on its user, so the app never stops a deletion. A row that outlives its user
is an *orphan*. `objects` hides orphans, so they block nobody, reach nobody and enter no dump.
"""

from __future__ import annotations

from typing import Any

from django.conf import settings
from django.db import models

from ._settings import user_model

UNCONSTRAINED: Any = {"on_delete": models.DO_NOTHING, "db_constraint": False, "related_name": "+"}


def has_a_user() -> models.Exists:
    return models.Exists(user_model()._base_manager.filter(pk=models.OuterRef("user")))


class WithoutOrphans(models.Manager[Any]):
    def get_queryset(self) -> Any:
        return super().get_queryset().filter(has_a_user())


class NameKeys(models.Model):
    """The login key and the spelling key of one account."""

    # This is not the primary key, because that would keep a dump with natural keys from loading.
    user: Any = models.OneToOneField(settings.AUTH_USER_MODEL, **UNCONSTRAINED)
    # The digest of the name that the keys were made from. It reveals a rename that bypassed the
    # app.
    name: Any = models.CharField(max_length=32)
    key: Any = models.CharField(max_length=32, null=True)
    is_claimed: Any = models.BooleanField(null=True)
    spelling_key: Any = models.CharField(max_length=32, null=True)
    # What `_keys.version()` gave when the account's keys were written.
    version: Any = models.CharField(max_length=32, null=True)

    objects = WithoutOrphans()
    # Writes use this manager, since MySQL would lock the user that `objects` looks for.
    rows = models.Manager[Any]()

    class Meta:
        default_permissions = ()
        verbose_name_plural = "name keys"
        constraints = [
            models.UniqueConstraint(fields=["key", "is_claimed"], name="precis_rs_one_holder")
        ]
        indexes = [models.Index(fields=["spelling_key"], name="precis_rs_spelling_key")]


class LookAlikeKey(models.Model):
    """One of the look-alike keys of an account's name. Only a checked new name claims them."""

    user: Any = models.ForeignKey(settings.AUTH_USER_MODEL, **UNCONSTRAINED)
    key: Any = models.CharField(max_length=32)
    is_claimed: Any = models.BooleanField(null=True)

    objects = WithoutOrphans()
    rows = models.Manager[Any]()

    class Meta:
        default_permissions = ()
        constraints = [
            models.UniqueConstraint(fields=["key", "is_claimed"], name="precis_rs_one_newcomer")
        ]
