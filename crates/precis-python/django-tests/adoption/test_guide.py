"""Follows docs/django.md on sites that have accounts already."""

import pytest

HISTORY = """
from django.apps import AppConfig

class Audit(AppConfig):
    name = "audit"

    def ready(self):
        from django.contrib.auth.models import User
        from simple_history import register

        register(User, app="audit")
"""
ALLAUTH = """
INSTALLED_APPS += ["allauth", "allauth.account"]
MIDDLEWARE += ["allauth.account.middleware.AccountMiddleware"]
AUTHENTICATION_BACKENDS += ("allauth.account.auth_backends.AuthenticationBackend",)
ACCOUNT_RATE_LIMITS = False
# MariaDB lacks the conditional constraints of allauth's own model.
SILENCED_SYSTEM_CHECKS = ["models.W036"]
"""


def test_adopting_and_removing(project):
    project.configure()
    project.run("python manage.py migrate")
    project.call("visitors.sign_up")

    (project.folder / "policy.toml").write_text(project.block("policy"))
    project.adopt()
    rehearsal = project.run("python manage.py precis_sync --dry-run")
    assert "to update: 17, collisions: 2, rejected: 4" in rehearsal
    project.call("visitors.come_back")
    assert "updated: 17, collisions: 2, rejected: 4" in project.run(project.block("commands"))
    for step in ["come_back", "use_other_spellings", "imitate"]:
        project.call(f"visitors.{step}")
    project.adopt(project.block("own-policy"))
    project.run("python manage.py check --fail-level WARNING")
    project.run("python manage.py makemigrations --check")
    erase = "user = User.objects.create_user('leaver')\n" + project.block("erase")
    (project.folder / "erase.py").write_text(
        erase + "assert User.objects.get(pk=user.pk).username[0] == '['"
    )
    project.run("python manage.py shell -c 'exec(open(\"erase.py\").read())'")

    listing = """
from django.test import Client
client = Client()
client.force_login(User.objects.create_superuser("manager"))
assert "Same name as another" in client.get("/admin/auth/user/").text
"""
    (project.folder / "staff.py").write_text(project.block("admin") + listing)
    project.run("python manage.py shell -c 'import staff'")

    project.remove()
    project.call("visitors.come_back")
    project.run("python manage.py shell -c 'User.objects.all().delete()'")


def test_adopting_and_removing_with_allauth(project):
    project.original += ALLAUTH
    project.configure()
    project.add_urls(
        'from django.urls import include\nurlpatterns += [path("", include("allauth.urls"))]'
    )
    project.run("python manage.py migrate")
    project.call("members.sign_up_before")

    project.adopt(project.block("allauth"))
    project.run(project.block("commands") + "python manage.py check --fail-level WARNING")
    project.call("members.sign_up_under_the_app")

    (project.folder / "adapter.py").write_text(project.block("adapter"))
    project.remove('ACCOUNT_ADAPTER = "adapter.Adapter"\n')
    project.call("members.come_back")
    project.call("members.come_back_after_a_form_has_saved_them")


@pytest.mark.parametrize("has_app", [False, True])
def test_a_copy_of_the_login_field_is_its_own_field(project, has_app):
    (project.folder / "audit/migrations").mkdir(parents=True)
    for file, code in [("__init__", ""), ("migrations/__init__", ""), ("apps", HISTORY)]:
        (project.folder / f"audit/{file}.py").write_text(code)
    (project.folder / "audit/models.py").touch()
    installed = 'INSTALLED_APPS += ["simple_history", "audit"]\n'
    project.configure(installed)
    project.run("python manage.py makemigrations audit")
    if has_app:
        project.adopt(installed)
    project.run("python manage.py makemigrations --check; python manage.py migrate")
    saves = "user = User.objects.create_user('ann'); user.save(); assert user.history.count() == 2"
    copy = "user.history.model._meta.get_field('username').validate('a b', None)"
    project.run(f'python manage.py shell -c "{saves}; {copy}"')
    # A copy that is made before the app starts keeps Django's validator.
    earlier = 'INSTALLED_APPS[:0] = ["simple_history", "audit"]\n'
    (project.adopt if has_app else project.configure)(earlier)
    copy = "User.history.model._meta.get_field('username').run_validators('a b')"
    assert "Enter a valid username" in project.run(
        f'python manage.py shell -c "{copy}" 2>&1 || true'
    )


def test_a_site_with_a_mistake_in_its_policy_does_not_start(project):
    (project.folder / "policy.toml").write_text("base = 'username'\nmax = 3")
    project.adopt(project.block("own-policy"))
    output = project.run("python -c 'import mysite.wsgi' 2>&1 || echo stopped")
    assert "policy.toml: line 2" in output and output.endswith("stopped\n")
