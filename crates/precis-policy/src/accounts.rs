//! The rules for accounts: who may have a name, and whose account a login reaches.
//!
//! Under a policy with look-alike keys they keep one promise: a text that reaches an account goes
//! on reaching it, whatever other accounts do. They are functions of the rows that the service has
//! fetched, and know no database.

use std::fmt;

use crate::{Name, Policy};

/// The three kinds of key that a service stores for an account.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum KeyKind {
    /// The [login key](Name::key). Store it under a unique index.
    Login,
    /// The [spelling key](Name::spelling_key). Two old accounts may share one, so its index is not
    /// unique.
    Spelling,
    /// One of the [look-alike keys](Name::look_alike_keys).
    LookAlike,
}

impl KeyKind {
    /// A stable name for tables and APIs: `login`, `spelling` or `look_alike`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Login => "login",
            Self::Spelling => "spelling",
            Self::LookAlike => "look_alike",
        }
    }
}

/// Writes [`as_str`](Self::as_str).
impl fmt::Display for KeyKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// Other accounts stand in the way of a name. The message is for the person at the form, and names
/// no account.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict<Id> {
    kind: KeyKind,
    accounts: Vec<Id>,
}

impl<Id> Conflict<Id> {
    /// The kind of key that they have.
    pub const fn kind(&self) -> KeyKind {
        self.kind
    }

    /// The accounts in the way, each once. Show them only to staff.
    pub fn accounts(&self) -> &[Id] {
        &self.accounts
    }
}

impl<Id> fmt::Display for Conflict<Id> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.kind {
            KeyKind::Login => "That name is taken.",
            KeyKind::Spelling | KeyKind::LookAlike => {
                "That name looks too much like one that is taken."
            }
        })
    }
}

impl<Id: fmt::Debug> std::error::Error for Conflict<Id> {}

impl Name {
    /// The keys to look for in your tables before you call [`claim`](Self::claim).
    pub fn all_keys(&self) -> impl Iterator<Item = (KeyKind, &str)> {
        let look_alike_keys = self.look_alike_keys().iter();
        [
            (KeyKind::Login, self.key()),
            (KeyKind::Spelling, self.spelling_key()),
        ]
        .into_iter()
        .chain(look_alike_keys.map(|key| (KeyKind::LookAlike, key.as_str())))
    }

    /// Decides whether `account` may have this name, and gives the look-alike keys to insert for it.
    /// Nobody holds those yet. At sign-up, `account` is `None`.
    ///
    /// `held` is what your tables hold for [`all_keys`](Self::all_keys), with the id of each key's
    /// account. Include the rows of `account` itself, and read them before you store any of the
    /// name's keys. It may repeat a row, and may have rows for other keys.
    ///
    /// [The crate's documentation](crate#sign-up-and-login) shows a whole service.
    ///
    /// # Errors
    ///
    /// The first of these rules that refuses. A name is refused if another account:
    ///
    /// 1. has its login key;
    /// 2. has its spelling key, unless this account has that one already; or
    /// 3. holds one of its look-alike keys, unless this account holds that one already.
    ///
    /// The exceptions let `martin` become `Martin` beside an old `rnartin`. Under a policy whose
    /// `look_alikes` is off, only the first rule applies.
    pub fn claim<Id: PartialEq>(
        &self,
        account: Option<&Id>,
        held: impl IntoIterator<Item = (KeyKind, impl AsRef<str>, Id)>,
    ) -> Result<Vec<&str>, Conflict<Id>> {
        claim(self.all_keys(), account, held)
    }
}

