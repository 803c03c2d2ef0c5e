"""A policy for any other field, such as a display name."""

import os
from typing import Any

from .. import Policy, PrecisError
from .._native import policy_from_bytes
from . import _errors

__all__ = ["PolicyValidator"]


class PolicyValidator:
    """Refuses what the policy's `check` refuses. It stores nothing, and changes no value.

    `policy` is a `Policy`, or the path of a policy file. A migration holds the file's contents,
    as `file`, so that it goes on working when the file has moved.
    """

    # Django REST framework then passes its field, whose `error_messages` we honour.
    requires_context = True
    # All of Django's validators have a `code`, and a site that inspects a field's validators may
    # read it.
    code = "precis_rs"

    def __init__(
        self, policy: Policy | str | os.PathLike[str] | None = None, *, file: bytes | None = None
    ) -> None:
        if (policy is None) == (file is None):
            raise TypeError("PolicyValidator takes a Policy, or the path of a policy file.")
        if policy is None:
            policy = policy_from_bytes(file or b"")
        self.policy = policy if isinstance(policy, Policy) else Policy.load(policy)

    def __call__(self, value: object, serializer_field: Any = None) -> None:
        try:
            self.policy.check(str(value))
        except PrecisError as error:
            fields = serializer_field, _errors.model_field(serializer_field)
            raise _errors.refused(error, str(value), error.suggestion, *fields) from None

    @property
    def _file(self) -> bytes:
        reduced: Any = self.policy.__reduce__()
        return bytes(reduced[1][0])

    def deconstruct(self) -> tuple[str, tuple[()], dict[str, bytes]]:
        return f"{type(self).__module__}.{type(self).__qualname__}", (), {"file": self._file}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PolicyValidator) and self._file == other._file

    def __hash__(self) -> int:
        return hash(self._file)
