//! The choices that a profile makes (RFC 8264 §5.2, RFC 7790).

use core::fmt;

/// The width mapping rule (RFC 8264 §5.2.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Width {
    /// Fullwidth and halfwidth characters stay as they are.
    Preserve,
    /// Fullwidth and halfwidth characters become their `<wide>` or `<narrow>` decomposition: `Ｊ`
    /// gives `J`.
    Map,
}

/// What becomes of spaces other than U+0020 (RFC 7790 §2.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Spaces {
    /// Non-ASCII spaces stay as they are.
    Preserve,
    /// Each character of category Zs becomes U+0020.
    MapToAscii,
}

/// Which U+0020 are removed, after the other additional mappings (RFC 8266 §2.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Trimming {
    /// No space is removed.
    None,
    /// Spaces at the beginning and at the end are removed.
    Ends,
    /// Each run of spaces becomes one space.
    Runs,
    /// Spaces at both ends are removed, and each other run becomes one space.
    EndsAndRuns,
}

/// The case mapping rule (RFC 8264 §5.2.3).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CaseMapping {
    /// Case stays as it is.
    Preserve,
    /// Unicode's toLowerCase in the root locale, final sigma included.
    Lowercase,
    /// Unicode's toCaseFold: `ß` gives `ss`. It turns the mark U+0345 into a letter,
    /// so two canonically equivalent strings that hold it can get different results.
    Fold,
    /// The language's lowercase for the characters that `SpecialCasing.txt` ties
    /// to it, and toLowerCase for the rest (RFC 7790 §2.3). Input that holds an `I`
    /// or a `J` is composed first, so that its decomposed form gets the same result.
    LocalLowercase(Language),
    /// The same, with toCaseFold for the rest. So `ß` gives `ss`, although RFC 7790's
    /// appendix B keeps it, and U+0345 behaves as under [`Fold`](Self::Fold).
    LocalFold(Language),
}

/// A language that has case mappings of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// `I` gives `ı`, and `İ` gives `i`.
    Turkish,
    /// The same mappings as Turkish.
    Azeri,
    /// An `i` or `j` keeps its dot under an accent.
    Lithuanian,
}

/// The normalization rule (RFC 8264 §5.2.4).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Normalization {
    /// Normalization Form C, which the RFC recommends.
    Nfc,
    /// Normalization Form D. Hangul decomposes to jamo, which no class allows.
    Nfd,
    /// Normalization Form KC.
    Nfkc,
    /// Normalization Form KD. It refuses Hangul as NFD does.
    Nfkd,
}

/// The directionality rule (RFC 8264 §5.2.5).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Directionality {
    /// The direction of the text is not checked.
    None,
    /// RFC 5893's Bidi Rule, for strings that hold an R, AL or AN character.
    BidiRule,
}

/// When the string class is checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ClassCheck {
    /// Only the result is checked, so canonically equivalent inputs get one verdict (RFC 8264 §7).
    AfterMapping,
    /// The input is checked too: it must first pass [`prepare`](crate::Profile::prepare).
    BeforeAndAfterMapping,
}

/// Characters to map or to exclude.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum CharSet<'a> {
    /// Each character of the string.
    Chars(&'a str),
    /// From the first character to the second, both included.
    Range(char, char),
    /// The characters for which the function returns true. It may be called more than once, and
    /// must give the same answer each time.
    Predicate(&'a (dyn Fn(char) -> bool + Sync)),
}

/// An additional mapping (RFC 8264 §5.2.2).
///
/// It sees characters before they are normalized, so it can tell canonically
/// equivalent strings apart: one that deletes U+0301 changes `e` + U+0301 and not `é`.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Mapping<'a> {
    /// Each of the characters becomes the string, as delimiters do (RFC 7790 §2.1).
    Replace(CharSet<'a>, &'a str),
    /// The characters are mapped to nothing (RFC 7790 §2.2).
    Delete(CharSet<'a>),
    /// Each character of the table becomes its string. The table is searched from the top.
    Table(&'a [(char, &'a str)]),
    /// Each character becomes what the function gives, if anything. It may be
    /// asked more than once, and must give the same answer each time.
    Function(&'a (dyn Fn(char) -> Option<Replacement<'static>> + Sync)),
}

/// The replacement that a [`Mapping::Function`] returns for a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Replacement<'a> {
    /// One character.
    Char(char),
    /// Any number of characters.
    Str(&'a str),
}

impl CharSet<'_> {
    pub(crate) fn contains(&self, c: char) -> bool {
        match *self {
            Self::Chars(chars) => chars.chars().any(|listed| listed == c),
            Self::Range(first, last) => (first..=last).contains(&c),
            Self::Predicate(predicate) => predicate(c),
        }
    }
}

impl<'a> Mapping<'a> {
    pub(crate) fn apply(&self, c: char) -> Option<Replacement<'a>> {
        let text = match *self {
            Self::Replace(set, text) => set.contains(c).then_some(text),
            Self::Delete(set) => set.contains(c).then_some(""),
            Self::Table(table) => table.iter().find(|entry| entry.0 == c).map(|entry| entry.1),
            Self::Function(function) => return function(c),
        };
        text.map(Replacement::Str)
    }
}

impl Trimming {
    pub(crate) const fn ends(self) -> bool {
        matches!(self, Self::Ends | Self::EndsAndRuns)
    }

    pub(crate) const fn runs(self) -> bool {
        matches!(self, Self::Runs | Self::EndsAndRuns)
    }
}

impl fmt::Debug for CharSet<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Chars(chars) => write!(f, "Chars({chars:?})"),
            Self::Range(first, last) => write!(f, "Range({first:?}, {last:?})"),
            Self::Predicate(_) => f.write_str("Predicate(..)"),
        }
    }
}

impl fmt::Debug for Mapping<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Replace(set, text) => write!(f, "Replace({set:?}, {text:?})"),
            Self::Delete(set) => write!(f, "Delete({set:?})"),
            Self::Table(table) => write!(f, "Table({table:?})"),
            Self::Function(_) => f.write_str("Function(..)"),
        }
    }
}
