//! Restriction levels (UTS #39 §5.2).

use unicode_script::Script;
use unicode_security::mixed_script::AugmentedScriptSet;
use unicode_security::{RestrictionLevel as Inner, RestrictionLevelDetection};

/// How freely a string combines scripts, from the safest level to the least safe.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum RestrictionLevel {
    /// Only ASCII.
    AsciiOnly,
    /// One script.
    SingleScript,
    /// Latin with Japanese, Chinese or Korean writing.
    HighlyRestrictive,
    /// Latin with one other recommended script, but not Cyrillic or Greek.
    ModeratelyRestrictive,
    /// Any mix of scripts.
    MinimallyRestrictive,
    /// It holds a character outside the identifier profile of UTS #39, as `@` and the space are.
    Unrestricted,
}

/// The strictest level that `text` meets.
///
/// ```
/// use precis_spoof::{RestrictionLevel, restriction_level};
///
/// assert_eq!(restriction_level("zoë"), RestrictionLevel::SingleScript);
/// assert!(restriction_level("p\u{430}ul") > RestrictionLevel::ModeratelyRestrictive);
/// ```
pub fn restriction_level(text: &str) -> RestrictionLevel {
    match text.detect_restriction_level() {
        Inner::ASCIIOnly => RestrictionLevel::AsciiOnly,
        Inner::SingleScript => RestrictionLevel::SingleScript,
        Inner::HighlyRestrictive => RestrictionLevel::HighlyRestrictive,
        Inner::ModeratelyRestrictive => RestrictionLevel::ModeratelyRestrictive,
        Inner::MinimallyRestrictive if is_latin_and_one_more(text) => {
            RestrictionLevel::ModeratelyRestrictive
        }
        Inner::MinimallyRestrictive => RestrictionLevel::MinimallyRestrictive,
        Inner::Unrestricted => RestrictionLevel::Unrestricted,
    }
}

/// Whether some one recommended script, not Cyrillic or Greek, accounts for all that
/// is not Latin. unicode-security misses this where several would, as for `٣`.
fn is_latin_and_one_more(text: &str) -> bool {
    let mut candidates = AugmentedScriptSet::default();
    text.chars()
        .map(AugmentedScriptSet::for_char)
        .filter(|systems| !systems.base.contains_script(Script::Latin))
        .for_each(|systems| candidates.intersect_with(systems));
    candidates.base.iter().any(|script| {
        script.is_recommended() && !matches!(script, Script::Cyrillic | Script::Greek)
    })
}
