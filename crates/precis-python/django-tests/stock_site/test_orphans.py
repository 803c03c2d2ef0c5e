"""A row of ours that outlives its user blocks nobody, and reaches nobody."""

import io
import json

import pytest
from django.contrib.auth.models import User
from django.core.management import call_command
from django.db import connection
from django.test.utils import isolate_apps
from precis_rs.django import unchecked
from precis_rs.django._conflicts import Conflict, having
from precis_rs.django.lookup import conflicts, find_user
from precis_rs.django.models import LookAlikeKey, NameKeys


def stored():
    return NameKeys.rows.count() + LookAlikeKey.rows.count()


@pytest.fixture
def deleted(site):
    """The id of `İlker`, whom raw SQL has deleted."""
    user = User.objects.create_user("İlker", password=site.password)
    with connection.cursor() as cursor:
        cursor.execute("DELETE FROM auth_user WHERE id = %s", [user.pk])
    assert stored() > 0
    return user.pk


def test_djangos_own_deletions_leave_none(transactional_db):
    first, *_ = (User.objects.create_user(name) for name in ["ann", "bob", "carl"])
    first.delete()
    User.objects.all().delete()
    assert stored() == 0


@isolate_apps("stock_site")
def test_a_proxy_that_is_defined_after_start_up_leaves_none(transactional_db):
    class Customer(User):
        class Meta:
            app_label, proxy = "stock_site", True

    Customer.objects.create(username="ann").delete()
    assert stored() == 0


@pytest.mark.parametrize("name", ["İlker", "İLKER", "ilker", "i1ker"])
def test_the_name_is_free(site, deleted, name):
    assert conflicts(name) == [] and site.reaches("ilker") is None
    User.objects.create_user(name, password=site.password)
    assert site.reaches(f"{name}\u200b") == name
    assert not User.objects.filter(having(Conflict.LOOK_ALIKE) | having(Conflict.COLLISION))


def test_an_unchecked_save_gets_the_login_key(site, deleted):
    with unchecked():
        User.objects.create_user("İLKER")
    assert NameKeys.objects.get().is_claimed


@pytest.mark.parametrize("bypasses_the_app", [False, True])
def test_another_account_with_that_id_is_not_reached(site, deleted, bypasses_the_app):
    if bypasses_the_app:
        site.old("dana", id=deleted)
    else:
        User.objects.create_user("dana", password=site.password, id=deleted)
    assert site.reaches("ilker") is None
    site.sync()
    assert site.reaches("DANA") == "dana" and conflicts("ilker") == []


def test_a_dump_leaves_them_out_and_the_sync_deletes_them(site, deleted):
    dump = io.StringIO()
    call_command("dumpdata", "precis_rs", "--natural-foreign", stdout=dump)
    assert json.loads(dump.getvalue()) == []
    site.sync("--dry-run")
    assert stored() > 0
    site.sync("--batch-size", "1")
    assert stored() == 0


def test_a_reused_id_inherits_no_look_alike_key(site):
    [old] = site.old("wilma")
    site.sync()
    with connection.cursor() as cursor:
        cursor.execute("DELETE FROM auth_user WHERE id = %s", [old.pk])
    newcomer = User.objects.create_user("wilma", id=old.pk + 1)
    site.old("xena", id=old.pk)
    site.sync()
    assert conflicts("wilma") == [newcomer]


def test_a_loaded_account_takes_the_claim_of_an_orphan(site, tmp_path):
    user, dump = User.objects.create_user("Hugo"), tmp_path / "dump.json"
    natural = ["--natural-foreign", "--natural-primary"]
    call_command("dumpdata", "auth.user", "precis_rs", *natural, output=dump, verbosity=0)
    with connection.cursor() as cursor:
        cursor.execute("DELETE FROM auth_user WHERE id = %s", [user.pk])
    call_command("loaddata", dump, verbosity=0)
    assert find_user("HUGO").username == "Hugo"
    assert not LookAlikeKey.objects.filter(is_claimed=None)
