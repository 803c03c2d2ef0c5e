import json
from datetime import UTC, datetime

import pytest
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext
from precis_rs import Policy
from precis_rs.django import _sync
from precis_rs.django._keys import Keys
from precis_rs.django.models import LookAlikeKey, NameKeys


def tables():
    look_alikes = LookAlikeKey.objects.values_list("user", "key")
    return sorted(NameKeys.objects.values_list("user", "is_claimed", *Keys._fields)), sorted(
        look_alikes
    )


@pytest.mark.parametrize("size", ["1", "2", "1000"])
def test_the_active_and_then_the_oldest_get_the_key(site, size):
    site.old("ann", is_active=False, date_joined=datetime(2001, 1, 1, tzinfo=UTC))
    site.old("Ann", date_joined=datetime(2003, 1, 1, tzinfo=UTC))
    [oldest] = site.old("ANN", date_joined=datetime(2002, 1, 1, tzinfo=UTC))
    [hostile] = site.old("a\x1b[2J\u202e")
    users = list(User.objects.values())
    rehearsal = site.sync("--dry-run", "--batch-size", size)
    assert tables() == ([], [])
    report = site.sync("--batch-size", size)
    assert report == rehearsal.replace("to update", "updated")
    assert report.count(f"has the key of 'ANN' (id {oldest.pk})") == 2
    assert f"rejected: 'a\\x1b[2J\\u202e' (id {hostile.pk})" in report
    assert "Accounts: 4, updated: 4, collisions: 2, rejected: 1." in report
    assert site.reaches("aNN") == "ANN"
    assert list(User.objects.values()) == users

    with CaptureQueriesContext(connection) as queries:
        assert "updated: 0, collisions: 2" in site.sync("--batch-size", size)
    statements = [query["sql"].strip() for query in queries]
    assert all(sql.startswith("SELECT") and " UPDATE" not in sql for sql in statements)


def test_a_key_stays_with_its_holder_and_passes_on_when_that_leaves(site):
    holder = User.objects.create_user("Ann", password=site.password)
    site.old("ann", date_joined=datetime(2001, 1, 1, tzinfo=UTC))
    site.sync()
    assert site.reaches("ANN") == "Ann"
    holder.delete()
    site.sync()
    assert site.reaches("ANN") == "ann"


def test_it_catches_up(site, tmp_path):
    first, second = (User.objects.create_user(name, password=site.password) for name in "ab")
    User.objects.filter(pk=first.pk).update(username="Carl")
    User.objects.filter(pk=second.pk).update(username="a")
    fixture = [{"model": "auth.user", "fields": {"username": "CARL", "password": first.password}}]
    (tmp_path / "users.json").write_text(json.dumps(fixture))
    call_command("loaddata", tmp_path / "users.json", verbosity=0)
    assert site.reaches("A") is None
    site.sync()
    assert [site.reaches(name) for name in ["A", "carl", "CARL"]] == ["a", "Carl", "CARL"]
    User.objects.create_user("B")


def test_it_renews_the_keys_and_deletes_no_look_alike_key(site, settings):
    User.objects.create_user("René", password=site.password)
    User.objects.create_user("Strauß", password=site.password)
    before = tables()[1]
    settings.PRECIS_POLICY = Policy.parse("base = 'username'\nlook_alikes = 'loose'\ncase = 'fold'")
    site.sync()
    assert set(before) < set(tables()[1])
    assert site.reaches("STRAUSS") == "Strauß"
    with pytest.raises(ValidationError, match="looks"):
        User.objects.create_user("re.ne")


@pytest.mark.parametrize("step", ["compare", "claim_if_free"])
def test_it_can_be_interrupted(site, monkeypatch, step):
    site.old("Bob", "bob", "ann", "carl", "dora", "a b")
    site.sync()
    whole = tables()
    NameKeys.objects.all().delete()
    LookAlikeKey.objects.all().delete()
    original, calls = getattr(_sync, step), []

    def interrupted(*arguments, **options):
        calls.append(step)
        if len(calls) == 3:
            raise KeyboardInterrupt
        return original(*arguments, **options)

    monkeypatch.setattr(_sync, step, interrupted)
    with pytest.raises(KeyboardInterrupt):
        site.sync("--batch-size", "1")
    assert tables() != whole and site.reaches("bob") == "bob"
    site.sync()
    assert tables() == whole


def test_a_key_that_is_claimed_meanwhile_stays_claimed(site, monkeypatch):
    _, rival, _ = site.old("Bob", "bob", "Ann")
    original = _sync.claim_if_free

    def after_a_rival(*arguments):
        NameKeys.objects.filter(user=rival).update(is_claimed=True)
        original(*arguments)

    monkeypatch.setattr(_sync, "claim_if_free", after_a_rival)
    site.sync()
    assert [site.reaches(name) for name in ["BOB", "ANN"]] == ["bob", "Ann"]


def test_a_dump_with_natural_keys_loads(site, tmp_path):
    User.objects.create_user("İlker", password=site.password)
    dump, natural = tmp_path / "site.json", ["--natural-foreign", "--natural-primary"]
    call_command("dumpdata", "auth.user", "precis_rs", *natural, output=dump, verbosity=0)
    User.objects.all().delete()
    call_command("loaddata", dump, verbosity=0)
    assert site.reaches("ilker") == "İlker"
