from django.contrib import admin
from django.contrib.auth import get_user_model
from django.contrib.auth.admin import UserAdmin
from django.http import HttpResponse
from django.urls import include, path
from precis_rs.django.admin import PolicyAdminMixin
from rest_framework import generics, serializers


class UserSerializer(serializers.ModelSerializer):
    class Meta:
        model = get_user_model()
        fields = [model.USERNAME_FIELD]


class DeclaredSerializer(UserSerializer):
    """It has none of the model field's validators."""

    username = serializers.CharField()


class StaffAdmin(PolicyAdminMixin, UserAdmin):
    def get_queryset(self, request):
        return super().get_queryset(request).exclude(last_name="hidden")


staff = admin.AdminSite("staff")
# The site that logs in by address shares these URLs, and `UserAdmin` does not fit its model.
if get_user_model().USERNAME_FIELD == "username":
    staff.register(get_user_model(), StaffAdmin)


async def who_async(request):
    return HttpResponse((await request.auser()).pk)


USERS = {"queryset": get_user_model().objects.all(), "serializer_class": UserSerializer}
urlpatterns = [
    path("admin/", admin.site.urls),
    path("staff/", staff.urls),
    path("accounts/", include("allauth.urls")),
    path("api/", generics.CreateAPIView.as_view(**USERS)),
    path("api/<pk>", generics.UpdateAPIView.as_view(**USERS)),
    path("declared/", generics.CreateAPIView.as_view(serializer_class=DeclaredSerializer)),
    path("who", lambda request: HttpResponse(request.user.pk)),
    path("who-async", who_async),
    path("plain", lambda request: HttpResponse()),
]
