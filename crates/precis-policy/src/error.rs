//! Why a policy refuses a name.

use std::fmt;

use precis_profiles::{BidiCondition, ContextRule};
use precis_spoof::{MarkFault, PolicyErrorKind};

use crate::{Script, message};

/// The kind of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The name, or a part of it, is empty.
    Empty,
    /// The name has too few characters.
    TooShort,
    /// The name, or a part of it, is too long.
    TooLong,
    /// A character is unknown, or newer than the policy's Unicode.
    Unassigned,
    /// The mappings do not settle on one result.
    Unstable,
    /// No name of this kind can hold the character.
    Disallowed,
    /// A character is allowed only in other places.
    Context,
    /// Right-to-left text is arranged so that it could display misleadingly.
    Bidi,
    /// The policy does not allow this punctuation, or this rare letter.
    Excluded,
    /// An A-label of the domain encodes text that is not normalized.
    NotNfc,
    /// A hyphen is misplaced in a label of the domain.
    Hyphen,
    /// A label of the domain begins with a combining mark.
    LeadingMark,
    /// A label of the domain begins with `xn--` and is not valid Punycode.
    Punycode,
    /// An address is malformed, or a name lacks a letter or has misplaced punctuation.
    Syntax,
    /// The name, or a character of it, shows nothing.
    Blank,
    /// The name mixes scripts.
    MixedScript,
    /// The name uses a script that the policy does not allow.
    ScriptNotAllowed,
    /// The name has digits of two systems.
    MixedNumbers,
    /// A combining mark comes first, is repeated, cannot be seen or is one too many.
    Marks,
    /// The name is reserved, looks like a reserved one, or contains a reserved word.
    Reserved,
}

impl ErrorKind {
    /// A stable name for logs, APIs and translations, such as `mixed_script`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Empty => "empty",
            Self::TooShort => "too_short",
            Self::TooLong => "too_long",
            Self::Unassigned => "unassigned",
            Self::Unstable => "unstable",
            Self::Disallowed => "disallowed",
            Self::Context => "context",
            Self::Bidi => "bidi",
            Self::Excluded => "excluded",
            Self::NotNfc => "not_nfc",
            Self::Hyphen => "hyphen",
            Self::LeadingMark => "leading_mark",
            Self::Punycode => "punycode",
            Self::Syntax => "syntax",
            Self::Blank => "blank",
            Self::MixedScript => "mixed_script",
            Self::ScriptNotAllowed => "script_not_allowed",
            Self::MixedNumbers => "mixed_numbers",
            Self::Marks => "marks",
            Self::Reserved => "reserved",
        }
    }
}

/// Writes [`as_str`](Self::as_str).
impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// A refusal. Its message is for the person at the form, and says what to change.
///
/// ```
/// use precis_policy::{ErrorKind, Policy};
///
/// let error = Policy::username().check("ana!").unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Excluded);
/// assert_eq!((error.character(), error.offset()), (Some('!'), Some(3)));
/// assert_eq!(error.to_string(), "Remove “!”. The punctuation allowed is “. _ - '”.");
/// assert_eq!(error.suggestion(), Some("ana"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct Error {
    kind: ErrorKind,
    fault: Fault,
    suggestion: Option<Box<str>>,
}

impl Error {
    pub(crate) fn new(fault: Fault, suggestion: Option<String>) -> Self {
        Error {
            kind: fault.code().kind,
            fault,
            suggestion: suggestion.map(Box::from),
        }
    }

    /// What kind of fault it is.
    pub const fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// A stable name for the message, which is more specific than the kind. A translation needs
    /// only the code and the details below. `docs/errors.md` lists the codes.
    ///
    /// ```
    /// let error = precis_policy::Policy::username().check(&"a".repeat(65)).unwrap_err();
    /// assert_eq!((error.code(), error.limit()), ("too_long", Some(64)));
    /// ```
    pub fn code(&self) -> &'static str {
        self.fault.code().name
    }

    /// The minimum or maximum number of characters, for the code `too_short` or `too_long`.
    pub const fn limit(&self) -> Option<usize> {
        if let Cause::TooShort(limit) | Cause::TooLong(limit) = self.fault.cause {
            return Some(limit);
        }
        None
    }

    /// The punctuation that the policy allows, such as `._-'`, if the error is about other
    /// punctuation.
    pub fn allowed(&self) -> Option<&str> {
        if let Cause::Excluded(allowed) = &self.fault.cause {
            return Some(allowed);
        }
        None
    }

    /// The character to blame, as it stands in the input or as an A-label there encodes it.
    /// For a space with a combining mark on it, it is the spacing mark that NFKC makes them of.
    pub const fn character(&self) -> Option<char> {
        self.fault.character
    }

    /// The byte offset of [`character`](Self::character) in the input. `None` if the character does
    /// not stand in the input itself.
    pub const fn offset(&self) -> Option<usize> {
        self.fault.offset
    }

    /// The script of [`character`](Self::character), for a `MixedScript` or `ScriptNotAllowed`
    /// error.
    pub const fn script(&self) -> Option<Script> {
        if let Cause::MixedScript { script, .. } | Cause::ScriptNotAllowed(script) =
            self.fault.cause
        {
            return script;
        }
        None
    }

    /// The script of the letters around [`character`](Self::character), for a `MixedScript` error.
    pub const fn main_script(&self) -> Option<Script> {
        if let Cause::MixedScript { main, .. } = self.fault.cause {
            return main;
        }
        None
    }

    /// What [`Policy::suggest`](crate::Policy::suggest) gives. Only an error of
    /// [`Policy::check`](crate::Policy::check) has one.
    pub fn suggestion(&self) -> Option<&str> {
        self.suggestion.as_deref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        message::write(self.fault.code().english, self, f)
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        Error::new(fault, None)
    }
}

