import pytest
from allauth.account.models import EmailAddress
from django.contrib.auth import SESSION_KEY
from django.core import checks
from django.core.exceptions import ValidationError
from precis_rs.django.models import NameKeys

from .models import Member


def test_the_site_is_sound():
    assert checks.run_checks() == []


def test_the_managers_look_up_comes_first(site):
    site.old("Bob@example.org", "bob@example.org", "Ana@bücher.example", None)
    site.old("gone@example.org", is_deleted=True)
    assert site.reaches("ANA@bücher.example") == "Ana@bücher.example"
    assert "Accounts: 5, updated: 4, collisions: 1" in site.sync("--batch-size", "2")
    assert site.reaches("\u200eana@xn--bcher-kva.example") == "Ana@bücher.example"
    # The manager cannot tell the first two apart, and hides the last.
    for typed in ["Bob@example.org", "BOB@example.org", "gone@example.org", "ana@bucher.example"]:
        assert site.reaches(typed) is None


def test_an_address_is_taken_in_any_spelling(site):
    site.old("Bob@bücher.example", "bob@bücher.example", is_deleted=True)
    site.sync()
    for _ in range(2):
        with pytest.raises(ValidationError, match="already exists"):
            Member.objects.create(email="BOB@xn--bcher-kva.example")
        # The other account still protects it.
        site.users.filter(
            pk__in=list(NameKeys.objects.filter(is_claimed=True).values_list("pk", flat=True))
        ).delete()
    with pytest.raises(ValidationError, match="needs a dot"):
        Member.objects.create(email="root@localhost")
    Member.objects.create(email="b0b@bücher.example")


def test_an_account_may_have_no_address(site):
    member = Member.objects.create(email="ann@example.org")
    member.email = None
    member.save()
    Member.objects.create(email=None)
    Member.objects.create(email="ANN@example.org")


def test_allauth(site, client, mailoutbox):
    def sign_up(email):
        return client.post("/accounts/signup/", {"email": email, "password1": site.password})

    assert sign_up("ana@bücher.example").status_code == 302
    EmailAddress.objects.update(verified=True)
    # allauth hides that it knows the address.
    assert sign_up("ANA@bücher.example").status_code == 302
    assert "already exists" in sign_up("ana@xn--bcher-kva.example").text
    assert "one alphabet" in sign_up("ana@ex\u0430mple.org").text
    mailoutbox.clear()
    client.post(
        "/accounts/login/", {"login": "ana@xn--bcher-kva.example", "password": site.password}
    )
    assert client.session[SESSION_KEY] == str(Member.objects.get().pk) and not mailoutbox