/// [`Name::claim`] for the keys of a name that you do not have as a [`Name`], such as an old one
/// with no login key. It gives the look-alike keys among `wanted` that nobody holds yet. If no
/// look-alike key is `wanted`, only the rule on login keys applies.
///
/// # Errors
///
/// If another account stands in the way.
pub fn claim<'k, Id: PartialEq>(
    wanted: impl IntoIterator<Item = (KeyKind, &'k str)>,
    account: Option<&Id>,
    held: impl IntoIterator<Item = (KeyKind, impl AsRef<str>, Id)>,
) -> Result<Vec<&'k str>, Conflict<Id>> {
    let mut wanted: Vec<(KeyKind, &str)> = wanted.into_iter().collect();
    if wanted.iter().all(|&(kind, _)| kind != KeyKind::LookAlike) {
        wanted.retain(|&(kind, _)| kind == KeyKind::Login);
    }
    let (own, mut others): (Vec<_>, Vec<_>) =
        held.into_iter().partition(|(_, _, id)| Some(id) == account);
    for (kind, key, _) in own.iter().filter(|row| row.0 != KeyKind::Login) {
        wanted.retain(|&each| each != (*kind, key.as_ref()));
    }
    others.retain(|(kind, key, _)| wanted.contains(&(*kind, key.as_ref())));

    // The kinds are declared in the order of the rules.
    if let Some(kind) = others.iter().map(|row| row.0).min() {
        let accounts = accounts_of(kind, others);
        return Err(Conflict { kind, accounts });
    }
    wanted.retain(|&(kind, _)| kind == KeyKind::LookAlike);
    Ok(wanted.into_iter().map(|(_, key)| key).collect())
}

/// The different accounts among the `rows` of one kind.
fn accounts_of<Key, Id: PartialEq>(kind: KeyKind, rows: Vec<(KeyKind, Key, Id)>) -> Vec<Id> {
    let mut accounts = Vec::new();
    for (_, _, id) in rows.into_iter().filter(|row| row.0 == kind) {
        if !accounts.contains(&id) {
            accounts.push(id);
        }
    }
    accounts
}

/// What someone typed as their name at a login. [`Policy::login`] makes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Login {
    key: Option<String>,
    spelling_key: Option<String>,
    attempt_key: String,
}

const MOST_ATTEMPT_KEY_BYTES: usize = 255;

impl Policy {
    /// Begins a login, or a password reset. It takes any text, and applies no rule for new names.
    ///
    /// ```
    /// use precis_policy::{KeyKind, Policy};
    ///
    /// let login = Policy::username().login("ILKER ");
    /// assert_eq!(login.account([(KeyKind::Spelling, "ilker", 7)]), Some(7));
    /// assert_eq!(login.attempt_key(), "name:ilker");
    /// ```
    #[must_use]
    pub fn login(&self, typed: &str) -> Login {
        let spelling_key = self.spelling_key(typed);
        let mut attempt_key = String::from("name:");
        for c in spelling_key.iter().flat_map(|key| key.chars()) {
            if attempt_key.len() + c.len_utf8() > MOST_ATTEMPT_KEY_BYTES {
                break;
            }
            attempt_key.push(c);
        }
        Login {
            key: self.key(typed).ok().map(String::from),
            spelling_key,
            attempt_key,
        }
    }
}

impl Login {
    /// The keys to look for in your tables: the login key and the spelling key, if the text has them.
    pub fn all_keys(&self) -> impl Iterator<Item = (KeyKind, &str)> {
        [
            (KeyKind::Login, &self.key),
            (KeyKind::Spelling, &self.spelling_key),
        ]
        .into_iter()
        .filter_map(|(kind, key)| Some((kind, key.as_deref()?)))
    }

    /// The account that has the login key, or else the only one that has the spelling key.
    ///
    /// `held` is what your tables hold for [`all_keys`](Self::all_keys), as for [`Name::claim`].
    /// Include accounts that are inactive or marked as deleted. Otherwise a spelling of such an
    /// account's name could reach another account.
    ///
    /// **A spelling finds an account and proves nothing**, so a password or a mail to the stored
    /// address must follow. For a mention, an invitation or a payment, look up [`Policy::key`].
    pub fn account<Id: PartialEq>(
        &self,
        held: impl IntoIterator<Item = (KeyKind, impl AsRef<str>, Id)>,
    ) -> Option<Id> {
        let mut rows: Vec<_> = held.into_iter().collect();
        rows.retain(|(kind, key, _)| self.all_keys().any(|ours| ours == (*kind, key.as_ref())));
        let kind = rows.iter().map(|row| row.0).min()?;
        let [account] = accounts_of(kind, rows).try_into().ok()?;
        Some(account)
    }

    /// What to count a failed attempt against, if no account was found. If one was, count against
    /// that account. Never count by the typed text, because one name can be typed in endless ways.
    ///
    /// It is the same for all spellings of a name, and has 1 to 255 bytes and no NUL. It begins with
    /// `name:`, so it can share a table with ids that are numbers or UUIDs.
    pub fn attempt_key(&self) -> &str {
        &self.attempt_key
    }
}
