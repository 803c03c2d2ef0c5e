from pathlib import Path

import pytest


def pytest_addoption(parser):
    parser.addoption("--golden", type=Path, help="precis_i18n's golden.json")


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parents[3]


@pytest.fixture
def golden(request):
    path = request.config.getoption("--golden")
    if path is None:
        pytest.skip("needs --golden, which is outside data")
    return path
