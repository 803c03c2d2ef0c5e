"""Seeded requests on a few busy accounts, beside a sync. The app adds no deadlock."""

import random
import threading
from contextlib import suppress
from functools import partial
from itertools import count

import pytest
from django.core.exceptions import ValidationError
from django.db import DatabaseError, OperationalError, connection, transaction

from harm import HAS_APP
from harm.models import Person

pytestmark = pytest.mark.skipif(connection.vendor == "sqlite", reason="it has one writer")

# The names of a pair look alike. Each has thousands of spellings, which differ in case.
NAMES = [
    start + end
    for end in ["artavandenberg", "argarethunter", "aureenabbott"]
    for start in ["m", "rn"]
]


class Requests:
    def __init__(self):
        self.numbers, self.deadlocks, self.done = count(), [], set()

    def name(self, chance):
        """A spelling that nobody has used, so that the users' own unique index decides nothing."""
        name, number = chance.choice(NAMES), next(self.numbers)
        return "".join(c.upper() if number >> at & 1 else c for at, c in enumerate(name[::-1]))[
            ::-1
        ]

    def sign_up(self, chance, people):
        Person.objects.create(username=self.name(chance))

    def import_some(self, chance, people):
        Person.objects.bulk_create(Person(username=self.name(chance)) for _ in range(2))

    def rename(self, chance, people):
        people[0].username = self.name(chance)
        people[0].save(update_fields=["username"])

    def save(self, chance, people):
        people[0].save(force_update=True)

    def delete(self, chance, people):
        people[0].delete()

    def delete_several(self, chance, people):
        with transaction.atomic():
            for person in sorted(people[:3], key=lambda person: person.pk):
                person.delete()

    def play(self, seed):
        chance = random.Random(seed)
        changes = [self.rename, self.rename, self.save, self.delete, self.delete_several]
        for _ in range(150):
            people = list(Person.objects.order_by("pk")[:4])
            chance.shuffle(people)
            request = chance.choice([self.sign_up] * 3 + [self.import_some] + (people and changes))
            # The second error is Django's, for a row that another request has deleted.
            with suppress(ValidationError, DatabaseError):
                self.noting_deadlocks(request, chance, people)

    def noting_deadlocks(self, function, *arguments):
        try:
            function(*arguments)
            self.done.add(function.__name__)
        except OperationalError as error:
            self.deadlocks.append(f"{function.__name__}: {error}")


def assert_consistent(site):
    from precis_rs.django._keys import Keys, look_alike_keys
    from precis_rs.django.models import LookAlikeKey, NameKeys

    assert NameKeys._base_manager.count() == NameKeys.objects.count()
    assert LookAlikeKey._base_manager.count() == LookAlikeKey.objects.count()
    for row in NameKeys.objects.select_related("user"):
        assert Keys(row.name, row.key, row.spelling_key) == Keys.of(row.user.username)
        held = LookAlikeKey.objects.filter(user=row.user).values_list("key", flat=True)
        assert sorted(held) == sorted(look_alike_keys(row.user.username))
    site.sync()
    assert "updated: 0" in site.sync()


@pytest.mark.parametrize("seed", range(3))
def test_busy_accounts(site, at_once, seed):
    requests, finished = Requests(), threading.Semaphore(0)

    def worker(number):
        try:
            requests.play(f"{seed}.{number}")
        finally:
            finished.release()

    def sync():
        for _ in range(4):
            while not finished.acquire(timeout=0.01):
                if HAS_APP:
                    requests.noting_deadlocks(site.sync)

    at_once(sync, *(partial(worker, number) for number in range(4)))
    assert requests.deadlocks == []
    assert {"sign_up", "rename", "save", "delete", "delete_several"} <= requests.done
    if HAS_APP:
        assert_consistent(site)
