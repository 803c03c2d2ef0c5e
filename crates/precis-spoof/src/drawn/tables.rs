//! What fonts draw alike, beyond Unicode's list. Most rows were found by drawing letters,
//! marks and their sequences with HarfBuzz and FreeType in some thirty font families.
//!
//! `docs/contributing.md` says when a row may be added.

use precis_text::Row;

/// *Twins* are sequences that fonts draw alike. Each row has a letter or a sign, and then the twins
/// that it replaces. The first string is the one in ordinary use, so that ordinary names gain no
/// key. Marks are in the order of `in_mark_order`.
pub(super) const TWINS: &[Row<'_>] = &[
    // Letters that Unicode's list lacks. A small letter stands for its capital too.
    ("n", "\u{2D16}"),                 // Georgian ghan
    ("v", "\u{2C71}"),                 // v with right hook
    ("x", "\u{2CAD}"),                 // Coptic khi
    ("O", "\u{1C5B}"),                 // Ol Chiki at
    ("\u{19E}", "\u{2D04}"),           // n with long right leg, and Georgian en
    ("\u{265}", "\u{2D17}"),           // turned h, and Georgian qar
    ("\u{26F}", "\u{2D0D}"),           // turned m, and Georgian on
    ("\u{27C}", "\u{A785}"),           // r with long leg, and insular s
    ("\u{223}", "\u{A64B}"),           // ou, and Cyrillic monograph uk
    ("ω", "\u{461}"),                  // Cyrillic omega
    ("э", "\u{3F6}"),                  // reversed lunate epsilon
    ("И", "\u{2D4D}"),                 // Tifinagh yal
    ("Ч", "\u{A78D}"),                 // capital turned h
    ("\u{4A3}", "\u{4CA}"),            // en with descender, and with tail
    ("\u{4C7}", "\u{A726}"),           // en with hook, and heng
    ("\u{4FD}", "\u{1D8D}"),           // ha with hook, and x with palatal hook
    ("\u{49F}", "\u{A741}"),           // ka with stroke, and k with stroke
    ("\u{2C68}", "\u{527}"),           // h with descender, and shha with descender
    ("\u{2C76}", "\u{371}"),           // half h, and heta
    ("\u{480}", "\u{3DA}"),            // Cyrillic koppa, and stigma
    ("\u{A4D8}", "\u{A7B0}"),          // Lisu kha, and turned K
    ("\u{A4F6}", "\u{A780} \u{2142}"), // Lisu uh, and two turned Ls
    ("\u{D20}", "\u{11320}"),          // Malayalam and Grantha ttha
    ("\u{1782}", "\u{179D}"),          // Khmer ko, and sha
    ("\u{1794}", "\u{179E}"),          // Khmer ba, and sso
    // Small marks that cannot be told apart.
    ("\u{323}", "\u{329} \u{1DC2}"),
    ("ġ", "ģ"),
    // A dot below, for a comma or a cedilla, and the other way round on vowels.
    ("ķ", "ḳ"),
    ("ļ", "ḷ"),
    ("ņ", "ṇ"),
    ("ŗ", "ṛ"),
    ("ş", "ṣ"),
    ("ţ", "ṭ"),
    ("ạ", "a\u{326}"),
    ("ẹ", "e\u{326}"),
    ("ị", "i\u{326}"),
    ("ọ", "o\u{326}"),
    ("ụ", "u\u{326}"),
    // The Gurmukhi bindi and tippi can pass for each other.
    ("\u{A70}", "\u{A02}"),
    // The Odia fraction one quarter is a stem.
    ("\u{B3E}", "\u{B72}"),
    // Beside a vowel above, either Khmer shifter is drawn as the vowel u below.
    ("\u{17CA}\u{17B7}", "\u{17B7}\u{17BB} \u{17C9}\u{17B7}"),
    ("\u{17CA}\u{17B8}", "\u{17B8}\u{17BB} \u{17C9}\u{17B8}"),
    ("\u{17CA}\u{17B9}", "\u{17B9}\u{17BB} \u{17C9}\u{17B9}"),
    ("\u{17CA}\u{17BA}", "\u{17BA}\u{17BB} \u{17C9}\u{17BA}"),
    (
        "\u{17CA}\u{17BE}",
        "\u{17BB}\u{17BE} \u{17C9}\u{17BE} \u{17B8}\u{17BB}\u{17C1} \u{17CA}\u{17B8}\u{17C1}",
    ),
    (
        "\u{17CA}\u{17B6}\u{17C6}",
        "\u{17B6}\u{17BB}\u{17C6} \u{17C9}\u{17B6}\u{17C6}",
    ),
    // Single characters for a whole sequence, which `DoNotEmit.txt` lists.
    ("\u{17A2}\u{17B6}", "\u{17A4}"),
    ("\u{17D4}\u{179B}\u{17D4}", "\u{17D8}"),
    ("\u{19E0}", "\u{17E8}\u{17D3}"),
    ("\u{AB0}\u{AC2}\u{AF0}", "\u{AF1}"),
    ("\u{1118F}\u{11180}", "\u{111C4}"),
    // A high hamza is drawn before its letter, whichever comes first.
    ("\u{674}\u{627}", "\u{627}\u{674}"),
    ("\u{674}\u{648}", "\u{648}\u{674}"),
    ("\u{674}\u{6C7}", "\u{6C7}\u{674}"),
    ("\u{674}\u{649}", "\u{64A}\u{674} \u{6CC}\u{674}"),
    // These people are too small, or too well wrapped, to show a skin tone.
    ("🏂", "🏂🏻 🏂🏼 🏂🏽 🏂🏾 🏂🏿"),
    ("🛌", "🛌🏻 🛌🏼 🛌🏽 🛌🏾 🛌🏿"),
    ("🏌", "🏌🏻 🏌🏼 🏌🏽 🏌🏾 🏌🏿"),
    ("🕴", "🕴🏻 🕴🏼 🕴🏽 🕴🏾 🕴🏿"),
    // Families are drawn as silhouettes. The joiners are gone by now.
    ("🧑🧒", "👨👦"),
    ("👪", "🧑🧑🧒 👨👨👦"),
    ("🧒🧒", "🧒👦"),
    ("👪🧒", "👪👦"),
];

