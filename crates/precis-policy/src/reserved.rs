//! The names that nobody may take.
//!
//! Loose keys decide, but they take longer than all the rest of a check. So a name's
//! weight comes first: a sum over its characters that its loose keys all have too.

use std::collections::HashSet;
use std::sync::OnceLock;

use precis_core::facts::{Facts, facts};
use precis_core::show::is_mark;

use crate::identity::Identity;
use crate::look_alikes::{for_each_loose_key, is_separator};
use crate::{Case, Name};

#[derive(Debug)]
pub(crate) struct Reserved {
    keys: HashSet<Box<str>>,
    /// A flag for each remainder of a weight, set if one of `keys` leaves it.
    weights: Box<[bool]>,
    /// Where keys keep their capitals, loose keys are also taken of a third form.
    keys_are_lowercase: bool,
}

impl Reserved {
    pub(crate) fn new(names: &[String], identity: &Identity) -> Self {
        let mut keys: HashSet<Box<str>> = HashSet::new();
        for name in names {
            // One that has no key, such as `no reply` among usernames, still has look-alikes.
            let key = identity.key(name).unwrap_or(name.into());
            for_each_loose_key(name, &key, |loose| {
                keys.insert(loose.into());
            });
        }
        let mut weights = vec![false; (64 * keys.len()).next_power_of_two()];
        for key in &keys {
            let place = weight_of_key(key) as usize % weights.len();
            weights[place] = true;
        }
        let keys_are_lowercase = matches!(identity.case, Case::Lowercase | Case::Turkish);
        Reserved {
            keys,
            weights: weights.into(),
            keys_are_lowercase,
        }
    }

    #[inline]
    pub(crate) fn covers(&self, name: &Name) -> bool {
        !self.keys.is_empty() && self.may_cover(name) && self.shares_a_key(name)
    }

    fn may_cover(&self, name: &Name) -> bool {
        let may_match = |text: &str| {
            let weight = text
                .chars()
                .try_fold(0_u32, |sum, c| Some(sum.wrapping_add(weight(c)?)));
            weight.is_none_or(|weight| self.weights[weight as usize & (self.weights.len() - 1)])
        };
        may_match(&name.text)
            || name.key.as_deref().is_some_and(may_match)
            || !self.keys_are_lowercase && name.key().contains(|c| facts(c).any(Facts::CAPITAL))
    }

    fn shares_a_key(&self, name: &Name) -> bool {
        let mut shares = false;
        for_each_loose_key(name.text(), name.key(), |loose| {
            shares |= self.keys.contains(loose)
        });
        shares
    }
}

/// Only letters and digits count, in any order, since a name's loose keys differ in the rest.
fn weight_of_key(loose: &str) -> u32 {
    let counts = |&c: &char| {
        c.is_alphanumeric() && !c.is_ascii_uppercase() && !is_separator(c) && !is_mark(c)
    };
    let scatter = |c: char| {
        let mixed = u32::from(c).wrapping_mul(0x9E37_79B1);
        (mixed ^ mixed >> 15).wrapping_mul(0x85EB_CA6B) >> 8
    };
    loose
        .chars()
        .filter(counts)
        .map(scatter)
        .fold(0, u32::wrapping_add)
}

/// What `c` adds to each loose key of a name. `None` if that depends on the key.
#[inline]
fn weight(c: char) -> Option<u32> {
    const PAGE: u32 = 128;
    type Page = Box<[Option<u32>]>;
    static PAGES: [OnceLock<Page>; 0x1_0000 / PAGE as usize] =
        [const { OnceLock::new() }; 0x1_0000 / PAGE as usize];
    let (page, place) = (u32::from(c) / PAGE, u32::from(c) % PAGE);
    let weigh = |place| char::from_u32(page * PAGE + place).and_then(uncached_weight);
    PAGES
        .get(page as usize)?
        .get_or_init(|| (0..PAGE).map(weigh).collect())[place as usize]
}

fn uncached_weight(c: char) -> Option<u32> {
    // A symbol may be mirrored, and a blank dropped.
    let is_steady = c.is_ascii()
        || is_mark(c)
        || c.is_alphanumeric() && !precis_spoof::is_blank(&c.to_string());
    // After a Latin letter, where a mark is dropped too.
    let (mut weights, base) = (Vec::new(), weight_of_key("x"));
    for_each_loose_key(&format!("x{c}"), "", |loose| {
        weights.push(weight_of_key(loose).wrapping_sub(base))
    });
    weights.dedup();
    match weights[..] {
        [weight] if is_steady => Some(weight),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use precis_reference::samples;

    use super::*;
    use crate::Base;

    #[test]
    fn no_name_escapes_by_its_weight() {
        let mut rng = fastrand::Rng::with_seed(1000);
        let singles = ('\0'..'\u{3400}').flat_map(|c| [format!("a{c}"), format!("א{c}ב")]);
        let texts: Vec<String> = singles
            .chain((0..20_000).map(|_| samples::string(&mut rng)))
            .collect();
        for case in [Case::Lowercase, Case::Fold, Case::Preserve] {
            let identity = Identity::new(Base::DisplayName, case, false);
            for name in texts.iter().filter_map(|text| identity.name(text).ok()) {
                for_each_loose_key(name.text(), name.key(), |loose| {
                    let mut reserved = Reserved::new(&[], &identity);
                    reserved.weights = (0..64)
                        .map(|place| place == weight_of_key(loose) % 64)
                        .collect();
                    assert!(reserved.may_cover(&name), "{name:?} {loose:?}");
                });
            }
        }
    }
}
