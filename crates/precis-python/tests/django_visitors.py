"""Signs up and logs in on the recipe's Django site. `test_manual.py` builds it and runs this."""

import asyncio
import os

import django
import pytest
from django.contrib.auth import aauthenticate, authenticate, get_user_model
from django.core.management import CommandError, call_command
from django.test import Client

django.setup()
PASSWORD = "correct horse"


def visitor():
    return Client(headers={"host": "localhost"})


def sign_up(name, password="correct\u00a0horse"):
    """Gives the page that refuses, or None."""
    response = visitor().post("/sign-up", {"name": name, "password": password})
    return None if response.status_code == 302 else response.content.decode()


def log_in(name, password=PASSWORD):
    """Gives the name that the next page shows, or None."""
    page = visitor().post("/login", {"username": name, "password": password}, follow=True)
    return page.content.decode().partition("<bdi>")[2].partition("</bdi>")[0] or None


assert sign_up("Zoë.Martin") is None
assert "taken" in sign_up("ZOE\u0308.MARTIN")
assert "taken" in sign_up("Zoë.rnartin")
assert "reserved" in sign_up("Àdmin")
assert "Try “Mona_Dale”" in sign_up("Mona Dale")
assert "cannot hold tabs" in sign_up("mona", "correct\thorse")
assert "too short" in sign_up("mona", "horse")
assert "too similar" in sign_up("Christopher77", "christopher77")
assert [user.name_key for user in get_user_model().objects.all()] == ["zoë.martin"]

assert log_in("ｚｏë.martin ") == "Zoë.Martin"
assert log_in("Zoë.Martin", "wrong horse") is None
assert log_in("Zoë.Martin", "correct\thorse") is None
assert log_in("nobody", "correct\thorse") is None
assert log_in("zoë.ᴹartin") is None
assert sign_up("น้ำฝน") is None
assert log_in("น้ำฝน") == "น้ำฝน"

for name, password, gets_in in [
    ("ＺＯË.martin", "correct\u2003horse", True),
    ("Zoë.Martin", "correct\thorse", False),
    ("nobody", "correct\thorse", False),
    ("no body", PASSWORD, False),
]:
    user = authenticate(username=name, password=password)
    assert user == asyncio.run(aauthenticate(username=name, password=password))
    assert (user is not None) == gets_in

os.environ["DJANGO_SUPERUSER_PASSWORD"] = PASSWORD
call_command("createsuperuser", "--no-input", "--name_key=Admin")
for name, message in [("Zoë.rnartin", "taken"), ("mona dale", "space")]:
    with pytest.raises(CommandError, match=message):
        call_command("createsuperuser", "--no-input", f"--name_key={name}")
for name, password, gets_in in [
    ("Zoë.Martin", PASSWORD, False),
    ("nobody", "correct\thorse", False),
    ("ａdmin", PASSWORD, True),
]:
    staff = visitor()
    staff.post("/admin/login/", {"username": name, "password": password})
    assert (staff.get("/admin/").status_code == 200) == gets_in
    assert ("<bdi>" in staff.get("/login").content.decode()) == gets_in
assert "<strong>Admin</strong>" in staff.get("/admin/").content.decode()

change = {
    "old_password": PASSWORD,
    "new_password1": "other\thorse",
    "new_password2": "other\thorse",
}
assert "errorlist" in staff.post("/admin/password_change/", change).content.decode()