/// Each row has a letter or a sign, and then the parts from which it can be built. People type them
/// both ways, so a policy's spelling keys read these rows too.
pub const BUILT_OF_PARTS: &[Row<'_>] = &[
    // Devanagari and Gujarati: a stem and a top sign make one vowel sign,
    ("\u{949}", "\u{93E}\u{945}"),
    ("\u{94A}", "\u{93E}\u{946}"),
    ("\u{94B}", "\u{93E}\u{947}"),
    ("\u{94C}", "\u{93E}\u{948}"),
    ("\u{AC9}", "\u{ABE}\u{AC5}"),
    ("\u{ACB}", "\u{ABE}\u{AC7}"),
    ("\u{ACC}", "\u{ABE}\u{AC8}"),
    // a candra and a dot make a candrabindu,
    ("\u{901}", "\u{945}\u{902}"),
    ("\u{93E}\u{901}", "\u{949}\u{902}"),
    ("\u{A81}", "\u{AC5}\u{A82}"),
    ("\u{ABE}\u{A81}", "\u{AC9}\u{A82}"),
    // and a half letter and a stem make the whole letter.
    (
        "",
        "\u{94D}\u{93E} \u{93E}\u{94D} \u{ACD}\u{ABE} \u{ABE}\u{ACD}",
    ),
    // Bengali ra is ba with a dot, and Gurmukhi rra is dda with a dot.
    ("র", "ব\u{9BC}"),
    ("ੜ", "ਡ\u{A3C}"),
    // Malayalam and Sinhala signs that are one sign twice.
    ("\u{D48}", "\u{D46}\u{D46}"),
    ("\u{DDB}", "\u{DD9}\u{DD9}"),
    ("\u{DF2}", "\u{DD8}\u{DD8}"),
    // Thai ue is i with a dot.
    ("\u{E36}", "\u{E34}\u{E4D}"),
    // Khmer vowel signs in two parts.
    ("\u{17BE}", "\u{17B8}\u{17C1} \u{17BA}\u{17C1}"),
    ("\u{17C4}", "\u{17B6}\u{17C1}"),
];

