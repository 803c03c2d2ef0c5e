//! Which names share a look-alike key, and which keys users have stored.

use precis_profiles::{Nickname, Profile, UsernameCaseMapped, UsernameCasePreserved};
use precis_reference::derivation::is_unassigned;
use precis_reference::samples;
use precis_reference::unicode::{fold, lowercase};
use precis_spoof::LookAlikeKeys;

fn as_held(profile: &dyn Profile, name: &str) -> LookAlikeKeys {
    LookAlikeKeys::new(profile, name)
        .unwrap()
        .also_shown_as(name)
}

fn alike(a: &str, b: &str) -> bool {
    as_held(&Nickname, a).overlaps(&as_held(&Nickname, b))
}

#[test]
fn the_vectors() {
    for line in include_str!("data/look-alikes.jsonl").lines() {
        let row: serde_json::Value = serde_json::from_str(line).unwrap();
        let profile: &dyn Profile = match row["profile"].as_str().unwrap() {
            "Nickname" => &Nickname,
            _ => &UsernameCaseMapped,
        };
        let [a, b] = ["a", "b"].map(|name| as_held(profile, row[name].as_str().unwrap()));
        assert_eq!(a.overlaps(&b), row["strict"], "{line}");
    }
}

#[test]
fn what_leaves_no_ink_makes_no_difference() {
    for (a, b) in [
        ("Mona Dale", "Mona\u{2800}Dale"),
        ("Mona Dale", "\u{FFFC} Mona \u{2800} Dale \u{13441}"),
        ("Phil", "Phi\u{307}l\u{307}"),
        ("Mịa", "Mị\u{307}a"),
        ("Kim", "K\u{456}\u{307}m"),
        ("Kim", "Ki\u{358}m"),
        ("שרה", "ש\u{2800}רה"),
        ("דנה שרה", "שרה\u{2800}דנה"),
    ] {
        assert!(alike(a, b), "{a} {b}");
    }
    for (a, b) in [
        ("Mona Dale", "MonaDale"),
        ("Íl", "Il"),
        ("l", "İ"),
        ("qa", "q\u{307}a"),
    ] {
        assert!(!alike(a, b), "{a} {b}");
    }
}

const BLANKS: [char; 5] = [
    '\u{2800}',
    '\u{FFFC}',
    '\u{13441}',
    '\u{13442}',
    '\u{1D159}',
];

#[test]
fn each_of_three_kinds_of_blank_may_be_wide_or_not() {
    let mut rng = fastrand::Rng::with_seed(2800);
    for _ in 0..500 {
        let mut blanks = BLANKS;
        rng.shuffle(&mut blanks);
        let (wide, unseen) = blanks[..3].split_at(rng.usize(1..3));
        let name = rng.choice(["Ana de la Cruz", "Mona Dale"]).unwrap();
        let mut disguised = String::new();
        for c in name.chars() {
            disguised.extend(if c == ' ' { rng.choice(wide) } else { Some(&c) });
            disguised.extend(rng.choice(unseen).filter(|_| rng.bool()));
        }
        assert!(alike(name, &disguised), "{disguised:?}");
    }
}

#[test]
fn more_kinds_of_blank_give_no_more_than_32_keys() {
    let text = BLANKS.map(|blank| format!("MIא{blank}")).concat() + "a\u{16FE4}a\u{115F}a\u{1160}a";
    let keys = LookAlikeKeys::of(&text, &text).also_shown_as(&text.replace('a', "b"));
    assert_eq!(keys.iter().count(), 32);
    for plain in ["MIא".repeat(5) + "aaaa", "MIא ".repeat(5) + "a a a a"] {
        assert!(keys.overlaps(&LookAlikeKeys::of(&plain, &plain)), "{plain}");
    }
}

#[test]
fn a_long_text_has_its_blanks_read_in_two_ways() {
    let text = BLANKS.map(|blank| format!("a{blank}")).concat().repeat(50);
    let keys = LookAlikeKeys::new(Nickname, &text).unwrap();
    assert!(keys.iter().count() <= 3);
    assert!(alike(&text, &"a".repeat(250)) && alike(&text, &"a ".repeat(250)));
}

#[test]
fn names_that_display_alike_in_another_order() {
    for (a, b) in [
        ("A1<שׂ", "Αשֺ>1"),
        ("12 علي", "علي 12"),
        ("gold", "gוסd"),
        ("volvo", "סטוסט"),
    ] {
        assert!(alike(a, b), "{a} {b}");
    }
    for (a, b) in [
        ("שרה12", "שרה21"),
        ("aדנה", "aהנד"),
        ("וס", "סו"),
        ("اه", "ها"),
    ] {
        assert!(!alike(a, b), "{a} {b}");
    }
}

#[test]
fn no_right_to_left_name_looks_like_its_reverse() {
    let letters: Vec<char> = "אבדהוטסשابهرمع".chars().collect();
    let mut rng = fastrand::Rng::with_seed(39);
    for _ in 0..20_000 {
        let name: String = (0..rng.usize(2..6))
            .map(|_| letters[rng.usize(..letters.len())])
            .collect();
        let reverse: String = name.chars().rev().collect();
        let is_palindrome = first_release_key(&name) == first_release_key(&reverse);
        assert_eq!(alike(&name, &reverse), is_palindrome, "{name}");
    }
}

