"""Starts the app."""

from django.apps import AppConfig, apps
from django.core import checks


class PrecisConfig(AppConfig):
    name = "precis_rs.django"
    label = "precis_rs"
    verbose_name = "PRECIS"
    default_auto_field = "django.db.models.BigAutoField"

    def ready(self) -> None:
        from . import _checks, _hooks, _login_checks
        from ._settings import ALLAUTH_VERSIONS, allauth_version, policy

        for check in [
            _checks.check_settings,
            _checks.check_user_model,
            _checks.check_platform,
            _login_checks.check_backends,
            _login_checks.check_sessions,
            _login_checks.check_counters,
            _login_checks.check_lockout_response,
            _login_checks.check_allauth,
            _login_checks.check_social_auth,
        ]:
            checks.register(check)
        checks.register(_checks.check_keys, checks.Tags.database)
        # A mistake in the policy's file must stop the site now, and not fail a request later.
        policy()
        _hooks.install()
        # With an older allauth the site must still start, so that the check can say what is wrong.
        if apps.is_installed("allauth.account") and allauth_version() >= ALLAUTH_VERSIONS[0]:
            from . import _allauth_addresses

            _allauth_addresses.install()
