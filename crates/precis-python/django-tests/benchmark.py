"""Counts a login's queries, shows a save's locks, and measures `precis_sync` at several sizes.

Usage: python benchmark.py 100000 1000000
With DATABASE=postgresql, it replaces the database `precis_benchmark` on the default server.
"""

import io
import multiprocessing
import os
import resource
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor

import django
from databases import configuration
from django.conf import settings
from django.contrib.auth import get_user_model, load_backend
from django.core.management import call_command
from django.db import OperationalError, connection, transaction
from django.test.utils import CaptureQueriesContext
from precis_rs.django.middleware import MODEL_BACKEND, POLICY_BACKEND

STEMS = ["mona.dale", "Martin", "lee_", "kim", "ana", "tom", "Bob", "eve", "İlker", "علی"]


def start(folder: str) -> None:
    os.environ["SQLITE_FOLDER"] = folder
    settings.configure(
        INSTALLED_APPS=["django.contrib.auth", "django.contrib.contenttypes", "precis_rs.django"],
        DATABASES={"default": configuration("precis_benchmark")},
    )
    django.setup()


def fill(count: int) -> None:
    if connection.vendor == "postgresql":
        subprocess.run(["dropdb", "--if-exists", "precis_benchmark"], check=True)
        subprocess.run(["createdb", "precis_benchmark"], check=True)
    call_command("migrate", verbosity=0)
    model = get_user_model()
    # One name in a hundred collides with an earlier one.
    names = (
        f"{STEMS[number % 10]}{number}" if number % 100 != 99 else f"KIM{number - 6}"
        for number in range(count)
    )
    model.objects.bulk_create(model(username=name) for name in names)


def sync() -> tuple[float, int]:
    """The seconds, and the process's peak memory in KiB."""
    began = time.perf_counter()
    with tempfile.TemporaryFile("w") as report:
        call_command("precis_sync", stdout=report, stderr=io.StringIO())
    return time.perf_counter() - began, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def queries(backend: str) -> list[int]:
    counts = []
    for typed in ["İlker8", "İLKER8", "ilker8", "nobody"]:
        with CaptureQueriesContext(connection) as captured:
            load_backend(backend).authenticate(None, username=typed, password="wrong")
        counts.append(len(captured))
    return counts


def blocked_by_a_save(is_stock: bool) -> list[str]:
    """The row locks that PostgreSQL denies to others during a save that leaves the name alone."""
    users, other, blocked = get_user_model().objects, connection.copy(), []
    with transaction.atomic():
        user = users.get(pk=1)
        # A raw save is Django's own, with nothing of ours.
        user.save_base(raw=is_stock)
        for mode in ["KEY SHARE", "SHARE", "NO KEY UPDATE", "UPDATE"]:
            try:
                other.cursor().execute(f"SELECT FROM auth_user WHERE id = 1 FOR {mode} NOWAIT")
            except OperationalError:
                blocked.append(mode)
    other.close()
    return blocked


def main() -> None:
    for count in map(int, sys.argv[1:]):
        with (
            tempfile.TemporaryDirectory() as folder,
            ProcessPoolExecutor(
                1, multiprocessing.get_context("spawn"), start, (folder,), max_tasks_per_child=1
            ) as processes,
        ):
            processes.submit(fill, count).result()
            for run in ["the first run", "nothing to do"]:
                seconds, memory = processes.submit(sync).result()
                print(f"{count} accounts, {run}: {seconds:.1f} s, {memory / 1024:.1f} MiB")
            if os.environ.get("DATABASE") == "postgresql":
                for whose in ["the stock", "our"]:
                    blocked = processes.submit(blocked_by_a_save, whose != "our").result()
                    print(f"  {whose} save blocks: {', '.join(blocked)}")
            for backend in [MODEL_BACKEND, POLICY_BACKEND]:
                counts = processes.submit(queries, backend).result()
                print(f"  {backend}, by name, key, spelling and none: {counts}")


if __name__ == "__main__":
    main()
