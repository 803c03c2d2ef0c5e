import pytest
from allauth.account.models import EmailAddress
from allauth.core.context import request_context
from allauth.socialaccount.helpers import complete_social_login
from allauth.socialaccount.models import SocialAccount, SocialLogin
from allauth.socialaccount.providers.base import Provider
from django.contrib.auth import SESSION_KEY
from django.contrib.auth.models import AnonymousUser
from django.core import checks
from django.core.exceptions import ValidationError
from precis_rs.django.models import NameKeys

from .models import Employee, Member


def test_the_site_is_sound(db):
    # On MariaDB, Django warns of the constraints of allauth's own model.
    assert [each for each in checks.run_checks() if each.obj is not EmailAddress] == []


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
            pk__in=list(NameKeys.objects.filter(is_claimed=True).values_list("user", flat=True))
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


def test_allauth(site, client, settings, mailoutbox):
    settings.ACCOUNT_RATE_LIMITS = False

    def sign_up(email):
        return client.post("/accounts/signup/", {"email": email, "password1": site.password})

    assert sign_up("ana@bücher.example").status_code == 302
    EmailAddress.objects.update(verified=True)
    # allauth hides that it knows the address.
    assert sign_up("ANA@bücher.example").status_code == 302
    mailoutbox.clear()
    assert sign_up("ana@xn--bcher-kva.example").status_code == 302
    assert [mail.to for mail in mailoutbox] == [["ana@bücher.example"]]
    settings.ACCOUNT_PREVENT_ENUMERATION = False
    assert "already exists" in sign_up("ana@xn--bcher-kva.example").text
    assert "one alphabet" in sign_up("ana@ex\u0430mple.org").text
    mailoutbox.clear()
    client.post(
        "/accounts/login/", {"login": "ana@xn--bcher-kva.example", "password": site.password}
    )
    assert client.session[SESSION_KEY] == str(Member.objects.get().pk) and not mailoutbox


class Example(Provider):
    id = name = "example"
    uses_apps = False


@pytest.mark.parametrize(
    "offered, accounts", [("ana@xn--bcher-kva.example", 1), ("a@b", 1), ("bo@example.org", 2)]
)
def test_a_social_sign_up_asks_for_another_address(site, client, settings, offered, accounts):
    settings.ACCOUNT_PREVENT_ENUMERATION = False
    Member.objects.create(email="ana@bücher.example")
    request = client.get("/plain").wsgi_request
    request.user = AnonymousUser()
    login = SocialLogin(
        Member(email=offered),
        SocialAccount(provider="example", uid="1"),
        email_addresses=[EmailAddress(email=offered, verified=True, primary=True)],
        provider=Example(request),
    )
    with request_context(request):
        response = complete_social_login(request, login)
    assert Member.objects.count() == accounts
    assert response.url.endswith("/signup/") == (accounts == 1)


def test_lowering_an_old_address_is_no_change(site):
    member, _ = site.old("root@LOCALHOST", "Root@localhost")
    site.sync()
    member.email = Member.objects.normalize_email(member.email)
    member.full_clean()
    member.save()


def test_a_derived_model_with_its_own_primary_key(site):
    employee = Employee(email="ANN@example.org")
    rival = Member.objects.create(email="ann@example.org")
    with pytest.raises(ValidationError, match="already exists"):
        employee.save()
    rival.delete()
    employee.set_password(site.password)
    employee.save()
    employee.email = "ann@bücher.example"
    employee.save()
    assert site.reaches("ann@xn--bcher-kva.example") == employee.email
    Member.objects.create(email="ann@example.org")
