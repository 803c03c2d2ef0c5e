from precis_rs.django.allauth import PolicyAdapter
from tests.projects.common.adapters import AccountAdapter


class Adapter(AccountAdapter, PolicyAdapter):
    """The adapter of allauth's own tests, derived from ours."""
