"""A text that reaches an account goes on reaching it, whatever other accounts do."""

import random
from contextlib import suppress
from itertools import permutations
from pathlib import Path

import pytest
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from precis_rs.django._settings import policy
from precis_rs.django.lookup import find_user

# Each line has names that share a key of some kind.
NAMES = Path(__file__).parents[3] / "precis-policy/tests/data/awkward-names.txt"
FAMILIES = [line.split() for line in NAMES.read_text(encoding="utf-8").splitlines()]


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


def test_an_old_imitation_cannot_become_a_spelling_of_the_name_that_it_imitates(site):
    ismail, imitation = site.old("İsmail", "isrnail")
    site.sync()
    imitation.username = "ismail"
    with pytest.raises(ValidationError, match="looks too much like"):
        imitation.save()
    assert site.reaches("ismail") == "İsmail"
    ismail.username = "ismail"
    ismail.save()
