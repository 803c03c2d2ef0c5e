//! Scripts, by name and by character.

use std::fmt;
use std::str::FromStr;

use precis_core::internal::show::Escaped;
use precis_text::{SCRIPTS, ScriptUse, character};
use unicode_script::{Script as Inner, ScriptExtension};
use unicode_security::mixed_script::AugmentedScriptSet;

/// A Unicode script. It parses from its name or its ISO 15924 code, in any letter case.
///
/// ```
/// use precis_spoof::Script;
///
/// assert_eq!("cyrl".parse::<Script>()?.name(), "Cyrillic");
/// # Ok::<(), precis_spoof::UnknownScript>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Script(pub(crate) Inner);

impl Script {
    /// The script of `c`. `None` if every script may use it, as with `1` and `-`.
    /// A character that a few scripts share gives the first of them.
    pub fn of(c: char) -> Option<Self> {
        let systems = writing_systems(c);
        match character(c).script {
            _ if systems.is_all() => None,
            Inner::Common | Inner::Inherited => systems.base.iter().next().map(Self),
            own => Some(Self(own)),
        }
    }

    /// The name that Unicode gives it, such as `Latin`.
    pub fn name(self) -> &'static str {
        self.0.full_name()
    }
}

/// The writing systems that `c` belongs to (UTS #39 §5.1).
pub(crate) fn writing_systems(c: char) -> AugmentedScriptSet {
    match character(c).script_use {
        ScriptUse::Any => AugmentedScriptSet::default(),
        ScriptUse::Own => ScriptExtension::from(character(c).script).into(),
        ScriptUse::Several => AugmentedScriptSet::for_char(c),
    }
}

/// The scripts of the characters of `text`, in order of appearance. Characters
/// that several scripts share add none.
///
/// ```
/// let names: Vec<_> = precis_spoof::scripts("田中_tanaka1").iter().map(|s| s.name()).collect();
/// assert_eq!(names, ["Han", "Latin"]);
/// ```
pub fn scripts(text: &str) -> Vec<Script> {
    let mut found = Vec::new();
    for script in text.chars().map(|c| Script(character(c).script)) {
        if !matches!(script.0, Inner::Common | Inner::Inherited) && !found.contains(&script) {
            found.push(script);
        }
    }
    found
}

impl fmt::Display for Script {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Script {
    type Err = UnknownScript;

    fn from_str(name: &str) -> Result<Self, UnknownScript> {
        // UAX #44 §5.9.3 ignores case, white space, underscores and hyphens.
        fn loose(name: &str) -> impl Iterator<Item = u8> {
            let counts = |byte: &u8| !matches!(byte, b'\t'..=b'\r' | b' ' | b'_' | b'-');
            name.bytes()
                .filter(counts)
                .map(|byte| byte.to_ascii_lowercase())
        }
        let wanted: Vec<u8> = loose(name).collect();
        let wanted = match &wanted[..] {
            // The only two scripts that have a second code.
            b"qaac" => b"copt",
            b"qaai" => b"zinh",
            other => other,
        };
        let is_wanted = |name| loose(name).eq(wanted.iter().copied());
        let mut scripts = SCRIPTS.into_iter();
        scripts
            .find(|script| is_wanted(script.short_name()) || is_wanted(script.full_name()))
            .map(Self)
            .ok_or_else(|| UnknownScript(name.into()))
    }
}

/// A text that names no [`Script`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "\"{}\" is not a Unicode script such as Latin, Cyrillic, Arabic, Han, Hiragana or Hangul",
    Escaped(.0)
)]
pub struct UnknownScript(String);
