"""What people read: refusals in their language or in the site's words, and the help text."""

import ast
import json
import re
from pathlib import Path

import polib
import precis_rs.django
import pytest
from allauth.account.forms import SignupForm
from django import forms
from django.contrib.auth.forms import UserCreationForm
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.db import models
from django.db.migrations.writer import MigrationWriter
from django.utils import translation
from precis_rs import Policy, PrecisError
from precis_rs.django._scripts import SCRIPTS
from precis_rs.django.validators import PolicyValidator
from rest_framework import serializers

APP = Path(precis_rs.django.__file__).parent
LANGUAGES = ["ar", "de", "es", "fa", "fr", "ja", "pt", "ru", "tr", "zh_Hans"]
VECTORS = Path(__file__).parents[3] / "precis-policy/tests/data/policies.jsonl"
pytestmark = pytest.mark.django_db


def marked_in_the_source():
    """A test of precis-policy keeps `_templates.py` equal to the policy's codes."""
    for path in APP.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and "gettext" in getattr(node.func, "id", ""):
                *context, message = (each.value for each in node.args)
                yield (context[0] if context else None), message


def refusal(name):
    with pytest.raises(ValidationError) as raised:
        User(username=name, password="!").full_clean()
    return raised.value.messages[0]


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_catalogue_has_every_message_with_its_parameters(language):
    folder = APP / "locale" / language / "LC_MESSAGES"
    source, compiled = polib.pofile(folder / "django.po"), polib.mofile(folder / "django.mo")
    texts = {(entry.msgctxt, entry.msgid): entry.msgstr for entry in source}
    assert texts == {(entry.msgctxt, entry.msgid): entry.msgstr for entry in compiled}
    assert set(texts) == set(marked_in_the_source())
    for (_, english), text in texts.items():
        parameters = [sorted(re.findall(r"%(?:\(\w+\)s)?", each)) for each in [english, text]]
        assert text and parameters[0] == parameters[1], english
    assert "model-translated. No native speaker" in source.header


def test_the_english_is_the_policys_own():
    rows = [json.loads(line) for line in VECTORS.read_text(encoding="utf-8").splitlines()]
    for row in (row for row in rows if row.get("error")):
        policy = Policy.parse(row["policy"])
        with pytest.raises(PrecisError) as theirs:
            policy.check(row["input"])
        for language in ["en", "de"]:
            with translation.override(language), pytest.raises(ValidationError) as ours:
                PolicyValidator(policy)(row["input"])
            text = re.sub("[\u2066-\u2069]", "", ours.value.messages[0])
            assert text.startswith(str(theirs.value)) == (language == "en"), row


def test_each_script_has_a_letter_of_its_own():
    for script, letter in SCRIPTS.items():
        Policy.parse(f"base = 'username'\nscripts = ['{script}']").check(letter)


@pytest.mark.parametrize(
    "language, name, expected",
    [
        (
            "de",
            "a b",
            "ersetzen Sie das Leerzeichen: Es ist hier nicht erlaubt. Versuchen Sie „a_b“.",
        ),
        (
            "de",
            "p\u0430ula",
            "„\u0430“ (U+0430) (Kyrillisch) steht zwischen Buchstaben eines anderen (Lat",
        ),
        ("de", "paul\u13aa", "(seltene Schrift)"),
        ("de", "an\u200bna", "das unsichtbare Zeichen (U+200B)"),
        ("pt-br", "a b", "Remova ou substitua o espaço"),
        ("zh-hans", "a b", "请删除或替换空格"),
        ("fa", "reza!", "نام \u2068«reza»\u2069 را امتحان کنید."),
        ("en", "رضا!", "Try \u2068“رضا”\u2069."),
        ("en", "paul\u13aa", "is Cherokee"),
        ("it", "a b", "Inserisci un valore valido. “a_b”?"),
        ("he", "a b", "\u2068“a_b”\u2069?"),
    ],
)
@pytest.mark.parametrize("default", ["en-us", "fr"])
def test_a_refusal_is_in_the_visitors_language(settings, default, language, name, expected):
    settings.LANGUAGE_CODE = default
    with translation.override(language):
        assert expected in refusal(name)


@pytest.mark.parametrize("language", [*LANGUAGES, "en", "he"])
@pytest.mark.parametrize("own", [None, "[%(suggestion)s]", "Try '%(suggestion)s'"])
def test_nothing_invisible_touches_a_suggestion(monkeypatch, language, own):
    field = User._meta.get_field("username")
    if own:
        monkeypatch.setattr(field, "error_messages", field.error_messages | {"invalid": own})
    with translation.override(translation.to_language(language)):
        for name in ["reza", "رضا"]:
            before, _, after = refusal(f"{name}!").rpartition(name)
            assert (before[-1] + after[0]).replace("\xa0", " ").replace("\u202f", " ").isprintable()


def test_djangos_names_of_languages_stay():
    with translation.override("ru"):
        assert translation.gettext("Greek") == "Греческий"


