import io
import pickle
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.contrib.auth.forms import UserChangeForm, UserCreationForm
from django.contrib.auth.models import User
from django.core.exceptions import BadRequest, ValidationError
from django.core.management import CommandError, call_command
from django.db import IntegrityError, connection, migrations
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.state import ProjectState
from django.db.models import CharField, Value
from django.db.models.signals import post_save, pre_save
from django.forms import modelform_factory
from django.test import Client
from precis_rs import Policy
from precis_rs.django import _saving, unchecked
from precis_rs.django.models import LookAlikeKey, NameKeys

PASSWORD = "correct horse"
PASSWORDS = {"password1": PASSWORD, "password2": PASSWORD}
OLD = ["Bob", "bob", "martin", "rnartin", "ma×", "mona dale", "İlker", "Z" * 150]
IMITATIONS = ["BOB", "Bob", "ｂob", "Martin", "RNARTIN", "max", "mona_dale", "ilker", "z" * 150]


def rows():
    return [model.objects.count() for model in [User, NameKeys, LookAlikeKey]]


def by_create_user(name):
    try:
        return bool(User.objects.create_user(name))
    except ValidationError:
        return False


def by_form(name):
    form = UserCreationForm({"username": name, **PASSWORDS})
    return form.is_valid() and bool(form.save())


def by_admin(name):
    client = Client()
    client.force_login(User.objects.get(username="root"))
    return client.post("/admin/auth/user/add/", {"username": name, **PASSWORDS}).status_code == 302


def by_createsuperuser(name):
    try:
        call_command(
            "createsuperuser",
            "--no-input",
            username=name,
            email="a@example.org",
            stdout=io.StringIO(),
        )
    except CommandError:
        return False
    return True


def by_api(name, path="/api/"):
    return {201: True, 400: False}[Client().post(path, {"username": name}).status_code]


def by_declared_serializer(name):
    return by_api(name, "/declared/")


def by_allauth(name):
    return Client().post("/accounts/signup/", {"username": name, **PASSWORDS}).status_code == 302


def by_renaming(name):
    user = User.objects.get(username="root")
    user.username = name
    try:
        user.save()
    except ValidationError:
        return False
    return bool(User.objects.create_user("root"))


WAYS = [
    by_create_user,
    by_form,
    by_admin,
    by_createsuperuser,
    by_api,
    by_declared_serializer,
    by_allauth,
    by_renaming,
]


@pytest.mark.parametrize("sign_up", WAYS)
def test_nobody_takes_or_imitates_an_old_name(site, sign_up):
    site.old(*OLD)
    site.sync()
    User.objects.create_superuser("root")
    before = rows()
    assert [name for name in [*IMITATIONS, "p\u0430ul", "a b", "100%"] if sign_up(name)] == []
    assert rows() == before
    for name in ["राहुल", "o'brien", "ana+1@example.org", "y" * 150]:
        assert sign_up(name), name
    assert not sign_up("O'BRIEN") and not sign_up("o'brıen")


def error_of(name):
    [error] = UserCreationForm({"username": name, **PASSWORDS}).errors["username"].as_data()
    return error


def test_a_refusal_has_its_code_details_and_a_free_suggestion(site, client):
    error = error_of("100%")
    assert error.code == "punctuation_not_allowed"
    assert (error.params["allowed"], error.params["suggestion"]) == ("._-'@+", "100")
    assert error.messages == ["Remove “%”. The punctuation allowed is “. _ - ' @ +”. Try “100”."]
    [detail] = client.post("/api/", {"username": "100%"}).data["username"]
    assert (detail.code, [detail]) == (error.code, error.messages)

    User.objects.create_user("Mona_Dale")
    assert error_of("mona dale").params["suggestion"] is None
    assert error_of("mona_daIe").code == "look_alike"
    for name in ["Mona_Dale", "mona_dale"]:
        assert client.post("/api/", {"username": name}).json() == {
            "username": ["A user with that username already exists."]
        }


def test_a_taken_name_is_also_an_integrity_error_and_the_account_can_be_saved_again(site):
    User.objects.create_user("ann")
    user = User(username="ANN")
    with pytest.raises(IntegrityError):
        user.save()
    user.username = "Annie"
    user.save()
    assert rows()[:2] == [2, 2]


def test_only_a_superuser_takes_a_reserved_name(site, settings):
    settings.PRECIS_POLICY = Policy.parse("base = 'username'\nreserved = ['admin']")
    assert error_of("adm1n").code == "reserved_name"
    assert not by_create_user("admin") and by_createsuperuser("admin")


