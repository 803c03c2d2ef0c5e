"""A Django site that adopted 1.1.0, and its people. Never edit it to make it pass.

Its argument is a database made from `django-site.sql`, which that release filled.
"""

import io
import sys

import django
from django.conf import settings
from django.http import HttpResponse
from django.urls import path

PASSWORD = "correct horse"
# These accounts were there before the app, and `precis_sync` gave them their keys.
OLD = ["Bob", "bob", "martin", "rnartin", "mona dale", "an\u200bn", "Strauß", "سارة", "ساره"]
# These signed up under it.
NEW = ["İlker", "Zoë", "o'brien", "علی", "राहुल", "Νίκος", "فاطمة", "Đặng"]
SPELLINGS = {"BOB": "Bob", "STRAUSS": "Strauß", "ilker": "İlker", "علي": "علی", "ΝΙΚΟΣ": "Νίκος"}

urlpatterns = [path("who", lambda request: HttpResponse(request.user.get_username()))]


def start(database):
    apps = [f"django.contrib.{app}" for app in ["auth", "contenttypes", "sessions"]]
    settings.configure(
        SECRET_KEY="for tests",
        ALLOWED_HOSTS=["testserver"],
        ROOT_URLCONF=__name__,
        DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": database}},
        PASSWORD_HASHERS=["django.contrib.auth.hashers.MD5PasswordHasher"],
        INSTALLED_APPS=[*apps, "precis_rs.django"],
        AUTHENTICATION_BACKENDS=["precis_rs.django.backends.PolicyBackend"],
        MIDDLEWARE=[
            "django.contrib.sessions.middleware.SessionMiddleware",
            "precis_rs.django.middleware.keep_sessions",
            "django.contrib.auth.middleware.AuthenticationMiddleware",
        ],
        PRECIS_ENFORCE="always",
    )
    django.setup()


def visit():
    from django.contrib.auth import authenticate
    from django.contrib.auth.models import User
    from django.contrib.sessions.models import Session
    from django.core.exceptions import ValidationError
    from django.test import Client
    from precis_rs.django.lookup import find_user

    for typed, name in [*zip(OLD + NEW, OLD + NEW, strict=True), *SPELLINGS.items()]:
        assert authenticate(username=typed, password=PASSWORD).username == name, typed
        assert find_user(typed, by_spelling=True).username == name, typed
    assert find_user("ZOË").username == "Zoë" and find_user("ilker") is None

    for typed, code in [("ZOË", "unique"), ("B0b", "look_alike"), ("a b", "disallowed_space")]:
        try:
            User.objects.create_user(typed)
        except ValidationError as error:
            assert error.error_dict["username"][0].code == code, typed
        else:
            raise AssertionError(typed)
    User.objects.create_user("newcomer").delete()

    client = Client()
    client.cookies["sessionid"] = Session.objects.get().pk
    assert client.get("/who").text == "İlker"


if __name__ == "__main__":
    from django.core.management import call_command

    start(sys.argv[1])
    call_command("check", fail_level="WARNING")
    call_command("migrate", verbosity=0)
    visit()
    call_command("precis_sync", "--batch-size=5", "--database=default", stdout=io.StringIO())
    visit()
