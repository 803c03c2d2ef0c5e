//! The names that nobody may take.

use std::collections::HashSet;

use crate::Name;
use crate::identity::Identity;
use crate::look_alikes::{for_each_loose_key, forms};

#[derive(Debug)]
pub(crate) struct Reserved {
    keys: HashSet<Box<str>>,
}

impl Reserved {
    pub(crate) fn new(names: &[String], identity: &Identity) -> Self {
        let mut keys: HashSet<Box<str>> = HashSet::new();
        for name in names {
            // One that has no key, such as `no reply` among usernames, still has look-alikes.
            let key = identity.key(name).ok().map(String::from);
            let name = Name {
                spelling_key: identity.spelling_key(name),
                ..Name::new(name.clone(), key)
            };
            for_each_loose_key(forms(&name), |loose| {
                keys.insert(loose.into());
            });
        }
        Reserved { keys }
    }

    pub(crate) fn covers(&self, name: &Name) -> bool {
        let mut covers = false;
        if !self.keys.is_empty() {
            for_each_loose_key(forms(name), |loose| covers |= self.keys.contains(loose));
        }
        covers
    }
}
