"""Checks a name as it is saved, and writes its keys in the same transaction."""

from collections.abc import Callable, Collection
from contextvars import ContextVar
from functools import wraps
from typing import Any

from django.db import IntegrityError, router

from . import _errors
from ._admission import Applicant, name_of
from ._keys import store, tables_exist, writing
from ._settings import User, id_of, login_field, saves_are_checked, user_model

_databases_in_migration: set[str] = set()
# What the save in progress runs when Django reads the name to write it.
_on_writing: ContextVar[Callable[[User], None] | None] = ContextVar("on_writing", default=None)


def migration_begins(using: str, **_: Any) -> None:
    _databases_in_migration.add(using)


def migration_ends(using: str, **_: Any) -> None:
    if tables_exist(using):
        _databases_in_migration.discard(using)


def is_too_early(using: str) -> bool:
    """A data migration can run before ours. `precis_sync` catches up with it."""
    return using in _databases_in_migration and not tables_exist(using)


def checking_pre_save(pre_save: Callable[[User, bool], Any]) -> Callable[[User, bool], Any]:
    """Django calls the field's `pre_save` after the signal's receivers, which may set the name."""

    @wraps(pre_save)
    def wrapper(model_instance: User, add: bool) -> Any:
        if on_writing := _on_writing.get():
            on_writing(model_instance)
        return pre_save(model_instance, add)

    return wrapper


def checking_save_base(save_base: Callable[..., None]) -> Callable[..., None]:
    @wraps(save_base)
    def wrapper(
        user: User,
        raw: bool = False,
        force_insert: Any = False,
        force_update: bool = False,
        using: str | None = None,
        update_fields: Collection[str] | None = None,
    ) -> None:
        database = using or router.db_for_write(type(user), instance=user)

        def save() -> None:
            save_base(
                user,
                raw=raw,
                force_insert=force_insert,
                force_update=force_update,
                using=database,
                update_fields=update_fields,
            )

        leaves_the_name = update_fields is not None and login_field().name not in update_fields
        if raw or leaves_the_name or is_too_early(database):
            return save()
        user_id, before = id_of(user), (user.pk, user._state.adding, user._state.db)
        try:
            _save_with_keys(user, database, save)
        except Exception:
            # The row was rolled back, so the caller can mend the account and save it again.
            user.pk, user._state.adding, user._state.db = before
            setattr(user, user_model()._meta.pk.attname, user_id)
            raise

    return wrapper


def _save_with_keys(user: User, using: str, save: Callable[[], None]) -> None:
    is_checked, applicant, admitted = saves_are_checked(), None, None

    def admit(applicant: Applicant, name: str | None) -> None:
        if is_checked and name is not None and (error := applicant.refusal(name)):
            raise _errors.not_saved(error)

    def on_writing(instance: User) -> None:
        nonlocal admitted
        name = name_of(user)
        if applicant and instance is user and name is not None and name != admitted:
            applicant.keep_stored_name(name)
            admit(applicant, name)
            admitted = name

    token = _on_writing.set(on_writing)
    try:
        with writing(using):
            # The lock keeps a rename and `precis_sync` from crossing.
            applicant = Applicant(user, using, lock=True)
            save()
            applicant.user_id = id_of(user)
            name = name_of(user) or applicant.read_name()
            if name == applicant.stored_name:
                return
            if name != admitted and (name or not login_field().blank):
                admit(applicant, name)
            _store_keys(
                applicant, name, claim=is_checked and not applicant.is_unchanged(name or "")
            )
    except _errors.NotSaved:
        raise
    except IntegrityError:
        # The user table's own unique index may have settled a race.
        name = name_of(user)
        if applicant and name and name != applicant.stored_name:
            admit(applicant, name)
        raise
    finally:
        _on_writing.reset(token)


def _store_keys(applicant: Applicant, name: str | None, *, claim: bool) -> None:
    try:
        store(applicant.user_id, name, applicant.stored_name, applicant.using, claim=claim)
    except IntegrityError as error:
        raise _errors.not_saved(_errors.taken(applicant.user)) from error
