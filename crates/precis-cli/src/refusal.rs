//! One shape for every crate's errors, as `--json` prints it.

use serde::{Serialize, Serializer};

#[derive(Default, Serialize)]
pub struct Refusal {
    pub kind: &'static str,
    #[serde(
        rename = "code_point",
        serialize_with = "code_point",
        skip_serializing_if = "Option::is_none"
    )]
    pub character: Option<char>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub offset: Option<usize>,
    /// The rule file's line, and the title above it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rule_line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    pub message: String,
}

pub fn code_point<S: Serializer>(
    character: &Option<char>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    character.map(spell).serialize(serializer)
}

pub fn spell(character: char) -> String {
    format!("U+{:04X}", u32::from(character))
}

impl Refusal {
    pub fn new(kind: &'static str, message: impl ToString) -> Self {
        Refusal {
            kind,
            message: message.to_string(),
            ..Self::default()
        }
    }

    fn at(self, character: Option<char>, offset: Option<usize>) -> Self {
        Refusal {
            character,
            offset,
            ..self
        }
    }
}

impl From<precis_profiles::Error> for Refusal {
    fn from(error: precis_profiles::Error) -> Self {
        Self::new(error.kind().as_str(), &error).at(error.character(), error.offset())
    }
}

impl From<precis_idna::Error> for Refusal {
    fn from(error: precis_idna::Error) -> Self {
        Self::new(error.kind().as_str(), &error).at(error.character(), error.offset())
    }
}

impl From<precis_jid::Error> for Refusal {
    fn from(error: precis_jid::Error) -> Self {
        use precis_jid::Error::{Domainpart, Localpart, Resourcepart};
        let kind = match &error {
            Localpart(error) | Resourcepart(error) => error.kind().as_str(),
            Domainpart(error) => error.kind().as_str(),
            _ => "ip_literal",
        };
        Self::new(kind, &error).at(error.character(), error.offset())
    }
}

impl From<precis_rules::Error> for Refusal {
    fn from(error: precis_rules::Error) -> Self {
        Refusal {
            rule_line: error.line(),
            title: error.title().map(String::from),
            ..Self::new(error.kind().as_str(), &error).at(error.character(), error.offset())
        }
    }
}
