//! The keys that release 1.0.0 gave, written plainly on the profiles. Never change it.

use precis_policy::{Base, Case};
use precis_profiles::*;
use precis_reference::emoji;
use precis_reference::unicode::{nfc, width};

const LIGATURES: &[Mapping] = &[Mapping::Table(&[
    ('\u{587}', "\u{565}\u{582}"),
    ('\u{E33}', "\u{E4D}\u{E32}"),
    ('\u{EB3}', "\u{ECD}\u{EB2}"),
    ('\u{EDC}', "\u{EAB}\u{E99}"),
    ('\u{EDD}', "\u{EAB}\u{EA1}"),
])];

/// The settings that decide keys.
#[derive(Clone, Copy, Debug)]
pub struct Identity {
    pub base: Base,
    pub case: Case,
    pub spaces: bool,
}

impl Identity {
    pub fn released_key(self, input: &str) -> Option<String> {
        let case = match self.case {
            Case::Lowercase => CaseMapping::Lowercase,
            Case::Fold => CaseMapping::Fold,
            Case::Turkish => CaseMapping::LocalLowercase(Language::Turkish),
            _ => CaseMapping::Preserve,
        };
        let nickname = Nickname::builder()
            .case_mapping_for_comparison(case)
            .build();
        let bare = UsernameCasePreserved::builder().case_mapping(case);
        let plain = || nfc(&input.chars().map(width).collect::<String>());
        let forgiven = || plain().replace('’', "'").trim_matches(' ').to_owned();
        match self.base {
            Base::Username => self.userparts(bare.mappings(LIGATURES), &forgiven()),
            Base::Email => {
                let address = forgiven();
                let (local_part, domain) = address.split_once('@')?;
                let idna = precis_idna::Idna::new().mapping(precis_idna::Mapping::Rfc5895);
                let domain = idna.to_unicode(domain).ok()?;
                let local_part = self.userparts(bare.mappings(LIGATURES), local_part)?;
                Some(format!(
                    "{local_part}@{}",
                    domain.strip_suffix('.').unwrap_or(&domain)
                ))
            }
            Base::DisplayName => display_name(&nickname, input),
            Base::Nickname => Some(
                nickname
                    .comparison_key(&nickname.enforce(input).ok()?)
                    .ok()?
                    .into(),
            ),
            _ => self.userparts(bare, &plain()),
        }
    }

    fn userparts(self, profile: ProfileBuilder, text: &str) -> Option<String> {
        let profile = profile.build();
        let parts = Separated::new(&profile, ' ').repeats(Repeats::Collapse);
        let key = if self.spaces {
            parts.enforce(text)
        } else {
            profile.enforce(text)
        };
        key.ok().map(String::from)
    }
}

fn display_name(nickname: &CustomProfile, input: &str) -> Option<String> {
    let pieces = emoji::split(&nfc(input));
    let masked: String = pieces
        .iter()
        .map(|(piece, is_emoji)| if *is_emoji { "⌚" } else { piece })
        .collect();
    let mut typed = pieces
        .iter()
        .filter(|piece| piece.1)
        .map(|piece| piece.0.clone());
    let enforced = nickname.enforce(&masked).ok()?;
    let restore = |c: char| {
        if c == '⌚' {
            typed.next().unwrap()
        } else {
            c.into()
        }
    };
    let text: String = enforced.chars().map(restore).collect();
    let is_invisible = |c| matches!(c, '\u{FE0F}' | '\u{200D}' | '\u{E0020}'..='\u{E007F}');
    let visible = |(piece, is_emoji): (String, bool)| {
        if is_emoji {
            piece.replace(is_invisible, "")
        } else {
            piece
        }
    };
    let bare: String = emoji::split(&text).into_iter().map(visible).collect();
    let key = nickname.comparison_key(&bare).ok()?;
    (nfc(&text) == text).then(|| key.into())
}
