//! The rows of a spelling key's second round. In each row, the first string is what the spelling
//! key holds. The second lists the sequences that it replaces, written as the first round leaves
//! them.
//!
//! After a change here, raise `SPELLING_KEY_REVISION` in `mod.rs`.

use precis_text::Row;

pub(super) const FURTHER_SPELLINGS: &[Row<'_>] = &[
    // Writers type heh for teh marbuta. Urdu and Sorani have a two-eyed heh, and Sorani has the
    // vowel ae. Each has the shape of heh in some positions, and some layouts lack them.
    ("\u{647}", "\u{629} \u{6BE} \u{6D5}"),
    // Writers leave out the madda of an alef.
    ("\u{627}", "\u{622}"),
    // Pashto has two gafs, and so has Jawi.
    ("\u{6AF}", "\u{6AB}"),
    ("\u{762}", "\u{6AC}"),
    // The letter ng is a kaf with three dots, and there are two kafs.
    ("\u{6AD}", "\u{763}"),
    // Marathi candra a is one letter on some layouts, and another on others.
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
    // Assamese ra is typed as Bengali ra, on a Bengali keyboard.
    ("র", "ৰ"),
    // The second part of Tamil au has the shape of the letter lla.
    ("ள", "\u{BD7}"),
    // Burmese nya has the shape of u.
    ("\u{1025}", "\u{1009}"),
    // Burmese jha is ca with a medial ya, and o is sa with a medial ra.
    ("\u{1008}", "\u{1005}\u{103B}"),
    ("\u{1029}", "\u{101E}\u{103C}"),
    // Eth, D with a stroke and African D have one capital shape.
    ("đ", "ð ɖ"),
    ("\u{110}", "\u{D0} \u{189}"),
];

/// Each row is a Latin letter, and the Cyrillic letter that people type it for when the keyboard
/// lacks that one.
pub(crate) const FURTHER_LATIN_FOR_CYRILLIC: &[(&str, &str)] = &[
    // Serbian and Macedonian
    ("j", "\u{458}"),
    ("J", "\u{408}"),
    ("s", "\u{455}"),
    ("S", "\u{405}"),
    // Kazakh, Tatar, Bashkir and Sakha
    ("h", "\u{4BB}"),
];

/// The combining marks that voice a kana. Keyboards also type each as a spacing character, which
/// NFKD splits into a space and the mark.
pub(crate) const VOICING_MARKS: [char; 2] = ['\u{3099}', '\u{309A}'];
