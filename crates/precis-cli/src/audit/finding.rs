//! The findings, in the shape that `--json` prints.

use std::borrow::Cow;

use serde::ser::SerializeMap;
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
    NotAdmitted,
    DiffersFromStringprep,
    Changed,
}

impl Kind {
    /// Worst first.
    pub const ALL: [Kind; 9] = [
        Kind::Collision,
        Kind::Rejected,
        Kind::LookAlike,
        Kind::Blank,
        Kind::MixedScript,
        Kind::ScriptNotAllowed,
        Kind::NotAdmitted,
        Kind::DiffersFromStringprep,
        Kind::Changed,
    ];

    pub const fn bit(self) -> u16 {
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
            Kind::NotAdmitted => "not_admitted",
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
        #[serde(flatten)]
        row: Row<'a>,
        #[serde(flatten)]
        detail: Detail<'a>,
    },
    Group {
        finding: Kind,
        key: String,
        #[serde(flatten)]
        rows: Members<'a>,
    },
}

#[derive(Serialize)]
pub struct Row<'a> {
    pub line: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<&'a str>,
    pub name: &'a str,
}

/// The rows of a group, as `lines` and perhaps `ids`.
pub struct Members<'a>(pub Vec<Row<'a>>);

impl Serialize for Members<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry(
            "lines",
            &self.0.iter().map(|row| row.line).collect::<Vec<_>>(),
        )?;
        if let Some(ids) = self.0.iter().map(|row| row.id).collect::<Option<Vec<_>>>() {
            map.serialize_entry("ids", &ids)?;
        }
        map.end()
    }
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum Detail<'a> {
    Rejected {
        error: Refusal,
        #[serde(skip_serializing_if = "Option::is_none")]
        suggestion: Option<String>,
        /// The lines that have the suggestion's key.
        #[serde(skip_serializing_if = "Vec::is_empty")]
        taken_by: Vec<u64>,
    },
    NotAdmitted {
        error: Refusal,
    },
    Changed {
        output: Cow<'a, str>,
    },
    Script {
        #[serde(serialize_with = "crate::refusal::code_point")]
        code_point: Option<char>,
        offset: Option<usize>,
        script: Option<&'static str>,
        #[serde(skip_serializing_if = "Option::is_none")]
        main_script: Option<&'static str>,
        #[serde(skip_serializing_if = "Option::is_none")]
        code: Option<&'static str>,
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
            Detail::Rejected { error, .. } | Detail::NotAdmitted { error } => error.offset,
            Detail::Script { offset, .. } => *offset,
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
            Detail::Rejected {
                error,
                suggestion: Some(suggestion),
                taken_by,
            } => {
                let holder = taken_by
                    .first()
                    .map_or("is free".into(), |line| format!("line {line} has already"));
                format!(
                    "{}. The nearest valid name is {}, which {holder}",
                    error.message.trim_end_matches('.'),
                    quote(suggestion)
                )
            }
            Detail::Rejected { error, .. } | Detail::NotAdmitted { error } => error.message.clone(),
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
    pub counts: Vec<(Kind, usize)>,
}

impl Serialize for Summary {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("finding", "summary")?;
        map.serialize_entry("names", &self.names)?;
        for (kind, count) in &self.counts {
            map.serialize_entry(kind, count)?;
        }
        map.end()
    }
}
