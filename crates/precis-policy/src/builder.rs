//! Puts a policy together, and refuses settings that contradict each other.

use std::sync::Arc;

use precis_spoof::ScriptPolicy;

use crate::admission::{Admission, LONGEST_ADDRESS, Punctuation, Reserved};
use crate::base::{DOT_ATOM, Form};
use crate::identity::Identity;
use crate::settings::quoted;
use crate::stages::Stages;
use crate::{
    Base, Case, Characters, LookAlikes, Mixing, Policy, PunctuationAt, Script, SettingError,
    UnicodeVersion, limits,
};

/// The settings of a [`Policy`]. Each method has the same name as its setting in a policy file. A
/// setting that is not given has the default of the [`Base`].
///
/// ```
/// use precis_policy::{Base, ErrorKind, Policy};
///
/// let policy = Policy::builder(Base::Username).reserved(["admin"]).build()?;
/// assert_eq!(policy.check("Àd.min").unwrap_err().kind(), ErrorKind::Reserved);
/// # Ok::<(), precis_policy::SettingError>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct PolicyBuilder {
    base: Base,
    case: Option<Case>,
    spaces: Option<bool>,
    min_length: Option<usize>,
    max_length: Option<usize>,
    punctuation: Option<String>,
    punctuation_at: Option<PunctuationAt>,
    characters: Option<Characters>,
    digits_only: Option<bool>,
    dotless_domains: Option<bool>,
    scripts: Option<Vec<Script>>,
    mixing: Option<Mixing>,
    unicode: Option<UnicodeVersion>,
    reserved: Option<Vec<String>>,
    reserved_words: Option<Vec<String>>,
    look_alikes: Option<LookAlikes>,
}

impl PolicyBuilder {
    pub(crate) const fn new(base: Base) -> Self {
        PolicyBuilder {
            base,
            case: None,
            spaces: None,
            min_length: None,
            max_length: None,
            punctuation: None,
            punctuation_at: None,
            characters: None,
            digits_only: None,
            dotless_domains: None,
            scripts: None,
            mixing: None,
            unicode: None,
            reserved: None,
            reserved_words: None,
            look_alikes: None,
        }
    }

    #[cfg(any(feature = "toml", feature = "serde"))]
    pub(crate) fn base(self, base: Base) -> Self {
        PolicyBuilder { base, ..self }
    }

    /// Sets how keys ignore case. **Changing it changes login, spelling and look-alike keys.**
    pub fn case(mut self, case: Case) -> Self {
        self.case = Some(case);
        self
    }

    /// Sets whether a username may be several userparts with spaces between them (RFC 8265 §3.1).
    /// **Turning it off takes the login key from names that have spaces.**
    pub fn spaces(mut self, spaces: bool) -> Self {
        self.spaces = Some(spaces);
        self
    }

    /// Sets the minimum number of characters in a new name's text.
    pub fn min_length(mut self, characters: usize) -> Self {
        self.min_length = Some(characters);
        self
    }

    /// Sets the maximum number of characters in a new name's text.
    pub fn max_length(mut self, characters: usize) -> Self {
        self.max_length = Some(characters);
        self
    }

    /// Sets the ASCII punctuation and symbols that a new name may hold.
    pub fn punctuation(mut self, allowed: impl Into<String>) -> Self {
        self.punctuation = Some(allowed.into());
        self
    }

    /// Sets where in a new name ASCII punctuation may stand.
    pub fn punctuation_at(mut self, places: PunctuationAt) -> Self {
        self.punctuation_at = Some(places);
        self
    }

    /// Sets which characters a new name may hold.
    pub fn characters(mut self, characters: Characters) -> Self {
        self.characters = Some(characters);
        self
    }

    /// Sets whether a new name may have no letter, like `1042`, which a URL route could take for an
    /// id.
    pub fn digits_only(mut self, is_allowed: bool) -> Self {
        self.digits_only = Some(is_allowed);
        self
    }

    /// Sets whether a new address may have a domain with no dot, as `root@localhost` has.
    pub fn dotless_domains(mut self, are_allowed: bool) -> Self {
        self.dotless_domains = Some(are_allowed);
        self
    }

    /// Sets the only scripts that a new name may use.
    pub fn scripts(mut self, allowed: impl IntoIterator<Item = Script>) -> Self {
        self.scripts = Some(allowed.into_iter().collect());
        self
    }

    /// Sets whether a new name may mix scripts.
    pub fn mixing(mut self, mixing: Mixing) -> Self {
        self.mixing = Some(mixing);
        self
    }

    /// Refuses new names with characters that Unicode assigned after `version`.
    pub fn unicode(mut self, version: UnicodeVersion) -> Self {
        self.unicode = Some(version);
        self
    }

    /// Refuses new names that share a [loose](LookAlikes::Loose) key with one of these. A new name
    /// is also compared without its symbols, and with 3, 4, 5 and 7 read as e, a, s and t.
    pub fn reserved(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.reserved = Some(names.into_iter().map(Into::into).collect());
        self
    }

    /// Refuses new names that hold one of these words, compared as a [`reserved`](Self::reserved)
    /// name is. With `admin`, that refuses `the_admin` and `TheAdmin1`, but not `badminton`.
    pub fn reserved_words(mut self, words: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.reserved_words = Some(words.into_iter().map(Into::into).collect());
        self
    }

