"""Brings the keys of all accounts up to date, in two passes that each take a batch at a time.

The first pass writes each account's keys, and claims none. The second gives each unclaimed key
to the first account that wants it. Between them, the accounts wait in a temporary database.
"""

import sqlite3
from collections import defaultdict
from collections.abc import Iterator
from contextlib import nullcontext
from itertools import groupby
from typing import Any, NamedTuple

from django.db import reset_queries

from ._keys import Keys, claim_if_free, look_alike_keys, tables_exist, writing
from ._settings import User, login_field, user_model
from .models import LookAlikeKey, NameKeys


class Account(NamedTuple):
    id: str
    name: str


class Collision(NamedTuple):
    loser: Account
    holder: Account


class Sync:
    def __init__(self, using: str, batch_size: int, *, dry_run: bool) -> None:
        self.using, self.batch_size, self.dry_run = using, batch_size, dry_run
        self.has_tables = tables_exist(using)
        self.users = user_model()._base_manager.using(using).order_by("pk")
        self.read = self.updated = 0
        # With no name, SQLite makes a file that it deletes again.
        self.waiting = sqlite3.connect("")
        self.waiting.execute("CREATE TABLE accounts (key, is_claimed, is_active, joined, id, name)")

    def close(self) -> None:
        self.waiting.close()

    def write_keys(self) -> Iterator[list[Account]]:
        """The first pass. It gives the accounts of each batch whose names have no key."""
        rest = self.users
        while True:
            with nullcontext() if self.dry_run else writing(self.using):
                # The lock keeps a rename from crossing this batch.
                users = list(
                    (rest if self.dry_run else rest.select_for_update())[: self.batch_size]
                )
                rejected = self._write_batch(users)
            if not users:
                return
            self.read += len(users)
            rest = self.users.filter(pk__gt=users[-1].pk)
            reset_queries()
            yield rejected

    def _write_batch(self, users: list[User]) -> list[Account]:
        stored_rows, stored_look_alikes = self._stored([user.pk for user in users])
        rejected, outdated, renamed, rows, look_alikes = [], [], [], [], []
        for user in users:
            name = str(getattr(user, login_field().attname) or "")
            keys = Keys.of(name) if name else None
            stored, is_claimed = stored_rows.get(user.pk, (None, None))
            is_claimed = is_claimed if keys and stored and keys.key == stored.key else None
            # It keeps the look-alike keys that earlier rules gave it, but not a former name's.
            held = stored_look_alikes[user.pk]
            if stored and not (keys and keys.name == stored.name):
                renamed.append(user.pk)
                held = set()
            missing = look_alike_keys(name) - held
            look_alikes += [LookAlikeKey(user_id=user.pk, key=key) for key in missing]
            if stored and stored != keys:
                outdated.append(user.pk)
            if keys and stored != keys:
                rows.append(NameKeys(user_id=user.pk, is_claimed=is_claimed, **keys._asdict()))
            self.updated += bool(missing) or stored != keys
            if keys and keys.key:
                self._wait(user, name, keys.key, is_claimed=bool(is_claimed))
            elif name:
                rejected.append(Account(str(user.pk), name))
        if not self.dry_run:
            LookAlikeKey.objects.using(self.using).filter(user__in=renamed).delete()
            LookAlikeKey.objects.using(self.using).bulk_create(look_alikes)
            NameKeys.objects.using(self.using).filter(user__in=outdated).delete()
            NameKeys.objects.using(self.using).bulk_create(rows)
        return rejected

    def _stored(
        self, user_ids: list[Any]
    ) -> tuple[dict[Any, tuple[Keys, bool | None]], dict[Any, set[str]]]:
        """Each account's keys with its claim, and its look-alike keys."""
        look_alikes: dict[Any, set[str]] = defaultdict(set)
        if not self.has_tables:
            return {}, look_alikes
        pairs = LookAlikeKey.objects.using(self.using).filter(user__in=user_ids)
        for user_id, key in pairs.values_list("user", "key"):
            look_alikes[user_id].add(key)
        rows = NameKeys.objects.using(self.using).filter(user__in=user_ids)
        values = rows.values_list("user", "is_claimed", *Keys._fields)
        return {pk: (Keys(*keys), is_claimed) for pk, is_claimed, *keys in values}, look_alikes

    def _wait(self, user: User, name: str, key: str, *, is_claimed: bool) -> None:
        # Django gives times in one zone, so they sort as text. Ties go by primary key.
        joined = str(getattr(user, "date_joined", None) or "")
        row = key, is_claimed, bool(getattr(user, "is_active", True)), joined, str(user.pk), name
        self.waiting.execute("INSERT INTO accounts VALUES (?, ?, ?, ?, ?, ?)", row)

    def claim_keys(self) -> Iterator[list[Collision]]:
        """The second pass. It gives the collisions of each batch."""
        rows = self.waiting.execute(
            "SELECT key, is_claimed, id, name FROM accounts"
            " ORDER BY key, is_claimed DESC, is_active DESC, joined, rowid"
        )
        self.read = 0
        winners: list[str] = []
        collisions: list[Collision] = []
        for _, sharers in groupby(rows, lambda row: row[0]):
            holder = None
            for _, is_claimed, *account in sharers:
                if holder:
                    collisions.append(Collision(Account(*account), holder))
                else:
                    holder = Account(*account)
                    winners += [] if is_claimed else [holder.id]
                self.read += 1
                if self.read % self.batch_size == 0:
                    self._claim(winners)
                    yield collisions
                    winners, collisions = [], []
        self._claim(winners)
        yield collisions

    def _claim(self, user_ids: list[str]) -> None:
        if user_ids and not self.dry_run:
            claim_if_free(user_ids, self.using)
            reset_queries()
