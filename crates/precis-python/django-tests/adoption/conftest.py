"""A site from `startproject`, and the means to follow docs/django.md on it."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent
GUIDE = (HERE.parents[3] / "docs/django.md").read_text(encoding="utf-8")
SETTINGS = """
from databases import configuration
DATABASES = {"default": configuration("adoption")}
ALLOWED_HOSTS = ["testserver"]
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
AUTHENTICATION_BACKENDS = ("django.contrib.auth.backends.ModelBackend",)
"""
URLS = """
from django.contrib.auth.views import LoginView
from django.http import HttpResponse
urlpatterns += [
    path("login", LoginView.as_view(template_name="admin/login.html")),
    path("who", lambda request: HttpResponse(request.user.pk)),
]
"""
# What is left of the app after the guide's steps for removing it.
KEEP_SESSIONS = "MIDDLEWARE.insert(2, 'precis_rs.django.middleware.keep_sessions')\n"


class Project:
    def __init__(self, folder):
        self.folder = folder
        self.run("django-admin startproject mysite .")
        self.original = (folder / "mysite/settings.py").read_text() + SETTINGS
        self.add_urls(URLS)

    def run(self, script):
        environment = os.environ | {
            "PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}",
            "PYTHONPATH": f"{HERE}:{HERE.parent}",
            "PYTHONDONTWRITEBYTECODE": "1",
            "SQLITE_FOLDER": str(self.folder),
        }
        done = subprocess.run(
            ["sh", "-ec", script], cwd=self.folder, env=environment, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    def call(self, function):
        self.run(f"python manage.py shell -c 'import {function.split('.')[0]}; {function}()'")

    def add_urls(self, code):
        with open(self.folder / "mysite/urls.py", "a") as file:
            file.write(code)

    def configure(self, *additions):
        (self.folder / "mysite/settings.py").write_text("".join([self.original, *additions]))

    def adopt(self, *additions):
        self.configure(as_python(self.block("settings")), *additions)

    def remove(self, *additions):
        settings = self.folder / "mysite/settings.py"
        settings.with_name("earlier.py").write_text(settings.read_text())
        self.configure(KEEP_SESSIONS, *additions)
        # The site deletes a user before the tables are dropped.
        self.call("visitors.delete_someone")
        self.run(f"{self.block('removal').strip()} --settings mysite.earlier")

    def block(self, label):
        return re.search(rf"```\w+ {label}\n(.*?)```", GUIDE, re.DOTALL)[1]


def as_python(diff):
    """Code that edits the settings as the guide's diff says."""
    code = []
    for line in diff.splitlines():
        sign, text = line[0], line[1:].strip(" ,")
        if text.endswith("= ["):
            name = text.split()[0]
            code += [f"{name} = list({name})", f"place = len({name})"]
        elif sign == "+":
            code.append(f"{name}.insert(place, {text})")
        elif sign == "-":
            code += [f"place = {name}.index({text})", f"del {name}[place]"]
        elif text != "]":
            code.append(f"place = {name}.index({text}) + 1")
    return "\n".join(code) + "\n"


@pytest.fixture
def project(tmp_path):
    project = Project(tmp_path)
    yield project
    # On a server, the next test has the same database.
    project.configure()
    project.call("visitors.drop_the_tables")