    /// Sets which look-alike keys names get. **Changing it changes stored look-alike keys.**
    pub fn look_alikes(mut self, look_alikes: LookAlikes) -> Self {
        self.look_alikes = Some(look_alikes);
        self
    }

    /// Makes the policy.
    ///
    /// # Errors
    ///
    /// If a setting makes no sense for the base, would refuse every name, or is over
    /// one of the [`limits`].
    pub fn build(self) -> Result<Policy, SettingError> {
        self.suits_the_base()?;
        self.has_sound_lengths()?;
        self.has_sound_lists()?;
        Ok(self.assemble())
    }

    pub(crate) fn assemble(self) -> Policy {
        let base = self.base.definition();
        let case = self.case.unwrap_or(base.case);
        let identity = Identity::new(self.base, case, self.spaces == Some(true));
        let punctuation = self.punctuation.as_deref().or(base.punctuation);
        let allow_list = |scripts| {
            ScriptPolicy::new()
                .mixing(precis_spoof::Mixing::Allow)
                .allowed_scripts(scripts)
        };
        let admission = Admission {
            base,
            lengths: self.min_length.unwrap_or(1)..=self.longest(),
            punctuation: punctuation.map(Punctuation::new),
            punctuation_at: self.punctuation_at.unwrap_or(PunctuationAt::Anywhere),
            characters: self.characters.unwrap_or(Characters::All),
            digits_only: self.digits_only.unwrap_or(true),
            dotless_domains: self.dotless_domains.unwrap_or(false),
            scripts: self.scripts.map(allow_list),
            mixing: self.mixing.unwrap_or(base.mixing),
            unicode: self.unicode,
            reserved: Reserved::new(&self.reserved.unwrap_or_default(), &identity),
            reserved_words: Reserved::new(&self.reserved_words.unwrap_or_default(), &identity),
        };
        let look_alikes = self.look_alikes.unwrap_or(base.look_alikes);
        Policy(Arc::new(Stages {
            identity,
            admission,
            look_alikes,
        }))
    }

    fn longest(&self) -> usize {
        self.max_length.unwrap_or(self.base.definition().max_length)
    }

    fn is_for_addresses(&self) -> bool {
        self.base.definition().form == Form::Address
    }

    fn suits_the_base(&self) -> Result<(), SettingError> {
        let given = [
            ("spaces", self.spaces.is_some()),
            ("reserved", self.reserved.is_some()),
            ("reserved_words", self.reserved_words.is_some()),
            ("punctuation_at", self.punctuation_at.is_some()),
            ("digits_only", self.digits_only.is_some()),
            ("dotless_domains", self.dotless_domains.is_some()),
        ];
        for (setting, is_given) in given {
            if is_given && self.base.definition().lacks.contains(&setting) {
                return Err(SettingError::of(
                    setting,
                    format!("makes no sense for the base {}", self.base),
                ));
            }
        }
        Ok(())
    }

    fn has_sound_lengths(&self) -> Result<(), SettingError> {
        let min = self.min_length.unwrap_or(0);
        match self.longest() {
            0 => Err(SettingError::of("max_length", "cannot be 0")),
            max if min > max => Err(SettingError::of(
                "min_length",
                format!("is more than max_length, which is {max}"),
            )),
            _ if self.is_for_addresses() && min > LONGEST_ADDRESS => Err(SettingError::of(
                "min_length",
                format!("is more than the {LONGEST_ADDRESS} that an address can have"),
            )),
            _ => Ok(()),
        }
    }

    fn has_sound_lists(&self) -> Result<(), SettingError> {
        for c in self.punctuation.iter().flat_map(|allowed| allowed.chars()) {
            let fault = if !c.is_ascii_punctuation() {
                "is not ASCII punctuation or an ASCII symbol"
            } else if self.is_for_addresses() && !DOT_ATOM.contains(c) {
                "the local part of an address cannot hold"
            } else {
                continue;
            };
            return Err(SettingError::of(
                "punctuation",
                format!("has \"{c}\", which {fault}"),
            ));
        }
        if self.scripts.as_ref().is_some_and(Vec::is_empty) {
            return Err(SettingError::of(
                "scripts",
                "is empty; leave it out to allow every script",
            ));
        }
        has_few_entries("scripts", self.scripts.as_deref().unwrap_or_default())?;
        has_sound_names("reserved", self.reserved.as_deref().unwrap_or_default())?;
        has_sound_names(
            "reserved_words",
            self.reserved_words.as_deref().unwrap_or_default(),
        )
    }
}

fn has_few_entries<T>(setting: &'static str, list: &[T]) -> Result<(), SettingError> {
    match list.len() {
        0..=limits::LIST_ENTRIES => Ok(()),
        _ => Err(SettingError::of(
            setting,
            format!("is over the limit of {} entries", limits::LIST_ENTRIES),
        )),
    }
}

fn has_sound_names(setting: &'static str, names: &[String]) -> Result<(), SettingError> {
    has_few_entries(setting, names)?;
    for name in names {
        let fault = if name.len() > limits::RESERVED_NAME_BYTES {
            format!("is over the limit of {} bytes", limits::RESERVED_NAME_BYTES)
        } else if precis_spoof::is_blank(name) {
            "is blank".into()
        } else {
            continue;
        };
        return Err(SettingError::of(
            setting,
            format!("has {}, which {fault}", quoted(name)),
        ));
    }
    Ok(())
}
