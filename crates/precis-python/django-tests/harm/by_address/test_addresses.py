import json
import re

import pytest
from allauth.account.models import EmailAddress
from django.core.management import call_command
from django.test import Client

from harm import HAS_APP
from harm.models import Member


def member(site, email):
    user = Member(email=email)
    user.set_password(site.password)
    user.save()
    EmailAddress.objects.create(user=user, email=email.lower(), verified=True, primary=True)
    return user


def test_guardian_makes_its_anonymous_user(transactional_db):
    for command in ["migrate", "flush"]:
        Member.objects.all().delete()
        call_command(command, interactive=False, verbosity=0)
        assert Member.objects.get().email == "AnonymousUser"


@pytest.mark.parametrize("by_code", [False, True])
@pytest.mark.parametrize("domain", ["ｅxample.com", "example.com", "xn--bcher-kva.example"])
def test_a_sign_up_does_not_reveal_a_member(site, settings, app, domain, by_code):
    settings.ACCOUNT_EMAIL_VERIFICATION_BY_CODE_ENABLED = by_code
    for name in ["alice", "carol"]:
        member(site, f"{name}@example.com"), member(site, f"{name}@bücher.example")

    def page(name):
        form = {"email": f"{name}@{domain}", "password1": site.password}
        page = Client().post("/accounts/signup/", form, follow=True)
        return page.redirect_chain, re.sub(rf'{name}|value="\w{{64}}"', "", page.text)

    def answer(name):
        answer = app("auth/signup", email=f"{name}@{domain}", password=site.password)
        return answer.status_code, answer.json().get("data")

    assert page("alice") == page("nobody")
    assert answer("carol") == answer("noone")


def test_login_by_code(site, app, mailoutbox):
    member(site, "ann@example.org")
    token = app("auth/code/request", email="ann@example.org").json()["meta"]["session_token"]
    [code] = re.findall(r"^[A-Z0-9-]{6,}$", mailoutbox[0].body, re.MULTILINE)
    assert app("auth/code/confirm", token, code=code).status_code == 200


@pytest.mark.parametrize("email", ["ana@ex\u0430mple.org", "root@localhost"])
def test_a_headless_social_sign_up_is_told_what_to_do_next(site, app, email):
    token = {"id_token": json.dumps({"id": 1, "email": email, "email_verified": False})}
    answer = app("auth/provider/token", provider="dummy", process="login", token=token)
    pending = [flow["id"] for flow in answer.json()["data"]["flows"] if flow.get("is_pending")]
    assert (answer.status_code, pending) == (
        401,
        ["provider_signup" if HAS_APP else "verify_email"],
    )


@pytest.mark.parametrize("email", ["bob@ｅxample.com", "ann@ex\u0430mple.org", "ann@example.net"])
def test_changing_an_address_never_stops_halfway(site, settings, client, mailoutbox, email):
    settings.ACCOUNT_CHANGE_EMAIL = True
    ann, _ = member(site, "ann@example.com"), member(site, "bob@example.com")
    client.force_login(ann)
    client.post("/accounts/email/", {"action_add": "", "email": email})
    for mail in list(mailoutbox):
        [link] = re.findall(r"http://testserver(\S+)", mail.body)
        assert client.post(link).status_code == 302
    ann.refresh_from_db()
    assert ann.email == EmailAddress.objects.get(user=ann, primary=True).email
    assert (ann.email == email) == (email == "ann@example.net" or not HAS_APP)


def test_the_owner_of_an_address_gets_it_back_from_a_stranger(site, mailoutbox):
    for email in ["owner@ｅxample.com", "owner@example.com"]:
        Client().post("/accounts/signup/", {"email": email, "password1": site.password})
    mailoutbox.clear()
    Client().post("/accounts/password/reset/", {"email": "owner@example.com"})
    [mail] = mailoutbox
    assert "/password/reset/key/" in mail.body and Member.objects.filter(email=mail.to[0]).exists()
