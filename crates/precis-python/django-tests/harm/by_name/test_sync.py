"""A site goes on working while `precis_sync` runs. Without the app, nothing runs beside it."""

import threading
import time

import pytest
from django.db import connection, transaction

from harm import HAS_APP
from harm.models import Mention, Person

on_a_server = pytest.mark.skipif(connection.vendor == "sqlite", reason="it has one writer")


@pytest.fixture
def sync(site):
    return site.sync if HAS_APP else lambda *_: None


@on_a_server
def test_a_request_that_holds_one_user_and_then_needs_another(site, sync, at_once):
    first, last = site.old("ann", "bob")
    holds_the_last = threading.Event()

    def request():
        with transaction.atomic():
            last.save()
            holds_the_last.set()
            # Long enough for the command to reach both accounts.
            time.sleep(1)
            Mention.objects.create(user=first)
            first.save()

    at_once(request, lambda: holds_the_last.wait(30) and sync())
    assert not HAS_APP or [site.reaches(typed) for typed in ["ANN", "BOB"]] == ["ann", "bob"]


@on_a_server
def test_deleting_a_user(site, sync, at_once):
    [user] = site.old("ann")
    is_half_deleted = threading.Event()

    def pause_before_the_user_s_row(execute, sql, *rest):
        if sql.replace('"', "").replace("`", "").startswith("DELETE FROM harm_person WHERE"):
            is_half_deleted.set()
            time.sleep(1)
        return execute(sql, *rest)

    def delete():
        with connection.execute_wrapper(pause_before_the_user_s_row):
            user.delete()

    at_once(delete, lambda: is_half_deleted.wait(30) and sync())
    assert is_half_deleted.is_set() and not Person.objects.filter(username="ann").exists()


def test_other_writers_get_their_turns(site, sync, at_once):
    Person.objects.bulk_create(Person(username=f"user{number}") for number in range(10_000))
    [user] = site.old("ann")
    is_over, turns = threading.Event(), []

    def run():
        try:
            sync("--batch-size", "200")
        finally:
            is_over.set()

    def write():
        while not turns or not is_over.wait(0.01):
            turns.append(Mention.objects.create(user=user))

    at_once(run, write)
    assert not HAS_APP or len(turns) >= 25