@pytest.mark.parametrize("name", [*OLD, "ｂob", "ⅰvan", " padded ", "p\u0430ul"])
def test_an_old_name_never_stops_a_save(site, client, name):
    site.old(*{*OLD, name})
    site.sync()
    user = User.objects.get(username=name)
    user.save()
    form = UserChangeForm(
        {"username": name, "first_name": "Al", "date_joined": user.date_joined}, instance=user
    )
    assert form.errors == {}
    form.save()
    # Django normalizes the name, unless that would make it another's.
    saved = {"ⅰvan": "ivan", " padded ": "padded"}.get(name, name)
    assert User.objects.get(first_name="Al").username == saved
    assert (
        client.patch(f"/api/{user.pk}", {"username": saved}, "application/json").status_code == 200
    )


def rename(user, name):
    user.username = name
    user.save()


def test_of_two_old_accounts_with_one_login_key_only_its_holder_may_respell_its_name(site):
    winner, loser = site.old("Bob", "bob")
    site.sync()
    for name in ["BOB", Value("BOB")]:
        with pytest.raises(ValidationError):
            rename(loser, name)
    rename(winner, "BOB")
    assert site.reaches("Bob") == "BOB"


@pytest.mark.parametrize("old", ["ﬁona", "fiona "])
@pytest.mark.parametrize("taken", ["fiona", "Fiona", "fi0na"])
def test_renaming_an_old_name_to_its_taken_normal_form_is_refused(site, old, taken):
    other, user = site.old(taken, old)
    site.sync()
    plain_form = modelform_factory(User, fields=["username"])
    for form_class in [UserChangeForm, plain_form]:
        for typed, is_valid in [("fiona", False), (old, True)]:
            data = {"username": typed, "date_joined": user.date_joined}
            form = form_class(data, instance=User.objects.get(pk=user.pk))
            # An old imitation already holds the look-alike key, and so may keep it.
            assert form.is_valid() == (is_valid or taken == "fi0na"), (typed, form.errors)
    if taken == "fiona" or (old, taken) == ("ﬁona", "Fiona"):
        with pytest.raises(IntegrityError):
            rename(user, "fiona")
    assert User.objects.get(pk=user.pk).username == old


def test_a_form_without_the_field_and_a_serializer_leave_an_old_name_alone(site, client):
    *_, ligature, padded = site.old("fiona", "bob", "ﬁona", "bob ")
    site.sync()
    modelform_factory(User, fields=["first_name"])({"first_name": "Al"}, instance=ligature).save()
    client.patch(f"/api/{padded.pk}", {"first_name": "Al"}, "application/json")
    assert set(User.objects.values_list("username", flat=True)) == {"fiona", "bob", "ﬁona", "bob "}


def test_a_serializer_tells_a_stripped_name_from_a_rename(site, client):
    _, user = site.old("Bob", "bob ")
    site.sync()
    for sent, status in [("bob ", 200), ("bob", 400)]:
        answer = client.patch(f"/api/{user.pk}", {"username": sent}, "application/json")
        assert (answer.status_code, User.objects.get(pk=user.pk).username) == (status, "bob ")


def test_a_name_that_a_receiver_sets_is_checked(site):
    def use_the_first_name(instance, **_):
        instance.username = instance.first_name

    pre_save.connect(use_the_first_name, User)
    try:
        User.objects.create(username="not yet a name", first_name="Ann")
        for name in ["ANN", "Ann", "a b"]:
            with pytest.raises(ValidationError):
                User.objects.create(first_name=name)
    finally:
        pre_save.disconnect(use_the_first_name, User)
    assert rows()[:2] == [1, 1]


def test_a_name_that_clean_sets_is_refused_by_a_form_without_the_field(site, monkeypatch):
    monkeypatch.setattr(User, "clean", lambda user: setattr(user, "username", user.first_name))
    form = modelform_factory(User, fields=["first_name"])
    assert form({"first_name": "Ann"}).save()
    assert form({"first_name": "ANN"}).has_error("__all__", "unique")


def migrate(code):
    """Runs `code` as a data migration."""
    migration = migrations.Migration("0001_data", "stock_site")
    migration.operations = [migrations.RunPython(lambda *_: code())]
    executor = MigrationExecutor(connection)
    executor.apply_migration(ProjectState(), migration)


