//! The findings, in the shape that `--json` prints.

use std::borrow::Cow;

use precis_export::Place;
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
    /// Every kind of finding, from the most serious to the least.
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
    #[serde(flatten)]
    pub place: Place,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<&'a str>,
    pub name: &'a str,
}

/// The rows that share a key. In JSON they are written as `lines`, with `rows` and `ids` where the
/// export has those.
pub struct Members<'a>(pub Vec<Row<'a>>);

impl Serialize for Members<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        let places: Vec<Place> = self.0.iter().map(|row| row.place).collect();
        add_places(&mut map, ["lines", "rows"], &places)?;
        if let Some(ids) = self.0.iter().map(|row| row.id).collect::<Option<Vec<_>>>() {
            map.serialize_entry("ids", &ids)?;
        }
        map.end()
    }
}

/// Writes two JSON fields with the given names: the line of each place, and its row number. The
/// second is left out if the places have no row numbers.
fn add_places<M: SerializeMap>(
    map: &mut M,
    [lines, rows]: [&str; 2],
    places: &[Place],
) -> Result<(), M::Error> {
    map.serialize_entry(
        lines,
        &Vec::from_iter(places.iter().map(|place| place.line)),
    )?;
    let numbers: Option<Vec<usize>> = places.iter().map(|place| place.row).collect();
    numbers.map_or(Ok(()), |numbers| map.serialize_entry(rows, &numbers))
}

fn serialize_holders<S: Serializer>(places: &[Place], serializer: S) -> Result<S::Ok, S::Error> {
    let mut map = serializer.serialize_map(None)?;
    if !places.is_empty() {
        add_places(&mut map, ["taken_by", "taken_by_rows"], places)?;
    }
    map.end()
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum Detail<'a> {
    Rejected {
        error: Refusal,
        #[serde(skip_serializing_if = "Option::is_none")]
        suggestion: Option<String>,
        /// The rows that already have the login key of the suggested name.
        #[serde(flatten, serialize_with = "serialize_holders")]
        taken_by: Vec<Place>,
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
    /// Stringprep and PRECIS give different results. `None` means that the name is refused.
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

    /// The finding in words. `quote` formats each name that the words mention.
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
                    .map_or("is free".into(), |place| format!("{place} has already"));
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
