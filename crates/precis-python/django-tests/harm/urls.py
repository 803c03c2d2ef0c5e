from defender.decorators import watch_login
from django.contrib import admin
from django.contrib.auth.views import LoginView
from django.urls import include, path
from django.utils.module_loading import import_string
from django_ratelimit.decorators import ratelimit

from . import HAS_APP

login = LoginView.as_view(template_name="admin/login.html")


def defended(request):
    """defender reads its setting once, so here it is read for each request."""
    from django.conf import settings

    setting = "DEFENDER_GET_USERNAME_FROM_REQUEST_PATH"
    function = import_string(getattr(settings, setting, "defender.utils.username_from_request"))
    return watch_login(get_username=function)(login)(request)


key = "precis_rs.django.lockouts.ratelimit" if HAS_APP else "post:username"
urlpatterns = [
    path("admin/", admin.site.urls),
    path("login", login),
    path("defended", defended),
    path("limited", ratelimit(group="login", key=key, rate="3/1000d")(login)),
    path("accounts/", include("allauth.urls")),
    path("headless/", include("allauth.headless.urls")),
]
