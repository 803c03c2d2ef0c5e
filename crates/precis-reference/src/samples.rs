//! Seeded random input for the tests that compare the product with this crate.

use fastrand::Rng;

use crate::profile::{Case, Class, Form, Profile};

/// Characters that act on each other. A string drawn from one or two of these
/// is often valid, which a string of uniformly random code points never is.
const THEMES: &[&str] = &[
    "abclLIJZz019-_.@!~",
    "ab  \u{A0}\u{1680}\u{2003}\u{3000}\u{A8}\u{FE0F}",
    "aAeEoOjJHqx\u{300}\u{301}\u{302}\u{307}\u{308}\u{30C}\u{316}\u{31B}\u{323}\u{327}\u{331}",
    "áÁêÊệỆẹơǰẞßÅ\u{212B}\u{212A}Ⱥǅ\u{301}\u{323}\u{340}\u{344}\u{338}<=",
    "IiİıJĮÌÍĨ\u{307}\u{300}\u{316}\u{328}",
    "ΣΣσςΑαΟάΆᾼᾳϔϹ\u{2126}\u{345}\u{375}\u{301}\u{2B0}.'",
    "llLL\u{B7}\u{B7}\u{387}Ŀŀ",
    "ДдЙйИиЕе\u{306}\u{308}ᏣꮳᲐა\u{1E900}\u{1E922}\u{10400}",
    "אבד\u{5B4}\u{5B8}\u{5BC}\u{5C1}\u{5F3}\u{5F4}\u{FB2A}1-",
    "ابلدهیآ\u{64E}\u{651}\u{653}\u{654}\u{200C}\u{200C}\u{A872}",
    "اب\u{660}\u{669}\u{6F0}\u{6F9}1-_,$\u{640}\u{FEFB}\u{FDFA}",
    "कनष\u{958}\u{93C}\u{94D}\u{94D}\u{93E}\u{200C}\u{200D}",
    "கஒ\u{BC6}\u{BBE}\u{BD7}\u{BCD}ক\u{9C7}\u{9BE}\u{DD9}\u{DCF}\u{DCA}",
    "กน\u{E33}\u{E38}\u{E48}\u{E49}\u{F71}\u{F72}\u{F73}",
    "アカあ漢\u{30FB}\u{30FB}\u{3099}ｶ\u{FF9E}\u{FF65}\u{3002}\u{3007}\u{F900}",
    "가각한\u{1100}\u{1161}\u{11A8}\u{3131}\u{314F}\u{FFA1}\u{FFC2}",
    "\u{113C2}\u{113C5}\u{113B8}\u{1138B}\u{16D63}\u{16D67}\u{16D68}\u{1611E}\u{16121}",
    "ＪｕＬ．＠－\u{FFE3}Ⅳ¼ªᴮ㌒ﬁ♚∞🐎❤",
    "\0\t\n\u{7F}\u{85}\u{AD}\u{378}\u{202E}\u{2028}\u{3164}\u{E000}\u{FFFF}\u{E0080}",
];

/// A short string of difficult characters.
pub fn string(rng: &mut Rng) -> String {
    let mut pool = Vec::new();
    for _ in 0..rng.usize(1..=2) {
        pool.extend(THEMES[rng.usize(..THEMES.len())].chars());
    }
    if rng.u8(..8) == 0 {
        pool.push(rng.char(..'\u{20000}'));
    }
    let length = rng.usize(1..=7);
    (0..length).map(|_| pool[rng.usize(..pool.len())]).collect()
}

/// A domain of difficult labels, some in ASCII form and some near the length limits.
pub fn domain(rng: &mut Rng) -> String {
    let count = [1, 1, 1, 2, 3, 5][rng.usize(..6)];
    let labels = (0..count).map(|_| {
        let label = match rng.u8(..6) {
            0 => "a".repeat(rng.usize(48..=64)),
            1 => string(rng).repeat(rng.usize(1..20)),
            _ => string(rng),
        };
        match idna::punycode::encode_str(&label) {
            Some(encoded) if rng.u8(..4) == 0 => format!("xn--{encoded}"),
            _ => label,
        }
    });
    labels.collect::<Vec<_>>().join(".") + ["", "", "", "."][rng.usize(..4)]
}

/// A profile with every option chosen at random.
pub fn profile(rng: &mut Rng) -> Profile {
    const MAPPINGS: [(char, &str); 10] = [
        ('\u{3002}', "."),
        ('\u{FE0F}', ""),
        ('\t', " "),
        ('_', "\u{A0}"),
        ('ß', "SS"),
        ('á', "b"),
        ('a', "b"),
        ('b', "c"),
        ('c', "Z"),
        ('z', "a"),
    ];
    let exclusions = [
        '@'..='@',
        'A'..='H',
        'σ'..='σ',
        '\u{300}'..='\u{36F}',
        'x'..='é',
    ];
    let (maps, excludes) = (rng.u8(..3) == 0, rng.u8(..3) == 0);
    let limit = |rng: &mut Rng| match rng.u8(..8) {
        0 => rng.usize(..16),
        _ => 1 << 20,
    };
    Profile {
        class: [Class::Identifier, Class::Freeform][rng.usize(..2)],
        width: rng.bool(),
        table: MAPPINGS
            .into_iter()
            .filter(|_| maps && rng.bool())
            .collect(),
        spaces: rng.bool(),
        trim: rng.bool(),
        collapse: rng.bool(),
        case: [Case::Preserve, Case::Lowercase, Case::Fold][rng.usize(..3)],
        language: ["tr", "az", "lt"].get(rng.usize(..6)).copied(),
        case_for_comparison_only: rng.bool(),
        form: [Form::Nfc, Form::Nfd, Form::Nfkc, Form::Nfkd][rng.usize(..4)],
        bidi: rng.bool(),
        excluded: exclusions
            .into_iter()
            .filter(|_| excludes && rng.bool())
            .collect(),
        prepare_first: rng.u8(..4) == 0,
        repertoire: [(1, 1), (6, 3), (15, 1)].get(rng.usize(..12)).copied(),
        max_input: limit(rng),
        max_output: limit(rng),
    }
}
