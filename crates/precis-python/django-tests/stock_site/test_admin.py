"""Staff see and settle conflicts, and nobody else learns of them."""

import re

import pytest
from django.contrib import admin
from django.contrib.admin.models import LogEntry
from django.contrib.auth.admin import UserAdmin
from django.contrib.auth.models import Permission, User
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils.html import strip_tags
from precis_rs.django.admin import PolicyAdminMixin
from precis_rs.django.lookup import conflicts

LIST = "/staff/auth/user/"
IMITATION = "P\u0430ula"


@pytest.fixture
def awkward(site):
    site.old("paula", IMITATION, "lemon", "Iemon", "Bob", "bob", "mona dale", "Arnie", "<b>", "<B>")
    return site.sync()


@pytest.fixture
def staff(client, awkward):
    user = User.objects.create_user("helper", is_staff=True)
    user.user_permissions.set(Permission.objects.filter(codename__endswith="_user"))
    client.force_login(user)
    return client


def listed(client, conflict):
    page = client.get(LIST, {"name_conflict": conflict})
    return {user.username for user in page.context["cl"].result_list}


def add(client, name, **more):
    passwords = {"password1": "a long phrase", "password2": "a long phrase"}
    return client.post(f"{LIST}add/", {"username": name, **passwords, **more})


def test_the_sync_lists_each_group_of_look_alikes_once(site, awkward):
    groups = [re.findall(r"'(.+?)'", each) for each in re.findall("look-alike: (.*)", awkward)]
    assert sorted(groups) == [["lemon", "Iemon"], ["paula", IMITATION]]
    assert "Groups of accounts that look alike: 2." in site.sync("--dry-run", "--batch-size", "1")


def test_conflicts_are_the_accounts_that_get_a_name_refused(awkward):
    for name, expected in [
        ("Amie", ["Arnie"]),
        ("BOB", ["Bob", "bob"]),
        ("paula", ["paula", IMITATION]),
        ("mona_dale", ["mona dale"]),
        ("dana", []),
        ("a\0\ud800", []),
    ]:
        assert sorted(user.username for user in conflicts(name)) == sorted(expected)


def test_the_list_filters_and_names_conflicts(staff):
    assert listed(staff, "collision") == {"Bob", "bob", "<b>", "<B>"}
    assert listed(staff, "look_alike") == {"paula", IMITATION, "lemon", "Iemon"}
    assert listed(staff, "no_key") == {"mona dale"}
    page = staff.get(LIST).text
    assert "Looks like another: <a" in page and "&lt;b&gt;" in page


@pytest.mark.parametrize(
    "real, imitation, words",
    [
        ("paul", "p\u0430ul", "Cyrillic \u0430"),
        ("poe", "\u0440\u043e\u0435", "Cyrillic \u0440, Cyrillic \u043e, Cyrillic \u0435"),
        ("Иван", "Ивaн", "Latin a"),
        ("maria", "mar\u200bia", "U+200B"),
        ("Иван", "Ива\u034fн", "U+034F"),
        ("민수", "민수\u3164", "U+3164"),
        ("josé", "jose\u0301", "U+0301"),
        (
            "capa",
            "\u0441a\u0440\u0430",
            "Cyrillic \u0441, Cyrillic \u0440, Cyrillic \u0430, Latin a",
        ),
        ("jürgen", "jür\u0261en", "Latin \u0261"),
        ("josé", "\uff4aosé", "Latin \uff4a"),
        ("dana", "dana ", "U+0020"),
    ],
)
def test_what_is_odd_about_a_name_is_on_its_own_row_and_page(site, staff, real, imitation, words):
    users = site.old(real, imitation)
    site.sync()
    rows = re.findall("<tr.*?</tr>", staff.get(LIST).text, re.DOTALL)
    for user, expected in zip(users, [[], [words]], strict=True):
        [row] = [row for row in rows if f'value="{user.pk}"' in row]
        for page in [row, staff.get(f"{LIST}{user.pk}/change/").text]:
            odd = re.findall("<b>This name has: (.*?)</b>", page)
            assert list(map(strip_tags, odd)) == expected


def test_a_page_of_the_list_makes_a_fixed_number_of_queries(site, staff):
    def count():
        with CaptureQueriesContext(connection) as queries:
            staff.get(LIST, {"name_conflict": "look_alike"})
        return len(queries)

    few = count()
    site.old(*(f"{name}{number}" for name in ["martin", "rnartin"] for number in range(2, 40)))
    site.sync()
    assert count() == few


def ticked(page):
    """What a browser sends if the box on `page` is ticked. It is empty if there is no box."""
    box = re.search(r'<input type="checkbox" name="precis_override".*?value="(\w+)"', page.text)
    return {"precis_override": "on", "precis_refused": box[1]} if box else {}


