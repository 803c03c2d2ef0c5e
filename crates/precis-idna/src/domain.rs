//! A whole name: its labels in turn, its length, and the Bidi Rule across it.

use alloc::borrow::Cow;
use alloc::string::String;

use precis_context::check_bidi_rule;
use precis_core::internal::facts::ScanFacts;
use precis_core::internal::words::{HIGH_BITS, for_each_word, within};

use crate::error::{Cause, Fault};
use crate::punycode::{self, ACE_PREFIX};
use crate::{Error, Idna, Mapping, label, mapping};

const MAX_LEN: usize = 253;

/// No valid name is longer in any form: a byte of its ASCII form stands for at
/// most one character, composed of at most four of at most four bytes.
const MAX_INPUT_LEN: usize = 4096;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unit {
    Domain,
    Label,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Ascii,
    Unicode,
}

#[inline]
pub(crate) fn convert(
    idna: Idna,
    input: &str,
    unit: Unit,
    form: Form,
) -> Result<Cow<'_, str>, Error> {
    match plain_host_name(input).filter(|_| unit == Unit::Domain) {
        Some(Capitals::None) => Ok(Cow::Borrowed(input)),
        Some(Capitals::Some) => Ok(Cow::Owned(input.to_ascii_lowercase())),
        None => map_and_convert(idna, input, unit, form),
    }
}

enum Capitals {
    None,
    Some,
}

/// Recognizes ASCII letters and digits with single dots and hyphens between
/// them, too short to break a limit. Most names are that.
#[inline(always)]
fn plain_host_name(name: &str) -> Option<Capitals> {
    let bytes = name.as_bytes();
    let has_plain_ends =
        bytes.first()?.is_ascii_alphanumeric() && bytes.last()?.is_ascii_alphanumeric();
    if bytes.len() > label::MAX_LEN || !has_plain_ends {
        return None;
    }
    // Each test answers in the high bit of each byte.
    let (mut unusual, mut capitals) = (0, 0);
    for_each_word(
        bytes,
        #[inline(always)]
        |_, word| {
            let is_capital = within(word, b'A', b'Z');
            let is_letter_or_digit =
                is_capital | within(word, b'a', b'z') | within(word, b'0', b'9');
            let is_hyphen_or_dot = within(word, b'-', b'.');
            let next_is_hyphen_or_dot = is_hyphen_or_dot >> 8;
            let is_beyond_ascii = word;
            unusual |= is_beyond_ascii
                | !(is_letter_or_digit | is_hyphen_or_dot)
                | (is_hyphen_or_dot & next_is_hyphen_or_dot);
            capitals |= is_capital;
        },
    );
    (unusual & HIGH_BITS == 0).then_some(match capitals & HIGH_BITS {
        0 => Capitals::None,
        _ => Capitals::Some,
    })
}

fn map_and_convert(idna: Idna, input: &str, unit: Unit, form: Form) -> Result<Cow<'_, str>, Error> {
    if input.is_empty() {
        return Err(Error::of_name(Cause::EmptyName));
    } else if input.len() > MAX_INPUT_LEN {
        return Err(Error::of_name(Cause::NameTooLong));
    }
    let mapped = match idna.mapping {
        Mapping::None => Cow::Borrowed(input),
        Mapping::Rfc5895 => mapping::map(input),
    };
    match convert_labels(&mapped, unit, form, idna) {
        Ok(Some(converted)) if converted != input => Ok(Cow::Owned(converted)),
        Ok(Some(_)) => Ok(Cow::Borrowed(input)),
        Ok(None) => Ok(mapped),
        Err(error) if idna.mapping == Mapping::None => {
            let mapping_helps = convert_labels(&mapping::map(input), unit, form, idna).is_ok();
            Err(error
                .traced(input, |offset| offset)
                .with_mapping_hint(mapping_helps))
        }
        Err(error) => Err(error.traced(input, |offset| mapping::origin(input, offset))),
    }
}

/// The converted name, or `None` if no label changes.
fn convert_labels(name: &str, unit: Unit, form: Form, idna: Idna) -> Result<Option<String>, Error> {
    let (mut output, mut copied) = (String::new(), 0);
    let (mut seen, mut ascii_len) = (ScanFacts::NONE, 0);
    for_each_label(name, unit, |start, label| {
        let unicode = label::unicode_form(label)?;
        seen |= label::validate(&unicode, idna)?;
        let mut replace = |prefix: &str, text: &str| {
            output.reserve(name.len() - copied + text.len());
            output.extend([&name[copied..start], prefix, text]);
            copied = start + label.len();
        };
        if label.is_ascii() {
            ascii_len += label.len() + 1;
            match (form, unicode) {
                (_, Cow::Borrowed(_)) => {}
                (Form::Unicode, Cow::Owned(unicode)) => replace("", &unicode),
                (Form::Ascii, Cow::Owned(_)) => replace("", &label.to_ascii_lowercase()),
            }
        } else {
            let encoded = punycode::encode(label).ok_or(Cause::LabelTooLong)?;
            ascii_len += ACE_PREFIX.len() + encoded.len() + 1;
            if form == Form::Ascii {
                replace(ACE_PREFIX, &encoded);
            }
        }
        Ok(())
    })?;
    // A dot was counted after each label, the last included.
    if ascii_len > MAX_LEN + 1 {
        return Err(Error::of_name(Cause::NameTooLong));
    }
    if seen.any(ScanFacts::RTL) {
        for_each_label(name, unit, |_, label| {
            check_bidi_rule(&label::unicode_form(label)?).map_err(|error| {
                Fault::at(
                    error.offset(),
                    error.character(),
                    Cause::Bidi(error.condition()),
                )
            })
        })?;
    }
    Ok((copied != 0).then(|| output + &name[copied..]))
}

/// Calls `test` with each label's offset and text, and adds the label to any fault.
#[inline]
fn for_each_label(
    name: &str,
    unit: Unit,
    mut test: impl FnMut(usize, &str) -> Result<(), Fault>,
) -> Result<(), Error> {
    let mut start = 0;
    let labels = name
        .as_bytes()
        .split(|&byte| byte == b'.' && unit == Unit::Domain);
    for (index, length) in labels.map(<[u8]>::len).enumerate() {
        let is_root = index > 0 && start == name.len();
        if !is_root {
            let label = &name[start..start + length];
            test(start, label).map_err(|fault| Error::of_label(fault, index, start, label))?;
        }
        start += length + 1;
    }
    Ok(())
}
