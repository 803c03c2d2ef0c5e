//! The sequences that a spelling key treats as one. In each row, the first string is what the
//! spelling key holds. The second lists the sequences that it replaces, with spaces between them.
//!
//! `docs/contributing.md` says when a row may be added.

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

/// A letter or a sign, and the other ways to type it.
pub(super) const SPELLINGS: &[Row<'_>] = &[
    ("'", APOSTROPHES),
    ("\"", QUOTES),
    ("-", HYPHENS),
    ("·", MIDDLE_DOTS),
    // Persian and Arabic keyboards have different yehs, and Egyptians end a word in alef maksura.
    ("\u{6CC}", "\u{64A} \u{649}"),
    // They have different kafs too.
    ("\u{6A9}", "\u{643}"),
    // Pashto has two gafs, and so has Jawi.
    ("\u{6AF}", "\u{6AB}"),
    ("\u{762}", "\u{6AC}"),
    // The letter ng is a kaf with three dots, and there are two kafs.
    ("\u{6AD}", "\u{763}"),
    // Urdu has its own heh. Urdu and Sorani have a two-eyed heh, and Sorani has the vowel ae. Each
    // has the shape of heh in some positions, and some layouts lack them.
    ("\u{647}", "\u{6C1} \u{6BE} \u{6D5}"),
    // Writers type heh for teh marbuta, of which Urdu has its own too.
    ("\u{647}", "\u{629} \u{6C3}"),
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
    // Eth, D with a stroke and African D have one capital shape.
    ("đ", "ð ɖ"),
    ("\u{110}", "\u{D0} \u{189}"),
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
    // Assamese ra is typed as Bengali ra, on a Bengali keyboard.
    ("র", "ৰ"),
    // Marathi eyelash ra is typed with a nukta, or with a joiner.
    ("\u{930}\u{94D}", "\u{931}\u{94D}"),
    // Tamil shri was typed with sa before Unicode had sha.
    ("ஶ்ரீ", "ஸ்ரீ"),
    // Thai and Lao ae look like two of e, and people type them that way.
    ("\u{E40}\u{E40}", "\u{E41}"),
    ("\u{EC0}\u{EC0}", "\u{EC1}"),
    // Burmese nya has the shape of u.
    ("\u{1025}", "\u{1009}"),
    // Khmer's subscripts da and ta have one shape.
    ("\u{17D2}\u{178F}", "\u{17D2}\u{178A}"),
];

/// A letter or a sign, and the parts from which people build it. The marks are in the order of
/// `in_mark_order`. `BUILT_OF_PARTS` in `precis-spoof` has the parts that fonts draw exactly as the
/// whole.
pub(super) const TYPED_IN_PARTS: &[Row<'_>] = &[
    // A madda is a mark on an alef, and writers leave it out.
    ("\u{627}", "\u{622}"),
    // Marathi candra a is one letter on some layouts, and e with a candra on others.
    ("\u{972}", "\u{90D}"),
    // A vowel letter with a candra, and a dot, make the plain letter with a candrabindu.
    ("\u{905}\u{901}", "\u{972}\u{902}"),
    ("\u{906}\u{901}", "\u{911}\u{902}"),
    ("\u{A85}\u{A81}", "\u{A8D}\u{A82}"),
    ("\u{A86}\u{A81}", "\u{A91}\u{A82}"),
    // A half letter and a vowel sign with a stem make the whole letter and the sign's top.
    ("\u{947}", "\u{94B}\u{94D}"),
    ("\u{948}", "\u{94C}\u{94D}"),
    ("\u{AC7}", "\u{ACB}\u{ACD}"),
    ("\u{AC8}", "\u{ACC}\u{ACD}"),
    // The second part of Tamil au has the shape of the letter lla.
    ("ள", "\u{BD7}"),
    // Burmese jha is ca with a medial ya, and o is sa with a medial ra.
    ("\u{1008}", "\u{1005}\u{103B}"),
    ("\u{1029}", "\u{101E}\u{103C}"),
];

/// The combining marks that voice a kana. Keyboards also type each as a spacing character, which
/// NFKD splits into a space and the mark.
pub(crate) const VOICING_MARKS: [char; 2] = ['\u{3099}', '\u{309A}'];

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
    // Kazakh, Tatar and Bashkir, and the last also Sakha
    ("ə", "\u{4D9}"),
    ("Ə", "\u{4D8}"),
    ("h", "\u{4BB}"),
    // Serbian and Macedonian
    ("j", "\u{458}"),
    ("J", "\u{408}"),
    ("s", "\u{455}"),
    ("S", "\u{405}"),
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
