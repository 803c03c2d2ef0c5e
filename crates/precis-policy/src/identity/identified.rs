//! The result of a policy's first stage: a name's text and its login key.

#[derive(Clone, Debug)]
pub(crate) struct Identified {
    pub(crate) text: String,
    /// The login key. `None` if it equals the text.
    pub(crate) key: Option<String>,
    /// An email address with its domain in A-labels.
    pub(crate) address: Option<String>,
}

impl Identified {
    pub(super) const fn new(text: String, key: Option<String>) -> Self {
        Identified {
            text,
            key,
            address: None,
        }
    }

    pub(crate) fn key(&self) -> &str {
        self.key.as_deref().unwrap_or(&self.text)
    }

    pub(crate) fn address(&self) -> Option<&str> {
        self.address.as_deref()
    }
}
