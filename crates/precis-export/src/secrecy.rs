//! Keeps password hashes out of error messages. A message may list the header's cells, and the line
//! that was taken for the header may really be a row with a hash in it.

use precis_core::internal::show::Escaped;

/// The length of a traditional `crypt` hash. Such a hash has no prefix by which to recognize it.
const CRYPT_LENGTH: usize = 13;

/// Lists a header's cells for a message. A cell that does not clearly look like a heading is
/// replaced with a placeholder.
pub fn listed<'a>(cells: impl Iterator<Item = &'a str>) -> String {
    let shown = cells
        .map(str::trim)
        .filter(|cell| !cell.is_empty())
        .take(50)
        .map(|cell| match is_heading(cell) {
            true => format!("\"{}\"", Escaped(cell)),
            false => "(not shown)".into(),
        });
    let list = shown.collect::<Vec<_>>().join(", ");
    if list.is_empty() { "none".into() } else { list }
}

/// Whether a cell looks like a heading: a few short words, each with at most two digits at its end.
fn is_heading(cell: &str) -> bool {
    let is_word = |word: &str| {
        let letters = word.trim_end_matches(|c: char| c.is_ascii_digit());
        let later_capitals = letters.chars().skip(1).filter(|c| c.is_uppercase()).count();
        let is_plain = !letters.contains(|c: char| c.is_ascii() && !c.is_ascii_alphabetic());
        let has_sound_case = later_capitals <= 2 || !letters.contains(char::is_lowercase);
        is_plain
            && has_sound_case
            && letters.chars().count() <= 20
            && word.len() <= letters.len() + 2
    };
    cell.chars().count() <= 40
        && !could_be_hash(cell)
        && cell
            .trim_end_matches(['*', '?', '#'])
            .split([' ', '_', '-', '.', '(', ')', '[', ']'])
            .all(is_word)
}

/// Whether a cell begins as `$2y$…` or `{SHA}…` do, and is long enough to be a hash.
pub fn is_marked_as_hash(cell: &str) -> bool {
    let mut chars = cell.trim_start_matches('!').chars();
    cell.len() > CRYPT_LENGTH
        && matches!(chars.next(), Some('$' | '{'))
        && chars.take(16).any(|c| matches!(c, '$' | '}'))
}

/// Whether a cell has the shape of a password hash.
pub fn could_be_hash(cell: &str) -> bool {
    let is_crypt_digit = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'.' || byte == b'/';
    let is_crypt = cell.len() == CRYPT_LENGTH
        && cell.bytes().all(is_crypt_digit)
        && cell.bytes().skip(1).any(|byte| byte.is_ascii_uppercase());
    let is_digest = cell.len() >= 16
        && cell
            .trim_start_matches('*')
            .bytes()
            .all(|byte| byte.is_ascii_hexdigit());
    is_marked_as_hash(cell) || is_crypt || is_digest || cell.matches('$').count() >= 2
}