@pytest.mark.django_db(transaction=True)
def test_a_data_migration_before_ours_can_clean_and_save():
    def add_an_account():
        user = User(username="a b", password="!")
        user.full_clean()
        user.save()

    call_command("migrate", "precis_rs", "zero", verbosity=0)
    try:
        migrate(add_an_account)
    finally:
        call_command("migrate", "precis_rs", verbosity=0)
    assert rows() == [1, 0, 0]


@pytest.mark.django_db(transaction=True)
def test_a_migration_is_unchecked_and_checks_resume_even_if_it_fails():
    migrate(lambda: User.objects.create_user("a b"))
    with pytest.raises(ZeroDivisionError):
        migrate(lambda: 1 / 0)
    assert not by_create_user("c d") and not by_create_user("a_b")


def test_unchecked_takes_any_name_and_gives_it_its_key_if_that_is_free(site):
    User.objects.create_user("Arnie", password=site.password)
    with unchecked():
        assert by_form("Amie") and by_form("[removed 7]")
        User.objects.create_user("ARNIE", password=site.password)
        with ThreadPoolExecutor(1) as pool:
            assert pool.submit(_saving.Applicant().policy_refusal, "a b").result()
    reached = [site.reaches(name) for name in ["AMIE", "arnie", "ARNIE", "[REMOVED 7]"]]
    assert reached == ["Amie", "Arnie", "ARNIE", "[removed 7]"]
    assert not by_create_user("amie") and not by_create_user("[removed 8]")


def test_a_name_that_the_field_makes_is_checked(site, monkeypatch):
    class Made(CharField):
        def pre_save(self, user, add):
            user.username = user.first_name
            return user.username

    User.objects.create_user("Ann")
    user = User.objects.create_user("bob")
    monkeypatch.setattr(User._meta.get_field("username"), "__class__", Made)
    user.first_name = "ANN"
    with pytest.raises(ValidationError):
        user.save()
    assert sorted(User.objects.values_list("username", flat=True)) == ["Ann", "bob"]


@pytest.mark.parametrize("name, code", [("ANN", "unique"), ("100%", "punctuation_not_allowed")])
def test_what_a_save_raises(site, client, name, code):
    User.objects.create_user("ann")
    with pytest.raises(BadRequest) as raised:
        User.objects.create_user(name)
    assert pickle.loads(pickle.dumps(raised.value)).message_dict == raised.value.message_dict
    [detail] = client.post("/declared/", {"username": name}).data["username"]
    assert (detail.code, [detail]) == (code, raised.value.messages)


def test_a_receiver_may_save_again(site):
    def save_again(instance, created, **_):
        if created:
            rename(instance, f"{instance.username}{instance.pk}")

    post_save.connect(save_again, User)
    try:
        user = User.objects.create_user("ann", password=PASSWORD)
    finally:
        post_save.disconnect(save_again, User)
    assert (site.reaches(f"ANN{user.pk}"), site.reaches("ANN")) == (user.username, None)


def test_under_forms_a_save_records_only_what_is_free(site, settings):
    settings.PRECIS_ENFORCE = "forms"
    for name in ["Bob", "bob", "CORP\\tom", "a b"]:
        User.objects.create_user(name, password=PASSWORD)
    assert [site.reaches(name) for name in ["BOB", "bob", "corp\\TOM"]] == [
        "Bob",
        "bob",
        "CORP\\tom",
    ]
    assert not any(map(by_form, ["ｂOB", "a_b", "c d"])) and not by_api("a_b")


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("names", [["ann", "ann"], ["ann", "ANN"], ["martin", "rnartin"]])
def test_of_two_sign_ups_at_once_one_wins(monkeypatch, names):
    both_are_ready = threading.Barrier(2, timeout=30)
    refusal, admitted = _saving.Applicant.refusal, []

    def refusal_and_then_wait(applicant, name):
        error = refusal(applicant, name)
        admitted.append(name)
        # Both have found the name free. SQLite lets only one transaction get this far.
        if len(admitted) <= 2 and connection.vendor != "sqlite":
            both_are_ready.wait()
        return error

    def sign_up(name):
        try:
            both_are_ready.wait()
            return by_create_user(name)
        finally:
            connection.close()

    monkeypatch.setattr(_saving.Applicant, "refusal", refusal_and_then_wait)
    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(sign_up, names)) == [False, True]
    assert rows()[:2] == [1, 1]
