"""A Django site that uses what 1.2.0 added. Never edit it to make it pass."""

import django
from django.conf import settings

settings.configure(
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}},
    PASSWORD_HASHERS=["django.contrib.auth.hashers.MD5PasswordHasher"],
    INSTALLED_APPS=["django.contrib.auth", "django.contrib.contenttypes", "precis_rs.django"],
    AUTHENTICATION_BACKENDS=["precis_rs.django.backends.PolicyBackend"],
    PRECIS_LOGIN="exact",
)
django.setup()


def visit():
    import pytest
    from django.contrib.admin import AdminSite, ModelAdmin
    from django.contrib.auth import authenticate
    from django.contrib.auth.models import User
    from django.core.exceptions import ValidationError
    from django.core.management import call_command
    from django.test import RequestFactory
    from precis_rs.django import lockouts, lookup, unchecked, validators
    from precis_rs.django.admin import PolicyAdminMixin

    call_command("migrate", verbosity=0)
    arnie = User.objects.create_user("Arnie", password="correct horse")
    assert authenticate(username="Arnie", password="correct horse") == arnie
    assert authenticate(username="ARNIE", password="correct horse") is None

    assert lookup.conflicts("Amie") == [arnie]
    with unchecked():
        User.objects.create_user("Amie")

    request = RequestFactory().post("/", {"username": "ARNIE"})
    assert lockouts.counter_key("arnie") == lockouts.ratelimit("group", request) == "Arnie"
    assert lockouts.axes(request, {"username": "arnie"}) == lockouts.defender(request) == "Arnie"

    class Accounts(PolicyAdminMixin, ModelAdmin):
        pass

    assert "precis_conflicts" in Accounts(User, AdminSite()).get_list_display(request)

    # As `makemigrations` wrote it.
    validator = validators.PolicyValidator(file=b'base = "display-name"')
    validator("Mona Dale")
    with pytest.raises(ValidationError) as caught:
        validator("\u2800")
    assert caught.value.code == "blank"


visit()
