"""Whatever protected the site still does."""

import fakeredis
import pytest
from django.contrib.auth import SESSION_KEY, authenticate
from django.core import checks
from django.forms import modelform_factory
from django.test import Client
from django.utils.module_loading import import_string

from harm import HAS_APP
from harm.models import Person
from harm.settings import BACKEND

SPELLINGS = ["alice", "Alice", "ALICE", "alice\u200b", "\u200falice\u200b\u200b"]


def logs_in(path, typed, password, **more):
    client = Client()
    client.post(path, {"username": typed, "password": password, **more})
    return SESSION_KEY in client.session


def complaints():
    return {each.id[-4:]: each.hint for each in checks.run_checks() if "precis_rs" in each.id}


@pytest.fixture
def axes(settings):
    settings.AXES_ENABLED = True
    settings.AUTHENTICATION_BACKENDS = [
        "axes.backends.AxesStandaloneBackend",
        *settings.AUTHENTICATION_BACKENDS,
    ]
    settings.MIDDLEWARE = [*settings.MIDDLEWARE, "axes.middleware.AxesMiddleware"]
    # allauth's backend ignores case, and so gets around axes without us.
    settings.ACCOUNT_LOGIN_METHODS = {"email"}
    return "/login"


@pytest.fixture
def defender(settings, monkeypatch):
    settings.DEFENDER_DISABLE_USERNAME_LOCKOUT = False
    monkeypatch.setattr("defender.config.DISABLE_USERNAME_LOCKOUT", False)
    monkeypatch.setattr("defender.utils.REDIS_SERVER", fakeredis.FakeRedis())
    return "/defended"


@pytest.mark.parametrize("follows_the_hint", [False, True])
@pytest.mark.parametrize("tool", ["axes", "defender"])
def test_no_spelling_gets_around_a_lock_out(site, settings, request, tool, follows_the_hint):
    path = request.getfixturevalue(tool)
    for name in ["alice", "İlker"]:
        Person.objects.create_user(name, password=site.password)
    if HAS_APP and follows_the_hint:
        _, setting, _, value = complaints()["W006"].split()
        setattr(settings, setting, value.strip('".'))
        assert complaints() == {}
    assert logs_in(path, "alice", site.password)
    for _ in range(4):
        assert not logs_in(path, "alice", "wrong")
    assert [typed for typed in SPELLINGS if logs_in(path, typed, site.password)] == []
    assert logs_in(path, "İlker", site.password)
    assert logs_in(path, "ilker", site.password) == (HAS_APP and follows_the_hint)


def test_no_spelling_gets_around_a_rate_limit(site, settings):
    settings.AUTHENTICATION_BACKENDS = [BACKEND]
    for name in ["alice", "bob"]:
        Person.objects.create_user(name, password=site.password)
    for _ in range(3):
        assert not logs_in("/limited", "alice", "wrong")
    assert [typed for typed in SPELLINGS if logs_in("/limited", typed, site.password)] == []
    assert logs_in("/limited", "bob", site.password)


def test_a_decoy_field_does_not_give_new_counters(site):
    Person.objects.create_user("alice", password=site.password)
    for number in range(3):
        assert not logs_in("/limited", "alice", "wrong", login=f"decoy{number}")
    assert not logs_in("/limited", "alice", site.password, login="another")


class RefusesTheBanned(import_string(BACKEND)):
    def user_can_authenticate(self, user):
        return user.last_name != "banned"


def test_a_backend_that_derives_from_ours_still_refuses(site, settings):
    settings.AUTHENTICATION_BACKENDS = [f"{__name__}.RefusesTheBanned"]
    Person.objects.create_user("alice", password=site.password, last_name="banned")
    Person.objects.create_user("bob", password=site.password)
    assert not any(authenticate(username=typed, password=site.password) for typed in SPELLINGS)
    assert authenticate(username="bob", password=site.password)


def test_a_username_does_not_reveal_whose_address_is_a_member_s(site, settings):
    settings.ACCOUNT_LOGIN_METHODS = {"username", "email"}
    settings.ACCOUNT_SIGNUP_FIELDS = ["username*", "email*", "password1*"]
    settings.ACCOUNT_EMAIL_VERIFICATION = "mandatory"
    Person.objects.create_user("alice", "alice@example.com")

    def answer(name):
        form = {"username": name, "email": f"new.{name}", "password1": site.password}
        page = Client().post("/accounts/signup/", form)
        return page.status_code, page.status_code == 200 and page.context["form"].errors

    assert answer("alice@example.com") == answer("nobody@example.com")


def test_a_rename_form_does_not_reveal_it_either(site, settings):
    settings.ACCOUNT_LOGIN_METHODS = {"username", "email"}
    settings.ACCOUNT_EMAIL_VERIFICATION = "mandatory"
    Person.objects.create_user("alice", "alice@example.com")
    bob = Person.objects.create_user("bob", "bob@example.com")
    form = modelform_factory(Person, fields=["username"])
    member, stranger, own = (
        form({"username": f"{name}@example.com"}, instance=bob).errors
        for name in ["alice", "nobody", "bob"]
    )
    assert member == stranger and not own


def test_a_lock_out_does_not_reveal_whose_address_is_whose(site, settings):
    settings.ACCOUNT_LOGIN_METHODS = {"username", "email"}
    Person.objects.create_user("alice", "secret@example.com")

    def is_locked(typed):
        return (
            "Too many" in Client().post("/accounts/login/", {"login": typed, "password": "x"}).text
        )

    assert [is_locked("alice") for _ in range(4)] == [False, False, False, True]
    assert not is_locked("secret@example.com")


def test_an_account_that_the_manager_s_look_up_hides_stays_hidden(site, settings, monkeypatch):
    def get_by_natural_key(manager, name):
        return manager.exclude(last_name="banned").get(username=name)

    settings.AUTHENTICATION_BACKENDS = [BACKEND]
    monkeypatch.setattr(type(Person.objects), "get_by_natural_key", get_by_natural_key)
    Person.objects.create_user("alice", password=site.password, last_name="banned")
    assert not any(map(site.logs_in, SPELLINGS))
