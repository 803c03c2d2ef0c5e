import pytest
from django.contrib.auth.backends import RemoteUserBackend
from django.contrib.auth.models import User
from django.core import checks
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from precis_rs.django.middleware import MODEL_BACKEND, POLICY_BACKEND

from .settings import MIDDLEWARE


class Proxied(RemoteUserBackend):
    pass


class LDAPBackend:
    pass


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
        ("AUTHENTICATION_BACKENDS", [MODEL_BACKEND], "W001"),
        ("MIDDLEWARE", MIDDLEWARE[:1] + MIDDLEWARE[2:], "W002"),
        ("MIDDLEWARE", MIDDLEWARE[1::-1] + MIDDLEWARE[2:], "W002"),
        ("AUTHENTICATION_BACKENDS", [POLICY_BACKEND, f"{__name__}.Proxied"], "W003"),
        ("AUTHENTICATION_BACKENDS", [POLICY_BACKEND, f"{__name__}.LDAPBackend"], "W003"),
        ("ACCOUNT_ADAPTER", "allauth.account.adapter.DefaultAccountAdapter", "W004"),
    ],
)
def test_a_mistake_in_the_settings(db, settings, setting, value, expected):
    assert complaints() == []
    setattr(settings, setting, value)
    assert complaints() == [expected]


def test_a_policy_that_cannot_be_read_admits_nobody_and_locks_nobody_out(site, settings, tmp_path):
    site.old("ann")
    settings.PRECIS_POLICY = tmp_path / "policy.toml"
    settings.PRECIS_POLICY.write_text("base = 'username'\nmax = 3")
    with pytest.raises(ImproperlyConfigured, match="policy.toml: line 2"):
        User.objects.create_user("bob")
    assert site.reaches("ann") == "ann"


def test_no_migration_is_missing(db):
    call_command("makemigrations", "auth", "precis_rs", "--check", "--dry-run", verbosity=0)
