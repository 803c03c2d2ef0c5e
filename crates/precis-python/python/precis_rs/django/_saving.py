"""Checks a name as it is saved, and writes its keys in the same transaction.

`Model.save` calls `save_base`, which sends `pre_save`, has `_save_table` write the row, and sends
`post_save`. We wrap `_save_table`, for two reasons. It sees a name that a `pre_save` receiver has
set. It also keeps our transaction away from the receivers, which expect only the site's own
transactions.
"""

from collections.abc import Callable, Collection
from contextvars import ContextVar
from functools import partial, wraps
from typing import Any, TypeVar

from django.core.exceptions import ImproperlyConfigured
from django.db import IntegrityError, connections, models, router, transaction

from . import _errors
from ._admission import Applicant, name_of
from ._keys import store
from ._settings import User, id_of, login_field, saves_are_checked, user_model
from ._tables import is_too_early, retrying, writing

T = TypeVar("T")

# The account whose `save` is running, and the name that it had when `save` was called.
_saving: ContextVar[tuple[User, object]] = ContextVar("saving", default=(None, None))


def around_save(stock: Callable[..., T]) -> Callable[..., T]:
    """Note the name, so that it does not count as a rename if the model's `save` normalizes it."""

    @wraps(stock)
    def save(user: User, *args: Any, **kwargs: Any) -> T:
        # Reading the attribute would load a deferred field.
        token = _saving.set((user, vars(user).get(login_field().attname)))
        try:
            return stock(user, *args, **kwargs)
        finally:
            _saving.reset(token)

    return save


def around_save_table(stock: Callable[..., bool]) -> Callable[..., bool]:
    @wraps(stock)
    def _save_table(
        user: User,
        raw: bool = False,
        cls: Any = None,
        force_insert: Any = False,
        force_update: bool = False,
        using: str = "",
        update_fields: Collection[str] | None = None,
    ) -> bool:
        write = partial(stock, user, raw, cls, force_insert, force_update, using, update_fields)
        is_ours = cls is user_model()._meta.concrete_model and not _has_other_ancestors(user)
        if is_ours and _may_write_the_name(raw, using, update_fields):
            return retrying(using, partial(_save, user, using, write, force_insert))
        return write()

    return _save_table


def around_save_base(stock: Callable[..., None]) -> Callable[..., None]:
    @wraps(stock)
    def save_base(
        user: User,
        raw: bool = False,
        force_insert: Any = False,
        force_update: bool = False,
        using: str | None = None,
        update_fields: Collection[str] | None = None,
    ) -> None:
        using = using or router.db_for_write(type(user), instance=user)
        write = partial(stock, user, raw, force_insert, force_update, using, update_fields)
        # Such a model writes another table before the user's, so a refusal must roll back the whole
        # save.
        if _has_other_ancestors(user) and _may_write_the_name(raw, using, update_fields):
            with transaction.atomic(using):
                return _save(user, using, write, force_insert)
        was_broken = connections[using].needs_rollback
        try:
            write()
        except (_errors.NotSaved, ImproperlyConfigured):
            # After any error in a save, Django marks the caller's transaction for rollback. A
            # refusal has written nothing, so the caller may go on.
            connections[using].needs_rollback = was_broken
            raise

    return save_base


def _has_other_ancestors(user: User) -> bool:
    """Whether its model inherits a table from a model that is not a user."""
    ancestors = user._meta.concrete_model._meta.get_parent_list()
    return not all(issubclass(each, user_model()._meta.concrete_model) for each in ancestors)


def _may_write_the_name(raw: bool, using: str, update_fields: Collection[str] | None) -> bool:
    is_among_the_fields = update_fields is None or login_field().name in update_fields
    return is_among_the_fields and not raw and not is_too_early(using)


def _save(user: User, using: str, write: Callable[[], T], force_insert: Any) -> T:
    """Check the name, call `write` to have Django save the row, and store the keys."""
    # Django inserts such a row without looking for it first, so we do not lock it. On MySQL,
    # locking a missing row would block other inserts.
    is_insert = force_insert is True or (user._state.adding and user._meta.pk.has_default())
    with writing(using):
        # This is the lock that the UPDATE takes. It keeps two renames of one account from running
        # at once.
        applicant = Applicant(user, using, row="none" if is_insert else "locked")
        if _leaves_the_name_alone(applicant):
            return write()

        name = name_of(user)
        if name is not None:
            saved, given = _saving.get()
            is_left_alone = saved is user and given == applicant.stored_name
            if (is_left_alone or applicant.is_tidied(name)) and applicant.keep_stored_name(name):
                return write()
            _admit(applicant, name)
        user_id, is_adding = id_of(user), user._state.adding
        try:
            with transaction.atomic(using):
                result = write()
                _store_keys(applicant, admitted=name)
                return result
        except Exception as error:
            # The row was rolled back, so the caller can mend the account and save it again.
            setattr(user, user_model()._meta.pk.attname, user_id)
            user._state.adding = is_adding
            if (
                isinstance(error, IntegrityError)
                and name
                and not isinstance(error, _errors.NotSaved)
            ):
                # The user table's own unique index may have settled a race for the name.
                _admit(applicant, name)
            raise


def _leaves_the_name_alone(applicant: Applicant) -> bool:
    # A field of the site's own may make the name while Django writes it.
    is_plain_field = type(login_field()).pre_save is models.Field.pre_save
    name = name_of(applicant.user)
    return is_plain_field and name is not None and name == applicant.stored_name


def _admit(applicant: Applicant, name: str) -> None:
    if saves_are_checked() and (error := applicant.refusal(name)):
        raise _errors.not_saved(error)


def _store_keys(applicant: Applicant, admitted: str | None) -> None:
    """Give the row that was just written the keys of its name."""
    applicant.user_id = id_of(applicant.user)
    # The field or the database may have computed another name than the one that was admitted.
    name = name_of(applicant.user) or applicant.read_name()
    if name == applicant.stored_name:
        return
    if name is not None and name != admitted and (name or not login_field().blank):
        _admit(applicant, name)
    claim = saves_are_checked() and not applicant.is_unchanged(name or "")
    try:
        store(applicant.user_id, name, applicant.stored_name, applicant.using, claim=claim)
    except IntegrityError as error:
        raise _errors.not_saved(_errors.taken(applicant.user)) from error
