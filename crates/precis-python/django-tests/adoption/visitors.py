"""The people of the site that `test_guide.py` builds. Each function is a process."""

import json
from pathlib import Path

from django.contrib.auth.forms import UserCreationForm
from django.contrib.auth.models import User
from django.db import connection
from django.test import Client

# Each old name, and another way to type it. The second of two with one key has none.
NAMES = {
    "Bob": "BOB",
    "bob": None,
    "martin": "MARTIN",
    "rnartin": "RNARTIN",
    "paul": "Paul",
    "p\u0430ul": "P\u0410UL",
    "Zoë": "ZOE\u0308",
    "zoë": None,
    "İlker": "ilker",
    "علی": "علي",
    "Strauß": "STRAUSS",
    "ana@example.org": "Ana@Example.org",
    "W" * 150: "w" * 150,
    "mona dale": "Mona Dale",
    "ma×": "MA×",
    "an\u200bn": "ann",
    "1שרה": "\u200f1שרה",
}
PASSWORDS = ["correct\thorse", "cafe\u0301 noir", "no\u00a0break"]
PEOPLE = [(name, PASSWORDS[number % 3] + str(number)) for number, name in enumerate(NAMES)]
SESSIONS = Path("sessions.json")


def log_in(typed, password):
    client = Client()
    client.post("/login", {"username": typed, "password": password})
    return client


def name_on(client):
    user_id = client.get("/who").text
    return user_id != "None" and User.objects.get(pk=user_id).username


def sign_up():
    for name, password in PEOPLE:
        User.objects.create_user(name, password=password)
    sessions = {name: log_in(name, password).session.session_key for name, password in PEOPLE}
    SESSIONS.write_text(json.dumps(sessions))


def come_back():
    sessions = json.loads(SESSIONS.read_text())
    for name, password in PEOPLE:
        still_open = Client()
        still_open.cookies["sessionid"] = sessions[name]
        assert name_on(still_open) == name_on(log_in(name, password)) == name, name
        assert not name_on(log_in(name, "wrong"))


def use_other_spellings():
    for name, password in PEOPLE:
        assert not NAMES[name] or name_on(log_in(NAMES[name], password)) == name, name


def imitate():
    passwords = {"password1": "a fine secret", "password2": "a fine secret"}
    for name in [*NAMES, *filter(None, NAMES.values()), "pauI", "max", "mona_dale", "ılker"]:
        assert "username" in UserCreationForm({"username": name, **passwords}).errors, name
    assert UserCreationForm({"username": "o'brien", **passwords}).is_valid()


def drop_the_tables():
    cascade = " CASCADE" if connection.vendor == "postgresql" else ""
    with connection.constraint_checks_disabled(), connection.cursor() as cursor:
        for table in connection.introspection.table_names():
            cursor.execute(f"DROP TABLE {table}{cascade}")


def delete_someone():
    """Deletes an account that has rows in the app's tables, whether or not the app is installed."""
    user = User.objects.create_user("short.lived")
    with connection.cursor() as cursor:
        cursor.execute("INSERT INTO precis_rs_namekeys (user_id, name) VALUES (%s, 'x')", [user.pk])
    user.delete()
