//! The costliest inputs that we know, beside ordinary text of the same size.

use anyhow::Result;
use precis_policy::{Base, Policy};

use crate::timing::{Contender, race};

pub const ORDINARY: &str = "Mona.Dale_martin";

/// Eight kinds of blank glyph, each of which may be drawn wide or not at all.
pub const BLANKS: &str = "M\u{2800}I\u{FFFC}א\u{13441}b\u{13442}(\u{1D159}l\u{16FE4}";

/// What each is, and the piece that it repeats.
const WORST: [(&str, &str); 13] = [
    ("A different fault every few letters", "ab ♚\u{200B}𝐜!·"),
    ("Faults that take every round", "1שרה١٢2a\u{301}\u{301}!"),
    (
        "Two scripts, digits and marks",
        "ana.Pаul१2e\u{301}\u{301} ",
    ),
    ("Borrowed letters", "хIæ_"),
    ("U+FDFA, which NFKC makes 18 characters", "\u{FDFA}"),
    ("The same, with a stray joiner", "\u{FDFA}a\u{200D}"),
    (
        "All that a display name keeps",
        "Mª´ㅋㅠب\u{640}\u{200C}\u{FA19}\u{E0100}❤\u{FE0F}\u{200B}",
    ),
    (
        "Marks out of order",
        "a\u{301}\u{316}\u{334}\u{308}\u{323}\u{327}",
    ),
    (
        "Khmer marks out of order",
        "ក\u{17C6}\u{17B8}\u{17D2}រ\u{17D2}ត\u{17BB}\u{17BB}",
    ),
    ("Blank glyphs", BLANKS),
    ("Brackets in both directions", "א(a)[ב]"),
    ("A piece for each character", "a1.🅰"),
    ("Letters that are almost a reserved word", "a.d.m.i."),
];

/// `piece` over and over, in at most `bytes`.
pub fn repeated(piece: &str, bytes: usize) -> String {
    let mut text = String::new();
    for c in piece.chars().cycle() {
        if text.len() + c.len_utf8() > bytes {
            break;
        }
        text.push(c);
    }
    text
}

pub fn report() -> Result<()> {
    let mut policies = Vec::new();
    for base in [Base::Username, Base::DisplayName] {
        // Long enough to accept the ordinary text.
        let plain = Policy::builder(base).max_length(1024);
        let reserving = plain.clone().reserved(["admin"]).reserved_words(["admin"]);
        policies.extend([plain.build()?, reserving.build()?]);
    }
    println!(
        "\nOver one `check` of ordinary text of the same size, under the costliest of four policies."
    );
    println!(
        "\n| Input | `check`, 64 bytes | 1 KB | `spelling_key`, 64 bytes | 1 KB |\n| --- | --: | --: | --: | --: |"
    );
    for (name, piece) in [("Ordinary text", ORDINARY)].into_iter().chain(WORST) {
        let [[short_check, short_spelling], [long_check, long_spelling]] =
            [64, 1024].map(|bytes| {
                let [ordinary, worst] = [ORDINARY, piece].map(|piece| [repeated(piece, bytes)]);
                let ratios = policies.iter().map(|policy| {
                    assert!(policy.check(&ordinary[0]).is_ok());
                    let [usual, check, spelling] = race([
                        Contender::new(&ordinary, |text| policy.check(text)),
                        Contender::new(&worst, |text| policy.check(text)),
                        Contender::new(&worst, |text| policy.spelling_key(text)),
                    ]);
                    [check / usual, spelling / usual]
                });
                ratios.fold([0.0_f64; 2], |most, ratios| {
                    [most[0].max(ratios[0]), most[1].max(ratios[1])]
                })
            });
        println!(
            "| {name} | {short_check:.1} | {long_check:.1} | {short_spelling:.1} | {long_spelling:.1} |"
        );
    }
    Ok(())
}
