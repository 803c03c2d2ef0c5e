"""A pytest plugin: the tests of allauth's that must fail with the app, and no others may."""

import pytest
from django.core.exceptions import ValidationError

# Each makes an account with a name that we mean to refuse.
REFUSED_NAMES = {
    "test_auth_by_username_rejects_ambiguous_match": "JOHN, beside john",
}


def pytest_collection_modifyitems(items):
    for item in items:
        if name := REFUSED_NAMES.get(item.name):
            item.add_marker(pytest.mark.xfail(reason=name, raises=ValidationError, strict=True))
