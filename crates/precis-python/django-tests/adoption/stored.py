"""The accounts that each release stored, for `test_upgrade.py`. Each function is a process."""

import sqlite3
from contextlib import closing
from pathlib import Path

from django.contrib.auth import authenticate
from django.contrib.auth.models import User
from django.core.management.color import no_style
from django.db import connection
from django.db.migrations.loader import MigrationLoader

RELEASES = Path(__file__).parents[4] / "xtask/checks/releases"


def load(release):
    """Copies the release's rows from its dump for SQLite into the site's own database."""
    loader = MigrationLoader(connection)
    first = loader.project_state([("precis_rs", "0001_initial")]).apps
    models = [User, *(first.get_model("precis_rs", name) for name in ["NameKeys", "LookAlikeKey"])]
    with closing(sqlite3.connect(":memory:")) as dump:
        dump.executescript((RELEASES / release / "django-site.sql").read_text(encoding="utf-8"))
        dump.row_factory = sqlite3.Row
        for model in models:
            rows = dump.execute(f"SELECT * FROM {model._meta.db_table}")
            model._base_manager.bulk_create(model(**row) for row in rows)
    with connection.cursor() as cursor:
        for sql in connection.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(sql)


def reached(*texts):
    users = [authenticate(username=text, password="correct horse") for text in texts]
    return [user and user.username for user in users]


def log_in_exactly():
    names = list(User.objects.values_list("username", flat=True))
    assert len(names) == 17 and reached(*names) == names


def log_in():
    log_in_exactly()
    assert reached("BOB", "ilker", "علي") == ["Bob", "İlker", "علی"]


def log_in_by_the_newest_spellings():
    log_in()
    assert reached("فاطمه", "\u00d0ặng") == ["فاطمة", "Đặng"]
