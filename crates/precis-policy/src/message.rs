//! Fills an error's details into the English of its code.

use std::fmt;

use precis_core::internal::facts::{ScanFacts, facts};
use precis_core::internal::show::is_unseen;
use precis_text::{Kind, is_mark, kind, skeleton_of_character};

use crate::{Error, Script};

/// Reads only the error's public details, so that a translation can say all that the English does.
pub(crate) fn write(english: &str, error: &Error, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let name = |script: Option<Script>| script.map_or("shared", Script::name).replace('_', " ");
    for (index, piece) in english.split(['{', '}']).enumerate() {
        match piece {
            text if index % 2 == 0 => f.write_str(text)?,
            "character" => f.write_str(&culprit(error.character()))?,
            "limit" => write!(f, "{}", error.limit().unwrap_or_default())?,
            "script" => f.write_str(&name(error.script()))?,
            "main_script" => f.write_str(&name(error.main_script()))?,
            "allowed" => {
                let allowed = error.allowed().unwrap_or_default().chars();
                f.write_str(&Vec::from_iter(allowed.map(String::from)).join(" "))?;
            }
            unknown => write!(f, "{{{unknown}}}")?,
        }
    }
    Ok(())
}

/// A private-use character may be a letter on its writer's machine, so it must not be called
/// invisible.
pub(crate) fn is_private_use(c: char) -> bool {
    kind(c) == Kind::PrivateUse
}

type Applies = fn(char) -> bool;

/// How a message describes a character. `{code}` stands for its code point. The first row that
/// applies is used, and the last is for any other character.
pub(crate) const CHARACTERS: [(Applies, &str); 10] = [
    (|c| c == ' ', "the space"),
    (|c| c == '\t', "the tab"),
    (|c| c == '\n' || c == '\r', "the line break"),
    (char::is_whitespace, "the special space ({code})"),
    (is_unassigned, "the unknown character ({code})"),
    (is_private_use, "the private-use character ({code})"),
    (is_unseen, "the invisible character ({code})"),
    (is_mark, "the mark “◌{character}”"),
    (looks_like_ascii, "“{character}” ({code})"),
    (|_| true, "“{character}”"),
];

pub(crate) const NO_CHARACTER: &str = "a character";

fn is_unassigned(c: char) -> bool {
    facts(c).any(ScanFacts::UNASSIGNED)
}

/// Without its code point, “‐” would read as a ban on the ordinary hyphen.
fn looks_like_ascii(c: char) -> bool {
    !c.is_ascii() && skeleton_of_character(c).is_ascii()
}

/// Describes a character in words that help a person find it, and that are safe to show.
fn culprit(character: Option<char>) -> String {
    let words = character.and_then(|c| {
        let (_, words) = CHARACTERS.iter().find(|(applies, _)| applies(c))?;
        let words = words.replace("{code}", &format!("U+{:04X}", u32::from(c)));
        Some(words.replace("{character}", c.encode_utf8(&mut [0; 4])))
    });
    words.unwrap_or_else(|| NO_CHARACTER.into())
}
