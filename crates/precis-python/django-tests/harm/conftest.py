from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection
from django.test import Client


@pytest.fixture
def at_once(transactional_db):
    """Runs each function in a thread with its own connection, and gives their results."""

    def run(function):
        try:
            return function()
        finally:
            connection.close()

    def run_all(*functions):
        with ThreadPoolExecutor(len(functions)) as pool:
            return list(pool.map(run, functions))

    return run_all


@pytest.fixture
def app():
    """Posts to allauth's API as a mobile app does."""

    def post(path, session=None, /, **body):
        headers = {"X-Session-Token": session} if session else {}
        return Client().post(f"/headless/app/v1/{path}", body, "application/json", headers=headers)

    return post
