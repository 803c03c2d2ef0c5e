"""`manage.py precis_sync`: its options and its report."""

import time
from contextlib import closing
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import connections, router

from .... import PrecisError
from ..._settings import policy, user_model
from ..._sync import Account, Sync
from ..._tables import users


class Command(BaseCommand):
    help = "Gives existing accounts their keys. It is safe to interrupt, and to run again."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--dry-run", action="store_true", help="Report, and write nothing.")
        parser.add_argument("--batch-size", type=int, default=1000, help="Accounts a transaction.")
        parser.add_argument("--database", choices=tuple(connections), help="That of the users.")

    def handle(self, *args: Any, **options: Any) -> None:
        if options["batch_size"] < 1:
            raise CommandError("--batch-size must be at least 1.")
        using = options["database"] or router.db_for_write(user_model())
        self.is_quiet, self.shown_at = options["verbosity"] == 0, float("-inf")
        with closing(Sync(using, options["batch_size"], dry_run=options["dry_run"])) as sync:
            if not sync.has_tables and not sync.dry_run:
                raise CommandError("The tables of precis_rs are missing or old. Run migrate first.")
            self._run(sync)

    def _run(self, sync: Sync) -> None:
        total, rejected, collisions = users(sync.using).count(), 0, 0
        sync.delete_orphans()
        for accounts in sync.write_keys():
            rejected += len(accounts)
            for account in accounts:
                self.stdout.write(f"rejected: {_shown(account)} has no key. {_reason(account)}")
            self._progress("Reading names", sync.read, total)
        total = sync.read
        for pairs in sync.claim_keys():
            collisions += len(pairs)
            for loser, holder in pairs:
                self.stdout.write(f"collision: {_shown(loser)} has the key of {_shown(holder)}.")
            self._progress("Giving keys", sync.read, sync.wanting)
        groups = 0
        for named, size in sync.look_alikes():
            groups += 1
            more = f", and {size - len(named)} more" if size > len(named) else ""
            self.stdout.write(f"look-alike: {', '.join(map(_shown, named))}{more}.")
        if not self.is_quiet:
            done = "to update" if sync.dry_run else "updated"
            self.stdout.write(
                f"Accounts: {total}, {done}: {sync.updated}, "
                f"collisions: {collisions}, rejected: {rejected}."
            )
            if groups:
                self.stdout.write(f"Groups of accounts that look alike: {groups}.")
            if collisions or rejected or groups:
                self.stdout.write("The accounts above still log in as they did before.")

    def _progress(self, stage: str, done: int, total: int) -> None:
        if not self.is_quiet and time.monotonic() - self.shown_at >= 2:
            self.shown_at = time.monotonic()
            self.stderr.write(f"{stage}: {done} of {total}", style_func=str)


def _shown(account: Account) -> str:
    """`repr` escapes whatever could steer a terminal."""
    return f"{account.name!r} (id {repr(account.id)[1:-1]})"


def _reason(account: Account) -> str:
    try:
        policy().key(account.name)
    except PrecisError as error:
        return str(error)
    return ""
