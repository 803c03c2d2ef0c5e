//! The errors of all the libraries, converted to the one form that `--json` prints.

use precis_core::internal::show::Escaped;
use precis_export::LineError;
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
    /// The line of the rule file that refused the label.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rule_line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub title: Option<Box<str>>,
    pub message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub suggestion: Option<Box<str>>,
    #[serde(flatten)]
    pub details: Details,
}

/// A policy's error. In JSON it is written as its code, and whichever details it has.
#[derive(Default)]
pub struct Details(pub Option<Box<precis_policy::Error>>);

impl Serialize for Details {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let error = serde_json::to_value(&self.0).unwrap_or_default();
        let names = "code character limit allowed script main_script".split(' ');
        let details = names.map(|name| (name, &error[name]));
        serializer.collect_map(details.filter(|(_, value)| !value.is_null()))
    }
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

    /// The message, and the suggestion if there is one.
    pub fn advice(&self) -> String {
        match &self.suggestion {
            Some(suggestion) => format!("{}\n  Suggestion: {}", self.message, Escaped(suggestion)),
            None => self.message.clone(),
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
        Self::new(error.kind().as_str(), &error).at(error.character(), error.offset())
    }
}

impl From<precis_rules::Error> for Refusal {
    fn from(error: precis_rules::Error) -> Self {
        Refusal {
            rule_line: error.line(),
            title: error.title().map(Box::from),
            ..Self::new(error.kind().as_str(), &error).at(error.character(), error.offset())
        }
    }
}

impl From<precis_policy::Error> for Refusal {
    fn from(error: precis_policy::Error) -> Self {
        Refusal {
            suggestion: error.suggestion().map(Box::from),
            details: Details(Some(error.clone().into())),
            ..Self::new(error.kind().as_str(), &error).at(error.character(), error.offset())
        }
    }
}

impl From<LineError> for Refusal {
    fn from(fault: LineError) -> Self {
        let kind = if fault == LineError::TooLong {
            "too_long"
        } else {
            "malformed"
        };
        Refusal::new(kind, fault)
    }
}
