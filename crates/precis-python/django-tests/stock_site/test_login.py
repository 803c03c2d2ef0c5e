import pickle

import pytest
from asgiref.sync import async_to_sync
from django.contrib.auth import BACKEND_SESSION_KEY, aauthenticate, authenticate
from django.contrib.auth.models import Permission, User
from django.test import AsyncClient
from precis_rs.django.lockouts import counter_key
from precis_rs.django.lookup import find_user
from precis_rs.django.middleware import MODEL_BACKEND, POLICY_BACKEND


@pytest.fixture(autouse=True)
def only_our_backend(settings):
    settings.AUTHENTICATION_BACKENDS = [POLICY_BACKEND]


def test_the_three_steps(site):
    site.old("Bob", "bob", "İlker", "علی", "mona dale", "Işık", "Isık", "ışik")
    assert [site.reaches(name) for name in ["Bob", "bob", "BOB"]] == ["Bob", "bob", None]
    site.sync()
    expected = {
        "bob": "bob",
        "BOB": "Bob",
        "ilker": "İlker",
        "علي": "علی",
        "Mona Dale": "mona dale",
        "işik": None,  # Two accounts have its spelling key.
        "a\0b": None,
        "\ud800": None,
        "": None,
    }
    assert {typed: site.reaches(typed) for typed in expected} == expected
    for typed, name in expected.items():
        user = async_to_sync(aauthenticate)(username=typed, password=site.password)
        assert (user and user.username) == name
    assert (find_user("İLKER").username, find_user("ilker")) == ("İlker", None)


def test_an_inactive_account_is_refused_and_still_counts(site):
    site.old("İlker", is_active=False)
    site.old("ılker")
    site.sync()
    assert [site.reaches(name) for name in ["İlker", "İLKER", "ilker"]] == [None] * 3


@pytest.mark.parametrize("log_in", [authenticate, async_to_sync(aauthenticate)])
def test_every_failure_hashes_one_password(site, monkeypatch, log_in):
    User.objects.create_user("ann", password=site.password)
    hashed = []
    monkeypatch.setattr(User, "set_password", lambda _, password: hashed.append(password))
    monkeypatch.setattr(
        "django.contrib.auth.hashers.verify_password",
        lambda password, *_, **__: (hashed.append(password), False),
    )
    for name in ["ann", "ANN", "nobody", "no body"]:
        assert log_in(username=name, password="wrong") is None
    assert hashed == ["wrong"] * 4


def test_a_login_makes_at_most_two_more_queries(site, django_assert_num_queries):
    User.objects.create_user("İlker", password=site.password)
    for typed, queries in [("İlker", 1), ("İLKER", 3), ("ilker", 3), ("nobody", 2)]:
        with django_assert_num_queries(queries):
            site.reaches(typed)


def test_permissions(site):
    user = User.objects.create_user("ann")
    user.user_permissions.add(Permission.objects.get(codename="add_group"))
    assert user.has_perm("auth.add_group") and not user.has_perm("auth.add_user")


@pytest.mark.parametrize("page", ["/who", "/who-async"])
@pytest.mark.parametrize(
    "before, after", [(MODEL_BACKEND, POLICY_BACKEND), (POLICY_BACKEND, MODEL_BACKEND)]
)
def test_a_session_outlives_its_backend(site, client, settings, page, before, after):
    [user] = site.old("ann")
    settings.AUTHENTICATION_BACKENDS = [after]
    client.force_login(user, before)
    assert "Vary" not in client.get("/plain")
    assert client.get(page).text == str(user.pk)
    assert client.session[BACKEND_SESSION_KEY] == after

    under_asgi = AsyncClient()
    under_asgi.force_login(user, before)
    assert async_to_sync(under_asgi.get)(page).text == str(user.pk)


def test_the_session_of_another_backend_is_not_taken_over(site, client):
    client.force_login(site.old("ann")[0], "django.contrib.auth.backends.RemoteUserBackend")
    assert client.get("/who").text == "None"


def test_a_session_can_be_pickled(site, client):
    session = client.get("/plain").wsgi_request.session
    assert pickle.loads(pickle.dumps(session)).get("anything") is None


def test_what_a_failed_login_counts_against(site):
    User.objects.create_user("İlker")
    padded = "\x1c" * 2000 + "ilker"
    assert set(map(counter_key, ["İlker", "ilker\u200b", " ILKER ", padded])) == {"İlker"}
    assert set(map(counter_key, ["Nobody", "nobody\u200b"])) == {"nobody"}
    for typed in ["", None, 7, "a\0b", "\ud800", "\u200b", "é" * 100_000]:
        key = counter_key(typed)
        assert len(key) <= 255 and key.isprintable()
