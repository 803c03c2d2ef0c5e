//! One policy for sign-up and login: what to show, what to index, which names to refuse and what to
//! tell the person.
//!
//! ```
//! use precis_policy::{ErrorKind, Policy};
//!
//! let policy = Policy::username();
//! let name = policy.check("Zoë")?;
//! assert_eq!((name.text(), name.key()), ("Zoë", "zoë"));
//!
//! let error = policy.check("an\u{200B}n").unwrap_err();
//! assert_eq!((error.kind(), error.suggestion()), (ErrorKind::Disallowed, Some("ann")));
//! # Ok::<(), precis_policy::Error>(())
//! ```
//!
//! A [`Policy`] has two halves. *Identity* gives a name its text and its login key, which never
//! changes. *Admission* decides which new names pass. A login does not use admission, so a service
//! can tighten its rules and lock nobody out. [`Name`] describes the three kinds of key.
//!
//! Make a policy of your own with a [`PolicyBuilder`]. With the default feature `toml`, you can
//! also parse one, as in `"base = 'username'\nlook_alikes = 'loose'".parse::<Policy>()`, or read it
//! from a file with `Policy::load`. `docs/policies.md` lists the settings.
//!
//! With the feature `serde`, a [`Policy`] deserializes from the file's keys, and [`Name`] and
//! [`Error`] serialize. A `Name` never deserializes, because a client must not supply a key.
//!
//! # Sign-up and login
//!
//! The library decides who may have a name, and whose account a login reaches. Your service fetches
//! the rows and owns the transaction. This one keeps its rows in a map:
//!
//! ```
//! use std::collections::{BTreeMap, BTreeSet};
//! use precis_policy::{KeyKind, Policy};
//!
//! type Row = (KeyKind, String, u64);
//!
//! #[derive(Default)]
//! struct Tables(BTreeMap<(KeyKind, String), BTreeSet<u64>>);
//!
//! impl Tables {
//!     /// The one query: which accounts hold these keys?
//!     fn held<'k>(&self, keys: impl Iterator<Item = (KeyKind, &'k str)>) -> Vec<Row> {
//!         let mut rows = Vec::new();
//!         for (kind, key) in keys {
//!             let accounts = self.0.get(&(kind, key.into())).into_iter().flatten();
//!             rows.extend(accounts.map(|&id| (kind, key.into(), id)));
//!         }
//!         rows
//!     }
//!
//!     /// A rename, or a sign-up if `id` is new. To `claim`, a new id is the same as `None`.
//!     fn set_name(&mut self, policy: &Policy, id: u64, typed: &str) -> Result<(), Box<dyn std::error::Error>> {
//!         let name = policy.check(typed)?;
//!         let new_keys = name.claim(Some(&id), self.held(name.all_keys()))?;
//!
//!         // An account has one login key and one spelling key, and keeps all its look-alike keys.
//!         for (_, accounts) in self.0.iter_mut().filter(|((kind, _), _)| *kind != KeyKind::LookAlike) {
//!             accounts.remove(&id);
//!         }
//!         let own = [(KeyKind::Login, name.key()), (KeyKind::Spelling, name.spelling_key())];
//!         for (kind, key) in own.into_iter().chain(new_keys.iter().map(|&key| (KeyKind::LookAlike, key))) {
//!             self.0.entry((kind, key.into())).or_default().insert(id);
//!         }
//!         Ok(())
//!     }
//! }
//!
//! let (policy, mut tables) = (Policy::username(), Tables::default());
//! tables.set_name(&policy, 1, "İlker")?;
//! let refusal = tables.set_name(&policy, 2, "I1ker").unwrap_err();
//! assert_eq!(refusal.to_string(), "That name looks too much like one that is taken.");
//!
//! let login = policy.login("ilker");
//! match login.account(tables.held(login.all_keys())) {
//!     Some(id) => assert_eq!(id, 1), // Verify its password. A failure counts against `id`.
//!     None => unreachable!(),        // Answer as for a wrong password, and count `login.attempt_key()`.
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! In a database, read and write in one transaction, and compare keys as bytes. Two people can both
//! find a name free at the same moment, so unique indexes must settle that race:
//!
//! | Store | With | Index |
//! | --- | --- | --- |
//! | The name's text, and [`Policy::look_alike_version`] | The account | None |
//! | The login key | The account | Unique |
//! | The spelling key | The account | Not unique |
//! | The look-alike keys that `claim` returns | A second table | Unique |
//! | The look-alike keys that a renewal adds | A third table | Not unique, because two old accounts may share one |
//!
//! Look for a look-alike key in both of those tables. When you delete an account, delete its rows
//! in both. After a rename, the rows of the former name stay, and keep others from taking it.
//! Delete them if you want to release that name.
//!
//! A text that reaches an account then goes on reaching it, whatever other accounts do. That needs
//! look-alike keys, so it is not so if your policy turns `look_alikes` off.
//!
//! # Renewal
//!
//! Spelling keys and look-alike keys can change with a release, or with your policy. Login keys
//! never do. Renew the accounts whose stored version is not [`Policy::look_alike_version`], a batch
//! at a time. The service goes on running meanwhile. For each account, lock its row in a
//! transaction, read its name, and do this:
//!
//! ```
//! # use precis_policy::{KeyKind, Policy, claim};
//! # let policy: Policy = "base = 'username'\nlook_alikes = 'loose'".parse()?;
//! # let (id, name) = (1, "René");
//! # let held = |_: &[(KeyKind, &str)]| vec![(KeyKind::LookAlike, "rene", 2)];
//! // Neither call fails, even for an old name that has no login key.
//! let (analysis, spelling_key) = (policy.analyze(name), policy.spelling_key(name));
//! let mut keys = Vec::from_iter(analysis.protecting_keys().map(|key| (KeyKind::LookAlike, key)));
//! keys.extend(spelling_key.as_deref().map(|key| (KeyKind::Spelling, key)));
//!
//! // The new keys may join two accounts. Both keep their names, but your staff should know.
//! // A conflict names the accounts of only one kind of key, so ask again without them.
//! let mut rows = held(&keys);
//! while let Err(conflict) = claim(keys.clone(), Some(&id), rows.clone()) {
//!     println!("account {id} now looks like {:?}", conflict.accounts());
//!     rows.retain(|(_, _, other)| !conflict.accounts().contains(other));
//! }
//! # assert!(rows.is_empty());
//! // Conflict or not, add the look-alike keys that the account lacks to the third table, and
//! // delete none. Then write `spelling_key`, which may be NULL, and the version.
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A pair is reported once, when the second of its accounts is renewed. The other may hold the key
//! for a former name. Former names are not renewed, so they stay protected only by their old keys.
//!
//! Make the renewal a step of your deployment:
//!
//! 1. Run it with the new code while the old code is still serving. Until it has finished, the new
//!    code would miss some look-alikes.
//! 2. Deploy the new code.
//! 3. Run it again once the last old process has stopped, for the names that it registered.
//!
//! Never run it at start-up, or an old process that restarts would renew backwards.

