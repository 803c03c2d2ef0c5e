"""Decides whether an account may have a name."""

from collections.abc import Callable
from typing import Any, Literal

from django.apps import apps
from django.contrib.auth.base_user import BaseUserManager
from django.core.exceptions import MultipleObjectsReturned, ValidationError
from django.db import router
from django.db.models.functions import Lower

from .. import Conflict, Name, PrecisError
from . import _errors
from ._keys import Keys, look_alike_keys
from ._settings import User, allauth_settings, id_of, login_field, policy, user_model
from ._tables import NOT_FOUND, locked_users, users
from ._unchecked import is_unchecked
from .models import LookAlikeKey, NameKeys

# Takes the place of an id when `get_by_natural_key` finds several accounts and cannot say which.
UNKNOWN = object()


def name_of(user: User) -> str | None:
    """The name about to be saved. None if there is none, or if the database will compute it."""
    field = login_field()
    name = getattr(user, field.attname)
    if name is None or hasattr(name, "resolve_expression") or (name == "" and field.blank):
        return None
    return str(name)


class Applicant:
    """An account that asks for a name, with the name that its row has now if it has a row."""

    def __init__(
        self,
        user: User = None,
        using: str | None = None,
        *,
        row: Literal["read", "locked", "none"] = "read",
    ) -> None:
        self.user = user_model()() if user is None else user
        self.using = using or router.db_for_write(type(self.user), instance=self.user)
        has_row = user is not None and row != "none"
        self.stored_name = self.read_name(lock=row == "locked") if has_row else None
        # A default can give an account a primary key before it has a row.
        is_new = self.user._state.adding and self.stored_name is None
        self.user_id = None if is_new else id_of(self.user)
        # A serializer's field may have its own messages, and a form its own rules for a suggestion.
        self.serializer_field: Any = None
        self.form_validator: Callable[[str], object] = lambda suggestion: None

    def read_name(self, *, lock: bool = False) -> str | None:
        if id_of(self.user) is None:
            return None
        rows = (locked_users if lock else users)(self.using).filter(pk=id_of(self.user))
        names = rows.values_list(login_field().name, flat=True)
        return next((str(name) for name in names if name is not None), None)

    def is_unchanged(self, name: str) -> bool:
        """Whether this is the stored name, perhaps stripped and normalized by a form."""
        if self.stored_name is None:
            return False
        forms = {self.stored_name, self.stored_name.strip()}
        forms |= set(map(self.user.normalize_username, forms))
        if login_field().name == self.user.get_email_field_name():
            forms |= set(map(BaseUserManager.normalize_email, forms))
        return name in forms

    def is_tidied(self, name: str) -> bool:
        """Whether this is the stored name, stripped or with its domain lowercased.

        Serializers and managers do that to a name that nobody meant to change. But it counts as a
        rename if another account has exactly that name, since the site would refuse it too.
        """
        stripped = (self.stored_name or "").strip()
        forms = stripped, BaseUserManager.normalize_email(stripped)
        same = users(self.using).filter(**{login_field().name: name})
        return self.is_unchanged(name) and name in forms and not self._others(same, "pk")

    def keep_stored_name(self, name: str) -> bool:
        """Undo Django's normalizing of an old name, where that would imitate another account's."""
        if name != self.stored_name and self.is_unchanged(name) and self.conflict(name):
            setattr(self.user, login_field().attname, self.stored_name)
            return True
        return False

    def refusal(self, name: str) -> ValidationError | None:
        if name == self.stored_name or is_unchecked():
            return None
        if self.is_unchanged(name):
            return self.conflict(name)
        return self.policy_refusal(name) or self.conflict(name)

    def policy_refusal(self, name: str) -> ValidationError | None:
        if is_unchecked():
            return None
        try:
            policy().check(_before_lowering(name))
        except PrecisError as error:
            # A superuser may take a reserved name. That rule is the policy's last, so the name has
            # passed all the others.
            if error.kind == "reserved" and getattr(self.user, "is_superuser", False):
                return None
            suggestion = error.suggestion if self._would_register(error.suggestion) else None
            return _errors.refused(error, name, suggestion, self.serializer_field, login_field())
        return None

    def _would_register(self, suggestion: str | None) -> bool:
        if not suggestion or self.conflict(suggestion):
            return False
        try:
            login_field().run_validators(suggestion)
            self.form_validator(suggestion)
        except ValidationError:
            return False
        return True

    def conflict(self, name: str) -> ValidationError | None:
        """The error to give if another account has the name, or a name that looks like it."""
        if self._may_be_a_hidden_address(name):
            return _errors.address_as_name(name, self.serializer_field)
        if self._holders(name):
            return _errors.taken(self.user, self.serializer_field)
        if self._look_alikes(name):
            return _errors.look_alike(self.user, name, self.serializer_field)
        return None

    def obstacles(self, name: str) -> set[Any]:
        """The ids of the other accounts that the name conflicts with."""
        try:
            ids = (
                set() if name == self.stored_name else self._holders(name) | self._look_alikes(name)
            )
        except NOT_FOUND:
            return set()
        return ids - {UNKNOWN}

    def _others(self, rows: Any, column: str = "user") -> set[Any]:
        own_id = user_model()._meta.pk.to_python(self.user_id)
        return set(rows.values_list(column, flat=True)) - {own_id}

    def _holders(self, name: str) -> set[Any]:
        """The other accounts that the name reaches, by the site's look-up or by its login key."""
        key = Keys.of(name).key
        texts = {name, policy().identify(name).text} if key else {name}
        holders = self._owners_of_address(name).union(*map(self._found_by_manager, texts))
        sharers = NameKeys.objects.using(self.using).filter(key=key).exclude(key=None)
        claims = dict(sharers.values_list("user", "is_claimed"))
        # The account that has claimed a login key may respell its name.
        has_claimed = claims.pop(user_model()._meta.pk.to_python(self.user_id), None)
        return holders if has_claimed else holders | claims.keys()

    def _look_alikes(self, name: str) -> set[Any]:
        """The other accounts that the library's rules on spellings and look-alikes find."""
        own, keys = user_model()._meta.pk.to_python(self.user_id), look_alike_keys(name)
        spelling_key = Keys.of(name).spelling_key or ""
        spellings = NameKeys.objects.using(self.using).filter(spelling_key=spelling_key)
        look_alikes = LookAlikeKey.objects.using(self.using).filter(key__in=keys)
        held = [
            ("spelling", spelling_key, each) for each in spellings.values_list("user", flat=True)
        ]
        held += [("look_alike", key, each) for key, each in look_alikes.values_list("key", "user")]
        # The account's present name counts even before `precis_sync` has stored its keys.
        if self.stored_name:
            held.append(("spelling", Keys.of(self.stored_name).spelling_key or "", own))
            held += [("look_alike", key, own) for key in look_alike_keys(self.stored_name)]
        # A conflict has the accounts of one kind of key, and staff want to see them all.
        digests, others = Name(name, "", list(keys), None, spelling_key), set[Any]()
        while True:
            try:
                digests.claim([row for row in held if row[2] not in others], own)
            except Conflict as conflict:
                others.update(conflict.accounts)
            else:
                return others

    def _found_by_manager(self, name: str) -> set[Any]:
        manager, field = user_model()._default_manager.db_manager(self.using), login_field().name
        # The manager may hide a row that has exactly this name.
        others = self._others(users(self.using).filter(**{field: name}), "pk")
        try:
            found = manager.get_by_natural_key(name)
        except MultipleObjectsReturned:
            likely = users(self.using).filter(**{f"{field}__iexact": name})
            return others | self._others(likely, "pk") | {UNKNOWN}
        except NOT_FOUND:
            return others
        is_another = found is not None and str(found.pk) != str(self.user_id)
        return others | {found.pk} if is_another else others

    def _may_be_a_hidden_address(self, name: str) -> bool:
        """Whether the name looks like an address, on a site that hides who has an account.

        Refusing only the addresses that have accounts would reveal them. So every such name is
        refused, except the account's own address.
        """
        # `@mona` can be nobody's address.
        is_like_an_address = "@" in self.user.normalize_username(name)[1:-1]
        if not _logs_in_by_either() or not is_like_an_address:
            return False
        allauth = allauth_settings()
        is_mandatory = allauth.EMAIL_VERIFICATION == "mandatory"
        hides = (
            allauth.PREVENT_ENUMERATION == "strict" or allauth.PREVENT_ENUMERATION and is_mandatory
        )
        own = getattr(self.user, allauth.USER_MODEL_EMAIL_FIELD or "", None) or ""
        return bool(hides) and name.lower() != own.lower()

    def _owners_of_address(self, name: str) -> set[Any]:
        """The other accounts whose address is this name, if people log in by name or by address."""
        if not _logs_in_by_either() or "@" not in (spelling := policy().spelling_key(name) or ""):
            return set()
        listed = apps.get_model("account", "EmailAddress").objects.using(self.using)
        texts = {name.lower(), spelling}
        owners = self._others(listed.filter(email__in=texts))
        if field := allauth_settings().USER_MODEL_EMAIL_FIELD:
            rows = users(self.using).alias(_lower=Lower(field)).filter(_lower__in=texts)
            owners |= self._others(rows, "pk")
        return owners


def _logs_in_by_either() -> bool:
    """Whether the login field is a username, and allauth takes an address in its place."""
    allauth = allauth_settings()
    is_username = allauth and (
        allauth.USER_MODEL_USERNAME_FIELD == login_field().name != allauth.USER_MODEL_EMAIL_FIELD
    )
    return bool(is_username and {"username", "email"} <= getattr(allauth, "LOGIN_METHODS", set()))


def _before_lowering(name: str) -> str:
    """Restore `İ` in a name that allauth has lowercased.

    Python lowercases `İ` to `i` and a combining dot, which the policy would refuse.
    """
    allauth = allauth_settings()
    is_lowered = allauth and not allauth.PRESERVE_USERNAME_CASING
    return name.replace("i\u0307", "İ") if is_lowered else name
