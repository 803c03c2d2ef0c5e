"""The settings of allauth's own tests, after adopting the app by the guide."""

import os
from importlib import import_module

project = import_module(f"tests.projects.{os.environ['ALLAUTH_PROJECT']}.settings")
globals().update({name: value for name, value in vars(project).items() if name.isupper()})

INSTALLED_APPS = [*project.INSTALLED_APPS, "precis_rs.django"]
MIDDLEWARE = list(project.MIDDLEWARE)
MIDDLEWARE.insert(
    MIDDLEWARE.index("django.contrib.sessions.middleware.SessionMiddleware") + 1,
    "precis_rs.django.middleware.keep_sessions",
)
AUTHENTICATION_BACKENDS = [
    "precis_rs.django.backends.PolicyBackend" if path.endswith(".ModelBackend") else path
    for path in project.AUTHENTICATION_BACKENDS
]
ACCOUNT_ADAPTER = "adapter_with_precis.Adapter"
