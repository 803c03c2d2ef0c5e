//! What must hold of any domain.

use std::borrow::Cow;

use precis_idna::{Error, ErrorKind, Idna, Mapping, Protocol};
use precis_reference::derivation::{self, Property};
use precis_reference::{bidi, domain as reference, unicode};

/// Checks both directions under every option, and tells how many options accept `input`.
pub fn check(input: &str) -> usize {
    let protocols = [
        (Protocol::Registration, reference::Protocol::Registration),
        (Protocol::Lookup, reference::Protocol::Lookup),
    ];
    let mut accepted = 0;
    for (protocol, model) in protocols {
        for (mapping, mapped) in [
            (Mapping::None, input.into()),
            (Mapping::Rfc5895, reference::map(input)),
        ] {
            let idna = Idna::new().protocol(protocol).mapping(mapping);
            let expected = reference::forms(&mapped, model);
            match (idna.to_ascii(input), idna.to_unicode(input)) {
                (Ok(ascii), Ok(unicode)) => {
                    assert_eq!(
                        Some((ascii.to_string(), unicode.to_string())),
                        expected,
                        "{input:?} {idna:?}"
                    );
                    assert_eq!(idna.to_unicode(&ascii).as_ref(), Ok(&unicode));
                    assert_eq!(idna.to_ascii(&unicode).as_ref(), Ok(&ascii));
                    for form in [ascii, unicode] {
                        assert_eq!(
                            matches!(form, Cow::Borrowed(_)),
                            form == input,
                            "{input:?} {idna:?}"
                        );
                    }
                    accepted += 1;
                }
                (ascii, unicode) => {
                    assert_eq!((None, &ascii), (expected, &unicode), "{input:?} {idna:?}");
                    let error = ascii.unwrap_err();
                    if let Some(offset) = error.offset() {
                        assert_eq!(
                            input[offset..].chars().next(),
                            error.character(),
                            "{input:?}"
                        );
                        if mapping == Mapping::None {
                            check_place(input, offset, &error);
                        }
                    }
                }
            }
        }
    }
    accepted
}

/// The blamed character is in the blamed label, and has the fault.
fn check_place(input: &str, offset: usize, error: &Error) {
    let mut before = input[..offset].split('.');
    let place = before.next_back().unwrap().chars().count();
    assert_eq!(Some(before.count()), error.label_index(), "{input:?}");
    let c = error.character().unwrap();
    let property = derivation::idna(c.into()).0;
    let has_fault = match error.kind() {
        ErrorKind::Disallowed => property == Property::Disallowed,
        ErrorKind::Unassigned => property == Property::Unassigned,
        ErrorKind::Context => matches!(property, Property::ContextJ | Property::ContextO),
        ErrorKind::Hyphen => c == '-',
        ErrorKind::LeadingMark => place == 0 && unicode::is_mark(c),
        ErrorKind::Bidi => bidi::culprit(error.label().unwrap()) == Some(place),
        _ => !c.is_ascii() || !input[offset + 1..].starts_with(|next: char| next.is_ascii()),
    };
    assert!(has_fault, "{error} in {input:?}");
}
