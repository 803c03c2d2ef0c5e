"""Whatever protected the site still does."""

import re
from pathlib import Path
from urllib.parse import urlencode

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
        further = {"axes": "W017", "defender": "W016"}[tool]
        assert complaints().keys() - {"W010"} == {further}
        setting, value = re.search(r'[Ss]et (\w+) = "(.*)"', complaints()[further]).groups()
        setattr(settings, setting, value)
        assert complaints().keys() <= {"W010"}
    assert logs_in(path, "alice", site.password)
    for _ in range(4):
        assert not logs_in(path, "alice", "wrong")
    assert [typed for typed in SPELLINGS if logs_in(path, typed, site.password)] == []
    assert logs_in(path, "İlker", site.password)
    assert logs_in(path, "ilker", site.password) == (HAS_APP and follows_the_hint)


@pytest.mark.parametrize("answer", ["json", "redirect", "template", "text"])
def test_a_lock_out_is_the_same_whether_or_not_the_account_exists(site, settings, axes, answer):
    """The expected answers are axes' own, as the control shows."""
    settings.AXES_COOLOFF_TIME, settings.AXES_ENABLE_RETRY_AFTER_HEADER = 1, True
    if HAS_APP:
        settings.AXES_USERNAME_CALLABLE = "precis_rs.django.lockouts.axes"
        settings.AXES_LOCKOUT_CALLABLE = "precis_rs.django.lockouts.axes_response"
    if answer == "redirect":
        settings.AXES_LOCKOUT_URL = "/locked"
    if answer == "template":
        settings.AXES_LOCKOUT_TEMPLATE = "admin/404.html"
    headers = {"X-Requested-With": "XMLHttpRequest"} if answer == "json" else {}
    Person.objects.create_user("Alice")
    for typed in ["ALICE", "NOBODY"]:
        for _ in range(3):
            page = Client().post(axes, {"username": typed, "password": "x"}, headers=headers)
        assert (page.status_code, page["Retry-After"]) == (
            302 if answer == "redirect" else 429,
            "3600",
        )
        if answer == "json":
            hour = {"cooloff_time": "PT1H", "cooloff_timedelta": "P0DT01H00M00S"}
            assert page.json() == {
                "failure_limit": 3,
                "failure_count": 3,
                "username": typed,
                **hour,
            }
            assert page["Access-Control-Allow-Origin"] == "*"
        elif answer == "redirect":
            assert page.url == f"/locked?username={typed}"
        elif answer == "template":
            assert page.context["username"] == typed
        else:
            assert page.text.startswith("Account locked")


@pytest.mark.parametrize("typed", ["CAROL\u200b", "NOBODY\u200b", "น้ำหวาน", "น้ำตาล"])
def test_a_lock_out_under_allauth_shows_the_typed_name(site, settings, axes, typed):
    settings.ACCOUNT_LOGIN_METHODS, settings.AXES_LOCKOUT_URL = {"username"}, "/locked"
    if HAS_APP:
        settings.AXES_USERNAME_CALLABLE = "precis_rs.django.lockouts.axes"
        settings.AXES_LOCKOUT_CALLABLE = "precis_rs.django.lockouts.axes_response"
    site.old("Carol", is_active=False)
    site.old("น้ำหวาน")
    if HAS_APP:
        site.sync()
    for _ in range(3):
        page = Client().post("/accounts/login/", {"login": typed, "password": "x"})
    assert page.url == f"/locked?{urlencode({'username': typed})}"


def test_two_old_accounts_have_a_counter_each_and_staff_can_lift_any(site, settings, axes):
    if HAS_APP:
        settings.AXES_USERNAME_CALLABLE = "precis_rs.django.lockouts.axes"
    thai = "น้ำหวาน"
    site.old("Bob", "bob", Person.normalize_username(thai))
    if HAS_APP:
        site.sync()
    for typed in ["Bob", thai] * 3:
        assert not logs_in(axes, typed, "wrong")
    assert [logs_in(axes, typed, site.password) for typed in ["Bob", "bob", thai]] == [
        False,
        True,
        False,
    ]
    if HAS_APP:
        guide = (Path(__file__).parents[5] / "docs/django.md").read_text(encoding="utf-8")
        exec(re.search("```python unlock\n(.*?)```", guide, re.DOTALL)[1], {})
        assert logs_in(axes, thai, site.password)


def test_code_that_gives_defender_the_typed_name_gets_only_exact_logins(site, settings, defender):
    settings.AUTHENTICATION_BACKENDS = [BACKEND]
    if HAS_APP:
        settings.DEFENDER_GET_USERNAME_FROM_REQUEST_PATH = "precis_rs.django.lockouts.defender"
        assert "get_username=" in complaints()["W016"]
    Person.objects.create_user("alice", password=site.password)
    assert [site.logs_in(typed) for typed in ["alice", "alice "]] == ["alice", None]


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
