//! The result of a policy's first stage: a name's text and its login key.

#[derive(Clone, Debug)]
pub(crate) struct Identified {
    pub(crate) text: String,
    /// The login key. `None` if it equals the text.
    pub(crate) key: Option<String>,
    /// A display name as Nickname would show it, if that differs from the text. It gets look-alike
    /// keys too.
    pub(crate) plain_text: Option<String>,
    /// A display name with each spacing mark split into a space and a combining mark, if it has
    /// any. Earlier releases showed it that way, and services have stored its look-alike keys.
    pub(crate) text_with_loose_marks: Option<String>,
    /// An email address with its domain in A-labels.
    pub(crate) address: Option<String>,
}

impl Identified {
    pub(super) const fn new(text: String, key: Option<String>) -> Self {
        Identified {
            text,
            key,
            plain_text: None,
            text_with_loose_marks: None,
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
