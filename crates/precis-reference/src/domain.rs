//! IDNA2008 labels and domains: RFC 5891 §4.2 and §5.4, RFC 5895.

use idna::punycode;

use crate::derivation::{Property, idna};
use crate::unicode::{is_mark, lowercase, nfc, width};
use crate::{bidi, context};

/// Which of RFC 5891's two protocols applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the RFC's own names")]
pub enum Protocol {
    Registration,
    Lookup,
}

/// RFC 5895 §2, sparing the characters that IDNA2008 allows.
pub fn map(domain: &str) -> String {
    let lower = |c: char| match idna(c.into()).0 {
        Property::Disallowed => lowercase(&c.to_string()),
        _ => c.to_string(),
    };
    let lowered: String = domain.chars().map(lower).collect();
    let narrowed: String = lowered.chars().map(width).collect();
    nfc(&narrowed).replace('\u{3002}', ".")
}

/// The ASCII form and the Unicode form of a valid domain.
pub fn forms(domain: &str, protocol: Protocol) -> Option<(String, String)> {
    let name = domain.strip_suffix('.').unwrap_or(domain);
    let root = &domain[name.len()..];
    let labels = name.split('.').map(|label| label_forms(label, protocol));
    let (ascii, unicode): (Vec<String>, Vec<String>) = labels.collect::<Option<_>>()?;
    let bidi_domain = unicode.iter().any(|label| bidi::has_rtl(label));
    let breaks_rule = |label: &String| bidi::failed_condition(label).is_some();
    let valid = ascii.join(".").len() <= 253 && !(bidi_domain && unicode.iter().any(breaks_rule));
    valid.then(|| (ascii.join(".") + root, unicode.join(".") + root))
}

fn label_forms(label: &str, protocol: Protocol) -> Option<(String, String)> {
    let (ascii, unicode) = if label.is_ascii() {
        let ascii = label.to_ascii_lowercase();
        let unicode = match ascii.strip_prefix("xn--") {
            Some(encoded) => punycode::decode_to_string(encoded).filter(|unicode| {
                !unicode.is_ascii() && punycode::encode_str(unicode).as_deref() == Some(encoded)
            })?,
            None => ascii.clone(),
        };
        (ascii, unicode)
    } else {
        let encoded = punycode::encode_str(label)?;
        (format!("xn--{encoded}"), label.to_string())
    };
    let valid = ascii.len() <= 63 && nfc(&unicode) == unicode && is_valid(&unicode, protocol);
    valid.then_some((ascii, unicode))
}

/// The tests on a label's characters, which leave out NFC, length and the Bidi Rule.
pub fn is_valid(label: &str, protocol: Protocol) -> bool {
    let chars: Vec<char> = label.chars().collect();
    let lookup = protocol == Protocol::Lookup;
    let permitted = |at: usize| match idna(chars[at].into()).0 {
        Property::Pvalid => true,
        Property::ContextJ => context::confirms(&chars, at),
        Property::ContextO => lookup || context::confirms(&chars, at),
        _ => false,
    };
    chars.first().is_some_and(|&first| !is_mark(first))
        && chars.get(2..4) != Some(&['-', '-'])
        && (lookup || !(label.starts_with('-') || label.ends_with('-')))
        && (0..chars.len()).all(permitted)
}
