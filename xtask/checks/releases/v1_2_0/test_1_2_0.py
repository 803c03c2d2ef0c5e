"""A program written against 1.2.0. Never edit it to make it pass."""

import subprocess
import sys
from pathlib import Path


def test_a_django_site():
    subprocess.run([sys.executable, Path(__file__).with_name("django_site.py")], check=True)
