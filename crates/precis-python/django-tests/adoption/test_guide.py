"""Follows docs/django.md on a site from `startproject` that has accounts already."""

import os
import re
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
GUIDE = (HERE.parents[3] / "docs/django.md").read_text(encoding="utf-8")
SETTINGS = """
from databases import configuration
DATABASES = {"default": configuration("adoption")}
ALLOWED_HOSTS = ["testserver"]
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
"""
URLS = """
from django.contrib.auth.views import LoginView
from django.http import HttpResponse
urlpatterns += [
    path("login", LoginView.as_view(template_name="admin/login.html")),
    path("who", lambda request: HttpResponse(request.user.pk)),
]
"""


def block(label):
    return re.search(rf"```\w+ {label}\n(.*?)```", GUIDE, re.DOTALL)[1]


def test_adopting_and_removing(tmp_path):
    environment = os.environ | {
        "PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}",
        "PYTHONPATH": f"{HERE}:{HERE.parent}",
        "SQLITE_FOLDER": str(tmp_path),
    }

    def run(script):
        done = subprocess.run(
            ["sh", "-ec", script], cwd=tmp_path, env=environment, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    def visit(step):
        run(f"python manage.py shell -c 'import visitors; visitors.{step}()'")

    run("django-admin startproject mysite .")
    settings, urls = tmp_path / "mysite/settings.py", tmp_path / "mysite/urls.py"
    original = settings.read_text() + SETTINGS
    settings.write_text(original)
    urls.write_text(urls.read_text() + URLS)
    run("python manage.py migrate")
    visit("sign_up")

    (tmp_path / "policy.toml").write_text(block("policy"))
    settings.write_text(original + block("settings"))
    assert "to update: 17, collisions: 2, rejected: 4" in run(
        "python manage.py precis_sync --dry-run"
    )
    visit("come_back")
    assert "updated: 17, collisions: 2, rejected: 4" in run(block("commands"))
    for step in ["come_back", "use_other_spellings", "imitate"]:
        visit(step)
    settings.write_text(original + block("settings") + block("own-policy"))
    run("python manage.py check --fail-level WARNING; python manage.py makemigrations --check")

    run(block("removal"))
    settings.write_text(
        original + "MIDDLEWARE.insert(2, 'precis_rs.django.middleware.keep_sessions')"
    )
    visit("come_back")
    run("python manage.py shell -c 'User.objects.all().delete()'")
