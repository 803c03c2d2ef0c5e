"""A site that logs in by name, with the apps that count, judge or make accounts beside ours."""

from stock_site.settings import *  # noqa: F403
from stock_site.settings import INSTALLED_APPS, MIDDLEWARE

from . import HAS_APP

MODEL_BACKEND = "django.contrib.auth.backends.ModelBackend"
BACKEND = "precis_rs.django.backends.PolicyBackend" if HAS_APP else MODEL_BACKEND
ALLAUTH_BACKEND = "allauth.account.auth_backends.AuthenticationBackend"

ROOT_URLCONF = "harm.urls"
AUTH_USER_MODEL = "harm.Person"
AUTHENTICATION_BACKENDS = [BACKEND, ALLAUTH_BACKEND]
INSTALLED_APPS = [*INSTALLED_APPS, "allauth.headless", "allauth.socialaccount.providers.dummy"]
INSTALLED_APPS += ["harm", "axes", "defender", "guardian", "social_django"]
if not HAS_APP:
    INSTALLED_APPS.remove("precis_rs.django")
    MIDDLEWARE = [each for each in MIDDLEWARE if "precis_rs" not in each]
    del ACCOUNT_ADAPTER  # noqa: F821

ACCOUNT_LOGIN_BY_CODE_ENABLED = True
# A test turns a counter on.
AXES_ENABLED = False
AXES_LOCKOUT_PARAMETERS = ["username"]
DEFENDER_DISABLE_USERNAME_LOCKOUT = True
DEFENDER_DISABLE_IP_LOCKOUT = True
# Nothing connects to it: the tests put fakeredis in its place.
DEFENDER_REDIS_URL = "unix:///nonexistent"
