"""A Django app that puts a policy over a site's sign-up and login. See `docs/django.md`.

Its public names are `backends.PolicyBackend`, `middleware.keep_sessions`, `allauth.PolicyAdapter`
and `lookup.find_user`.
"""
