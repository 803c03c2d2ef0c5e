//! The findings, in the shape that `--json` prints.

use std::borrow::Cow;

use serde::{Serialize, Serializer};

use crate::refusal::Refusal;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Collision,
    Rejected,
    LookAlike,
    Blank,
    MixedScript,
    ScriptNotAllowed,
    DiffersFromStringprep,
    Changed,
}

impl Kind {
    /// Worst first.
    pub const ALL: [Kind; 8] = [
        Kind::Collision,
        Kind::Rejected,
        Kind::LookAlike,
        Kind::Blank,
        Kind::MixedScript,
        Kind::ScriptNotAllowed,
        Kind::DiffersFromStringprep,
        Kind::Changed,
    ];

    pub const fn bit(self) -> u8 {
        1 << self as u8
    }

    pub const fn name(self) -> &'static str {
        match self {
            Kind::Collision => "collision",
            Kind::Rejected => "rejected",
            Kind::LookAlike => "look_alike",
            Kind::Blank => "blank",
            Kind::MixedScript => "mixed_script",
            Kind::ScriptNotAllowed => "script_not_allowed",
            Kind::DiffersFromStringprep => "differs_from_stringprep",
            Kind::Changed => "changed",
        }
    }
}

impl Serialize for Kind {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum Finding<'a> {
    Single {
        finding: Kind,
        line: u64,
        name: &'a str,
        #[serde(flatten)]
        detail: Detail<'a>,
    },
    Group {
        finding: Kind,
        key: String,
        lines: Vec<u64>,
        #[serde(skip)]
        names: Vec<&'a str>,
    },
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum Detail<'a> {
    Rejected {
        error: Refusal,
    },
    Changed {
        output: Cow<'a, str>,
    },
    Script {
        #[serde(serialize_with = "crate::refusal::code_point")]
        code_point: Option<char>,
        offset: usize,
        script: Option<&'static str>,
        message: String,
    },
    /// `None` is a refusal.
    Stringprep {
        output: Option<Cow<'a, str>>,
        stringprep: Option<Cow<'a, str>>,
    },
}

impl Detail<'_> {
    /// The offset in the name of the character to blame.
    pub fn offset(&self) -> Option<usize> {
        match self {
            Detail::Rejected { error } => error.offset,
            Detail::Script { offset, .. } => Some(*offset),
            Detail::Changed { .. } | Detail::Stringprep { .. } => None,
        }
    }

    /// In words, with `quote` for each name among them.
    pub fn describe(&self, quote: impl Fn(&str) -> String) -> String {
        let verdict = |result: &Option<Cow<'_, str>>| {
            result
                .as_ref()
                .map_or("rejects it".into(), |text| format!("gives {}", quote(text)))
        };
        match self {
            Detail::Rejected { error } => error.message.clone(),
            Detail::Script { message, .. } => message.clone(),
            Detail::Changed { output } => format!("becomes {}", quote(output)),
            Detail::Stringprep { output, stringprep } => {
                format!(
                    "stringprep {}; PRECIS {}",
                    verdict(stringprep),
                    verdict(output)
                )
            }
        }
    }
}

pub struct Summary {
    pub names: usize,
    pub counts: [usize; Kind::ALL.len()],
}

impl Serialize for Summary {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeMap;
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("finding", "summary")?;
        map.serialize_entry("names", &self.names)?;
        for (kind, count) in Kind::ALL.iter().zip(self.counts) {
            map.serialize_entry(kind, &count)?;
        }
        map.end()
    }
}