/// A cause, and where it is in the string that was checked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fault {
    pub(crate) cause: Cause,
    pub(crate) character: Option<char>,
    pub(crate) offset: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    Empty,
    /// The input is over the profiles' limit.
    Overlong,
    Unassigned,
    Unstable,
    Disallowed,
    Context(ContextRule),
    Bidi(BidiCondition),
    /// A fault of the domain that the causes above do not cover.
    Domain(precis_idna::ErrorKind),
    Address(AddressCause),
    TooShort(usize),
    TooLong(usize),
    /// Holds the punctuation that is allowed.
    Excluded(Box<str>),
    NotRecommended,
    NotAscii,
    NoLetterOrDigit,
    NoLetter,
    MisplacedPunctuation,
    Blank,
    BlankGlyph,
    MixedScript {
        script: Option<Script>,
        main: Option<Script>,
    },
    ScriptNotAllowed(Option<Script>),
    MixedNumbers,
    Mark(MarkFault),
    Reserved,
    ReservedWord,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AddressCause {
    NoAt,
    SecondAt,
    NoLocalPart,
    Literal,
    DotlessDomain,
    MisplacedDot,
    LocalPartTooLong,
    TooLong,
}

impl Cause {
    pub(crate) const fn at(self, offset: usize, character: char) -> Fault {
        Fault {
            cause: self,
            character: Some(character),
            offset: Some(offset),
        }
    }
}

impl Fault {
    /// The same fault with `start` added to its offset, for a check that ran on a substring.
    pub(crate) fn shifted(self, start: usize) -> Self {
        Fault {
            offset: self.offset.map(|offset| start + offset),
            ..self
        }
    }

    /// Moves the fault to `source`, the string that the checked one was made from. `origin`
    /// converts the offset.
    pub(crate) fn traced<O: Into<Option<usize>>>(
        self,
        source: &str,
        origin: impl FnOnce(usize) -> O,
    ) -> Self {
        let offset = self.offset.and_then(|offset| origin(offset).into());
        let own = offset.and_then(|offset| source.get(offset..)?.chars().next());
        Fault {
            character: own.or(self.character),
            offset: own.and(offset),
            ..self
        }
    }
}

impl From<Cause> for Fault {
    fn from(cause: Cause) -> Self {
        Fault {
            cause,
            character: None,
            offset: None,
        }
    }
}

impl From<precis_profiles::Error> for Fault {
    fn from(error: precis_profiles::Error) -> Self {
        use precis_profiles::ErrorKind as Kind;
        let cause = match (error.kind(), error.context_rule(), error.bidi_condition()) {
            (_, Some(rule), _) => Cause::Context(rule),
            (_, _, Some(condition)) => Cause::Bidi(condition),
            (Kind::Empty, ..) => return Cause::Empty.into(),
            (Kind::TooLong, ..) => Cause::Overlong,
            (Kind::Unassigned, ..) => Cause::Unassigned,
            (Kind::Unstable, ..) => Cause::Unstable,
            _ => Cause::Disallowed,
        };
        Fault {
            cause,
            character: error.character(),
            offset: error.offset(),
        }
    }
}

impl From<precis_idna::Error> for Fault {
    fn from(error: precis_idna::Error) -> Self {
        let cause = match error.context_rule() {
            Some(rule) => Cause::Context(rule),
            None => Cause::Domain(error.kind()),
        };
        Fault {
            cause,
            character: error.character(),
            offset: error.offset(),
        }
    }
}

impl From<precis_spoof::PolicyError> for Fault {
    fn from(error: precis_spoof::PolicyError) -> Self {
        let cause = match (error.kind(), error.mark_fault()) {
            (_, Some(fault)) => Cause::Mark(fault),
            (PolicyErrorKind::Blank, _) => Cause::Blank,
            (PolicyErrorKind::MixedNumbers, _) => Cause::MixedNumbers,
            (PolicyErrorKind::ScriptNotAllowed, _) => Cause::ScriptNotAllowed(error.script()),
            _ => Cause::MixedScript {
                script: error.script(),
                main: error.main_script(),
            },
        };
        cause.at(error.offset(), error.character())
    }
}
