"""The stock site, with a user model that logs in by email address."""

from stock_site.settings import *  # noqa: F403
from stock_site.settings import INSTALLED_APPS

INSTALLED_APPS = [*INSTALLED_APPS, "email_site"]
AUTH_USER_MODEL = "email_site.Member"
ACCOUNT_USER_MODEL_USERNAME_FIELD = None
ACCOUNT_LOGIN_METHODS = {"email"}
ACCOUNT_SIGNUP_FIELDS = ["email*", "password1*"]
ACCOUNT_EMAIL_VERIFICATION = "mandatory"
