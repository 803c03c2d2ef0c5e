"""A Django app that puts a policy over a site's sign-up and login. See `docs/django.md`.

Its public names are `unchecked`, and those in the modules `admin`, `allauth`, `backends`,
`lockouts`, `lookup`, `middleware`, `social` and `validators`.
"""

from ._unchecked import unchecked

__all__ = ["unchecked"]
