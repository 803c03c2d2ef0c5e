"""The names of scripts. They have a context, because Django has some as names of languages."""

from django.utils import translation


def pgettext(context: str, name: str) -> str:
    """Only marks the name for `makemessages`, which knows this function by its name."""
    return name


SHARED, RARE = pgettext("script", "shared"), pgettext("script", "rare")

# The scripts in everyday use (UAX #31, table 5), each with one of its letters.
SCRIPTS = {
    pgettext("script", "Arabic"): "ب",
    pgettext("script", "Armenian"): "բ",
    pgettext("script", "Bengali"): "ক",
    pgettext("script", "Bopomofo"): "ㄅ",
    pgettext("script", "Cyrillic"): "б",
    pgettext("script", "Devanagari"): "क",
    pgettext("script", "Ethiopic"): "ሀ",
    pgettext("script", "Georgian"): "ბ",
    pgettext("script", "Greek"): "β",
    pgettext("script", "Gujarati"): "ક",
    pgettext("script", "Gurmukhi"): "ਕ",
    pgettext("script", "Han"): "山",
    pgettext("script", "Hangul"): "가",
    pgettext("script", "Hebrew"): "ב",
    pgettext("script", "Hiragana"): "か",
    pgettext("script", "Kannada"): "ಕ",
    pgettext("script", "Katakana"): "カ",
    pgettext("script", "Khmer"): "ក",
    pgettext("script", "Lao"): "ກ",
    pgettext("script", "Latin"): "b",
    pgettext("script", "Malayalam"): "ക",
    pgettext("script", "Myanmar"): "က",
    pgettext("script", "Oriya"): "କ",
    pgettext("script", "Sinhala"): "ක",
    pgettext("script", "Tamil"): "க",
    pgettext("script", "Telugu"): "క",
    pgettext("script", "Thaana"): "ހ",
    pgettext("script", "Thai"): "ก",
    pgettext("script", "Tibetan"): "ཀ",
}


def script_name(script: str | None) -> str:
    """A script that no catalogue names is called rare, except in English."""
    name = (script or SHARED).replace("_", " ")
    text, rare = (translation.pgettext("script", each) for each in [name, RARE])
    return text if name in SCRIPTS or text != name or rare == RARE else rare
