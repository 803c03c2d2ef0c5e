//! What to tell the person at the form: what to change, in their terms.

use std::fmt;

use precis_core::facts::{Facts, facts};
use precis_core::show::{is_mark, is_unseen};
use precis_idna::ErrorKind as Domain;
use precis_profiles::{BidiCondition, ContextRule};
use precis_spoof::MarkFault;
use precis_spoof::internal::{Kind, kind};

use crate::Script;
use crate::error::{AddressFault, Cause, Fault};

pub(crate) fn write(fault: &Fault, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let it = Culprit(fault.character);
    let name = |script: &Option<Script>| script.map_or("shared", Script::name).replace('_', " ");
    let blames_a_mark = fault.character.is_some_and(is_mark);
    match &fault.cause {
        Cause::Empty => f.write_str("Enter a name, with no space at either end."),
        Cause::Blank => f.write_str("Use a name that can be seen: this one is blank."),
        Cause::BlankGlyph => write!(f, "Remove {it}, which is drawn as a blank."),
        Cause::Overlong => f.write_str("Use a much shorter name."),
        Cause::TooShort(min) => write!(f, "Use at least {min} characters."),
        Cause::TooLong(max) => write!(f, "Use at most {max} characters."),
        Cause::Unstable => f.write_str("Use fewer special characters: these have no settled form."),
        Cause::Unassigned | Cause::Domain(Domain::Unassigned) => {
            write!(f, "Remove {it}, which is too new to be used here.")
        }
        Cause::Disallowed if fault.character.is_some_and(is_private_use) => write!(
            f,
            "Replace {it} with a standard one: other devices may show something else, or nothing."
        ),
        Cause::Disallowed => write!(f, "Remove or replace {it}, which cannot be used here."),
        Cause::Context(rule) => write!(f, "Remove {it}, which can be used only {}.", place(*rule)),
        Cause::Bidi(condition) => write!(f, "Remove or move {it}. {}", direction(*condition)),
        Cause::Excluded(allowed) if allowed.is_empty() => {
            write!(f, "Remove {it}. No punctuation is allowed.")
        }
        Cause::Excluded(allowed) => {
            write!(f, "Remove {it}. The punctuation allowed is")?;
            allowed.chars().try_for_each(|c| write!(f, " {c}"))
        }
        Cause::NoLetterOrDigit => f.write_str("Include at least one letter or digit."),
        Cause::NoLetter => f.write_str("Include at least one letter."),
        Cause::MisplacedPunctuation => write!(
            f,
            "Remove {it}: punctuation cannot come first, last or twice in a row."
        ),
        Cause::NotRecommended => write!(f, "Replace {it}, which is too rare to be used here."),
        // Many scripts share a mark, so it has none to name.
        Cause::MixedScript { main, .. } if blames_a_mark => write!(
            f,
            "Remove {it}, which is not used with {} letters.",
            name(main)
        ),
        Cause::ScriptNotAllowed(_) if blames_a_mark => {
            write!(f, "Remove {it}, which cannot be used here.")
        }
        Cause::Mark(_) if !blames_a_mark => write!(
            f,
            "Replace {it}, which here makes a mark that is misplaced or cannot be seen."
        ),
        Cause::MixedScript { script, main } => {
            write!(
                f,
                "Keep to one alphabet: {it} is {}, among {} letters.",
                name(script),
                name(main)
            )
        }
        Cause::ScriptNotAllowed(script) => {
            write!(
                f,
                "Replace {it}: {} characters cannot be used here.",
                name(script)
            )
        }
        Cause::MixedNumbers => write!(f, "Write {it} in the same kind of digits as the others."),
        Cause::Mark(fault) => write!(
            f,
            "Remove {it}, which {}.",
            match fault {
                MarkFault::Leading => "has no letter before it",
                MarkFault::Repeated => "its letter has already",
                MarkFault::Hidden => "cannot be seen on its letter",
                MarkFault::Stacked | _ => "is one too many for its letter",
            }
        ),
        Cause::Reserved => {
            f.write_str("Choose another name: this one is reserved, or close to one that is.")
        }
        Cause::ReservedWord => {
            f.write_str("Choose another name: this one holds a reserved word, or one close to it.")
        }
        Cause::Domain(Domain::Empty) => f.write_str(
            "Put a domain such as example.com after the @, with one dot between its parts.",
        ),
        Cause::Domain(Domain::TooLong) => {
            f.write_str("Check the domain after the @: it is too long.")
        }
        Cause::Domain(Domain::Hyphen) => {
            f.write_str("Check the domain after the @: a hyphen is out of place.")
        }
        Cause::Domain(Domain::Punycode | Domain::NotNfc) => f.write_str(
            "Check the domain after the @: the part that begins with xn-- is not valid.",
        ),
        Cause::Domain(_) => write!(
            f,
            "Check the domain after the @: {it} cannot be used there."
        ),
        Cause::Address(fault) => f.write_str(match fault {
            AddressFault::NoAt => "Include an @, as in name@example.com.",
            AddressFault::SecondAt => "Use only one @.",
            AddressFault::NoLocalPart => "Put the mailbox's name before the @.",
            AddressFault::Literal => {
                "Put a domain such as example.com after the @, not a numeric address."
            }
            AddressFault::DotlessDomain => {
                "Check the domain after the @: it needs a dot, as in example.com."
            }
            AddressFault::MisplacedDot => {
                "Check the dots before the @: none can come first, last or twice in a row."
            }
            AddressFault::LocalPartTooLong => "Check the part before the @: it is too long.",
            AddressFault::TooLong => "Check the address: it is too long.",
        }),
    }
}

/// It may be a letter on its writer's machine, so it must not be called invisible.
pub(crate) fn is_private_use(c: char) -> bool {
    kind(c) == Kind::PrivateUse
}

fn place(rule: ContextRule) -> &'static str {
    match rule {
        ContextRule::MiddleDot => "between two small letters l",
        ContextRule::GreekLowerNumeralSign => "before a Greek letter",
        ContextRule::HebrewPunctuationGeresh | ContextRule::HebrewPunctuationGershayim => {
            "after a Hebrew letter"
        }
        ContextRule::KatakanaMiddleDot => "in Japanese or Chinese text",
        ContextRule::ArabicIndicDigits => "without Persian digits",
        ContextRule::ExtendedArabicIndicDigits => "without Arabic digits",
        ContextRule::ZeroWidthNonJoiner | ContextRule::ZeroWidthJoiner | _ => {
            "where it changes how letters join"
        }
    }
}

fn direction(condition: BidiCondition) -> &'static str {
    match condition {
        BidiCondition::FirstCharacter => "A name with right-to-left text must begin with a letter.",
        BidiCondition::RtlCharacters | BidiCondition::LtrCharacters => {
            "A name cannot mix right-to-left and left-to-right text."
        }
        BidiCondition::RtlEnd | BidiCondition::LtrEnd => {
            "A name with right-to-left text must end in a letter or a digit."
        }
        BidiCondition::RtlDigits => "A right-to-left name can have only one kind of digits.",
    }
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
            _ if facts(c).any(Facts::UNASSIGNED) => {
                write!(f, "the unknown character (U+{code:04X})")
            }
            _ if is_private_use(c) => write!(f, "the private-use character (U+{code:04X})"),
            _ if is_unseen(c) => write!(f, "the invisible character (U+{code:04X})"),
            _ if is_mark(c) => write!(f, "the mark “◌{c}”"),
            _ => write!(f, "“{c}”"),
        }
    }
}
