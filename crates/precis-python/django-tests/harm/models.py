import uuid

from django.conf import settings
from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.models import AbstractUser
from django.db import models


class Team(models.Model):
    name = models.CharField(max_length=20)


class Person(AbstractUser):
    team = models.ForeignKey(Team, models.SET_NULL, null=True, blank=True)

    class Meta:
        swappable = "AUTH_USER_MODEL"
        # Through a nullable relation, whose join PostgreSQL cannot lock.
        ordering = ["team__name"]


class Member(AbstractBaseUser):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    email = models.EmailField(unique=True)

    objects = BaseUserManager()
    USERNAME_FIELD = "email"

    class Meta:
        swappable = "AUTH_USER_MODEL"


class Mention(models.Model):
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")


if settings.AUTH_USER_MODEL == "harm.Person":

    class Badge(models.Model):
        number = models.AutoField(primary_key=True)

    class Guard(Badge, Person):
        """Django writes its badge before its user."""
