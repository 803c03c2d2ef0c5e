//! What must hold of any domain. The fuzz targets use this file too.

use std::borrow::Cow;

use precis_idna::{Idna, Mapping, Protocol};
use precis_reference::domain as reference;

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
                    }
                }
            }
        }
    }
    accepted
}
