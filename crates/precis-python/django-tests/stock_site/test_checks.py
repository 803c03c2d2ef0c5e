import allauth
import django
import pytest
from django.contrib.auth.backends import ModelBackend, RemoteUserBackend
from django.contrib.auth.models import User
from django.core import checks
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from django.db import connection, models
from django.db.models.functions import Lower
from precis_rs import Policy
from precis_rs.django.backends import PolicyBackend
from precis_rs.django.middleware import MODEL_BACKEND, POLICY_BACKEND

from .settings import AUTHENTICATION_BACKENDS as BOTH
from .settings import MIDDLEWARE

ALLAUTH = BOTH[1]
GOOGLE = "social_core.backends.google_openidconnect.GoogleOpenIdConnect"


class Proxied(RemoteUserBackend):
    pass


class LDAPBackend:
    pass


class Banning(ModelBackend):
    def user_can_authenticate(self, user):
        return False


class BanningOurs(Banning, PolicyBackend):
    pass


class FromScratch:
    def authenticate(self, request, username, password):
        return None


class ByToken:
    def authenticate(self, request, token):
        return None


class UsersOnly:
    def allow_migrate(self, db, app_label, **_):
        return app_label == "auth"


def complaints():
    return [each.id[-4:] for each in checks.run_checks() if each.id.startswith("precis_rs")]


@pytest.mark.parametrize(
    "setting, value, expected",
    [
        ("PRECIS_POLICY", "missing.toml", "E001"),
        ("PRECIS_POLICY", 7, "E001"),
        ("PRECIS_ENFORCE", "never", "E002"),
        ("DATABASE_ROUTERS", [f"{__name__}.UsersOnly"], "E004"),
        ("PRECIS_LOGIN", "any", "E005"),
        ("AUTHENTICATION_BACKENDS", [MODEL_BACKEND, ALLAUTH], "W001"),
        ("MIDDLEWARE", MIDDLEWARE[:1] + MIDDLEWARE[2:], "W002"),
        ("MIDDLEWARE", MIDDLEWARE[1::-1] + MIDDLEWARE[2:], "W002"),
        ("AUTHENTICATION_BACKENDS", [*BOTH, f"{__name__}.Proxied"], "W003"),
        ("AUTHENTICATION_BACKENDS", [*BOTH, f"{__name__}.LDAPBackend"], "W003"),
        ("AUTHENTICATION_BACKENDS", [f"{__name__}.Banning", *BOTH], "W005"),
        ("AUTHENTICATION_BACKENDS", [*BOTH, f"{__name__}.BanningOurs"], "W005"),
        ("AUTHENTICATION_BACKENDS", [f"{__name__}.FromScratch", *BOTH], "W005"),
        ("AUTHENTICATION_BACKENDS", [POLICY_BACKEND], "W007"),
        ("AUTHENTICATION_BACKENDS", [*BOTH, GOOGLE], "W008"),
        ("ACCOUNT_LOGIN_METHODS", {"username", "email"}, "W010"),
        ("ACCOUNT_ADAPTER", "allauth.account.adapter.DefaultAccountAdapter", "W004"),
    ],
)
def test_a_mistake_in_the_settings(db, settings, setting, value, expected):
    assert complaints() == []
    setattr(settings, setting, value)
    assert complaints() == [expected]


def test_a_site_s_own_backend_is_told_to_derive_from_ours(db, settings):
    settings.AUTHENTICATION_BACKENDS = [f"{__name__}.Banning", ALLAUTH]
    [warning] = [each for each in checks.run_checks() if each.id == "precis_rs.W001"]
    assert warning.hint.startswith(f"Derive {__name__}.Banning from")
    settings.AUTHENTICATION_BACKENDS = [f"{__name__}.BanningOurs", ALLAUTH]
    assert complaints() == []
    settings.AUTHENTICATION_BACKENDS = [*BOTH, f"{__name__}.ByToken"]
    assert complaints() == []


