//! The tables against the reference, for every code point.

use precis_core::internal::facts::{ScanFacts, facts};
use precis_core::internal::mappings::{accented, fold, lowercase, width};
use precis_core::internal::scan::Scan;
use precis_core::internal::show::{Character, Escaped};
use precis_core::internal::words::non_ascii_offsets;
use precis_core::*;
use precis_reference::{self as reference, CODE_POINTS, derivation, unicode};

#[test]
fn both_properties_and_their_categories() {
    for cp in CODE_POINTS {
        let (property, name) = derivation::precis(cp);
        assert_eq!(
            derived_property_u32(cp).unwrap().to_string(),
            property.name(),
            "{cp:04X}"
        );
        assert_eq!(format!("{:?}", category_u32(cp).unwrap()), name, "{cp:04X}");
        let (property, name) = derivation::idna(cp);
        assert_eq!(
            idna_property_u32(cp).unwrap().to_string(),
            property.name(),
            "{cp:04X}"
        );
        assert_eq!(
            format!("{:?}", idna_category_u32(cp).unwrap()),
            name,
            "{cp:04X}"
        );
    }
}

#[test]
fn a_char_and_its_code_point_agree() {
    for c in '\0'..=char::MAX {
        let cp = c.into();
        assert_eq!(Some(derived_property(c)), derived_property_u32(cp));
        assert_eq!(Some(category(c)), category_u32(cp));
        assert_eq!(Some(idna_property(c)), idna_property_u32(cp));
        assert_eq!(Some(idna_category(c)), idna_category_u32(cp));
    }
}

#[test]
fn nothing_is_known_beyond_the_last_code_point() {
    for cp in [0x11_0000, 0x100_0000, u32::MAX] {
        assert_eq!((derived_property_u32(cp), category_u32(cp)), (None, None));
        assert_eq!((idna_property_u32(cp), idna_category_u32(cp)), (None, None));
        assert_eq!(age_u32(cp), None);
    }
}

#[test]
fn ages() {
    for cp in CODE_POINTS {
        let ours = age_u32(cp).map(|version| (version.major(), version.minor()));
        assert_eq!(ours, reference::age::age(cp), "{cp:04X}");
    }
}

#[test]
fn versions_parse_only_if_known() {
    for text in ["15", "15.0", "15.0.0"] {
        assert_eq!(text.parse().ok(), UnicodeVersion::new(15, 0));
    }
    for text in ["", "6.4", "99.0", "15.0.1", "15.0.0.0", "15.", "x"] {
        let message = text.parse::<UnicodeVersion>().unwrap_err().to_string();
        assert!(message.contains("are 1.1, 2.0,"), "{message}");
    }
    assert_eq!(
        UnicodeVersion::known().last(),
        Some(&UnicodeVersion::LATEST)
    );
}

#[test]
fn mappings() {
    for c in '\0'..=char::MAX {
        let (first, second) = lowercase(c);
        let lower: String = [first].into_iter().chain(second).collect();
        assert_eq!(lower, unicode::lowercase(&c.to_string()), "{c:?}");
        assert_eq!(
            String::from_iter(fold(c)),
            unicode::fold(&c.to_string()),
            "{c:?}"
        );
        assert_eq!(width(c), unicode::width(c), "{c:?}");
    }
    for letter in '\0'..='\u{FF}' {
        for accent in '\u{2FF}'..='\u{310}' {
            let composite = unicode::nfc(&format!("{letter}{accent}")).parse().ok();
            let is_listed = letter.is_ascii_alphabetic() && accent != '\u{310}';
            assert_eq!(accented(letter, accent), composite.filter(|_| is_listed));
        }
    }
}

#[test]
fn the_scan_reads_the_same_facts_from_utf8() {
    for c in '\0'..=char::MAX {
        let mut scan = Scan::START;
        scan.advance(c.encode_utf8(&mut [0; 4]), ScanFacts::NONE);
        assert_eq!((scan.at, scan.last), (c.len_utf8(), facts(c)), "{c:?}");
    }
}

