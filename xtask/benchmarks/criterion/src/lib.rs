//! The made-up names of the benchmarks.

/// Words that pair up into names of each kind.
pub const KINDS: [(&str, &str); 8] = [
    (
        "ascii-lower",
        "ann robert kim elizabeth omar li jackson mwangi",
    ),
    (
        "ascii-mixed",
        "Ann Robert Kim Elizabeth Omar Li Jackson Mwangi",
    ),
    (
        "latin",
        "Zoë Łukasz Núñez Dvořák Åsa Nguyễn François Yıldız",
    ),
    (
        "decomposed",
        "Zoe\u{308} Nu\u{301}n\u{303}ez Dvor\u{30C}a\u{301}k A\u{30A}sa Nguye\u{302}\u{303}n Franc\u{327}ois",
    ),
    (
        "cyrillic-greek",
        "Иван Олена Кузнецова Йордан Σοφία Γιώργος Παπαδάκης Άννα",
    ),
    ("indic-thai", "प्रिया शर्मा முருகன் லதா সুমিত্রা দাস สมชาย กุ้ง"),
    ("cjk", "山田 太郎 さくら ミカ 王 秀英 김 민준"),
    ("rtl", "ليلى محمّد حسن فاطمة پروین שרה דוד מזרחי"),
];

/// Each pair of `words`.
pub fn names(words: &str, separator: &str) -> Vec<String> {
    let pairs = words.split(' ').map(|first| {
        words
            .split(' ')
            .map(move |last| [first, last].join(separator))
    });
    pairs.flatten().collect()
}
