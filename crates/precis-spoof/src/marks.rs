//! Unlikely sequences of combining marks (UTS #39 §5.4).

use precis_text::{Role, Top, character};

use crate::error::{Cause, PolicyError};

/// The most nonspacing marks on one character.
const TALLEST_STACK: usize = 4;

/// What is wrong with a combining mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MarkFault {
    /// The mark comes first, so it lands on whatever stands before the name.
    Leading,
    /// The character has that mark already.
    Repeated,
    /// The mark is a dot that cannot be seen on its letter, as on `i`, `j` and `l`.
    Hidden,
    /// The character has four nonspacing marks already.
    Stacked,
}

/// Refuses the first mark that comes first, is repeated, cannot be seen or is one too many (UTS #39
/// §5.4). Give it text in NFC, as it will be shown: lowercasing `İ` leaves a hidden dot.
///
/// ```
/// use precis_spoof::{MarkFault, check_marks};
///
/// assert!(check_marks("nguyễn").is_ok());
/// let error = check_marks("admi\u{307}n").unwrap_err();
/// assert_eq!((error.mark_fault(), error.offset()), (Some(MarkFault::Hidden), 4));
/// ```
pub fn check_marks(text: &str) -> Result<(), PolicyError> {
    if text.is_ascii() {
        return Ok(());
    }
    misused_marks(text).next().map_or(Ok(()), Err)
}

/// Every mark that [`check_marks`] would refuse if those before it were gone.
pub fn misused_marks(text: &str) -> impl Iterator<Item = PolicyError> {
    let mut stack = Stack::default();
    let (mut dots, mut has_base) = (HiddenDots::default(), false);
    text.char_indices().filter_map(move |(offset, c)| {
        let character = character(c);
        let is_hidden = dots.is_hidden(character.top);
        let fault = match character.role {
            // An invisible character does not separate a mark from its base.
            Role::Invisible | Role::Blank => None,
            Role::NonspacingMark | Role::SpacingMark | Role::MarkAndVowel(_) if !has_base => {
                Some(MarkFault::Leading)
            }
            Role::NonspacingMark if is_hidden => Some(MarkFault::Hidden),
            Role::NonspacingMark => stack.add(character.marks.chars()),
            Role::MarkAndVowel(mark) => std::mem::take(&mut stack).add([mark]),
            _ => {
                (stack.height, has_base) = (0, true);
                stack.add(character.marks.chars())
            }
        };
        Some(PolicyError::new(Cause::Mark(fault?), offset, c))
    })
}

/// The nonspacing marks on one character.
#[derive(Default)]
struct Stack {
    marks: [char; TALLEST_STACK],
    height: usize,
}

impl Stack {
    /// Adds the marks of one character. A precomposed character may have several.
    fn add(&mut self, marks: impl IntoIterator<Item = char>) -> Option<MarkFault> {
        let earlier = self.height;
        for mark in marks {
            if self.marks[..earlier].contains(&mark) {
                return Some(MarkFault::Repeated);
            }
            let Some(slot) = self.marks.get_mut(self.height) else {
                return Some(MarkFault::Stacked);
            };
            *slot = mark;
            self.height += 1;
        }
        None
    }
}

/// Reads a text character by character, to find the combining dots that cannot be seen.
#[derive(Default)]
pub(crate) struct HiddenDots {
    would_hide: bool,
}

impl HiddenDots {
    /// Takes in the next character, and tells whether it is a hidden dot.
    #[inline]
    pub(crate) fn is_hidden(&mut self, top: Top) -> bool {
        match top {
            Top::HidesDot | Top::ShowsDot => self.would_hide = top == Top::HidesDot,
            Top::Unchanged | Top::IsDot => {}
        }
        top == Top::IsDot && self.would_hide
    }
}
