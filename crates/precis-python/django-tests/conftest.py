import io

import pytest
from django.contrib.auth import authenticate, get_user_model, load_backend
from django.contrib.auth.hashers import make_password
from django.core.cache import cache
from django.core.management import call_command
from precis_rs.django.middleware import POLICY_BACKEND


class Site:
    password = "correct horse"

    def __init__(self):
        self.users = get_user_model()._base_manager

    def old(self, *names, **fields):
        """Adds accounts behind the app's back, and returns them."""
        model, rows = self.users.model, [{self.users.model.USERNAME_FIELD: name} for name in names]
        hashed = make_password(self.password)
        self.users.bulk_create(model(password=hashed, **row, **fields) for row in rows)
        return [self.users.get(**row) for row in rows]

    def sync(self, *options):
        report = io.StringIO()
        call_command("precis_sync", *options, stdout=report, stderr=io.StringIO())
        return report.getvalue()

    def logs_in(self, typed):
        """As `reaches`, through the site's own backends."""
        user = authenticate(username=typed, password=self.password)
        return user and user.get_username()

    def reaches(self, typed):
        """The name of the account that a login reaches."""
        user = load_backend(POLICY_BACKEND).authenticate(
            None, username=typed, password=self.password
        )
        return user and user.get_username()


@pytest.fixture
def site(db):
    cache.clear()
    return Site()
