"""A site with `auth.User`, the admin, allauth and Django REST framework."""

from databases import configuration

SECRET_KEY = "for tests"
ROOT_URLCONF = "stock_site.urls"
DATABASES = {"default": configuration("precis")}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
INSTALLED_APPS = [
    *(f"django.contrib.{app}" for app in ["admin", "auth", "contenttypes", "messages", "sessions"]),
    "allauth",
    "allauth.account",
    "allauth.socialaccount",
    "precis_rs.django",
]
MIDDLEWARE = [
    "django.contrib.sessions.middleware.SessionMiddleware",
    "precis_rs.django.middleware.keep_sessions",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "allauth.account.middleware.AccountMiddleware",
]
PROCESSORS = [
    "django.template.context_processors.request",
    "django.contrib.auth.context_processors.auth",
    "django.contrib.messages.context_processors.messages",
]
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {"context_processors": PROCESSORS},
    }
]
STATIC_URL = "static/"
AUTHENTICATION_BACKENDS = [
    "precis_rs.django.backends.PolicyBackend",
    "allauth.account.auth_backends.AuthenticationBackend",
]
ACCOUNT_ADAPTER = "precis_rs.django.allauth.PolicyAdapter"
ACCOUNT_RATE_LIMITS = {"signup": None, "login": None, "login_failed": "3/5m/key"}
