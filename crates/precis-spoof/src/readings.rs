//! *Readings*: the ways in which a person may see a text, other than as its stored characters in
//! their stored order.

use std::borrow::Cow;

use precis_text::{TextFacts, skeleton};

use crate::display_order::{display_order, in_own_direction};
use crate::drawn::{drawn, may_be_drawn_otherwise};
use crate::ink::{Blanks, ink, may_hide_something};

/// Each reading gives a name one more key, or returns `None` if it does not apply.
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

/// The visible characters, in stored order. `Mona` followed by U+2800 gives `Mona`.
fn inked<'a>(view: &'a View<'a>) -> Option<(Cow<'a, str>, Order)> {
    Some((view.inked.as_deref()?.into(), Order::Stored))
}

/// The visible characters, in left-to-right display order. `12 علي` and `علي 12` give the same.
fn inked_on_a_line<'a>(view: &'a View<'a>) -> Option<(Cow<'a, str>, Order)> {
    on_a_line(view.inked_text(), view.inked_facts)
}

/// The characters are put in display order first, and the invisible ones are dropped afterwards.
/// The result can differ, because a blank has a direction of its own that moves its neighbours.
fn on_a_line_and_then_inked<'a>(view: &'a View<'a>) -> Option<(Cow<'a, str>, Order)> {
    let applies = view.inked.is_some() && view.form.facts.any(TextFacts::RIGHT_TO_LEFT);
    applies.then(|| {
        (
            ink(&display_order(view.form.text), view.blanks).into(),
            Order::Displayed,
        )
    })
}

/// The visible characters as fonts draw them: `র` for `ব` with a nukta, and `e` for `e` with an
/// overlay.
fn as_drawn<'a>(view: &'a View<'a>) -> Option<(Cow<'a, str>, Order)> {
    Some((view.drawn.as_deref()?.into(), Order::Stored))
}

/// The characters as fonts draw them, in left-to-right display order.
fn as_drawn_on_a_line<'a>(view: &'a View<'a>) -> Option<(Cow<'a, str>, Order)> {
    let drawn = view.drawn.as_deref()?;
    on_a_line(drawn, skeleton(drawn).1)
}

/// The characters as fonts draw them, in the order that `dir="auto"` and `<bdi>` display.
/// `דנה Dana` is then displayed as `Dana דנה` is.
fn as_drawn_in_its_own_direction<'a>(view: &'a View<'a>) -> Option<(Cow<'a, str>, Order)> {
    let text = view.drawn.as_deref().unwrap_or(view.inked_text());
    let shown = view
        .inked_facts
        .any(TextFacts::RIGHT_TO_LEFT)
        .then(|| in_own_direction(text))??;
    Some((shown.into(), Order::Displayed))
}

/// Right-to-left text needs a key in display order, and so does any text that right-to-left letters
/// can imitate.
fn on_a_line(text: &str, facts: TextFacts) -> Option<(Cow<'_, str>, Order)> {
    if facts.any(TextFacts::RIGHT_TO_LEFT) {
        return Some((display_order(text).into(), Order::Displayed));
    }
    is_imitable(facts).then_some((text.into(), Order::Displayed))
}

/// Whether right-to-left letters can imitate a text that has these facts.
fn is_imitable(facts: TextFacts) -> bool {
    facts.any(TextFacts::SKELETON_IMITABLE) && !facts.any(TextFacts::SKELETON_INIMITABLE)
}

/// One form of a name.
pub(crate) struct Text<'a> {
    pub(crate) text: &'a str,
    pub(crate) facts: TextFacts,
    hides_something: bool,
    may_be_drawn_otherwise: bool,
}

/// A form with one way to read its blank glyphs, and the intermediate texts that several readings
/// share.
pub(crate) struct View<'a> {
    form: &'a Text<'a>,
    blanks: &'a Blanks,
    /// The visible characters. `None` if all are visible.
    inked: Option<String>,
    inked_facts: TextFacts,
    /// The visible characters as fonts draw them. `None` if that changes nothing.
    pub(crate) drawn: Option<String>,
}

impl<'a> Text<'a> {
    /// The form, and the key of its characters as they are stored.
    pub(crate) fn with_key(text: &'a str) -> (Self, String) {
        let (key, facts) = skeleton(text);
        let hides_something = facts.any(TextFacts::MAY_HIDE) && may_hide_something(text);
        let form = Text {
            text,
            facts,
            hides_something,
            may_be_drawn_otherwise: may_be_drawn_otherwise(text, facts),
        };
        (form, key)
    }

    /// `None` only if no reading can give another key, which lets most names skip the readings.
    pub(crate) fn if_readable(self) -> Option<Self> {
        let may_be_read_otherwise = self.hides_something
            || self.may_be_drawn_otherwise
            || self.facts.any(TextFacts::RIGHT_TO_LEFT)
            || is_imitable(self.facts);
        may_be_read_otherwise.then_some(self)
    }

    pub(crate) fn view(&'a self, blanks: &'a Blanks) -> View<'a> {
        let inked = self.hides_something.then(|| ink(self.text, blanks));
        let inked_facts = inked
            .as_deref()
            .map_or(self.facts, |inked| skeleton(inked).1);
        let may_differ = inked
            .as_deref()
            .map_or(self.may_be_drawn_otherwise, |inked| {
                may_be_drawn_otherwise(inked, inked_facts)
            });
        let drawn = may_differ
            .then(|| drawn(inked.as_deref().unwrap_or(self.text)))
            .flatten();
        View {
            drawn,
            form: self,
            blanks,
            inked,
            inked_facts,
        }
    }
}

impl View<'_> {
    pub(crate) fn inked_text(&self) -> &str {
        self.inked.as_deref().unwrap_or(self.form.text)
    }
}