/// Two vowel signs on one letter, where fonts draw what looks like a letter with one sign. Each row
/// has what is seen, and then the sequences that it replaces.
pub(crate) const TWO_VOWEL_SIGNS: &[Row<'_>] = &[
    // A vowel sign hides under a longer one of the same shape: in Devanagari,
    ("\u{944}", "\u{943}\u{944}"),
    ("\u{948}", "\u{947}\u{948}"),
    ("\u{94A}", "\u{946}\u{94A}"),
    ("\u{94B}", "\u{947}\u{94B}"),
    (
        "\u{94C}",
        "\u{947}\u{94C} \u{948}\u{94B} \u{948}\u{94C} \u{94B}\u{94C}",
    ),
    // Bengali,
    ("\u{9C4}", "\u{9C3}\u{9C4}"),
    // Gurmukhi,
    ("\u{A42}", "\u{A41}\u{A42}"),
    ("\u{A48}", "\u{A47}\u{A48}"),
    ("\u{A4C}", "\u{A4B}\u{A4C}"),
    // Gujarati,
    ("\u{AC4}", "\u{AC3}\u{AC4}"),
    ("\u{AC8}", "\u{AC7}\u{AC8}"),
    ("\u{ACB}", "\u{AC7}\u{ACB}"),
    (
        "\u{ACC}",
        "\u{AC7}\u{ACC} \u{AC8}\u{ACB} \u{AC8}\u{ACC} \u{ACB}\u{ACC}",
    ),
    // Telugu,
    ("\u{C40}", "\u{C3F}\u{C40}"),
    ("\u{C47}", "\u{C46}\u{C47}"),
    ("\u{C4B}", "\u{C4A}\u{C4B}"),
    // Sinhala,
    ("\u{DD3}", "\u{DD2}\u{DD3}"),
    ("\u{DD6}", "\u{DD4}\u{DD6}"),
    // Thai and Lao,
    ("\u{E35}", "\u{E34}\u{E35}"),
    ("\u{E36}", "\u{E34}\u{E36}"),
    ("\u{E37}", "\u{E34}\u{E37} \u{E35}\u{E37}"),
    ("\u{EB5}", "\u{EB4}\u{EB5}"),
    ("\u{EB6}", "\u{EB4}\u{EB6}"),
    (
        "\u{EB7}",
        "\u{EB4}\u{EB7} \u{EB5}\u{EB6} \u{EB5}\u{EB7} \u{EB6}\u{EB7}",
    ),
    // Tibetan,
    ("\u{F7B}", "\u{F7A}\u{F7B}"),
    ("\u{F7D}", "\u{F7C}\u{F7D}"),
    // Burmese,
    ("\u{102E}", "\u{102D}\u{102E}"),
    ("\u{1030}", "\u{102F}\u{1030}"),
    // and Khmer.
    ("\u{17B8}", "\u{17B7}\u{17B8}"),
    ("\u{17B9}", "\u{17B7}\u{17B9}"),
    ("\u{17BA}", "\u{17B7}\u{17BA} \u{17B8}\u{17BA}"),
    ("\u{17BC}", "\u{17BB}\u{17BC}"),
    // Kannada and Telugu ma is va with the sign u. The bare syllable vu is drawn otherwise, but
    // with a second vowel sign it is ma with that sign.
    ("ಮ\u{CBF}", "ವ\u{CBF}\u{CC1}"),
    ("ಮ\u{CC6}", "ವ\u{CC6}\u{CC1}"),
    ("ಮ\u{CBE}", "ವ\u{CBE}\u{CC1}"),
    ("ಮ\u{CC1}", "ವ\u{CC1}\u{CC1}"),
    ("ಮ\u{CC2}", "ವ\u{CC1}\u{CC2}"),
    ("మ\u{C3F}", "వ\u{C3F}\u{C41}"),
    ("మ\u{C40}", "వ\u{C40}\u{C41}"),
    ("మ\u{C46}", "వ\u{C46}\u{C41}"),
    ("మ\u{C47}", "వ\u{C41}\u{C47}"),
    ("మ\u{C3E}", "వ\u{C3E}\u{C41}"),
    ("మ\u{C41}", "వ\u{C41}\u{C41}"),
    ("మ\u{C42}", "వ\u{C41}\u{C42}"),
];

