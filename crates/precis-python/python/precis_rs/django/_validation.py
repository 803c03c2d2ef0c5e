"""Puts the policy into the validation of the user model, of its login field and of serializers."""

from collections.abc import Callable, Collection
from functools import wraps
from typing import Any

from django.contrib.auth.validators import UnicodeUsernameValidator
from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import router

from ._admission import Applicant, name_of
from ._settings import User, login_field, user_model
from ._tables import is_too_early


def is_stock(validator: object) -> bool:
    return (
        type(validator) is UnicodeUsernameValidator
        and validator.regex == UnicodeUsernameValidator().regex
    )


class SerializerValidator:
    """Django REST framework copies a field's validators, and never calls `full_clean`."""

    requires_context = True
    # Django's own validators all have one, and code that looks through a field's may read it.
    code = "precis_rs"

    def __call__(self, name: object, serializer_field: Any = None) -> None:
        # Django calls it without the account, so cannot tell an old name from a new one.
        if serializer_field is None:
            return
        user = getattr(serializer_field.parent, "instance", None)
        applicant = Applicant(user if isinstance(user, user_model()) else None)
        applicant.serializer_field = serializer_field
        error = applicant.refusal(str(name))
        same = user_model()._default_manager.filter(**{login_field().name: name})
        # The serializer has its own validator for an exact duplicate.
        if error and not (error.code == "unique" and login_field().unique and same.exists()):
            raise error


def around_validate(validate: Callable[..., None]) -> Callable[..., None]:
    """`createsuperuser` cleans the field with no account, and asks again if that fails."""

    @wraps(validate)
    def wrapper(value: object, model_instance: User) -> None:
        validate(value, model_instance)
        if model_instance is None and value:
            applicant = Applicant()
            applicant.user.is_superuser = True
            # The command may be for another database, so only the save looks for conflicts.
            if error := applicant.policy_refusal(applicant.user.normalize_username(str(value))):
                raise error

    return wrapper


def around_full_clean(full_clean: Callable[..., None]) -> Callable[..., None]:
    @wraps(full_clean)
    def wrapper(
        user: User, exclude: Collection[str] | None = None, *args: Any, **kwargs: Any
    ) -> None:
        field, given = login_field().name, name_of(user)
        errors: dict[str, list[ValidationError]] = {}
        try:
            full_clean(user, exclude, *args, **kwargs)
        except ValidationError as error:
            errors = error.update_error_dict(errors)
        # Only now, since the model's `clean` may have changed it.
        name, is_excluded = name_of(user), field in (exclude or ())
        # A form without the field is not to blame for the name, unless `clean` made that.
        is_judged = not is_excluded or name not in (given, user.normalize_username(given))
        using = router.db_for_write(type(user), instance=user)
        if name is not None and is_judged and not is_too_early(using):
            applicant = Applicant(user, using)
            if applicant.keep_stored_name(name):
                errors.pop(field, None)
            elif field not in errors and (refusal := applicant.refusal(name)):
                errors.setdefault(NON_FIELD_ERRORS if is_excluded else field, []).append(refusal)
        if errors:
            raise ValidationError(errors)

    return wrapper
