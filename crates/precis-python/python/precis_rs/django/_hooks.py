"""Everything that the app patches in the user model. None of it causes a migration."""

from functools import partial
from typing import Any

from django.apps import apps
from django.db.models.signals import class_prepared, post_delete, pre_save

from . import _fixtures, _help_text, _keys, _saving, _validation
from ._settings import login_field, user_model
from .models import LookAlikeKey, NameKeys


def install() -> None:
    model, field = user_model(), login_field()
    # A site's tests can make Django start its apps again.
    if any(isinstance(each, _validation.SerializerValidator) for each in field.validators):
        return
    # Make a new list, because a copy of the field may share the old one. Migrations serialize
    # `_validators` and not this list, so no migration is created.
    own = [each for each in field.validators if not _validation.is_stock(each)]
    field.validators = [*own, _validation.SerializerValidator()]
    # A method is patched on the field's class. On the field itself, it would stay bound to that
    # field in a copy, such as django-simple-history makes.
    type(field).validate = _validation.around_validate(type(field).validate, field)
    _help_text.install()
    model.clean = _validation.around_clean(model.clean)
    model.full_clean = _validation.around_full_clean(model.full_clean)
    model.save = _saving.around_save(model.save)
    model.save_base = _saving.around_save_base(model.save_base)
    model._save_table = _saving.around_save_table(model._save_table)

    for sender in apps.get_models():
        _watch_deletions(model, sender)
    # A site may define a proxy later, as in its `admin.py`.
    class_prepared.connect(partial(_watch_deletions, model), weak=False)
    pre_save.connect(_fixtures.fit_name_keys, NameKeys)
    pre_save.connect(_fixtures.fit_look_alike_key, LookAlikeKey)


def _watch_deletions(users: Any, sender: Any, **_: Any) -> None:
    """A proxy of the user model sends its signals under its own name."""
    if sender._meta.concrete_model is users._meta.concrete_model:
        post_delete.connect(_keys.forget_deleted, sender)
