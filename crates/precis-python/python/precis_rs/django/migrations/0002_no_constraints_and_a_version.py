from typing import Any

from django.conf import settings
from django.db import migrations, models

UNCONSTRAINED: Any = {"on_delete": models.DO_NOTHING, "db_constraint": False, "related_name": "+"}


class DropConstraint(migrations.AlterField):
    def database_backwards(self, *args: Any, **kwargs: Any) -> None:
        """Leave the constraint off. Rows of deleted users would break it, and stop a removal."""


class Migration(migrations.Migration):
    dependencies = [("precis_rs", "0001_initial")]

    operations = [
        DropConstraint(
            "namekeys", "user", models.OneToOneField(settings.AUTH_USER_MODEL, **UNCONSTRAINED)
        ),
        DropConstraint(
            "lookalikekey", "user", models.ForeignKey(settings.AUTH_USER_MODEL, **UNCONSTRAINED)
        ),
        migrations.AddField("namekeys", "version", models.CharField(max_length=32, null=True)),
    ]
