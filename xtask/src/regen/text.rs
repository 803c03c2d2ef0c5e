//! Writes the tables of `precis-text`.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Context, Result};
use unicode_script::{Script, UnicodeScript};

use super::model::Model;
use super::source::{array, literal, set};
use super::trie::{intern, trie};

/// The name and the text of each module.
pub fn modules(model: &Model) -> Result<[(&'static str, String); 2]> {
    Ok([
        ("characters", characters(model)?),
        ("skeletons", skeletons(model)?),
    ])
}

fn characters(model: &Model) -> Result<String> {
    let data = &model.look_alikes;
    let records = model.iter().zip(&data.index).map(|((cp, entry), &look)| {
        let c = char::from_u32(cp).unwrap_or('\u{E000}');
        let policy = entry.map_or(&[][..], |entry| &entry.policy);
        (
            look,
            policy,
            c.script(),
            script_use(c, data.looks[usize::from(look)].kind),
        )
    });
    let (records, index) = intern::<_, u16>("characters", records)?;
    let scripts: BTreeSet<String> = records
        .iter()
        .map(|record| format!("Script::{:?}", record.2))
        .collect();

    // Many records have the same flags. Writing each set of flags once keeps the generated file
    // short.
    let sets = records
        .iter()
        .map(|record| [record.1, &data.looks[usize::from(record.0)].facts].concat());
    let (sets, set_numbers) = intern::<_, u16>("sets of facts", sets)?;
    let records = records.iter().zip(set_numbers).map(|(&(look, _, script, script_use), facts)| {
        let look = &data.looks[usize::from(look)];
        let slot = look.slot.map_or("None".into(), |slot| format!("Some(Slot::{slot})"));
        format!(
            "Character {{ facts: FACTS[{facts}], kind: Kind::{}, role: Role::{}, top: Top::{}, slot: {slot}, \
             bidi_class: BidiClass::{}, script: Script::{script:?}, script_use: ScriptUse::{script_use}, marks: \"{}\" }}",
            look.kind, look.role, look.top, look.bidi_class, look.marks.escape_unicode()
        )
    });
    let mirrors = data
        .mirrors
        .iter()
        .map(|&(c, mirror)| format!("({}, {})", literal(c), literal(mirror)));
    Ok([
        "use unicode_bidi::BidiClass;\nuse unicode_script::Script;\n\n\
         use crate::{Character, Kind, Role, ScriptUse, Slot, TextFacts, Top, Trie};\n"
            .into(),
        array(
            "FACTS",
            "TextFacts",
            sets.iter().map(|flags| set("TextFacts", flags)).collect(),
        ),
        array("CHARACTERS", "Character", records.collect()),
        trie("INDEX", &index)?,
        array("MIRRORS", "(char, char)", mirrors.collect()),
        format!(
            "/// Every script.\n{}",
            array("SCRIPTS", "Script", scripts.into_iter().collect()).replace("pub(crate)", "pub")
        ),
    ]
    .join("\n"))
}

/// The `ScriptUse` of `c`. It follows Script_Extensions, except that digits and punctuation that
/// several scripts share count as belonging to every script.
fn script_use(c: char, kind: &str) -> &'static str {
    let (script, extensions) = (c.script(), c.script_extension());
    match script {
        Script::Common if matches!(kind, "Punctuation" | "Digit" | "OtherNumber") => "Any",
        _ if extensions.is_common() || extensions.is_inherited() => "Any",
        _ if script != Script::Unknown && extensions == script.into() => "Own",
        _ => "Several",
    }
}

/// The source of the skeleton table. Its layout is described at `push_skeleton` in `precis-text`.
fn skeletons(model: &Model) -> Result<String> {
    const FIRST_LISTED: u16 = 0xD800;
    let (mut numbers, mut index) = (BTreeMap::new(), vec![0_u16; 0x11_0000]);
    let (mut lines, mut ends) = (String::new(), vec![0_u16]);
    for (c, skeleton) in &model.look_alikes.skeletons {
        let single = skeleton
            .parse::<char>()
            .ok()
            .and_then(|c| u16::try_from(c).ok());
        let next = u16::try_from(usize::from(FIRST_LISTED) + numbers.len())
            .context("too many skeletons")?;
        let value = single.filter(|&single| single < FIRST_LISTED);
        index[*c as usize] = value.unwrap_or_else(|| *numbers.entry(skeleton).or_insert(next));
        if index[*c as usize] == next {
            let end = usize::from(ends[ends.len() - 1]) + skeleton.len();
            ends.push(
                end.try_into()
                    .context("the skeletons are too long for a u16")?,
            );
            lines += &skeleton.escape_unicode().to_string();
            lines += if next % 6 == 0 { "\\\n" } else { "" };
        }
    }
    Ok([
        "use crate::Trie;\n".into(),
        format!("pub(crate) const FIRST_LISTED: u16 = {FIRST_LISTED:#X};\n"),
        format!("pub(crate) static LISTED: &str = \"\\\n{lines}\";\n"),
        array("ENDS", "u16", ends.iter().map(u16::to_string).collect()),
        trie("INDEX", &index)?,
    ]
    .join("\n"))
}
