//! Splitting an address (RFC 7622 §3.2).

/// The three parts of a string that may or may not be a valid address.
///
/// ```
/// use precis_jid::Parts;
///
/// let stored = Parts::split("foo bar@example.com/a@b/c");
/// assert_eq!(stored.localpart, Some("foo bar"));
/// assert_eq!(stored.domainpart, "example.com");
/// assert_eq!(stored.resourcepart, Some("a@b/c"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Parts<'a> {
    /// What stands before the `@`, if there is one.
    pub localpart: Option<&'a str>,
    /// What is left without the other two.
    pub domainpart: &'a str,
    /// What stands after the `/`, if there is one.
    pub resourcepart: Option<&'a str>,
}

impl<'a> Parts<'a> {
    /// Splits at the first `/` and then at the first `@`, and enforces nothing.
    /// So an invalid address that is already stored can still be read and removed.
    pub fn split(address: &'a str) -> Self {
        let (bare, resourcepart) = match address.split_once('/') {
            Some((bare, resourcepart)) => (bare, Some(resourcepart)),
            None => (address, None),
        };
        let (localpart, domainpart) = match bare.split_once('@') {
            Some((localpart, domainpart)) => (Some(localpart), domainpart),
            None => (None, bare),
        };
        Parts {
            localpart,
            domainpart,
            resourcepart,
        }
    }
}
