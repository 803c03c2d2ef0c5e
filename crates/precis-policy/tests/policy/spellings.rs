//! Which ways of typing are one name.

use precis_policy::Policy;

use crate::policy;

fn is_one_name(policy: &Policy, a: &str, b: &str) -> bool {
    let is_same = policy.spelling_key(a).unwrap() == policy.spelling_key(b).unwrap();
    let [a, b] = [a, b].map(|text| match policy.identify(text) {
        Ok(name) => name.look_alike_keys().to_vec(),
        Err(_) => policy.look_alike_keys_of(text),
    });
    assert!(
        !is_same || a.iter().any(|key| b.contains(key)),
        "{a:?} {b:?}"
    );
    is_same
}

/// The spellings of a name, with `|` between them.
const NAMES: &[&str] = &[
    "dana|\u{200F}Dana\u{A0}|\tda\u{AD}na\r\n|ｄａｎａ|𝐝𝐚𝐧𝐚",
    "İlker|ilker|ILKER|ılker",
    "Νίκος.Παπάς|ΝΙΚΟΣ.ΠΑΠΑΣ",
    "Strauß|STRAUSS",
    "علی|علي|على|عَلِي|عـلي",
    "کریم|كريم",
    "احمد|أحمد",
    "شاہد|شاهد",
    "آرام|ارام",
    "بهار|بھار|بہار",
    "سارة|ساره|سارۃ",
    "ئەفین|ئه\u{200C}فین",
    "زنګونه|زنگونه",
    "जोशी|ज\u{93E}\u{947}शी|ज\u{947}\u{93E}शी",
    "शरद|श\u{94D}\u{93E}रद",
    "खेल|ख\u{94D}\u{94B}ल|ख\u{94D}\u{93E}\u{947}ल",
    "જોશી|જ\u{ABE}\u{AC7}શી",
    "बँक|ब\u{945}\u{902}क",
    "ॲना|अ\u{945}ना|ऍना",
    "अँजली|अ\u{945}\u{902}जली",
    "ৰাম|রাম|ব\u{9BC}াম",
    "ദൈവം|ദ\u{D46}\u{D46}വം",
    "වෛද්|ව\u{DD9}\u{DD9}ද්",
    "கௌரி|கெளரி",
    "ឡោះ|ឡ\u{17C1}\u{17B6}ះ",
    "ယဉ်|ယဥ်",
    "ဈေး|စျေး",
    "Đặng|Ðặng|Ɖặng|đặng",
    "Јован|Jован",
    "すずき|すす゛き|すす\u{3099}き",
    "パン|ハ゜ン|ﾊﾟﾝ",
    "خانۀ|خانهٔ",
    "שרה|שָׂרָה",
    "ג'ורג'|ג׳ורג׳",
    "Ștefan|Ştefan",
    "Фёдор|Федор",
    "അവൻ|അവന്\u{200D}",
    "ആന്റണി|ആൻ്റണി|ആൻറണി",
    "ഗൗരി|ഗൌരി|ഗ\u{D57}\u{D46}രി",
    "উৎপল|উত্\u{200D}পল",
    "ओम|अोम|आेम|अ\u{93E}\u{947}म|अ\u{947}\u{93E}म",
    "ஶ்ரீ|ஸ்ரீ",
    "கொடி|க\u{BBE}\u{BC6}டி",
    "แดง|เเดง",
    "ต\u{E34}\u{E4A}ก|ต\u{E4A}\u{E34}ก",
    "น้ำ|น\u{E49}\u{E4D}า|น\u{E4D}\u{E49}า",
    "ស\u{17D2}ត\u{17D2}រ\u{17B8}|ស\u{17D2}រ\u{17D2}ត\u{17B8}|ស\u{17B8}\u{17D2}ដ\u{17D2}រ",
    "က\u{102D}\u{102F}\u{1037}|က\u{1037}\u{102F}\u{102D}",
    "Hòa_Thúy|Hoà_Thuý",
    "O'Dell|O’Dell|O´Dell|OʻDell|O \u{301}Dell|O`Dell",
    "van 't Hoff|van ´t Hoff",
    "ali1370|ali۱۳۷۰|ali١٣٧٠",
    "约翰・史密斯|约翰·史密斯",
    "Хӏава|ХӀава|ХIава|Хіава",
    "tɛ\u{301}ɣ|tε\u{301}γ",
];

#[test]
fn the_spellings_of_a_name_share_a_key_and_no_other_name_does() {
    let bases = ["username", "display-name", "UsernameCaseMapped", "Nickname"];
    for (base, lines) in bases.into_iter().flat_map(|base| {
        [
            "",
            "case = 'fold'",
            "case = 'turkish'",
            "look_alikes = 'loose'",
        ]
        .map(|lines| (base, lines))
    }) {
        let policy = policy(base, lines);
        for (name, other) in NAMES
            .iter()
            .flat_map(|name| NAMES.iter().map(move |other| (name, other)))
        {
            let first = other.split('|').next().unwrap();
            for spelling in name.split('|') {
                assert_eq!(
                    is_one_name(&policy, spelling, first),
                    name == other,
                    "{spelling:?} {first:?} under {base} {lines}"
                );
            }
        }
    }
}

#[test]
fn accents_tones_and_look_alikes_make_other_names() {
    for pair in [
        "jose|josé",
        "thúy|thùy",
        "tɛ|tɛ\u{301}",
        "андрей|андреи",
        "कैलाश|क\u{947}\u{948}लाश",
        "हिंदी|हिन्दी",
        "さとう|さどう",
        "bob|b0b",
        "cop|сор",
        "a.b|a_b",
        "ស\u{17D2}ត\u{17D2}ម|ស\u{17D2}ម\u{17D2}ត",
    ] {
        let (a, b) = pair.split_once('|').unwrap();
        assert!(!is_one_name(&Policy::username(), a, b), "{pair}");
    }
}

