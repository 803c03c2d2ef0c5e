"""Whoever could log in, or was logged in, still is."""

import re

import pytest
from django.test import Client
from social_core.backends.google import GoogleOAuth2
from social_core.pipeline import DEFAULT_AUTH_PIPELINE
from social_django.utils import load_strategy

from harm import HAS_APP
from harm.models import Person
from harm.settings import BACKEND, MODEL_BACKEND


def test_login_by_code(site, app, mailoutbox):
    Person.objects.create_user("ann", "ann@example.org")
    token = app("auth/code/request", email="ann@example.org").json()["meta"]["session_token"]
    [code] = re.findall(r"^[A-Z0-9-]{6,}$", mailoutbox[0].body, re.MULTILINE)
    assert app("auth/code/confirm", token, code=code).status_code == 200


def test_a_session_token_outlives_the_adoption(site, settings, app):
    Person.objects.create_user("ann", password=site.password)
    settings.AUTHENTICATION_BACKENDS = [MODEL_BACKEND]
    token = app("auth/login", username="ann", password=site.password).json()["meta"][
        "session_token"
    ]
    settings.AUTHENTICATION_BACKENDS = [BACKEND]
    page = Client().get("/headless/app/v1/auth/session", headers={"X-Session-Token": token})
    assert page.status_code == 200


@pytest.mark.parametrize("local_part", ["john", "rnartin", "jo--hn", "1שרה", "j" * 200, "иvan"])
def test_a_first_login_through_python_social_auth(site, settings, local_part):
    for name in ["John", "martin"]:
        Person.objects.create_user(name)
    ours = "precis_rs.django.social.get_username"
    settings.SOCIAL_AUTH_PIPELINE = [
        ours if HAS_APP and step.endswith(".get_username") else step
        for step in DEFAULT_AUTH_PIPELINE
    ]
    settings.AUTHENTICATION_BACKENDS = ["social_core.backends.google.GoogleOAuth2", BACKEND]
    strategy = load_strategy()
    response = {"email": f"{local_part}@example.org", "sub": "1"}
    first, again = (
        strategy.authenticate(GoogleOAuth2(strategy), response=response) for _ in range(2)
    )
    assert first.pk and first == again
    assert local_part != "john" or first.username.startswith("john")


@pytest.mark.parametrize("preserves_case", [True, False])
@pytest.mark.parametrize("name", ["น้ำฝน", "Տաթև", "İlker", "Ｋim"])
def test_allauth_stores_what_it_always_did(site, settings, client, name, preserves_case):
    settings.ACCOUNT_PRESERVE_USERNAME_CASING = preserves_case
    # Django's stock validator refuses marks.
    settings.ACCOUNT_USERNAME_VALIDATORS = f"{__name__}.NO_VALIDATORS"
    passwords = {"password1": site.password, "password2": site.password}
    client.post("/accounts/signup/", {"username": name, **passwords})
    assert Person.objects.latest("pk").username == (name if preserves_case else name.lower())


NO_VALIDATORS = []
