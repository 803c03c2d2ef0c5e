"""A text that reaches an account goes on reaching it, whatever other accounts do."""

import json
import random
from contextlib import suppress
from itertools import permutations
from pathlib import Path

import pytest
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from precis_rs import Policy
from precis_rs.django._settings import policy
from precis_rs.django.lookup import find_user

# Each line has names that share a key of some kind.
NAMES = Path(__file__).parents[3] / "precis-policy/tests/data/awkward-names.txt"
FAMILIES = [line.split() for line in NAMES.read_text(encoding="utf-8").splitlines()]
CASES = json.loads(NAMES.with_name("accounts.json").read_bytes())["cases"]


def shared_keys():
    keys = {user.pk: set(policy().protecting_keys(user.username)) for user in User.objects.all()}
    return {(key, a, b) for a, b in permutations(keys, 2) for key in keys[a] & keys[b]}


def act(site, chance, text):
    """Takes one random step, and returns the id of the account that it changed."""
    step, accounts = chance.randrange(12), list(User.objects.order_by("pk"))
    user = chance.choice(accounts) if accounts and step < 9 else User()
    user_id = user.pk
    if step == 0:
        site.sync()
        return None
    if step == 1 and user_id:
        user.delete()
        return user_id
    with suppress(ValidationError):
        user.username = text
        user.save()
        return user.pk
    return None


@pytest.mark.parametrize("seed", range(28))
def test_no_sign_up_rename_deletion_or_sync_takes_a_spelling_away(site, seed):
    chance = random.Random(seed)
    texts = FAMILIES[seed % 2 and seed // 2 % len(FAMILIES)] + ["dana"]
    site.old(*chance.sample(texts, 3))
    site.sync()
    shared, before = shared_keys(), {text: find_user(text, by_spelling=True) for text in texts}
    for _ in range(20):
        text = chance.choice(texts)
        actor = act(site, chance, text)
        after = {typed: find_user(typed, by_spelling=True) for typed in texts}
        for typed, user in before.items():
            assert user is None or user.pk == actor or user == after[typed], (text, typed)
        # Only old accounts share a look-alike key, and only one that they began with.
        assert shared_keys() <= shared, text
        before = after


def play(site, settings, accounts, step):
    if "log_in" in step:
        user = find_user(step["log_in"], by_spelling=True)
        return user and next(name for name in accounts if accounts[name] == user.pk)
    if "delete" in step:
        User.objects.get(pk=accounts.pop(step["delete"])).delete()
        return None
    if "renew" in step:
        settings.PRECIS_POLICY = Policy.parse(f"base = 'username'\nlook_alikes = '{step['renew']}'")
        site.sync()
        return None
    user = User.objects.get(pk=accounts[step["rename"]]) if "rename" in step else User()
    user.username = step.get("to") or step["sign_up"]
    try:
        user.save()
    except ValidationError as error:
        code = error.error_dict["username"][0].code
        return {"unique": "login", "look_alike": "look_alike"}.get(code, "refused")
    accounts[step.get("rename", user.username)] = user.pk
    return "ok"


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["case"])
def test_the_file_of_cases(site, settings, case):
    accounts = {user.username: user.pk for user in site.old(*case["old"])}
    play(site, settings, accounts, {"renew": "strict"})
    for step in case["steps"]:
        expected = step.get("django", step.get("gives"))
        outcome = play(site, settings, accounts, step)
        assert outcome == ("look_alike" if expected == "spelling" else expected), step
