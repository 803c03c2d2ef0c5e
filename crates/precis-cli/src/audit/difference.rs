//! Says in words where a name first differs from another, since the eye may miss it.

use std::fmt;

use precis_core::internal::show::Character;

use super::quoting::letters;

/// How many letters of each name are compared, starting at the first letter that differs.
const WINDOW: usize = 32;
/// The most letters of a difference whose code points are listed.
const SPELT: usize = 4;

/// A run of letters in one name, and the letters that the other name has in their place. Either may
/// be empty.
pub struct Difference<'a> {
    /// The byte offset in the name at which the difference begins.
    pub offset: usize,
    own: Vec<&'a str>,
    other: Vec<&'a str>,
    is_reordering: bool,
}

/// The first run of letters in which `name` differs from `model` by more than case.
pub fn first_difference<'a>(name: &'a str, model: &'a str) -> Option<Difference<'a>> {
    let pairs = letters(name).zip(letters(model));
    let common = pairs
        .take_while(|(own, other)| caseless(own.1) == caseless(other.1))
        .count();
    let offset = letters(name)
        .nth(common)
        .map_or(name.len(), |(offset, _)| offset);
    let window = |text| {
        letters(text)
            .skip(common)
            .take(WINDOW)
            .map(|(_, letter)| letter)
    };
    let (mut own, mut other): (Vec<_>, Vec<_>) = (window(name).collect(), window(model).collect());
    if own.is_empty() && other.is_empty() {
        return None;
    }
    let [mut a, mut b]: [Vec<String>; 2] =
        [&own, &other].map(|letters| letters.iter().copied().map(caseless).collect());
    let (own_length, other_length) = first_stretch(&a, &b);
    own.truncate(own_length);
    other.truncate(other_length);
    a.sort();
    b.sort();
    Some(Difference {
        offset,
        own,
        other,
        is_reordering: a == b,
    })
}

fn caseless(letter: &str) -> String {
    letter.to_lowercase().replace('ς', "σ")
}

/// How many letters at the start of `a`, and how many at the start of `b`, belong to their first
/// difference. The difference ends where the shortest sequence of edits from `a` to `b` first needs
/// a letter to match.
fn first_stretch(a: &[String], b: &[String]) -> (usize, usize) {
    // `edits[i][j]` is the edit distance between `a[i..]` and `b[j..]`.
    let mut edits = vec![vec![0; b.len() + 1]; a.len() + 1];
    for i in (0..=a.len()).rev() {
        for j in (0..=b.len()).rev() {
            edits[i][j] = match (a.get(i), b.get(j)) {
                (Some(x), Some(y)) => {
                    let replaced = edits[i + 1][j + 1] + usize::from(x != y);
                    replaced.min(edits[i + 1][j] + 1).min(edits[i][j + 1] + 1)
                }
                _ => a.len() - i + b.len() - j,
            };
        }
    }
    let (mut i, mut j) = (0, 0);
    // When an edit and a match cost the same, take the edit, so that one difference is not split in
    // two.
    let is_closer = |from: usize, i: usize, j: usize| {
        edits
            .get(i)
            .and_then(|row| row.get(j))
            .is_some_and(|&to| to < from)
    };
    while let Some(next) = [(i + 1, j + 1), (i + 1, j), (i, j + 1)]
        .into_iter()
        .find(|&(next_i, next_j)| is_closer(edits[i][j], next_i, next_j))
    {
        (i, j) = next;
    }
    (i, j)
}

impl fmt::Display for Difference<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (own, other) = (spelt(&self.own), spelt(&self.other));
        if self.is_reordering {
            f.write_str("has the same characters in another order")
        } else if other.is_empty() {
            write!(f, "has an added {own}")
        } else if own.is_empty() {
            write!(f, "lacks {other}")
        } else {
            write!(f, "has {own} for {other}")
        }
    }
}

/// Lists the code points of `letters`, as `U+0430`.
fn spelt(letters: &[&str]) -> String {
    let chars = letters.iter().take(SPELT).flat_map(|letter| letter.chars());
    let mut words: Vec<String> = chars.map(|c| Character(c).to_string()).collect();
    if letters.len() > SPELT {
        words.push("…".into());
    }
    words.join(" + ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_difference_is_named() {
        for (name, model, offset, words) in [
            (
                "martin",
                "Rnartin",
                0,
                "has U+006D 'm' for U+0052 'R' + U+006E 'n'",
            ),
            (
                "arnna1",
                "amnal",
                1,
                "has U+0072 'r' + U+006E 'n' for U+006D 'm'",
            ),
            ("l1l", "lll", 1, "has U+0031 '1' for U+006C 'l'"),
            ("कृष्\u{200D}ण", "कृष्ण", 12, "has an added U+200D"),
            ("कृष्ण", "कृष्\u{200D}ण", 12, "lacks U+200D"),
            ("Mona\u{2800}", "mona", 4, "has an added U+2800"),
            ("mona", "Mona\u{2800}", 4, "lacks U+2800"),
            ("kım", "kim", 1, "has U+0131 'ı' for U+0069 'i'"),
            (
                "1שרה",
                "שרה1",
                0,
                "has the same characters in another order",
            ),
        ] {
            let found =
                first_difference(name, model).map(|found| (found.offset, found.to_string()));
            assert_eq!(found, Some((offset, words.into())));
        }
        assert!(first_difference("ΟΔΟΣ", "οδος").is_none());
    }
}
