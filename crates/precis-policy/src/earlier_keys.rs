//! Keeps each name's look-alike keys as the earlier releases gave them.
//!
//! Services have stored those keys, so they must not change while the Unicode version stays the
//! same. With the next Unicode every service renews its keys. Delete this module then, with its
//! calls. Nothing else depends on it.

use std::ops::Range;
use std::sync::LazyLock;

use precis_core::internal::facts::{ScanFacts, facts, survey};
use precis_text::{Rewrites, nfc, nfkd};

use crate::base::Form;
use crate::identity::{Identity, mapped_except};
use crate::look_alikes::{Forms, add};
use crate::spacing_marks::is_spacing_mark;
use crate::spelling::tables::VOICING_MARKS;
use crate::spelling::{PARTS, letter_rows, plain, respelled, with_single_spaces};
use crate::{LookAlikes, emoji};

/// The spelling keys of 1.1.0 kept these letters, and had no rows for parts. The exception is the Urdu
/// teh marbuta, which they replaced with the Arabic one.
const KEPT_BY_1_1_0: &str = "\u{629} \u{6AB} \u{6AC} \u{6BE} \u{6C3} \u{6D5} \u{763} \
    ৰ \u{1009} ð ɖ \u{D0} \u{189} \u{405} \u{408} \u{455} \u{458} \u{4BB}";

static KEPT: LazyLock<Rewrites> = LazyLock::new(|| Rewrites::new([("", KEPT_BY_1_1_0)]));

static LETTERS_OF_1_1_0: LazyLock<Rewrites> = LazyLock::new(|| {
    let mut rows = vec![("\u{629}".to_owned(), "\u{6C3}".to_owned())];
    for (to, sequences) in letter_rows() {
        let is_replaced = |from: &&str| KEPT_BY_1_1_0.split(' ').all(|kept| kept != *from);
        let replaced = sequences.split(' ').filter(is_replaced);
        rows.extend(replaced.map(|from| (to.clone(), from.to_owned())));
    }
    Rewrites::new(rows)
});

/// Adds the earlier keys of a name that has a login key.
#[inline]
pub(crate) fn add_for_name(
    keys: &mut Vec<String>,
    today: Forms<'_>,
    identity: &Identity,
    kind: LookAlikes,
) {
    if kind == LookAlikes::Off
        || today.key == today.spelling_key && identity.form != Form::DisplayName
    {
        return;
    }
    let spelling_key = spelling_key_of_1_1_0(today, today.key, identity);
    let texts = earlier_texts(today.text, identity);
    if spelling_key.is_some() || texts.is_some() {
        let [in_1_0_0, in_1_1_0] = texts.as_ref().map_or([today.text; 2], |[a, b]| [a, b]);
        let first = Forms {
            text: in_1_1_0,
            key: today.key,
            spelling_key: spelling_key.as_deref().unwrap_or(today.spelling_key),
            variant: in_1_0_0,
        };
        add_both_sets(keys, first, today, kind);
    }
}

/// Adds the earlier keys of a text that is shown exactly as it is.
pub(crate) fn add_for_text(
    keys: &mut Vec<String>,
    today: Forms<'_>,
    identity: &Identity,
    kind: LookAlikes,
) {
    let source = identity.key(today.text).unwrap_or(today.text.into());
    if let Some(spelling_key) = &spelling_key_of_1_1_0(today, &source, identity) {
        add_both_sets(
            keys,
            Forms {
                spelling_key,
                ..today
            },
            today,
            kind,
        );
    }
}

/// Whether 1.1.0 showed this name otherwise, and so also protected it as it is held.
pub(crate) fn had_another_text(text: &str, identity: &Identity) -> bool {
    earlier_texts(text, identity).is_some_and(|[_, in_1_1_0]| in_1_1_0 != text)
}

/// 1.1.0 gave the keys of `first`. 1.2.0 added those of a second set of forms, made of whatever
/// had changed since.
fn add_both_sets(keys: &mut Vec<String>, first: Forms<'_>, today: Forms<'_>, kind: LookAlikes) {
    let changed = [
        (today.text, first.text),
        (today.spelling_key, first.spelling_key),
    ];
    let changed = changed.into_iter().find(|(now, then)| now != then);
    let second = changed.map(|(text, _)| Forms::new(text, today.spelling_key, today.spelling_key));
    let sets = [first].into_iter().chain(second);
    let earlier: Vec<String> = sets.flat_map(|forms| forms.keys(kind)).collect();
    // Today's keys stay first, because the guarantees rest on them. A few loose ones were never
    // given, and wait for the next Unicode.
    keys.retain(|key| earlier.contains(key));
    earlier.iter().for_each(|key| add(keys, key));
}

/// What 1.1.0 made of `source`, from which the spelling key of `today` comes. `None` if that is
/// surely the same.
fn spelling_key_of_1_1_0(today: Forms<'_>, source: &str, identity: &Identity) -> Option<String> {
    let may_differ = |c: char| {
        KEPT.is_triggered_by(c)
            || PARTS.is_triggered_by(c)
            || VOICING_MARKS.contains(&c)
            || facts(c).any(ScanFacts::NOT_NFKC | ScanFacts::OTHER_CAPITAL)
    };
    if identity.form == Form::Address
        || source == today.spelling_key
        || !source.contains(may_differ)
    {
        return None;
    }
    let decomposed = nfkd(source);
    let plain = plain(&decomposed, identity.case)?;
    let key = nfc(&with_single_spaces(&respelled(&plain, &LETTERS_OF_1_1_0))).into_owned();
    (!key.is_empty() && key != today.spelling_key).then_some(key)
}

/// A display name as 1.0.0 showed it, with only its emoji kept, and as 1.1.0 did, with each spacing
/// mark split. `None` if both surely showed it as it is.
fn earlier_texts(text: &str, identity: &Identity) -> Option<[String; 2]> {
    if identity.form != Form::DisplayName || !survey(text).any(ScanFacts::NOT_NFKC) {
        return None;
    }
    let was_split =
        |range: &Range<usize>| text[range.start..].starts_with(|c| c != '´' && is_spacing_mark(c));
    let mut kept = identity.kept(text);
    let in_1_1_0 = match kept.iter().any(was_split) {
        true => {
            kept.retain(|range| !was_split(range));
            mapped_except(text, kept).ok()?
        }
        false => text.into(),
    };
    Some([
        mapped_except(text, emoji::find(text).collect()).ok()?,
        in_1_1_0,
    ])
}
