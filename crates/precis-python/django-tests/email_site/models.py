import uuid

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.db.models.functions import Lower


class Manager(BaseUserManager):
    """It hides deleted accounts, and ignores case."""

    def get_queryset(self):
        return super().get_queryset().filter(is_deleted=False)

    def get_by_natural_key(self, email):
        return self.alias(lower=Lower("email")).get(lower=email.lower())


class Member(AbstractBaseUser):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    email = models.EmailField(unique=True, null=True, blank=True)
    is_deleted = models.BooleanField(default=False)

    objects = Manager()
    USERNAME_FIELD = "email"


class Employee(Member):
    number = models.AutoField(primary_key=True)
    member = models.OneToOneField(Member, models.CASCADE, parent_link=True)