def test_every_pipeline_that_makes_accounts_needs_our_step(db, settings):
    settings.AUTHENTICATION_BACKENDS = [*BOTH, GOOGLE]
    create = "social_core.pipeline.user.create_user"
    settings.SOCIAL_AUTH_PIPELINE = ["precis_rs.django.social.get_username", create]
    assert complaints() == []
    settings.SOCIAL_AUTH_GITHUB_PIPELINE = [create]
    assert complaints() == ["W008"]


@pytest.mark.parametrize(
    "target, attribute, value, expected",
    [
        (allauth, "__version__", "65.8.0", "E006"),
        (allauth, "__version__", "66.0.0", "W012"),
        (django, "VERSION", (7, 0, 0, "final", 0), "W012"),
        (connection, "vendor", "oracle", "W013"),
        (User._meta.get_field("username"), "editable", False, "W010"),
    ],
)
def test_what_the_app_cannot_do(db, monkeypatch, target, attribute, value, expected):
    monkeypatch.setattr(target, attribute, value)
    assert complaints() == [expected]


@pytest.mark.parametrize(
    "constraint, expected",
    [
        (models.UniqueConstraint(fields=["username", "last_name"], name="a"), ["W009"]),
        (models.UniqueConstraint(Lower("username"), "last_name", name="a"), ["W009"]),
        (models.UniqueConstraint(Lower("username"), name="a"), []),
    ],
)
def test_names_that_are_unique_only_within_a_tenant(db, monkeypatch, constraint, expected):
    monkeypatch.setitem(vars(User._meta.get_field("username")), "unique", False)
    monkeypatch.setattr(User._meta, "constraints", [constraint])
    assert complaints() == expected


def test_keys_of_another_version(site, settings):
    def warnings():
        found = checks.run_checks(databases=["default"])
        return [each.hint for each in found if each.id == "precis_rs.W015"]

    User.objects.create_user("mona.dale")
    assert warnings() == []
    settings.PRECIS_POLICY = Policy.parse("base = 'username'\nlook_alikes = 'loose'")
    User.objects.create_user("newcomer")
    assert warnings() == ["Run `manage.py precis_sync`, after `migrate`."] and complaints() == []
    site.sync()
    assert warnings() == []


@pytest.mark.parametrize(
    "base, setting, has_other_keys",
    [
        ("email", "case = 'fold'", True),
        ("email", "case = 'preserve'", True),
        ("email", "case = 'turkish'", True),
        ("username", "spaces = true", True),
        ("username", "reserved = ['admin']", False),
    ],
)
def test_a_setting_that_changes_login_keys(db, settings, base, setting, has_other_keys):
    settings.PRECIS_POLICY = Policy.parse(f"base = '{base}'")
    User.objects.create_user("ann@example.com" if base == "email" else "ann")
    settings.PRECIS_POLICY = Policy.parse(f"base = '{base}'\n{setting}")
    found = [each.id for each in checks.run_checks(databases=["default"])]
    assert ("precis_rs.W015" in found) == has_other_keys


def test_a_policy_that_cannot_be_read_admits_nobody_and_locks_nobody_out(site, settings, tmp_path):
    site.old("ann")
    settings.PRECIS_POLICY = tmp_path / "policy.toml"
    settings.PRECIS_POLICY.write_text("base = 'username'\nmax = 3")
    with pytest.raises(ImproperlyConfigured, match="policy.toml: line 2"):
        User.objects.create_user("bob")
    assert site.reaches("ann") == "ann"


def test_no_migration_is_missing(db):
    call_command("makemigrations", "auth", "precis_rs", "--check", "--dry-run", verbosity=0)


def test_serializable_transactions(db, monkeypatch):
    monkeypatch.setitem(connection.settings_dict["OPTIONS"], "isolation_level", "serializable")
    assert complaints() == ["W014"]
