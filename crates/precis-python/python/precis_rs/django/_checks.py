"""System checks of the app's settings, the user model and the databases."""

from collections.abc import Sequence
from typing import Any

import django
from django.core.checks import CheckMessage, Error, Warning
from django.core.exceptions import ImproperlyConfigured
from django.db import connections, models, router

from ._counters import spellings_log_in
from ._keys import version
from ._settings import login_field, policy, saves_are_checked, user_model
from ._tables import tables_are_migrated
from .models import NameKeys

TESTED_DJANGOS = [(5, 2), (6, 0), (6, 1)]
# MariaDB calls itself mysql.
TESTED_VENDORS = ["sqlite", "postgresql", "mysql"]


def warning(number: str, message: str, hint: str, about: object = None) -> CheckMessage:
    return Warning(message, hint, obj=about, id=f"precis_rs.{number}")


def check_settings(**_: Any) -> list[CheckMessage]:
    messages: list[CheckMessage] = []
    for read, number in [(policy, "E001"), (saves_are_checked, "E002"), (spellings_log_in, "E005")]:
        try:
            read()
        except ImproperlyConfigured as error:
            messages.append(Error(str(error), id=f"precis_rs.{number}"))
    return messages


def check_keys(*, databases: Sequence[str] | None = None, **_: Any) -> list[CheckMessage]:
    """Django runs this in `check --database` and in `migrate`."""
    messages = []
    for database in databases or []:
        if not router.allow_migrate_model(database, NameKeys):
            continue
        rows = NameKeys.objects.using(database)
        if tables_are_migrated(database):
            rows = rows.exclude(version=version())
        elif NameKeys._meta.db_table not in connections[database].introspection.table_names():
            continue
        if rows.exists():
            message = (
                f"The database {database!r} has keys of another policy or release, "
                "so some accounts can be imitated."
            )
            hint = "Run `manage.py precis_sync`, after `migrate`."
            messages.append(warning("W015", message, hint))
    return messages


def check_user_model(**_: Any) -> list[CheckMessage]:
    field, messages = login_field(), []
    if not isinstance(field, models.CharField | models.TextField):
        return [Error("The login field does not hold text.", obj=field, id="precis_rs.E003")]
    if not _is_unique(field):
        messages.append(
            warning(
                "W009",
                "The login field is not unique, but precis_rs keeps names apart across the table.",
                "If names are unique only within a tenant, remove the app and use Policy itself.",
                field,
            )
        )
    if not field.editable or callable(field.default) and field.has_default():
        messages.append(
            warning(
                "W010",
                "The login field seems to be generated, and precis_rs covers only that field.",
                "If people log in by another field, remove the app and use Policy itself.",
                field,
            )
        )
    return messages


def _is_unique(field: Any) -> bool:
    """Whether the field is unique on its own, perhaps through a function such as `Lower`."""
    for each in user_model()._meta.constraints:
        if isinstance(each, models.UniqueConstraint) and each.condition is None:
            parts = [part for whole in each.expressions for part in _parts(whole)]
            read = {getattr(part, "name", None) for part in parts if isinstance(part, models.F)}
            if {*each.fields, *read} == {field.name}:
                return True
    return bool(field.unique) or (field.name,) in user_model()._meta.unique_together


def _parts(expression: Any) -> list[Any]:
    return list(expression.flatten()) if hasattr(expression, "flatten") else [expression]


def check_platform(**_: Any) -> list[CheckMessage]:
    messages = []
    untested = "Run your own tests of sign-up and login, and then silence this warning."
    if django.VERSION[:2] not in TESTED_DJANGOS:
        messages.append(warning("W012", "precis_rs is not tested with this Django.", untested))
    for database in connections:
        has_users = router.allow_migrate_model(database, user_model())
        if router.allow_migrate_model(database, NameKeys) != has_users:
            messages.append(
                Error(
                    f"The database {database!r} needs both the users and precis_rs, or neither.",
                    'Have your router treat the app "precis_rs" as it treats the user model.',
                    id="precis_rs.E004",
                )
            )
    connection = connections[router.db_for_write(user_model())]
    level = connection.settings_dict["OPTIONS"].get("isolation_level")
    if str(getattr(level, "name", level)).lower() == "serializable":
        message = "At the isolation level SERIALIZABLE, two sign-ups at once can make one fail."
        messages.append(
            warning("W014", message, "Retry a failed transaction, or use a lower level.")
        )
    vendor = connection.vendor
    if vendor not in TESTED_VENDORS:
        messages.append(warning("W013", f"precis_rs is not tested on {vendor}.", untested))
    return messages
