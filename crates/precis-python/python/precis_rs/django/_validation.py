"""Puts the policy into the validation of the user model, of its login field and of serializers."""

import inspect
from collections.abc import Callable, Collection, Mapping
from functools import wraps
from typing import Any

from django.contrib.auth.validators import UnicodeUsernameValidator
from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import router
from django.forms import BaseModelForm

from ._admission import Applicant, name_of
from ._errors import model_field
from ._settings import User, login_field, user_model
from ._tables import is_too_early


def is_stock(validator: object) -> bool:
    return (
        type(validator) is UnicodeUsernameValidator
        and validator.regex == UnicodeUsernameValidator().regex
    )


class SerializerValidator:
    """Applies the policy in Django REST framework, which never calls `full_clean`."""

    requires_context = True
    # All of Django's validators have a `code`, and a site that inspects a field's validators may
    # read it.
    code = "precis_rs"

    def __call__(self, name: object, serializer_field: Any = None) -> None:
        # Django itself calls a validator without the account, so an old name could not be told from
        # a new one. `full_clean` checks the name instead.
        if serializer_field is None:
            return
        # A copy of the login field, in another model, has this validator too.
        source = model_field(serializer_field)
        if source is not None and source is not login_field() and self in source.validators:
            return
        user = getattr(serializer_field.parent, "instance", None)
        applicant = Applicant(user if isinstance(user, user_model()) else None)
        applicant.serializer_field = serializer_field
        sent = getattr(serializer_field.parent, "initial_data", None)
        # `name` has been stripped. Only the raw data shows whether the client sent it so.
        is_renamed = isinstance(sent, Mapping) and sent.get(serializer_field.field_name) == name
        is_left_alone = not is_renamed and applicant.is_tidied(str(name))
        error = None if is_left_alone else applicant.refusal(str(name))
        same = user_model()._default_manager.filter(**{login_field().name: name})
        # The serializer has its own validator for an exact duplicate.
        if error and not (error.code == "unique" and login_field().unique and same.exists()):
            raise error


def around_validate(validate: Callable[..., None], login: Any) -> Callable[..., None]:
    """Apply the policy in `createsuperuser`, which validates with no account and asks again."""

    @wraps(validate)
    def wrapper(field: Any, value: object, model_instance: User) -> None:
        validate(field, value, model_instance)
        if field is login and model_instance is None and value:
            applicant = Applicant()
            applicant.user.is_superuser = True
            # The command may be for another database, so only the save looks for conflicts.
            if error := applicant.policy_refusal(applicant.user.normalize_username(str(value))):
                raise error

    return wrapper


def around_clean(clean: Callable[..., Any]) -> Callable[..., Any]:
    """Keep an old name that `clean` would normalize into a name that is not free.

    Afterwards, a save could not tell that change from a rename, and would refuse it.
    """

    @wraps(clean)
    def wrapper(user: User, *args: Any, **kwargs: Any) -> Any:
        given = name_of(user)
        result = clean(user, *args, **kwargs)
        name = name_of(user)
        if name is not None and name != given and not user._state.adding:
            using = router.db_for_write(type(user), instance=user)
            applicant = Applicant(user, using)
            if applicant.stored_name == given and not is_too_early(using):
                applicant.keep_stored_name(name)
        return result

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
        # Read the name again, since the model's `clean` may have changed it.
        name, is_excluded = name_of(user), field in (exclude or ())
        # If the form does not have the login field, refuse the name only if `clean` has made it up.
        is_judged = not is_excluded or name not in (given, user.normalize_username(given))
        using = router.db_for_write(type(user), instance=user)
        if name is not None and is_judged and not is_too_early(using):
            applicant = Applicant(user, using)
            if (
                name != applicant.stored_name
                and _is_left_alone(applicant, given)
                and applicant.keep_stored_name(name)
            ):
                errors.pop(field, None)
            elif field not in errors and (refusal := applicant.refusal(name)):
                errors.setdefault(NON_FIELD_ERRORS if is_excluded else field, []).append(refusal)
        if errors:
            raise ValidationError(errors)

    return wrapper


def _as_posted(name: str, field: Any) -> list[str]:
    """What a browser may post for an input that shows `name` and that nobody has touched."""
    on_one_line = name.replace("\r", "").replace("\n", "")
    is_stripped = field.widget_type == "email"
    return [name, on_one_line.strip() if is_stripped else on_one_line]


def _is_left_alone(applicant: Applicant, given: str | None) -> bool:
    """Whether nobody meant to change the name, which was `given` to `full_clean`.

    A form strips and normalizes the name. So its model sees `fiona` both when staff leave an old
    `ﬁona` alone and when they rename it. Only the form knows what was typed. Django does not tell a
    model its form, so this looks for the form among the callers.
    """
    field, frame = login_field().name, inspect.currentframe()
    while frame := frame and frame.f_back:
        form = frame.f_locals.get("self") if frame.f_code.co_name == "_post_clean" else None
        if (
            isinstance(form, BaseModelForm)
            and form.instance is applicant.user
            and field in form.fields
        ):
            return form[field].value() in _as_posted(applicant.stored_name or "", form[field])
    return given == applicant.stored_name or applicant.is_tidied(given or "")
