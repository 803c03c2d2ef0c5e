//! Fills an error's details into the English of its code.

use std::fmt;

use precis_core::internal::facts::{ScanFacts, facts};
use precis_core::internal::show::is_unseen;
use precis_text::{Kind, is_mark, kind};

use crate::{Error, Script};

/// It reads only the public details, so that a translation can say as much.
pub(crate) fn write(english: &str, error: &Error, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let name = |script: Option<Script>| script.map_or("shared", Script::name).replace('_', " ");
    for (index, piece) in english.split(['{', '}']).enumerate() {
        match piece {
            text if index % 2 == 0 => f.write_str(text)?,
            "character" => write!(f, "{}", Culprit(error.character()))?,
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

/// It may be a letter on its writer's machine, so it must not be called invisible.
pub(crate) fn is_private_use(c: char) -> bool {
    kind(c) == Kind::PrivateUse
}

/// A character as a person can find it, and as it is safe to show.
struct Culprit(Option<char>);

impl fmt::Display for Culprit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(c) = self.0 else {
            return f.write_str("a character");
        };
        let code = u32::from(c);
        match c {
            ' ' => f.write_str("the space"),
            '\t' => f.write_str("the tab"),
            '\n' | '\r' => f.write_str("the line break"),
            _ if c.is_whitespace() => write!(f, "the special space (U+{code:04X})"),
            _ if facts(c).any(ScanFacts::UNASSIGNED) => {
                write!(f, "the unknown character (U+{code:04X})")
            }
            _ if is_private_use(c) => write!(f, "the private-use character (U+{code:04X})"),
            _ if is_unseen(c) => write!(f, "the invisible character (U+{code:04X})"),
            _ if is_mark(c) => write!(f, "the mark “◌{c}”"),
            _ => write!(f, "“{c}”"),
        }
    }
}