#[test]
fn non_ascii_characters_are_found_at_every_place() {
    for before in 0..70 {
        for after in 0..70 {
            let text = format!("{}é{}山", "a".repeat(before), "b".repeat(after));
            let found = non_ascii_offsets(&text).map(Vec::from_iter);
            let expected = vec![before, before + 2 + after];
            assert_eq!(found, (8..=64).contains(&text.len()).then_some(expected));
        }
    }
}

#[test]
fn messages_cannot_be_rearranged() {
    let text = "a\u{1B}[2J\u{202E}\u{200D}\u{A0}\u{2800}\u{9B} é\\u{41}";
    let expected = r"a\u{001B}[2J\u{202E}\u{200D}\u{00A0}\u{2800}\u{009B} é\u{005C}u{41}";
    assert_eq!(Escaped(text).to_string(), expected);
    let shown = ['♚', '\u{301}', '\n'].map(|c| Character(c).to_string());
    assert_eq!(shown, ["U+265A '♚'", "U+0301", "U+000A"]);
}

/// The digest is of IANA's `precis-tables-6.3.0.csv` itself: the property of each code
/// point in turn, each on a line. The conformance run compares with the file.
#[test]
fn the_table_for_unicode_6_3_is_ianas() {
    use sha2::{Digest, Sha256};
    let version = UnicodeVersion::new(6, 3).unwrap();
    let mut hasher = Sha256::new();
    for cp in CODE_POINTS {
        let property = derived_property_u32(cp).filter(|_| !version.predates(cp));
        hasher.update(format!(
            "{}\n",
            property.unwrap_or(DerivedProperty::Unassigned)
        ));
    }
    assert_eq!(
        format!("{:x}", hasher.finalize()),
        "c2ff602b007238573d23d9234bfd7cbfc7ac5cd0de503f3759d7854e35d61bee"
    );
}

#[test]
fn the_predicates_follow_rfc_8264_sections_4_2_and_4_3() {
    for (c, expected) in [
        ('é', [true, true, false]),
        ('·', [true, true, true]),
        ('\u{200C}', [true, true, true]),
        ('♚', [false, true, false]),
        ('\n', [false, false, false]),
        ('\u{378}', [false, false, false]),
    ] {
        let property = derived_property(c);
        let answers = [
            property.in_identifier_class(),
            property.in_freeform_class(),
            property.is_contextual(),
        ];
        assert_eq!(answers, expected, "{c:?}");
    }
}

#[test]
fn the_ranges_are_maximal_and_cover_every_code_point_in_order() {
    fn check<T: Copy + std::fmt::Debug + Eq>(
        ranges: Vec<(std::ops::RangeInclusive<u32>, T)>,
        property_of: fn(u32) -> Option<T>,
    ) {
        assert!(ranges.windows(2).all(|pair| pair[0].1 != pair[1].1));
        assert!(ranges.iter().all(|(range, _)| !range.is_empty()));
        let each = |(range, property): (std::ops::RangeInclusive<u32>, T)| {
            range.map(move |cp| (cp, Some(property)))
        };
        let expected = CODE_POINTS.map(|cp| (cp, property_of(cp)));
        assert!(ranges.into_iter().flat_map(each).eq(expected));
    }
    check(ranges().collect(), derived_property_u32);
    check(idna_ranges().collect(), idna_property_u32);
}

#[test]
fn a_property_parses_from_what_it_displays() {
    for (_, property) in ranges() {
        assert_eq!(property.to_string().parse(), Ok(property));
    }
    for (_, property) in idna_ranges() {
        assert_eq!(property.to_string().parse(), Ok(property));
    }
    let error = "pvalid".parse::<DerivedProperty>().unwrap_err();
    assert!(error.to_string().ends_with("\"ID_DIS or FREE_PVAL\""));
    let error = "ID_DIS or FREE_PVAL".parse::<IdnaProperty>().unwrap_err();
    assert!(error.to_string().ends_with("\"UNASSIGNED\""));
}
