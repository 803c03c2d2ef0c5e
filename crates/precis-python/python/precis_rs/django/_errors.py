"""Turns our refusals into Django's `ValidationError`."""

from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from django.core.exceptions import BadRequest, ValidationError
from django.core.validators import RegexValidator
from django.db import IntegrityError
from django.utils.module_loading import import_string
from django.utils.translation import gettext_noop

from .. import PrecisError
from . import _wording
from ._settings import User, login_field, user_model

DETAILS = ("kind", "character", "offset", "limit", "allowed", "script", "main_script")

if not TYPE_CHECKING and find_spec("rest_framework"):
    from rest_framework.exceptions import APIException
else:

    class APIException(Exception):
        pass


LOOK_ALIKE = gettext_noop("That name looks too much like one that is taken.")
ADDRESS_AS_NAME = gettext_noop("Remove “@”: a name cannot look like an email address.")


def model_field(serializer_field: Any) -> Any:
    """The model's field behind a `ModelSerializer`'s, which has copied only its validators."""
    meta = getattr(getattr(serializer_field, "parent", None), "Meta", None)
    fields = meta.model._meta.fields if meta and hasattr(meta, "model") else []
    return next((each for each in fields if each.name == serializer_field.source), None)


def _sites_message(code: str | None, *fields: Any) -> str | None:
    """The message that the site has given for this code, on the first field that has one."""
    for field in filter(None, fields):
        classes = type(field).__mro__
        defaults = [getattr(each, "default_error_messages", {}).get(code) for each in classes]
        message = field.error_messages.get(code)
        if message is not None and not any(message is default for default in defaults):
            return str(message)
    return None


class _Template(str):
    """A message whose `%` operator fills in the display form of each detail."""

    shown: dict[str, Any]

    def __mod__(self, params: Any) -> str:
        template = _wording.isolating_suggestion(self, params.get("suggestion") or "")
        return str.__mod__(template, {**params, **self.shown})


class Refusal(ValidationError):
    """An error with exact `params` for programs, and a message that is safe to display.

    The message isolates right-to-left details, and never shows None. Django's forms and fields
    replace `message` with a site's own wording, so it is a property that wraps any such wording.
    """

    shown: dict[str, Any] = {}

    @property
    def message(self) -> str:
        template = _Template(self._message)
        template.shown = self.shown
        return template

    @message.setter
    def message(self, message: object) -> None:
        self._message = message


def refused(error: PrecisError, name: str, suggestion: str | None, *fields: Any) -> ValidationError:
    """The error for a refused name. The `error_messages` of `fields` take precedence over ours."""
    # "invalid" is the code of Django's stock validator, which the policy replaces.
    own = _sites_message(error.code, *fields) or _sites_message("invalid", *fields)
    # Django fills the params into the message with the operator %.
    message = own or _wording.refusal(error, name, suggestion).replace("%", "%%")
    params = {detail: getattr(error, detail) for detail in DETAILS}
    refusal = Refusal(message, error.code, params | {"suggestion": suggestion, "value": name})
    names = {"suggestion": suggestion or "", "value": _wording.isolated(name)}
    refusal.shown = _wording.details_of(error) | names
    return refusal


def taken(user: User, serializer_field: Any = None) -> ValidationError:
    """Django's own error for a duplicate, which the site may have reworded or translated."""
    error: ValidationError = user.unique_error_message(user_model(), (login_field().name,))
    error.message = _sites_message("unique", serializer_field) or error.message
    return error


def _our_own(message: str, code: str, name: str, serializer_field: Any) -> ValidationError:
    own = _sites_message(code, serializer_field, login_field())
    refusal = Refusal(own or message.replace("%", "%%"), code, {"suggestion": None, "value": name})
    refusal.shown = {"suggestion": "", "value": _wording.isolated(name)}
    return refusal


def look_alike(user: User, name: str, serializer_field: Any) -> ValidationError:
    message = _wording.sentence(LOOK_ALIKE, lambda: taken(user).messages[0])
    return _our_own(message, "look_alike", name, serializer_field)


def address_as_name(name: str, serializer_field: Any) -> ValidationError:
    message = _wording.sentence(ADDRESS_AS_NAME, lambda: str(RegexValidator.message))
    return _our_own(message, "address_as_name", name, serializer_field)


class _ApiBadRequest(APIException):
    status_code = 400

    def __init__(self, *args: object) -> None:
        # `ValidationError` passes its own arguments to `super()`, and `APIException` would misread
        # them.
        self.args = args


class NotSaved(ValidationError, _ApiBadRequest, BadRequest):
    """What a save raises. If nothing catches it, Django and Django REST framework answer 400."""

    @property
    def detail(self) -> Any:
        return import_string("rest_framework.fields.get_error_detail")(self)


class NotSavedAsTaken(NotSaved, IntegrityError):
    """Code that catches a duplicate's IntegrityError, as `get_or_create` does, goes on working."""


def not_saved(error: ValidationError) -> NotSaved:
    if error.code == "unique":
        # Django's params hold lazy text, and a task queue must be able to pickle the error.
        error = ValidationError(error.messages[0], error.code)
    kind = NotSavedAsTaken if error.code in ("unique", "look_alike") else NotSaved
    return kind({login_field().name: error})
