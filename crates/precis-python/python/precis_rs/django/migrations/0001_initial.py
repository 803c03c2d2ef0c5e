from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [migrations.swappable_dependency(settings.AUTH_USER_MODEL)]

    operations = [
        migrations.CreateModel(
            name="NameKeys",
            fields=[
                (
                    "id",
                    models.BigAutoField("ID", auto_created=True, primary_key=True, serialize=False),
                ),
                (
                    "user",
                    models.OneToOneField(
                        settings.AUTH_USER_MODEL, models.CASCADE, related_name="+"
                    ),
                ),
                ("name", models.CharField(max_length=32)),
                ("key", models.CharField(max_length=32, null=True)),
                ("is_claimed", models.BooleanField(null=True)),
                ("spelling_key", models.CharField(max_length=32, null=True)),
            ],
            options={
                "default_permissions": (),
                "verbose_name_plural": "name keys",
                "constraints": [
                    models.UniqueConstraint(
                        fields=["key", "is_claimed"], name="precis_rs_one_holder"
                    )
                ],
                "indexes": [models.Index(fields=["spelling_key"], name="precis_rs_spelling_key")],
            },
        ),
        migrations.CreateModel(
            name="LookAlikeKey",
            fields=[
                (
                    "id",
                    models.BigAutoField("ID", auto_created=True, primary_key=True, serialize=False),
                ),
                (
                    "user",
                    models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+"),
                ),
                ("key", models.CharField(max_length=32)),
                ("is_claimed", models.BooleanField(null=True)),
            ],
            options={
                "default_permissions": (),
                "constraints": [
                    models.UniqueConstraint(
                        fields=["key", "is_claimed"], name="precis_rs_one_newcomer"
                    )
                ],
            },
        ),
    ]
