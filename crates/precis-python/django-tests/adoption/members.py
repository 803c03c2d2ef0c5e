"""The people of the allauth site that `test_guide.py` builds. Each function is a process."""

import json
from pathlib import Path

from django.contrib.auth.models import User
from django.test import Client
from visitors import name_on

PASSWORD = "a fine secret"
BEFORE = ["Alice", "İlker"]
UNDER_THE_APP = ["น้ำฝน", "Տաթև", "o'brien", "राहुल", "Ｋim", "Zoe\u0308", "Strauß"]
SESSIONS = Path("sessions.json")


def sign_up(name):
    form = {"username": name, "password1": PASSWORD, "password2": PASSWORD}
    assert Client().post("/signup/", form).status_code == 302, name


def log_in(typed):
    client = Client()
    client.post("/login/", {"login": typed, "password": PASSWORD})
    return client


def sign_up_before():
    for name in BEFORE:
        sign_up(name)


def sign_up_under_the_app():
    for name in UNDER_THE_APP:
        sign_up(name)
    assert name_on(log_in("ilker")) == "İlker"
    sessions = {name: log_in(name).session.session_key for name in BEFORE + UNDER_THE_APP}
    SESSIONS.write_text(json.dumps(sessions))


def come_back():
    for name, session in json.loads(SESSIONS.read_text()).items():
        still_open = Client()
        still_open.cookies["sessionid"] = session
        assert name_on(still_open) == name_on(log_in(name)) == name, name


def come_back_after_a_form_has_saved_them():
    for name in UNDER_THE_APP:
        assert name_on(log_in(name)) == name, name
        stored = User.normalize_username(name)
        User.objects.filter(username=name).update(username=stored)
        assert name_on(log_in(name)) == stored, name
