"""Starts the app."""

from django.apps import AppConfig
from django.core import checks


class PrecisConfig(AppConfig):
    name = "precis_rs.django"
    label = "precis_rs"
    verbose_name = "PRECIS"
    default_auto_field = "django.db.models.BigAutoField"

    def ready(self) -> None:
        from . import _checks, _hooks

        checks.register(_checks.check_policy)
        checks.register(_checks.check_login)
        _hooks.install(self)
