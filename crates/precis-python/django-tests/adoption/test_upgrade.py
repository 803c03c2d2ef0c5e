"""The tables that 1.1.0 filled give the newer spellings once `precis_sync` has run."""

import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

RELEASE = Path(__file__).parents[4] / "xtask/checks/releases/v1_1_0"

VISIT = """
import sys
import django_site as site

site.start(sys.argv[1])
from django.contrib.auth import authenticate
from django.core.management import call_command

def reached(texts):
    users = [authenticate(username=text, password=site.PASSWORD) for text in texts]
    return [user and user.username for user in users]

names, spellings = site.OLD + site.NEW, ["فاطمه", "\u00d0ặng"]
assert reached(names) == names and reached(spellings)[0] is None
call_command("precis_sync", verbosity=0)
assert reached(names) == names and reached(spellings) == ["فاطمة", "Đặng"]
"""


def test_everyone_logs_in_before_the_sync_and_by_the_new_spellings_after_it(tmp_path):
    with closing(sqlite3.connect(tmp_path / "site")) as database:
        database.executescript((RELEASE / "django-site.sql").read_text(encoding="utf-8"))
    subprocess.run([sys.executable, "-Bc", VISIT, tmp_path / "site"], cwd=RELEASE, check=True)
