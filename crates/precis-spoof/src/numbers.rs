//! Mixed-number detection (UTS #39 §5.3).

use precis_text::{Role, character};

use crate::error::{Cause, PolicyError};

/// Refuses the first decimal digit that is of another system than the digits before it.
///
/// ```
/// use precis_spoof::check_numbers;
///
/// assert!(check_numbers("राम१२").is_ok());
/// assert_eq!(check_numbers("राम१2").unwrap_err().character(), '2');
/// ```
pub fn check_numbers(text: &str) -> Result<(), PolicyError> {
    if text.is_ascii() {
        return Ok(());
    }
    let mut system = None;
    for (offset, c) in text.char_indices() {
        if let Role::Digit(zero) = character(c).role
            && *system.get_or_insert(zero) != zero
        {
            return Err(PolicyError::new(Cause::MixedNumbers, offset, c));
        }
    }
    Ok(())
}
