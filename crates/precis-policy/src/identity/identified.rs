//! The first stage of a name: what a policy's identity makes of the input.

#[derive(Clone, Debug)]
pub(crate) struct Identified {
    pub(crate) text: String,
    /// `None` where the text is its own key.
    pub(crate) key: Option<String>,
    /// A display name as Nickname would show it, where that is not the text. It has look-alikes too.
    pub(crate) plain_text: Option<String>,
    /// A display name in which only the spacing marks are as Nickname would show them, if it has any.
    /// Stored look-alike keys were made from it.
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
