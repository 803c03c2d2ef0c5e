//! A custom profile that owns its lists.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use crate::engine::{Operation, RulesRef, Sealed};
use crate::profile::Profile;
use crate::{CharSet, CustomProfile, ProfileBuilder};

/// A profile with mappings and exclusions that are only known at run time. It owns
/// them, so it is `'static` and leaks nothing.
///
/// ```
/// use precis_profiles::{ErrorKind, OwnedProfile, Profile, UsernameCaseMapped};
///
/// let configured = String::from("@+");
/// let profile = OwnedProfile::new(UsernameCaseMapped::builder())
///     .exclusions(configured.chars().map(|c| c..=c))
///     .mappings([('。', ".")]);
/// drop(configured);
///
/// assert_eq!(profile.enforce("山田。Taro")?, "山田.taro");
/// assert_eq!(profile.enforce("a+b").unwrap_err().kind(), ErrorKind::Excluded);
/// # Ok::<(), precis_profiles::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct OwnedProfile {
    profile: CustomProfile<'static>,
    mappings: Vec<(char, Box<str>)>,
    exclusions: Vec<RangeInclusive<char>>,
}

impl OwnedProfile {
    /// The profile that `builder` makes, ready for lists of its own.
    pub fn new(builder: ProfileBuilder<'static>) -> Self {
        OwnedProfile {
            profile: builder.build(),
            mappings: Vec::new(),
            exclusions: Vec::new(),
        }
    }

    /// Adds to the [mappings](ProfileBuilder::mappings) that it has. The first that maps a character counts.
    #[must_use]
    pub fn mappings(
        mut self,
        table: impl IntoIterator<Item = (char, impl Into<Box<str>>)>,
    ) -> Self {
        for (c, replacement) in table {
            self.add_to_filter(c..=c);
            self.mappings.push((c, replacement.into()));
        }
        self
    }

    /// Adds to the [exclusions](ProfileBuilder::exclusions) that it has.
    #[must_use]
    pub fn exclusions(mut self, ranges: impl IntoIterator<Item = RangeInclusive<char>>) -> Self {
        for range in ranges {
            self.add_to_filter(range.clone());
            self.exclusions.push(range);
        }
        self
    }

    fn add_to_filter(&mut self, range: RangeInclusive<char>) {
        let CustomProfile {
            preparation,
            enforcement,
            comparison,
            ..
        } = &mut self.profile;
        for rules in [preparation, enforcement, comparison] {
            rules.add_to_filter(CharSet::Range(*range.start(), *range.end()));
        }
    }
}

impl Sealed for OwnedProfile {
    fn rules(&self, operation: Operation) -> RulesRef<'_> {
        let mut rules = self.profile.rules(operation).clone();
        rules.choices.own_lists.exclusions = &self.exclusions;
        if operation != Operation::Preparation {
            rules.choices.own_lists.mappings = &self.mappings;
        }
        RulesRef::Copied(rules)
    }
}

impl Profile for OwnedProfile {}