/// Each row has a mark that is drawn through or under a letter, and then a list of pairs. In each
/// pair, the first letter with that mark looks like the second letter. The facts are from the
/// Unicode Consortium's `DoNotEmit.txt`.
pub(super) const JOINED_MARKS: &[(char, &str)] = &[
    (
        '\u{334}',
        "L\u{2C62} b\u{1D6C} d\u{1D6D} f\u{1D6E} lɫ m\u{1D6F} n\u{1D70} p\u{1D71} r\u{1D72} \
     s\u{1D74} t\u{1D75} z\u{1D76} ɹ\u{AB68} ɾ\u{1D73}",
    ),
    (
        '\u{321}',
        "C\u{A7C4} Z\u{A7C6} b\u{1D80} c\u{A794} d\u{1D81} f\u{1D82} h\u{A795} k\u{1D84} l\u{1D85} \
     m\u{1D86} n\u{1D87} p\u{1D88} q\u{1DF34} r\u{1D89} s\u{1D8A} tƫ v\u{1D8C} x\u{1D8D} \
     z\u{1D8E} ð\u{1DF2F} ħ\u{1DF32} ŋ\u{1DF14} ǥ\u{1DF45} ɗ\u{1DF2D} ɡ\u{1D83} ɢ\u{1DF30} ɣ\u{1DF31} \
     ɬ\u{1DF13} ɸ\u{1DF33} ɹ\u{1DF15} ɽ\u{1DF37} ɾ\u{1DF16} ʀ\u{1DF35} ʁ\u{1DF36} ʃ\u{1D8B} ʋ\u{1DF39} \
     ʒ\u{1DF18} ʕ\u{1DF3A} ʣ\u{1DF2E} ʤ\u{1DF12} ʦ\u{1DF38} ʧ\u{1DF17} \u{3B2}\u{1DF3B} \u{3B8}\u{1DF3C} \u{3C7}\u{1DF3D}",
    ),
    (
        '\u{322}',
        "R\u{2C64} TƮ a\u{1D8F} c\u{1DF1D} dɖ e\u{1D92} i\u{1D96} lɭ nɳ \
     o\u{1DF1B} rɽ tʈ u\u{1D99} zʐ ƭ\u{1DF09} ǃ\u{1DF0A} ɑ\u{1D90} ɔ\u{1D97} \
     ɗ\u{1D91} ə\u{1D95} ɛ\u{1D93} ɜ\u{1D94} ɨ\u{1DF1A} ɬ\u{A78E} ɮ\u{1DF05} ɺ\u{1DF08} ʃ\u{1D98} \
     ʒ\u{1D9A} ʣ\u{AB66} ʤ\u{1DF19} ʦ\u{AB67} ʧ\u{1DF1C} \u{1DF20}\u{1DF21} \u{1DF22}\u{1DF23}",
    ),
    (
        '\u{20D2}',
        "\u{221E}\u{29DE} \u{223E}\u{1DB1B} \u{1DB11}\u{1DB12}",
    ),
];

/// A region, and the others whose flag is the same picture, or nearly the same.
pub(super) const FLAGS: &[(&str, &str)] = &[
    ("AU", "HM"),
    ("ES", "EA"),
    ("FR", "CP MF"),
    ("ID", "MC"),
    ("IO", "DG"),
    ("NO", "BV SJ"),
    ("RO", "TD"),
    ("US", "UM"),
];

/// The accents that languages write above a Latin, Greek or Cyrillic letter.
pub(super) const ABOVE: &str = "\u{300}\u{301}\u{302}\u{303}\u{304}\u{306}\u{307}\u{308}\u{309}\u{30A}\u{30B}\u{30C}\u{30D}\u{30F}\u{311}\u{313}\u{314}\u{342}\u{358}\u{361}\u{1DC4}\u{1DC5}";

/// The accents that languages write below such a letter.
pub(super) const BELOW: &str =
    "\u{323}\u{324}\u{325}\u{326}\u{327}\u{328}\u{32D}\u{32E}\u{330}\u{331}\u{332}\u{345}\u{35F}";

/// The small letters that are tall enough to reach an accent's position, as all capitals are. The
/// Greek vowels are here too, because each accent that Greek writes on them has a precomposed form.
pub(super) const TALL: &str = "bdfhkltßβδζθλξбфαεηιουω";

/// The letters that reach down into the position of a mark below.
pub(super) const DESCENDING: &str = "gjpqyJQβγζημξρςφχψдруфцщДЦЩ";

/// Marks, and the letters on which languages write them although Unicode has no precomposed
/// character for the pair. On any other tall or descending letter, fonts tend to lose them.
pub(super) const WRITTEN: &[(&str, &str)] = &[
    // Tones, length and nasality on the vowels and nasals of African and American languages.
    (
        "\u{300}\u{301}\u{302}\u{303}\u{304}\u{308}\u{30C}",
        "AEIOUƐƆƏƎƗƖƱɄŊMN",
    ),
    // Stress and length on Cyrillic vowels, as in Evenki and Mansi.
    ("\u{301}\u{304}\u{306}\u{308}", "АЕИОУЫЭЮЯӘӨҮІ"),
    // Nivkh and Wakhi.
    ("\u{30C}", "РХГ"),
    // The glottalized consonants of the Pacific Northwest.
    ("\u{313}", "CKLMNPQTWYklt"),
    // Tlingit and Haida.
    ("\u{331}\u{332}", "gp"),
    // Vietnamese.
    ("\u{31B}", "ouOU"),
    // The dotted letters of Osage.
    ("\u{358}", "\u{104B0}\u{104B3}\u{104BB}\u{104C2}"),
];

/// The Indic letters on which languages write a nukta. Elsewhere it is a speck that fonts may lose.
pub(super) const WITH_NUKTA: &str = "कखगजझडढनफयरळজডঢফযਸਖਗਜਫਲଡଢಜಫ";
