"""Finds the account that a typed name reaches, and the accounts that stand in a name's way."""

from typing import Any, NamedTuple

from django.core.exceptions import MultipleObjectsReturned
from django.db.models import Q

from ._admission import Applicant
from ._keys import Keys, digest
from ._settings import User, login_field, user_model
from ._tables import NOT_FOUND, users
from .models import NameKeys

__all__ = ["conflicts", "find_user"]


def find_user(typed: str, *, by_spelling: bool = False) -> User | None:
    """Return the account that `get_by_natural_key` finds, or else the one with the login key.

    Pass `by_spelling` only for a person who then proves that the account is theirs.
    """
    try:
        return user_model()._default_manager.get_by_natural_key(typed)
    except MultipleObjectsReturned:
        return find_by_keys(typed, by_spelling=by_spelling, is_ambiguous=True)
    except NOT_FOUND:
        return find_by_keys(typed, by_spelling=by_spelling)


def conflicts(name: str) -> list[User]:
    """Return the accounts that a newcomer with this name would conflict with.

    It is for staff, and includes accounts that the site's manager hides. Never show it on a public
    page.
    """
    applicant = Applicant()
    user_ids = applicant.obstacles(user_model().normalize_username(name))
    return list(users(applicant.using).filter(pk__in=user_ids).order_by("pk"))


class _Candidate(NamedTuple):
    name: str
    user_id: Any
    key: str | None
    is_claimed: bool | None
    spelling_key: str | None


def find_by_keys(typed: str, *, by_spelling: bool, is_ambiguous: bool = False) -> User | None:
    """Find an account by its login key, and then, with `by_spelling`, by its spelling key.

    `is_ambiguous` says that `get_by_natural_key` found several accounts.
    """
    keys, manager = Keys.of(str(typed)), user_model()._default_manager
    if keys.spelling_key is None:
        return None
    condition = Q(spelling_key=keys.spelling_key) | (Q(key=keys.key) if keys.key else Q())
    rows = NameKeys.objects.using(manager.db).filter(condition)
    columns = (
        "name",
        f"user__{login_field().name}",
        "user_id",
        "key",
        "is_claimed",
        "spelling_key",
    )
    candidates = [
        _Candidate(name, *rest)
        for made_of, name, *rest in rows.values_list(*columns)
        # Ignore keys that were made from a former name.
        if made_of == digest(str(name))
    ]
    # If the manager cannot tell `Bob` from `bob`, fail the login. The login key would send both
    # people to the same account.
    if is_ambiguous and not all(each.is_claimed for each in candidates):
        return None
    found = [each for each in candidates if each.is_claimed and each.key == keys.key]
    if not found and by_spelling:
        found = [each for each in candidates if each.spelling_key == keys.spelling_key]
    return _through_the_manager(found[0]) if len(found) == 1 else None


def _through_the_manager(candidate: _Candidate) -> User | None:
    """Load the account through the site's manager, which may hide it.

    A manager may hide accounts that are banned, deleted or another tenant's.
    """
    manager = user_model()._default_manager
    try:
        user = manager.get_by_natural_key(candidate.name)
    except MultipleObjectsReturned:
        return manager.filter(pk=candidate.user_id).first()
    except NOT_FOUND:
        return None
    return user if user is not None and user.pk == candidate.user_id else None