#[test]
fn a_policy_that_keeps_case_ignores_only_the_rest() {
    let preserving = policy("username", "case = 'preserve'");
    for (a, b, is_same) in [
        ("Bob", "bob", false),
        ("ß", "ss", false),
        ("ά", "α", false),
        ("ı", "i", false),
        ("ЁЖ", "ЕЖ", true),
        ("ХIава", "ХӀава", true),
        ("HÒA", "HOÀ", true),
    ] {
        assert_eq!(is_one_name(&preserving, a, b), is_same, "{a} {b}");
    }
}

#[test]
fn what_has_a_spelling_key() {
    let username = Policy::username();
    let (long, too_long) = ("♚a".repeat(256), "♚a".repeat(256) + "a");
    for (text, expected) in [
        ("\u{5B8}", Some("\u{5B8}")),
        (&"a".repeat(2000), Some(&*"a".repeat(2000))),
        (&long, Some(&*long)),
        (&too_long, None),
        ("", None),
        (" \u{200B}\u{640}\n", None),
        ("a\nb", None),
        ("a\0", None),
    ] {
        assert_eq!(username.spelling_key(text).as_deref(), expected, "{text:?}");
    }
}

#[test]
fn an_address_loses_only_what_was_pasted_with_it() {
    for (text, expected) in [
        (
            "\u{202A}İl\u{200D}ker@Faß.de\u{202C}\r\n",
            Some("i\u{307}lker@faß.de"),
        ),
        ("a@نامه\u{200C}ای.com\u{A0}", Some("a@نامه\u{200C}ای.com")),
        ("a@نامه\u{200C}\u{200C}ای.com", Some("a@نامه\u{200C}ای.com")),
        ("a b@example.com", None),
        ("ﬁ@example.com", None),
    ] {
        assert_eq!(
            Policy::email().spelling_key(text).as_deref(),
            expected,
            "{text:?}"
        );
    }
}

#[test]
fn a_corrected_text_keeps_the_look_alike_keys_of_the_text_that_it_had() {
    let keys = |text| {
        Policy::display_name()
            .check(text)
            .unwrap()
            .look_alike_keys()
            .to_vec()
    };
    assert!(
        keys("Ma Isabel")
            .iter()
            .all(|key| keys("Mª Isabel").contains(key))
    );
}

#[test]
fn a_spacing_mark_stays_in_a_display_name_and_is_never_suggested_loose() {
    let (display_name, username) = (Policy::display_name(), Policy::username());
    let marks = ('\u{A1}'..='\u{FFFF}').filter(|&c| {
        let decomposed = precis_reference::unicode::nfkc(&c.to_string());
        decomposed.starts_with(' ') && decomposed.len() > 1
    });
    let marks: Vec<char> = marks.collect();
    assert!(marks.len() > 40);
    for mark in marks {
        let typed = precis_reference::unicode::nfc(&format!("Mon{mark}a"));
        let loose = precis_reference::unicode::nfkc(&typed);
        let [name, before] = [&typed, &loose].map(|text| display_name.identify(text).unwrap());
        assert_eq!((name.text(), name.key()), (&*typed, before.key()));
        let mut keys_before = before.look_alike_keys().iter();
        assert!(keys_before.any(|key| name.look_alike_keys().contains(key)));

        let refusal = username.check(&typed).unwrap_err();
        let suggestion = refusal.suggestion().unwrap();
        assert!(["Mona", "Mon'a"].contains(&suggestion), "{suggestion:?}");
    }
    let refusal = username.check("すす゛き").unwrap_err();
    assert_eq!(refusal.suggestion(), Some("すずき"));
}

/// 1.1.0 showed such a mark as a space and a combining mark.
#[test]
fn a_name_with_a_spacing_mark_keeps_the_stored_keys_of_its_earlier_text() {
    let policy = Policy::display_name();
    for mark in '\u{A1}'..='\u{FFFF}' {
        let typed = format!("Mon{mark}a");
        let split = precis_reference::unicode::nfkc(&typed);
        if split.starts_with("Mon ") {
            let [name, before] = [&typed, &split].map(|text| policy.identify(text).unwrap());
            let mut keys_before = before.look_alike_keys().iter();
            assert!(keys_before.all(|key| name.look_alike_keys().contains(key)));
        }
    }
}

#[test]
fn a_hidden_vowel_sign_and_a_letter_built_of_parts_look_alike() {
    for (a, b) in [
        ("कैलाश", "क\u{947}\u{948}लाश"),
        ("કૈલાશ", "ક\u{AC8}\u{AC7}લાશ"),
        ("ਕੈਲਾ", "ਕ\u{A47}\u{A48}ਲਾ"),
        ("ಭೂಮಿ", "ಭೂವ\u{CBF}\u{CC1}"),
        ("ಮೇರಿ", "ವ\u{CC6}\u{CC1}\u{CD5}ರಿ"),
        ("భూమి", "భూవ\u{C3F}\u{C41}"),
    ] {
        let [a, b] = [a, b].map(|text| Policy::username().identify(text).unwrap());
        let mut keys = a.look_alike_keys().iter();
        assert!(keys.any(|key| b.look_alike_keys().contains(key)), "{a}");
    }
}

#[test]
fn the_version_covers_spelling_keys() {
    let version = |base, case| {
        policy(base, &format!("look_alikes = 'off'\ncase = '{case}'")).look_alike_version()
    };
    assert_ne!(
        version("username", "preserve"),
        version("username", "lowercase")
    );
    assert_eq!(version("email", "lowercase"), "off");
}
