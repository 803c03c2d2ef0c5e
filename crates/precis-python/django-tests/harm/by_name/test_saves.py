"""Saves, deletions and dumps work as they did."""

import threading
import time
from contextlib import contextmanager, nullcontext
from functools import partial

import pytest
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.db import connection, transaction
from django.db.models.signals import post_save, pre_save
from precis_rs.django import unchecked

from harm import HAS_APP
from harm.models import Badge, Guard, Mention, Person

on_postgresql = pytest.mark.skipif(
    connection.vendor != "postgresql", reason="elsewhere a stock UPDATE blocks foreign keys too"
)
on_a_server = pytest.mark.skipif(connection.vendor == "sqlite", reason="it has one writer")


@contextmanager
def after_saving(receiver, model=Person):
    post_save.connect(receiver, model)
    try:
        yield
    finally:
        post_save.disconnect(receiver, model)


@on_postgresql
def test_two_requests_save_their_user_and_point_at_the_other(at_once):
    ann, bob = map(Person.objects.create_user, ["ann", "bob"])
    both_have_saved = threading.Barrier(2, timeout=30)

    def request(own, other):
        with transaction.atomic():
            own.save()
            both_have_saved.wait()
            Mention.objects.create(user=other)

    at_once(partial(request, ann, bob), partial(request, bob, ann))
    assert Mention.objects.count() == 2


@on_a_server
def test_unrelated_sign_ups_at_repeatable_read(at_once):
    in_step = threading.Barrier(4, timeout=30)

    def sign_up(stem):
        if connection.vendor == "mysql":
            connection.cursor().execute("SET SESSION TRANSACTION ISOLATION LEVEL REPEATABLE READ")
        for number in range(25):
            in_step.wait()
            user = Person.objects.create_user(f"{stem}{number}")
            user.username += "x"
            user.save()

    at_once(*(partial(sign_up, stem) for stem in "abcd"))
    assert Person.objects.filter(username__endswith="x").count() == 100


def fail():
    raise ConnectionError


@pytest.mark.parametrize("model", [Person, Guard])
def test_an_on_commit_callback_that_raises_leaves_the_account_saved(transactional_db, model):
    user = model(username="ann")
    with (
        after_saving(lambda **_: transaction.on_commit(fail), model),
        pytest.raises(ConnectionError),
    ):
        user.save()
    assert user.id == Person.objects.get(username="ann").id and not user._state.adding


def test_a_receiver_runs_after_the_row_is_committed(at_once):
    seen, user = [], Person(username="ann")

    def start_a_task_and_fail(**_):
        seen.extend(at_once(Person.objects.filter(username="ann").exists))
        fail()

    with after_saving(start_a_task_and_fail), pytest.raises(ConnectionError):
        user.save()
    assert seen == [True] and user.pk == Person.objects.get(username="ann").pk


@pytest.mark.parametrize("other", ["Fiona", "somebody"])
@pytest.mark.parametrize("by", ["clean", "save"])
def test_an_old_name_that_the_site_normalizes_can_be_saved(site, other, by):
    def normalize(instance, **_):
        instance.username = Person.normalize_username(instance.username)

    _, user = site.old(other, "ﬁona")
    if HAS_APP:
        site.sync()
    user.first_name = "Al"
    if by == "clean":
        user.clean()
    else:
        pre_save.connect(normalize, Person)
    try:
        user.save()
    finally:
        pre_save.disconnect(normalize, Person)
    is_kept = HAS_APP and other == "Fiona"
    assert Person.objects.get(first_name="Al").username == ("ﬁona" if is_kept else "fiona")


def test_an_account_can_be_erased(db):
    for name in ["ann", "bob"]:
        user = Person.objects.create_user(name)
        user.username = f"[removed {user.pk}]"
        with unchecked() if HAS_APP else nullcontext():
            user.save()
    assert Person.objects.create_user("ANN")


@pytest.mark.parametrize("flags", [[], ["--natural-foreign", "--natural-primary"]])
@pytest.mark.parametrize("first", ["root", "İlker", "Bob"])
def test_a_full_dump_loads_after_createsuperuser(site, tmp_path, flags, first):
    names = ["root", "İlker", "Bob"]
    made = {name: Person.objects.create_user(name, password=site.password).pk for name in names}
    apps = ["harm", "precis_rs"] if HAS_APP else ["harm"]
    call_command("dumpdata", *apps, *flags, output=tmp_path / "site.json", verbosity=0)
    Person.objects.all().delete()
    # The dump overwrites this row, by its natural key or by its id.
    Person.objects.create_superuser(first if flags else "root", id=made["root"])
    call_command("loaddata", tmp_path / "site.json", verbosity=0)
    assert [site.logs_in(name) for name in names] == names
    if HAS_APP:
        assert [site.reaches(typed) for typed in ["ROOT", "ilker", "BOB"]] == names
        assert "updated: 0, collisions: 0" in site.sync()


@pytest.mark.skipif(not HAS_APP, reason="only the app refuses names")
def test_a_refusal_undoes_the_tables_that_were_written_before_the_user_s(site):
    Person.objects.create_user("ann")
    guard = Guard(username="ANN")
    with pytest.raises(ValidationError):
        guard.save()
    assert not Badge.objects.exists()
    guard.username = "İlker"
    guard.set_password(site.password)
    guard.save()
    assert site.reaches("ilker") == "İlker"


@on_postgresql
def test_a_deletion_locks_the_user_last(at_once):
    user = Person.objects.create_user("ann")
    mention, holds_the_child = Mention.objects.create(user=user), threading.Event()

    def request():
        with transaction.atomic():
            mention.save()
            holds_the_child.set()
            # Long enough for the deletion to wait for the child.
            time.sleep(1)
            Person.objects.filter(username="ann").update(first_name="Ann")

    at_once(request, lambda: holds_the_child.wait(30) and user.delete())
    assert not Mention.objects.exists()
