"""The app's tables. Sites have stored them, so their format must not change.

Each name and key is stored as its `_keys.digest`.

An account *claims* a key to become its only holder. Each table has a unique index over the key and
`is_claimed`, which is true or NULL. NULLs never clash, so any number of old accounts can share a
key, and only one account can claim it.
"""

from __future__ import annotations

from typing import Any

from django.conf import settings
from django.db import models
from django.utils.translation import gettext, gettext_lazy


class NameKeys(models.Model):
    """The login key and the spelling key of one account."""

    # This is not the primary key, because that would keep a dump with natural keys from loading.
    user: Any = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    # The digest of the name that the keys were made from. It reveals a rename that bypassed the
    # app.
    name: Any = models.CharField(max_length=32)
    key: Any = models.CharField(max_length=32, null=True)
    is_claimed: Any = models.BooleanField(null=True)
    spelling_key: Any = models.CharField(max_length=32, null=True)

    class Meta:
        default_permissions = ()
        verbose_name_plural = "name keys"
        constraints = [
            models.UniqueConstraint(fields=["key", "is_claimed"], name="precis_rs_one_holder")
        ]
        indexes = [models.Index(fields=["spelling_key"], name="precis_rs_spelling_key")]

    def __str__(self) -> str:
        return gettext("made from the account’s name")


class LookAlikeKey(models.Model):
    """One of the look-alike keys of an account's name. Only a checked new name claims them."""

    user: Any = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    key: Any = models.CharField(max_length=32)
    is_claimed: Any = models.BooleanField(null=True)

    class Meta:
        default_permissions = ()
        constraints = [
            models.UniqueConstraint(fields=["key", "is_claimed"], name="precis_rs_one_newcomer")
        ]

    def __str__(self) -> str:
        return gettext("made from the account’s name")


# The admin lists these rows before it deletes a user. Setting these names in `Meta` would need a
# migration.
NameKeys._meta.verbose_name = gettext_lazy("login key")
NameKeys._meta.verbose_name_plural = gettext_lazy("login keys")
LookAlikeKey._meta.verbose_name = gettext_lazy("look-alike key")
LookAlikeKey._meta.verbose_name_plural = gettext_lazy("look-alike keys")
