"""Brings the keys of all accounts up to date, in two passes that each take a batch at a time.

The first pass writes each account's keys, and claims none of them. The second pass gives each
unclaimed login key to one of the accounts that have it. Between the passes, those accounts are kept
in a temporary SQLite database. That database also finds the accounts that look alike, so memory
does not grow with the table.
"""

import sqlite3
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from hashlib import sha256
from itertools import groupby
from typing import Any, NamedTuple

from django.db import connections, reset_queries

from ._comparison import Comparison, compare
from ._keys import Keys, claim_if_free, version
from ._settings import login_field, user_model
from ._tables import delete, locked_users, retrying, tables_are_migrated, users, writing
from .models import LookAlikeKey, NameKeys, has_a_user

MOST_NAMED = 100


class Account(NamedTuple):
    id: str
    name: str


class Collision(NamedTuple):
    loser: Account
    holder: Account


class Group(NamedTuple):
    """Accounts that look alike. Only the first `MOST_NAMED` are in `named`."""

    named: list[Account]
    size: int


class Sync:
    def __init__(self, using: str, batch_size: int, *, dry_run: bool) -> None:
        self.using, self.batch_size, self.dry_run = using, batch_size, dry_run
        self.has_tables, self.version = tables_are_migrated(using), version()
        self.read = self.updated = self.wanting = 0
        # With no name, SQLite makes a file that it deletes again.
        self.waiting = sqlite3.connect("")
        self.waiting.execute(
            "CREATE TABLE accounts (key, is_claimed, is_active, joined, id UNIQUE, name)"
        )
        # `owner` is the account's login key. Accounts that merely collide have one owner, and so
        # are not reported as look-alikes.
        self.waiting.execute("CREATE TABLE looks (key, owner, id, name)")
        self.waiting.execute("CREATE TABLE groups (members PRIMARY KEY)")

    def close(self) -> None:
        self.waiting.close()

    def write_keys(self) -> Iterator[list[Account]]:
        """The first pass. For each batch, it yields the accounts that have no login key."""
        rest = users(self.using)
        while batch := compare(rest.order_by("pk")[: self.batch_size], has_tables=self.has_tables):
            outdated = [each.user_id for each in batch if each.is_outdated]
            self._while_locked(outdated, self._write)
            self._wait(batch)
            self._note_look_alike_keys(batch)
            self.read += len(batch)
            self.updated += len(outdated)
            rest = users(self.using).filter(pk__gt=batch[-1].user_id)
            reset_queries()
            rejected = (each for each in batch if each.keys and not each.keys.key)
            yield [Account(str(each.user_id), each.name) for each in rejected]

    def _while_locked(self, user_ids: list[Any], write: Callable[[list[Any]], None]) -> None:
        """Lock the accounts against renames and deletions, and call `write` with their ids.

        Waiting for one lock while holding others could deadlock with a request. So the accounts
        that are locked already are skipped, and then waited for one at a time.
        """
        if not user_ids or self.dry_run:
            return

        def lock_and_write() -> list[Any]:
            with self._turn():
                accounts = locked_users(self.using, skip_locked=len(user_ids) > 1)
                locked = list(accounts.filter(pk__in=user_ids).values_list("pk", flat=True))
                write(locked)
                return locked

        locked = retrying(self.using, lock_and_write)
        reset_queries()
        if len(user_ids) > 1:
            for user_id in set(user_ids) - set(locked):
                self._while_locked([user_id], write)

    def _write(self, user_ids: list[Any]) -> None:
        batch = compare(users(self.using).filter(pk__in=user_ids))
        names, look_alikes = NameKeys.rows.using(self.using), LookAlikeKey.rows.using(self.using)
        delete(look_alikes.filter(user__in=[each.user_id for each in batch if each.is_renamed]))
        look_alikes.bulk_create(
            LookAlikeKey(user_id=each.user_id, key=key)
            for each in batch
            for key in each.missing_look_alike_keys
        )
        names.bulk_create(
            NameKeys(user_id=each.user_id, version=self.version, **each.keys._asdict())
            for each in batch
            if each.keys and not each.stored
        )
        for each in batch:
            if each.stored and each.keys != each.stored.keys:
                row = names.filter(pk=each.stored.pk)
                if each.keys:
                    row.update(is_claimed=each.is_claimed or None, **each.keys._asdict())
                else:
                    row.delete()
        names.filter(pk__in=[each.stored.pk for each in batch if each.stored]).update(
            version=self.version
        )

    def delete_orphans(self) -> None:
        """Delete each row on its own, since no user's row is left to lock first."""
        for model in [] if self.dry_run else [NameKeys, LookAlikeKey]:
            rows = model._base_manager.using(self.using)
            orphans = rows.filter(~has_a_user()).order_by("pk").values_list("pk", flat=True)
            last = 0
            while batch := list(orphans.filter(pk__gt=last)[: self.batch_size]):
                for last in batch:
                    retrying(self.using, rows.filter(pk=last).delete)
                reset_queries()

    @contextmanager
    def _turn(self) -> Iterator[None]:
        """A transaction, followed on SQLite by a pause of the same length.

        SQLite has no queue for its writers, so without the pause the site could not write.
        """
        with writing(self.using):
            began = time.monotonic()
            yield
        if connections[self.using].vendor == "sqlite":
            time.sleep(time.monotonic() - began)

    def _wait(self, batch: list[Comparison]) -> None:
        """For the second pass, note the accounts with no claim, and any that claimed their key."""
        wanted = {
            each.user_id: each.keys.key
            for each in batch
            if each.keys and each.keys.key and not each.is_claimed
        }
        rows = []
        for user_id, user in sorted(users(self.using).in_bulk(wanted).items()):
            is_active = bool(getattr(user, "is_active", True))
            # Django gives times in one zone, so they sort as text. Ties go by primary key.
            joined = str(getattr(user, "date_joined", None) or "")
            name = str(getattr(user, login_field().attname))
            rows.append((wanted[user_id], False, is_active, joined, str(user_id), name))
        if self.has_tables:
            claims = NameKeys.objects.using(self.using).filter(
                key__in=wanted.values(), is_claimed=True
            )
            for key, user_id, name in claims.values_list(
                "key", "user", f"user__{login_field().name}"
            ):
                # The first pass takes the claim from an account whose name now has another key.
                if Keys.of(str(name or "")).key == key:
                    rows.append((key, True, True, "", str(user_id), name))
        self.waiting.executemany("INSERT OR IGNORE INTO accounts VALUES (?, ?, ?, ?, ?, ?)", rows)

    def _note_look_alike_keys(self, batch: list[Comparison]) -> None:
        rows = (
            (key, each.keys.key or each.keys.name, str(each.user_id), each.name)
            for each in batch
            if each.keys
            for key in each.look_alike_keys
        )
        self.waiting.executemany("INSERT INTO looks VALUES (?, ?, ?, ?)", rows)

    def look_alikes(self) -> Iterator[Group]:
        """After the first pass, each group of accounts that share a look-alike key, once."""
        rows = self.waiting.execute(
            "SELECT key, id, name FROM looks WHERE key IN"
            " (SELECT key FROM looks GROUP BY key HAVING min(owner) < max(owner))"
            " ORDER BY key, rowid"
        )
        for _, sharers in groupby(rows, lambda row: row[0]):
            named, size, members = [], 0, sha256()
            for size, (_, *account) in enumerate(sharers, 1):
                members.update(repr(account[0]).encode())
                named += [Account(*account)] if size <= MOST_NAMED else []
            insert = "INSERT OR IGNORE INTO groups VALUES (?)"
            if self.waiting.execute(insert, [members.digest()]).rowcount:
                yield Group(named, size)

    def claim_keys(self) -> Iterator[list[Collision]]:
        """The second pass. For each batch, it yields the collisions."""
        [self.wanting] = self.waiting.execute("SELECT count(*) FROM accounts").fetchone()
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
        ids = [user_model()._meta.pk.to_python(each) for each in user_ids]
        self._while_locked(ids, lambda locked: claim_if_free(locked, self.using))