def test_only_a_superuser_saves_a_refused_name(staff):
    helper = User.objects.filter(username="helper")
    helper.update(is_superuser=True)
    tick = ticked(add(staff, "Amie"))
    helper.update(is_superuser=False)
    page = add(staff, "Amie", **tick).text
    assert "Accounts in the way of this name" in page and "Arnie" in page
    assert "precis_override" not in page and not User.objects.filter(username="Amie")

    helper.update(is_superuser=True)
    assert add(staff, "Amie", **tick).status_code == 302
    assert {"Amie", "Arnie"} <= listed(staff, "look_alike")
    assert "Save this name even if it is refused" in LogEntry.objects.get().get_change_message()
    assert add(staff, "Arnie", **ticked(add(staff, "Arnie"))).status_code == 200


def test_the_box_lifts_only_a_refusal_that_was_shown(staff):
    User.objects.filter(username="helper").update(is_superuser=True)
    assert not ticked(staff.get(f"{LIST}add/"))
    assert not ticked(add(staff, "dana", password2="another"))
    for_amie = add(staff, "Amie")
    assert "only looks like another" in for_amie.text
    for tick in [{"precis_override": "on"}, ticked(for_amie)]:
        page = add(staff, "\u200b", **tick)
        assert "U+200B" in page.text and "only looks like another" not in page.text
        assert ticked(page) and not page.context["adminform"].form["precis_override"].value()
    # A tick outlasts a mistake in another field.
    page = add(staff, "Amie", **ticked(for_amie), password2="another")
    assert ticked(page) and page.context["adminform"].form["precis_override"].value()


def test_the_box_is_not_offered_by_a_view_that_would_ignore_it(staff, rf):
    """django-simple-history's page for reverting an account uses the admin's form too."""
    request, user = rf.post("/"), User.objects.get(username="Iemon")
    request.user = User(is_superuser=True)
    form = admin.site.get_model_admin(User).get_form(request, user)
    assert "username" in form.base_fields and "precis_override" not in form.base_fields


def test_a_rename_settles_a_conflict(staff):
    url = f"{LIST}{User.objects.get(username='Iemon').pk}/change/"
    assert "Looks like another" in staff.get(url).text
    joined = {"date_joined_0": "2020-01-01", "date_joined_1": "00:00"}
    assert "Arnie" in staff.post(url, {"username": "Amie", **joined}).text
    assert staff.post(url, {"username": "orange", **joined}).status_code == 302
    assert listed(staff, "look_alike") == {"paula", IMITATION}


def test_a_name_that_the_browser_puts_on_one_line_is_left_alone(site, admin_client):
    _, user = site.old("bob", "bob\n")
    site.sync()
    fields = {"username": "bob", "date_joined_0": "2020-01-01", "date_joined_1": "00:00"}
    assert admin_client.post(f"{LIST}{user.pk}/change/", fields).status_code == 302
    user.refresh_from_db()
    assert (user.username, user.is_active) == ("bob\n", False)


def test_an_account_that_the_admin_hides_is_not_named(staff):
    User.objects.filter(username="Arnie").update(last_name="hidden")
    page = add(staff, "Amie").text
    assert "accounts not shown: 1" in page and "Arnie" not in page


def test_the_page_for_a_deletion_is_as_without_the_app(admin_client, awkward):
    page = admin_client.get(f"/admin/auth/user/{User.objects.get(username='Bob').pk}/delete/")
    assert len(page.context["deleted_objects"]) == 1


def test_no_public_form_names_another_account(client, awkward):
    passwords = {"password1": "a long phrase", "password2": "a long phrase"}
    for url in ["/accounts/signup/", "/api/"]:
        page = client.post(url, {"username": "Amie", **passwords}).text
        assert "looks too much like" in page and "Arnie" not in page


@pytest.mark.parametrize(
    "bases", [(UserAdmin,), (PolicyAdminMixin, UserAdmin)], ids=["not", "with"]
)
def test_a_sites_own_methods_work_as_without_the_mixin(rf, admin_user, awkward, bases):
    class Own(*bases):
        def get_fieldsets(self, request, obj=None):
            stock = super().get_fieldsets(request, obj)
            return stock[:2] + (("Permissions", {"fields": ("is_active",)}),) + stock[3:]

        def get_readonly_fields(self, request, obj=None):
            return ("username",)

        def get_list_display(self, request):
            return super().get_list_display(request) + ("last_login",)

    request, own = rf.get("/"), Own(User, admin.site)
    request.user = admin_user
    form = own.get_form(request, own.get_object(request, User.objects.get(username="lemon").pk))
    assert "first_name" in form.base_fields
    assert not {"is_superuser", "precis_override"} & set(form.base_fields)
    assert own.changelist_view(request).render().status_code == 200
