import pytest
from allauth.account.adapter import get_adapter
from allauth.account.models import EmailAddress
from allauth.core.context import request_context
from allauth.socialaccount.helpers import complete_social_login
from allauth.socialaccount.models import SocialAccount, SocialLogin
from allauth.socialaccount.providers.base import Provider
from django.contrib.auth import SESSION_KEY
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.models import AnonymousUser, User
from django.core.exceptions import ValidationError
from django.test import Client
from precis_rs import Policy
from precis_rs.django.lookup import find_user


def log_in(typed, password):
    """The id of the account, or else the page."""
    client = Client()
    page = client.post("/accounts/login/", {"login": typed, "password": password})
    return client.session.get(SESSION_KEY) or page.text


def test_its_login_agrees_with_djangos(site):
    site.old("Bob", "bob", "İlker", "mona dale")
    site.sync()
    for typed in ["Bob", "bob", "BOB", "ｂob", "ilker", "Mona Dale "]:
        form = AuthenticationForm(data={"username": typed, "password": site.password})
        assert form.is_valid() and log_in(typed, site.password) == str(form.get_user().pk)


@pytest.mark.parametrize("exists", [True, False])
def test_failures_are_counted_across_spellings(site, exists):
    if exists:
        User.objects.create_user("İlker", password=site.password)
    User.objects.create_user("ann", password=site.password)
    for typed in ["İlker", "ilker\u200b", "ılker\u200b\u200b"]:
        assert "Too many" not in log_in(typed, "wrong")
    assert "Too many" in log_in("\u200filker", site.password)
    assert log_in("ANN", site.password).isdigit()


def test_a_generated_name_is_free(site, settings):
    site.old("rnartin")
    site.sync()
    name = get_adapter().generate_unique_username(["Martin"])
    assert name.startswith("martin") and User.objects.create_user(name)
    settings.PRECIS_POLICY = Policy.parse("base = 'username'\nreserved_words = ['user']")
    assert User.objects.create_user(get_adapter().generate_unique_username(["山田", "user"]))


class Example(Provider):
    id = name = "example"
    uses_apps = False


@pytest.mark.parametrize(
    "offered, saved", [("martin", "ann"), ("a b", "ann"), ("ⅳan", "ann"), ("Ｉvan", "Ｉvan")]
)
def test_a_social_sign_up(site, client, offered, saved):
    site.old("rnartin")
    site.sync()
    request = client.get("/plain").wsgi_request
    request.user = AnonymousUser()
    user, account = (
        User(username=offered, first_name="Ann"),
        SocialAccount(provider="example", uid="1"),
    )
    with request_context(request):
        complete_social_login(request, SocialLogin(user, account, provider=Example(request)))
    assert SocialAccount.objects.get().user.username == saved


def test_a_name_that_is_also_an_address_has_one_counter(site, settings):
    settings.ACCOUNT_LOGIN_METHODS = {"username", "email"}
    User.objects.create_user("ann@example.org", password=site.password)
    for typed in ["ann@example.org", "ANN@example.org", "ann@example.org\u200b"]:
        assert "Too many" not in log_in(typed, "wrong")
    assert "Too many" in log_in("ann@ｅxample.org", site.password)


def test_a_site_that_lowers_names_admits_a_turkish_capital(site, client, settings):
    settings.ACCOUNT_PRESERVE_USERNAME_CASING = False
    passwords = {"password1": site.password, "password2": site.password}
    client.post("/accounts/signup/", {"username": "İlker", **passwords})
    assert site.reaches("İlker") == site.reaches("ilker") == "İlker".lower()


@pytest.mark.parametrize("name", ["ann@example.org", "ANN@ｅxample.org", "second@example.org"])
def test_where_either_logs_in_a_name_cannot_be_another_s_address(site, client, settings, name):
    settings.ACCOUNT_LOGIN_METHODS = {"username", "email"}
    ann = User.objects.create_user("ann", "Ann@example.org")
    EmailAddress.objects.create(user=ann, email="second@example.org")
    passwords = {"password1": site.password, "password2": site.password}
    assert client.post("/accounts/signup/", {"username": name, **passwords}).status_code == 200
    with pytest.raises(ValidationError, match="already exists"):
        User.objects.create_user(name)
    assert find_user(name) is None
    User.objects.create_user("free@example.org")
    ann.username = name
    ann.save()


def test_only_exact_names_log_in_if_the_site_says_so(site, settings):
    settings.PRECIS_LOGIN = "exact"
    User.objects.create_user("İlker", password=site.password)
    assert log_in("İlker", site.password).isdigit()
    assert not any(log_in(typed, site.password).isdigit() for typed in ["ilker", "I\u0307lker"])