#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic)]
#![warn(clippy::missing_errors_doc)]
// So that the compiler finds each place that a new case touches.
#![deny(
    clippy::wildcard_enum_match_arm,
    clippy::match_wildcard_for_single_variants
)]
#![allow(
    clippy::wildcard_in_or_patterns,
    reason = "another crate's enum may gain cases"
)]

mod accounts;
mod admission;
mod analysis;
mod base;
mod builder;
mod code;
mod earlier_keys;
mod emoji;
mod error;
#[cfg(feature = "toml")]
mod file;
mod identity;
mod joiners;
#[cfg(any(feature = "toml", feature = "serde"))]
mod keywords;
pub mod limits;
mod look_alikes;
mod message;
mod name;
mod policy;
#[cfg(feature = "serde")]
mod serde_impls;
mod settings;
mod spacing_marks;
mod spelling;
mod stages;
mod suggestion;

pub use accounts::{Conflict, KeyKind, Login, claim};
pub use analysis::Analysis;
pub use builder::PolicyBuilder;
pub use error::{Error, ErrorKind};
pub use name::Name;
pub use policy::Policy;
pub use precis_core::{UnicodeVersion, UnknownVersion};
pub use precis_spoof::{Script, UnknownScript};
pub use settings::{Base, Case, Characters, LookAlikes, Mixing, PunctuationAt, SettingError};