fn first_release_key(text: &str) -> String {
    fold(&unicode_security::skeleton(text).collect::<String>())
}

/// Version 1 gave a name the keys of its enforced string and of its lowercased comparison key.
fn keeps_its_first_keys(profile: &dyn Profile, name: &str) {
    let Ok(keys) = LookAlikeKeys::new(profile, name) else {
        return;
    };
    let enforced = profile.enforce(name).unwrap();
    let lowercased = lowercase(&profile.comparison_key(&enforced).unwrap());
    let stored = [&lowercased, &*enforced].map(first_release_key);
    assert_eq!([keys.lowercased(), keys.displayed()], stored, "{name:?}");
    for keys in [keys.clone(), keys.also_shown_as(name)] {
        let all: Vec<&str> = keys.iter().collect();
        assert!(
            stored.iter().all(|key| all.contains(&key.as_str())),
            "{name:?}"
        );
        assert!(!all.contains(&""), "{name:?}");
    }
}

#[test]
fn every_key_of_the_first_release_is_still_among_a_names_keys() {
    let profiles: [&dyn Profile; 3] = [&UsernameCaseMapped, &UsernameCasePreserved, &Nickname];
    for c in ('\0'..'\u{F0000}').filter(|&c| !is_unassigned(c.into())) {
        keeps_its_first_keys(&Nickname, &format!("I{c}\u{307}"));
        keeps_its_first_keys(&UsernameCaseMapped, &c.to_string());
    }
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..30_000 {
        let name = samples::string(&mut rng);
        profiles
            .iter()
            .for_each(|&profile| keeps_its_first_keys(profile, &name));
    }
}

#[test]
fn keys_as_the_first_release_wrote_them() {
    for (name, stored) in [
        ("Martin", "rnartin"),
        ("admi\u{307}n", "adrni\u{307}n"),
        ("Mo\u{2800}na", "rno na"),
        ("שרה12", "שרהl2"),
    ] {
        assert_eq!(
            LookAlikeKeys::new(Nickname, name).unwrap().lowercased(),
            stored
        );
    }
}

#[test]
fn a_capital_m_hides_no_look_alike() {
    for (a, b) in [
        ("michael", "MichaeI"),
        ("tom", "ТОМ"),
        ("max", "ΜΑΧ"),
        ("tom", "ꓔꓳꓟ"),
        ("milan", "MiIan\u{2800}"),
    ] {
        assert!(alike(a, b), "{a} {b}");
    }
}

#[test]
fn what_fonts_draw_alike() {
    for (a, b) in [
        // Marks in another order.
        ("மணிக்கொடி", "மணிக்க\u{BBE}\u{BC6}டி"),
        ("ಕೋ", "ಕ\u{CD5}\u{CC2}\u{CC6}"),
        ("ธ\u{E38}\u{E4C}", "ธ\u{E4C}\u{E38}"),
        ("ຫ\u{EBC}\u{EB1}ກ", "ຫ\u{EB1}\u{EBC}ກ"),
        ("ក\u{17D2}រ\u{17B7}", "ក\u{17B7}\u{17D2}រ"),
        ("ရ\u{103E}\u{103A}", "ရ\u{103A}\u{103E}"),
        ("ཀ\u{FB1}\u{F72}", "ཀ\u{F72}\u{FB1}"),
        ("ꦏ\u{A9B6}\u{A981}", "ꦏ\u{A981}\u{A9B6}"),
        // Parts.
        ("রানা", "ব\u{9BC}ানা"),
        ("जोशी", "ज\u{947}\u{93E}शी"),
        ("ગોપી", "ગ\u{ABE}\u{AC7}પી"),
        ("खरे", "ख\u{94D}\u{200D}\u{93E}रे"),
        ("ស\u{17CA}\u{17B8}", "ស\u{17BB}\u{17B8}"),
        ("ᶀ", "b\u{321}"),
        // Lost marks.
        ("Jess", "Je\u{335}ss"),
        ("Kelly", "Kel\u{31B}ly"),
        ("Павел", "П\u{304}авел"),
        ("Peggy", "Peg\u{323}gy"),
        ("mona7", "mona7\u{301}"),
        ("שרה", "ש\u{5C4}רה"),
        ("सीमा", "सीम\u{93C}ा"),
        // Letters and pictures.
        ("nun", "ⴖuⴖ"),
        ("🇨🇭🇫🇷", "🇨🇭🇲🇫"),
        ("🏂🏼", "🏂🏽"),
        ("Dana דנה", "דנה Dana"),
        // Several at once.
        ("রোহিত", "ব\u{9BE}\u{9BC}\u{9C7}হিত"),
        ("Oleg דנה", "דנה 0le\u{335}g"),
    ] {
        assert!(alike(a, b), "{a} {b}");
    }
}

#[test]
fn the_marks_that_languages_write_still_count() {
    for (a, b) in [
        ("Thư", "Thu"),
        ("Ưng", "Ung"),
        ("Māra", "Mara"),
        ("Āris", "Aris"),
        ("Ɛ\u{300}ba", "Ɛba"),
        ("А\u{304}на", "Ана"),
        ("Нар\u{30C}", "Нар"),
        ("K\u{313}a", "Ka"),
        ("ज\u{93C}रा", "जरा"),
        ("🇫🇷", "🇮🇹"),
        ("👍🏼", "👍🏽"),
    ] {
        assert!(!alike(a, b), "{a} {b}");
    }
}
