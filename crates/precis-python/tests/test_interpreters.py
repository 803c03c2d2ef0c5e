"""mod_wsgi runs a site in a sub-interpreter, where the package's classes are other objects."""

import subprocess
import sys

import pytest

PROGRAM = """
from precis_rs import Name, Nickname, Policy, PrecisError

policy = Policy.username()
assert isinstance(policy.check("a"), Name)
assert isinstance(policy.review("a!")[1][0], PrecisError)
for refuse, text in [
    (policy.check, "a b"), (policy.key, "\\ud800"), (Nickname.enforce, ""), (Policy.parse, "base")
]:
    try:
        refuse(text)
    except PrecisError:
        continue
    raise AssertionError(text)
"""
IN_MAIN = f"exec({PROGRAM!r})"
IN_SUB = f"import _testcapi; assert _testcapi.run_in_subinterp({PROGRAM!r}) == 0"
# As when a server loads its application again.
AFRESH = "import sys; [sys.modules.pop(name) for name in [*sys.modules] if 'precis_rs' in name]"


def run(*steps):
    command = [sys.executable, "-c", "\n".join(steps)]
    return subprocess.run(command, check=True, timeout=60, stderr=subprocess.PIPE, text=True).stderr


@pytest.mark.parametrize("steps", [[IN_SUB], [IN_MAIN, AFRESH, IN_MAIN]])
def test_the_classes_are_those_that_the_caller_imported(steps):
    assert run(*steps) == ""


def test_a_second_interpreter_works_or_is_warned():
    if sys.version_info < (3, 12):
        assert run(IN_MAIN, IN_SUB, IN_SUB, IN_MAIN) == ""
    else:
        in_sub = "import _testcapi; _testcapi.run_in_subinterp('import precis_rs')"
        assert "WSGIDaemonProcess" in run(IN_MAIN, in_sub)
