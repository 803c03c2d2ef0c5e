"""A Django site around the guide's `accounts` app. `test_manual.py` runs it."""

import django
from django.conf import settings
from django.core.management import call_command
from django.test import Client

settings.configure(
    SECRET_KEY="test",
    INSTALLED_APPS=[
        "django.contrib.auth",
        "django.contrib.contenttypes",
        "django.contrib.sessions",
        "accounts",
    ],
    ALLOWED_HOSTS=["testserver"],
    ROOT_URLCONF="accounts.urls",
    TEMPLATES=[{"BACKEND": "django.template.backends.django.DjangoTemplates", "APP_DIRS": True}],
    MIDDLEWARE=[
        "django.contrib.sessions.middleware.SessionMiddleware",
        "django.contrib.auth.middleware.AuthenticationMiddleware",
    ],
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}},
    AUTH_USER_MODEL="accounts.User",
    DEFAULT_AUTO_FIELD="django.db.models.BigAutoField",
    PASSWORD_HASHERS=["django.contrib.auth.hashers.MD5PasswordHasher"],
)
django.setup()
call_command("check")
call_command("migrate", run_syncdb=True, verbosity=0)

from accounts.forms import LoginForm, SignUpForm  # noqa: E402
from accounts.models import User  # noqa: E402


def sign_up(name, password="correct\u00a0horse"):
    form = SignUpForm({"name": name, "password": password})
    return form.save() if form.is_valid() else None, " ".join(sum(form.errors.values(), []))


def log_in(name, password):
    form = LoginForm(data={"username": name, "password": password})
    return form.get_user() if form.is_valid() else None


user, _ = sign_up("Zoë.Martin")
assert (str(user), user.name_key) == ("Zoë.Martin", "zoë.martin")
assert "taken" in sign_up("ZOE\u0308.MARTIN")[1]
assert "taken" in sign_up("Zoë.rnartin")[1]
assert "reserved" in sign_up("Àdmin")[1]
assert "Try “Mona_Dale”" in sign_up("Mona Dale")[1]
assert "password" in sign_up("mona", "tab\tbed")[1]
assert User.objects.count() == 1

assert log_in("ｚｏë.martin ", "correct horse") == user
assert log_in("Zoë.Martin", "wrong horse") is None
assert log_in("Zoë.Martin", "tab\tbed") is None
assert log_in("zoë.ᴹartin", "correct horse") is None
thai, _ = sign_up("น้ำฝน")
assert log_in("น้ำฝน", "correct horse") == thai is not None

browser = Client()
assert 'name="name"' in browser.get("/sign-up").content.decode()
assert browser.post("/sign-up", {"name": "Ana", "password": "horse"}).url == "/login"
assert "taken" in browser.post("/sign-up", {"name": "ANA", "password": "horse"}).content.decode()
assert browser.post("/login", {"username": "ａna", "password": "mule"}).status_code == 200
assert browser.post("/login", {"username": "ａna", "password": "horse"}).status_code == 302
