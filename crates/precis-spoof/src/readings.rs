//! The ways in which the eye can read a text, besides character by character.
//!
//! Stored keys must go on matching, so mend a miss by adding a reading or a row of its
//! tables, and raise `LOOK_ALIKE_KEY_REVISION` in `lib.rs`.

use std::borrow::Cow;

use crate::cache::key_of;
use crate::display_order::{display_order, in_own_direction};
use crate::drawn::drawn;
use crate::ink::{Blanks, ink, may_hide_something};
use crate::signs::Signs;

/// Each gives a name one more key, unless it has nothing to add.
pub(crate) const READINGS: [Reading; 6] = [
    inked,
    inked_on_a_line,
    on_a_line_and_then_inked,
    as_drawn,
    as_drawn_on_a_line,
    as_drawn_in_its_own_direction,
];

type Reading = for<'a> fn(&'a View<'a>) -> Option<(Cow<'a, str>, Order)>;

/// The order of a reading's characters.
#[derive(Clone, Copy)]
pub(crate) enum Order {
    Stored,
    /// From left to right, as they are shown.
    Displayed,
}

/// Without what leaves no trace: `Mona` for `Mona` and U+2800.
fn inked<'a>(view: &'a View<'a>) -> Option<(Cow<'a, str>, Order)> {
    Some((view.inked.as_deref()?.into(), Order::Stored))
}

/// That, as a left-to-right line shows it: `12 علي` and `علي 12` are the same there.
fn inked_on_a_line<'a>(view: &'a View<'a>) -> Option<(Cow<'a, str>, Order)> {
    on_a_line(view.inked_text(), view.inked_signs)
}

/// The same two steps in the other order. A blank has a direction of its own, which can move its neighbours.
fn on_a_line_and_then_inked<'a>(view: &'a View<'a>) -> Option<(Cow<'a, str>, Order)> {
    let applies = view.inked.is_some() && view.form.signs.has(Signs::RIGHT_TO_LEFT);
    applies.then(|| {
        (
            ink(&display_order(view.form.text), view.blanks).into(),
            Order::Displayed,
        )
    })
}

/// As fonts draw what is inked: `র` for `ব` with a nukta, and `e` for `e` with an overlay.
fn as_drawn<'a>(view: &'a View<'a>) -> Option<(Cow<'a, str>, Order)> {
    Some((view.drawn.as_deref()?.into(), Order::Stored))
}

/// That, as a left-to-right line shows it.
fn as_drawn_on_a_line<'a>(view: &'a View<'a>) -> Option<(Cow<'a, str>, Order)> {
    let drawn = view.drawn.as_deref()?;
    on_a_line(drawn, key_of(drawn).1)
}

/// That, as `dir="auto"` and `<bdi>` show it: `דנה Dana` and `Dana דנה` are the same there.
fn as_drawn_in_its_own_direction<'a>(view: &'a View<'a>) -> Option<(Cow<'a, str>, Order)> {
    let text = view.drawn.as_deref().unwrap_or(view.inked_text());
    let shown = view
        .inked_signs
        .has(Signs::RIGHT_TO_LEFT)
        .then(|| in_own_direction(text))??;
    Some((shown.into(), Order::Displayed))
}

/// Right-to-left text needs a key in display order, and so does whatever it can spell.
fn on_a_line(text: &str, signs: Signs) -> Option<(Cow<'_, str>, Order)> {
    if signs.has(Signs::RIGHT_TO_LEFT) {
        return Some((display_order(text).into(), Order::Displayed));
    }
    signs
        .is_imitable()
        .then_some((text.into(), Order::Displayed))
}

/// One form of a name.
pub(crate) struct Text<'a> {
    pub(crate) text: &'a str,
    /// The key of its characters as they are stored.
    pub(crate) key: String,
    pub(crate) signs: Signs,
    hides_something: bool,
}

/// A form with one way to read its blank glyphs, and what several readings need of it.
pub(crate) struct View<'a> {
    form: &'a Text<'a>,
    blanks: &'a Blanks,
    /// `None` if nothing is hidden.
    inked: Option<String>,
    inked_signs: Signs,
    /// `None` if it is drawn as it is written.
    drawn: Option<String>,
}

impl<'a> Text<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        let (key, signs) = key_of(text);
        let hides_something = signs.has(Signs::MAY_HIDE) && may_hide_something(text);
        Text {
            text,
            key,
            signs,
            hides_something,
        }
    }

    /// False only if no reading has anything to add.
    pub(crate) fn may_be_read_otherwise(&self) -> bool {
        self.hides_something
            || self
                .signs
                .has(Signs::RIGHT_TO_LEFT | Signs::MAY_BE_DRAWN_OTHERWISE)
            || self.signs.is_imitable()
    }

    pub(crate) fn view(&'a self, blanks: &'a Blanks) -> View<'a> {
        let inked = self.hides_something.then(|| ink(self.text, blanks));
        let inked_signs = inked.as_deref().map_or(self.signs, |inked| key_of(inked).1);
        let may_differ = inked_signs.has(Signs::MAY_BE_DRAWN_OTHERWISE);
        let drawn = may_differ
            .then(|| drawn(inked.as_deref().unwrap_or(self.text)))
            .flatten();
        View {
            drawn,
            form: self,
            blanks,
            inked,
            inked_signs,
        }
    }
}

impl View<'_> {
    fn inked_text(&self) -> &str {
        self.inked.as_deref().unwrap_or(self.form.text)
    }
}
