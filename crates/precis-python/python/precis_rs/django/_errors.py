"""Our refusals, as Django's."""

from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from django.core.exceptions import BadRequest, ValidationError
from django.db import IntegrityError
from django.utils.module_loading import import_string

from .. import PrecisError
from ._settings import User, login_field, user_model

DETAILS = ("kind", "character", "offset", "limit", "allowed", "script", "main_script")

if not TYPE_CHECKING and find_spec("rest_framework"):
    from rest_framework.exceptions import APIException
else:

    class APIException(Exception):
        pass


def refused(error: PrecisError, suggestion: str | None) -> ValidationError:
    message = f"{error} Try “{suggestion}”." if suggestion else str(error)
    params = {name: getattr(error, name) for name in DETAILS} | {"suggestion": suggestion}
    # Django fills the params into the message with the operator %.
    return ValidationError(message.replace("%", "%%"), error.code, params)


def taken(user: User) -> ValidationError:
    """Django's own error, which the site may have worded and translated."""
    error: ValidationError = user.unique_error_message(user_model(), (login_field().name,))
    return error


def look_alike() -> ValidationError:
    return ValidationError("That name looks too much like one that is taken.", "look_alike")


def address_as_name() -> ValidationError:
    return ValidationError(
        "Remove “@”: a name cannot look like an email address.", "address_as_name"
    )


class _ApiBadRequest(APIException):
    status_code = 400

    def __init__(self, *args: object) -> None:
        # Django passes its own arguments up, which are not those of `APIException`.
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
