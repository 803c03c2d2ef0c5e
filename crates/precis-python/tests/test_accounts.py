"""The file of cases, and what `claim` and `login` accept."""

import json
import pickle
import sqlite3
from pathlib import Path

import pytest
from precis_rs import Conflict, Name, Policy, PrecisError

FILE = Path(__file__).parents[2] / "precis-policy/tests/data/accounts.json"
CASES = json.loads(FILE.read_bytes())["cases"]


class Service:
    """An account's id is its first name."""

    def __init__(self, old):
        self.names, self.rows = {name: name for name in old}, set()
        self.renew("strict")

    def write(self, account, text, look_alike_keys):
        self.names[account] = text
        self.rows -= {row for row in self.rows if row[0] != "look_alike" and row[2] == account}
        self.rows |= {(kind, key, account) for kind, key in self.policy.login(text).all_keys()}
        self.rows |= {("look_alike", key, account) for key in look_alike_keys}

    def renew(self, kind):
        self.policy = Policy.parse(f"base = 'username'\nlook_alikes = '{kind}'")
        for account, text in self.names.items():
            self.write(account, text, self.policy.protecting_keys(text))

    def set_name(self, account, typed):
        try:
            name = self.policy.check(typed)
            held = [row for row in self.rows if row[:2] in name.all_keys()]
            self.write(account or typed, name.text, name.claim(held, account))
        except PrecisError:
            return "refused"
        except Conflict as conflict:
            return conflict.kind
        return "ok"

    def play(self, step):
        if "log_in" in step:
            return self.policy.login(step["log_in"]).account(self.rows)
        if "renew" in step:
            return self.renew(step["renew"])
        if "delete" in step:
            del self.names[step["delete"]]
            self.rows = {row for row in self.rows if row[2] != step["delete"]}
            return None
        return self.set_name(step.get("rename"), step.get("to") or step["sign_up"])


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["case"])
def test_the_file_of_cases(case):
    service = Service(case["old"])
    for step in case["steps"]:
        assert service.play(step) == step.get("gives"), step


def test_a_conflict_has_the_callers_own_ids_and_can_be_pickled():
    held = (["login", "bob", each] for each in [[1], [2], [1], [3]])
    with pytest.raises(ValueError, match="^That name is taken.$") as caught:
        Policy.username().check("Bob").claim(held, account=[3])
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (type(copy), copy.kind, copy.accounts) == (Conflict, "login", [[1], [2]])


def test_the_ids_of_rows_for_other_keys_are_not_compared():
    """Comparing them all with each other would be slow for a caller who passes a whole table."""

    class Id:
        def __eq__(self, other):
            raise AssertionError

    held = [("login", "ann", Id()), ("spelling", "eve", Id()), ("login", "bob", 1)]
    policy = Policy.username()
    assert (policy.login("BOB").account(held), policy.check("Bob").claim(held, 1)) == (1, ["bob"])


def test_rows_may_come_straight_from_a_cursor_and_an_id_may_be_zero():
    database = sqlite3.connect(":memory:")
    database.row_factory = sqlite3.Row
    policy, query = Policy.username(), "SELECT 'login', 'bob', 0"
    assert policy.login("BOB").account(database.execute(query)) == 0
    assert policy.check("Bob").claim(database.execute(query), 0) == ["bob"]
    database.close()


@pytest.mark.parametrize(
    "row", [("lookalike", "bob", 1), ("login", b"bob", 1), ("login", "bob"), ("login", "bob", 1, 2)]
)
def test_a_row_that_cannot_be_judged_is_an_error(row):
    policy = Policy.username()
    for decide in [policy.check("bob").claim, policy.login("bob").account]:
        with pytest.raises((TypeError, ValueError)) as caught:
            decide([row])
        assert not isinstance(caught.value, Conflict)


def test_a_name_with_no_spelling_key_cannot_be_claimed():
    with pytest.raises(ValueError, match="no spelling key"):
        Name("bob", "bob", ["bob"], None).claim([])


@pytest.mark.parametrize("typed", ["", "a\0", "a\ud800", "\ufdfa" * 2**20], ids=range(4))
def test_a_login_takes_any_text(typed):
    login = Policy.username().login(typed)
    assert (login.all_keys(), login.account([]), login.attempt_key) == ([], None, "name:")
