"""The database that DATABASE names. `.ci/django` starts the servers."""

import os
import tempfile


def configuration(name):
    kind = os.environ.get("DATABASE", "sqlite")
    if kind == "postgresql":
        return {"ENGINE": "django.db.backends.postgresql", "NAME": name}
    if kind == "mariadb":
        # The default collation could not hold both `Bob` and `bob`.
        test = {"CHARSET": "utf8mb4", "COLLATION": "utf8mb4_nopad_bin"}
        server = {"HOST": os.environ["MARIADB_SOCKET"], "USER": "root"}
        return {"ENGINE": "django.db.backends.mysql", "NAME": name, "TEST": test, **server}
    assert kind == "sqlite"
    # A file, so that two threads can race.
    path = os.path.join(os.environ.get("SQLITE_FOLDER") or tempfile.gettempdir(), name)
    test = {"NAME": f"{path}-{os.getpid()}"}
    return {"ENGINE": "django.db.backends.sqlite3", "NAME": path, "TEST": test}
