"""Starts the app."""

from django.apps import AppConfig, apps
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
        if apps.is_installed("allauth.socialaccount"):
            from allauth.socialaccount.signals import pre_social_login

            from .allauth import _ask_for_another_address

            pre_social_login.connect(_ask_for_another_address)
