//! The sequences that a spelling key treats as one. In each row, the first string is what the
//! spelling key holds. The second lists the sequences that it replaces, with spaces between them.
//!
//! These are the rows of the first round. Services have stored the look-alike keys that they give,
//! so do not add to them. See `further.rs`.

use precis_text::Row;

/// Kinds of apostrophe: the ASCII one, the curly ones, modifier letters, accents, the prime,
/// the saltillo, and those of Armenian and Hebrew.
pub(crate) const APOSTROPHES: &str = "' ’ ‘ ‛ ʼ ʻ ʽ ʹ ` ´ ′ ꞌ Ꞌ ՚ \u{5F3}";
/// Kinds of double quote, and the Hebrew gershayim.
pub(crate) const QUOTES: &str = "\" “ ” „ ‟ « » ʺ ˮ \u{5F4}";
/// Kinds of hyphen and dash, the minus sign, the Armenian hyphen and the Hebrew maqaf.
pub(crate) const HYPHENS: &str = "- ‐ ‑ ‒ – — ― − \u{58A} \u{5BE}";
/// The middle dots that Catalan, Chinese and Japanese keyboards type.
pub(crate) const MIDDLE_DOTS: &str = "· ・ ‧ • ∙ ⋅";

pub(super) const SPELLINGS: &[Row<'_>] = &[
    ("'", APOSTROPHES),
    ("\"", QUOTES),
    ("-", HYPHENS),
    ("·", MIDDLE_DOTS),
    // Persian and Arabic keyboards have different yehs, and Egyptians end a word in alef maksura.
    ("\u{6CC}", "\u{64A} \u{649}"),
    // They have different kafs too.
    ("\u{6A9}", "\u{643}"),
    // An Urdu keyboard has its own heh, and its own teh marbuta.
    ("\u{647}", "\u{6C1}"),
    ("\u{629}", "\u{6C3}"),
    // Persian heh with a small yeh is one key on some keyboards, and two on others.
    ("\u{647}\u{654}", "\u{6C0}"),
    // Writers leave out the hamza of an alef, above or below, and its wasla.
    ("\u{627}", "\u{623} \u{625} \u{671}"),
    // They leave out the Arabic vowel points, the shadda and the sukun.
    (
        "",
        "\u{64B} \u{64C} \u{64D} \u{64E} \u{64F} \u{650} \u{651} \u{652} \u{670}",
    ),
    // They leave out the Hebrew vowel points,
    (
        "",
        "\u{5B0} \u{5B1} \u{5B2} \u{5B3} \u{5B4} \u{5B5} \u{5B6} \u{5B7} \u{5B8} \u{5B9} \u{5BA} \u{5BB} \u{5C7}",
    ),
    // and the dagesh, meteg, rafe and dots of shin and sin.
    ("", "\u{5BC} \u{5BD} \u{5BF} \u{5C1} \u{5C2}"),
    // A Yiddish keyboard has one key for each of these pairs.
    ("\u{5D5}\u{5D5}", "\u{5F0}"),
    ("\u{5D5}\u{5D9}", "\u{5F1}"),
    ("\u{5D9}\u{5D9}", "\u{5F2}"),
    // Russians leave out the dots of `ё`.
    ("\u{435}", "\u{451}"),
    ("\u{415}", "\u{401}"),
    // Older Romanian keyboards type a cedilla for the comma below.
    ("\u{327}", "\u{326}"),
    // A Malayalam chillu is also typed as its consonant, a virama and a joiner.
    ("ണ്", "ൺ"),
    ("ന്", "ൻ"),
    ("ര്", "ർ"),
    ("ല്", "ൽ"),
    ("ള്", "ൾ"),
    ("ക്", "ൿ"),
    // Malayalam nta is typed with na or with chillu n, which leaves two viramas.
    ("\u{D4D}", "\u{D4D}\u{D4D}"),
    // Modern Malayalam writes only the right half of au.
    ("\u{D57}", "\u{D4C}"),
    // Bengali khanda ta is also typed as ta, a virama and a joiner.
    ("ত্", "ৎ"),
    // Marathi eyelash ra is typed with a nukta, or with a joiner.
    ("\u{930}\u{94D}", "\u{931}\u{94D}"),
    // Tamil shri was typed with sa before Unicode had sha.
    ("ஶ்ரீ", "ஸ்ரீ"),
    // Thai and Lao ae look like two of e, and people type them that way.
    ("\u{E40}\u{E40}", "\u{E41}"),
    ("\u{EC0}\u{EC0}", "\u{EC1}"),
    // Khmer's subscripts da and ta have one shape.
    ("\u{17D2}\u{178F}", "\u{17D2}\u{178A}"),
];

/// The vowels of Vietnamese on either of which an input method may put the tone: `òa` or `oà`.
pub(super) const VIETNAMESE_PAIRS: [(&str, &str); 2] = [("oO", "aeAE"), ("uU", "yY")];
pub(super) const VIETNAMESE_TONES: &str = "\u{300}\u{301}\u{303}\u{309}\u{323}";

/// Each row is a Latin letter, and the Cyrillic letter that people type it for when the keyboard
/// lacks that one.
pub(crate) const LATIN_FOR_CYRILLIC: &[(&str, &str)] = &[
    // Ossetian
    ("æ", "\u{4D5}"),
    ("Æ", "\u{4D4}"),
    // Komi, Mari and Udmurt
    ("ö", "\u{4E7}"),
    ("Ö", "\u{4E6}"),
    ("ä", "\u{4D3}"),
    ("Ä", "\u{4D2}"),
    ("ÿ", "\u{4F1}"),
    ("Ÿ", "\u{4F0}"),
    // Chuvash
    ("ă", "\u{4D1}"),
    ("Ă", "\u{4D0}"),
    ("ĕ", "\u{4D7}"),
    ("Ĕ", "\u{4D6}"),
    ("ç", "\u{4AB}"),
    ("Ç", "\u{4AA}"),
    ("ÿ", "\u{4F3}"),
    ("Ÿ", "\u{4F2}"),
    // Ukrainian, Belarusian, Kazakh and Komi
    ("i", "\u{456}"),
    ("I", "\u{406}"),
    ("ï", "\u{457}"),
    ("Ï", "\u{407}"),
    // The palochka of the Caucasus
    ("i", "\u{4CF}"),
    ("I", PALOCHKA),
    // Kazakh, Tatar and Bashkir
    ("ə", "\u{4D9}"),
    ("Ə", "\u{4D8}"),
];

pub(crate) const PALOCHKA: &str = "\u{4C0}";

/// Each row is a Greek or Cyrillic letter, and the Latin letter that people type it for.
pub(crate) const OTHERS_FOR_LATIN: &[(&str, &str)] = &[
    // Kabyle and other Berber languages
    ("γ", "ɣ"),
    ("Γ", "Ɣ"),
    ("ε", "ɛ"),
    ("\u{395}", "Ɛ"),
    // Azerbaijani
    ("\u{4D9}", "ə"),
    ("\u{4D8}", "Ə"),
];
