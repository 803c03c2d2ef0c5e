//! Mixed-script detection (UTS #39 §5.1).

use std::collections::HashMap;

use precis_text::{ScriptUse, character};
use unicode_script::Script as Inner;
use unicode_security::mixed_script::AugmentedScriptSet;

use crate::Script;
use crate::script::writing_systems;

/// Whether `text` mixes scripts, so that no one script or writing system has all its characters.
///
/// Latin with Japanese, Chinese or Korean writing counts as one script. Digits and punctuation
/// belong to any script, unless Unicode gives them one of their own: Bengali `৪` can pass for `8`.
///
/// ```
/// use precis_spoof::is_mixed_script;
///
/// assert!(is_mixed_script("p\u{430}ul"));
/// assert!(!is_mixed_script("иван_1984"));
/// assert!(!is_mixed_script("tanaka田中さん"));
/// ```
pub fn is_mixed_script(text: &str) -> bool {
    let mut resolved = Resolved::default();
    !text.is_ascii() && text.chars().any(|c| resolved.mixes_with(c))
}

/// The first character that does not go with the commonest script of a mixed
/// `text`, and that script. In `аpple` it is the Cyrillic `а`, not the `p` after it.
pub(crate) fn first_foreign_character(text: &str) -> Option<(usize, char, Script)> {
    let mut tally = HashMap::new();
    let scripted = || text.chars().filter_map(|c| Some((c, Script::of(c)?)));
    scripted().for_each(|(_, script)| *tally.entry(script).or_insert(0_usize) += 1);
    let (typical, main) = scripted()
        .rev()
        .max_by_key(|(_, script)| (script.0 != Inner::Unknown, tally.get(script)))?;
    let mut resolved = Resolved::default();
    // An unassigned code point goes with nothing, so it is always the one to blame.
    if main.0 != Inner::Unknown {
        resolved.mixes_with(typical);
    }
    let (offset, c) = text.char_indices().find(|&(_, c)| resolved.mixes_with(c))?;
    Some((offset, c, main))
}

/// The writing systems that could account for the characters so far.
#[derive(Default)]
struct Resolved {
    all: AugmentedScriptSet,
    besides_latin: AugmentedScriptSet,
    last_script: Option<Inner>,
}

impl Resolved {
    /// Takes in `c`, and tells whether there is now a mix.
    fn mixes_with(&mut self, c: char) -> bool {
        let character = character(c);
        let only_script = (character.script_use == ScriptUse::Own).then_some(character.script);
        // A character that belongs only to the same script as the last one changes nothing.
        if only_script.is_some() && only_script == self.last_script {
            return false;
        }
        self.last_script = only_script.or(self.last_script);
        let systems = writing_systems(c);
        self.all.intersect_with(systems);
        if !systems.base.contains_script(Inner::Latin) {
            self.besides_latin.intersect_with(systems);
        }
        let AugmentedScriptSet {
            hanb, jpan, kore, ..
        } = self.besides_latin;
        self.all.is_empty() && !(hanb || jpan || kore)
    }
}