@pytest.mark.parametrize("language", ["de", "it"])
def test_a_sites_own_catalogue_wins(settings, tmp_path, language):
    catalogue, folder = polib.POFile(), tmp_path / language / "LC_MESSAGES"
    catalogue.metadata = {"Content-Type": "text/plain; charset=UTF-8"}
    catalogue.append(polib.POEntry(msgid="Include at least one letter or digit.", msgstr="Abc!"))
    folder.mkdir(parents=True)
    catalogue.save_as_mofile(folder / "django.mo")
    settings.LOCALE_PATHS = [tmp_path]
    with translation.override(language):
        assert refusal("...") == "Abc!"


def test_error_messages_of_a_model_a_form_and_a_serializer(site, monkeypatch):
    site.old("martin")
    site.sync()
    own = {
        "disallowed_space": "No spaces. %(suggestion)s",
        "look_alike": "Too close.%(suggestion)s",
    }
    field = User._meta.get_field("username")
    monkeypatch.setattr(field, "error_messages", field.error_messages | own)
    assert [refusal(name) for name in ["a b", "a علی", "rnartin"]] == [
        "No spaces. a_b",
        "No spaces. ",
        "Too close.",
    ]
    theirs = {"disallowed_space": "[%(suggestion)s]"}
    form = forms.modelform_factory(User, fields=["username"], error_messages={"username": theirs})
    assert form({"username": "a علی"}).errors["username"] == ["[]"]

    class Serializer(serializers.ModelSerializer):
        class Meta:
            model, fields = User, ["username"]
            extra_kwargs = {"username": {"error_messages": theirs}}

    for name, expected in [("a b", "[a_b]"), ("a علی", "[]"), ("rnartin", "Too close.")]:
        serializer = Serializer(data={"username": name})
        assert not serializer.is_valid() and serializer.errors["username"] == [expected]


def test_the_help_text_is_made_from_the_policy_with_no_migration(settings):
    text = UserCreationForm().fields["username"].help_text
    assert text == (
        "Use digits and the letters of one alphabet. The punctuation allowed is “. _ - ' @ +”. "
        "Use at most 150 characters."
    )
    settings.PRECIS_POLICY = Policy.parse(
        "base = 'username'\nscripts = ['Greek']\npunctuation = '<'\nmin_length = 3\nspaces = true"
    )
    assert text == (
        "Use digits and the letters of one alphabet. The alphabets allowed include Greek. "
        "Spaces are allowed. The punctuation allowed is “&lt;”. Use at least 3 characters. "
        "Use at most 64 characters."
    )
    with translation.override("de"):
        assert "Griechisch" in text
    call_command("makemigrations", "auth", "precis_rs", check=True, dry_run=True, verbosity=0)


def test_allauth_offers_only_what_will_register(settings):
    settings.ACCOUNT_USERNAME_BLACKLIST, settings.ACCOUNT_USERNAME_MIN_LENGTH = ["root"], 3
    for name, is_offered in [("root!", False), ("ab!", False), ("abc!", True)]:
        [message] = SignupForm({"username": name}).errors["username"]
        assert ("Try" in message) == is_offered, message


def test_an_inactive_account_is_told_so_in_any_spelling(site, client):
    site.old("İlker", is_active=False)
    site.sync()
    for typed in ["İlker", "ilker"]:
        answer = client.post("/accounts/login/", {"login": typed, "password": site.password})
        assert answer.url == "/accounts/inactive/"
    assert client.post("/accounts/login/", {"login": "ilker", "password": "x"}).status_code == 200


def test_a_validator_for_another_field(tmp_path):
    (path := tmp_path / "policy.toml").write_text("base = 'display-name'", encoding="utf-16")
    for validator in [PolicyValidator(Policy.display_name()), PolicyValidator(path)]:
        source, _ = MigrationWriter.serialize(validator)
        assert eval(source, {"precis_rs": precis_rs}) == validator
        field = models.CharField(max_length=50, validators=[validator])
        assert field.clean("Kim  🌹", None) == "Kim  🌹"
        with pytest.raises(ValidationError, match="invisible"):
            field.clean("Kim\u200b", None)
    assert PolicyValidator(Policy.username()) != validator
    field = serializers.CharField(validators=[validator], error_messages={"too_long": "%(limit)s!"})
    with pytest.raises(serializers.ValidationError, match="64!"):
        field.run_validation("a" * 65)


def test_a_serializer_takes_the_messages_of_another_field_of_the_model(monkeypatch):
    field = User._meta.get_field("last_name")
    monkeypatch.setattr(field, "validators", [PolicyValidator(Policy.username())])
    monkeypatch.setitem(field.error_messages, "disallowed_space", "No spaces.")

    class Serializer(serializers.ModelSerializer):
        class Meta:
            model, fields = User, ["last_name"]

    serializer = Serializer(data={"last_name": "a b"})
    assert not serializer.is_valid() and serializer.errors["last_name"] == ["No spaces."]
