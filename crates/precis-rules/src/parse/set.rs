//! Sets of characters, in the syntax of UnicodeSet (UTS #18, UTS #35).

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::{Cursor, Parser, Result, property};
use crate::limits;

/// What looking up a property counts as, however few ranges it gives.
const PROPERTY_COST: usize = 1000;

const SHORTHANDS: [(&str, &str); 6] = [
    (r"\d", "Nd"),
    (r"\D", "^Nd"),
    (r"\s", "White_Space"),
    (r"\S", "^White_Space"),
    (r"\w", "word"),
    (r"\W", "^word"),
];

impl Parser {
    /// The set that begins here, if one does: a variable, a property, or brackets.
    pub(super) fn set(
        &mut self,
        cursor: &mut Cursor<'_>,
        depth: usize,
    ) -> Result<Option<ClassUnicode>> {
        let start = *cursor;
        let unclosed = |end| start.error(format!("this property is not closed with {end}"));
        let set = if let Some(name) = cursor.variable() {
            let place = self.names.get(name);
            let place =
                place.ok_or_else(|| start.error(format!("the variable ${name} is not defined")))?;
            self.file.variables[*place].set.clone()
        } else if cursor.eat("[:") {
            self.property(cursor.until(":]").ok_or_else(|| unclosed(":]"))?, &start)?
        } else if cursor.eat(r"\p{") || cursor.eat(r"\P{") {
            let set = self.property(cursor.until("}").ok_or_else(|| unclosed("}"))?, &start)?;
            if start.rest().starts_with(r"\P") {
                complement(set)
            } else {
                set
            }
        } else if let Some((_, name)) = SHORTHANDS.iter().find(|(escape, _)| cursor.eat(escape)) {
            self.property(name, &start)?
        } else if cursor.eat("[") {
            let negated = cursor.eat("^");
            let set = self.items(cursor, &start, start.deeper(depth)?)?;
            if negated { complement(set) } else { set }
        } else {
            return Ok(None);
        };
        self.spend(set.ranges().len(), &start)?;
        Ok(Some(set))
    }

    /// What stands between brackets, and the closing one. Operators apply left to right.
    fn items(
        &mut self,
        cursor: &mut Cursor<'_>,
        start: &Cursor<'_>,
        depth: usize,
    ) -> Result<ClassUnicode> {
        // Kept unsorted until an operator needs it, or a long list would take quadratic time.
        let mut ranges = Vec::new();
        let mut is_first = true;
        while !cursor.eat("]") {
            let mut ahead = *cursor;
            let operator = ["--", "-", "&&", "&"]
                .into_iter()
                .find(|operator| !is_first && ahead.eat(operator));
            match (self.set(&mut ahead, depth)?, operator) {
                (Some(operand), Some(operator)) => {
                    self.spend(ranges.len(), cursor)?;
                    let mut left = ClassUnicode::new(ranges);
                    if operator.starts_with('-') {
                        left.difference(&operand)
                    } else {
                        left.intersect(&operand)
                    }
                    ranges = left.ranges().to_vec();
                    *cursor = ahead;
                }
                (Some(operand), None) => {
                    ranges.extend(operand.ranges());
                    *cursor = ahead;
                }
                (None, Some(operator)) if ahead.peek().is_some_and(|next| next != ']') => {
                    return Err(cursor.error(format!(
                        "{operator} must be followed by a set; for the character itself write \\{}",
                        &operator[..1]
                    )));
                }
                (None, _) => match cursor.peek() {
                    None => return Err(start.error("this bracket is not closed")),
                    Some('{') => {
                        return Err(
                            cursor.error(r"a set cannot hold strings; for the brace write \{")
                        );
                    }
                    Some(_) => ranges.push(range(cursor)?),
                },
            }
            is_first = false;
        }
        Ok(ClassUnicode::new(ranges))
    }

    fn property(&mut self, query: &str, place: &Cursor<'_>) -> Result<ClassUnicode> {
        self.spend(PROPERTY_COST, place)?;
        let (negated, name) = query
            .strip_prefix('^')
            .map_or((false, query), |name| (true, name));
        let set = property::look_up(name).ok_or_else(|| {
            place.error(format!(
                "unknown property, or a value that no character has: {name}"
            ))
        })?;
        Ok(if negated { complement(set) } else { set })
    }

    fn spend(&mut self, ranges: usize, place: &Cursor<'_>) -> Result<()> {
        self.set_ranges += ranges;
        if self.set_ranges > limits::SET_RANGES {
            return Err(place.error(format!(
                "the sets expand to over the limit of {} ranges",
                limits::SET_RANGES
            )));
        }
        Ok(())
    }
}

/// `a` or `a-z`.
fn range(cursor: &mut Cursor<'_>) -> Result<ClassUnicodeRange> {
    let start = *cursor;
    let first = cursor.character()?;
    let mut ahead = *cursor;
    let is_range = ahead.eat("-") && !ahead.rest().is_empty() && !ends_a_range_early(ahead);
    if !is_range {
        return Ok(ClassUnicodeRange::new(first, first));
    }
    let last = ahead.character()?;
    *cursor = ahead;
    if first > last {
        return Err(start.error("this range runs backwards"));
    }
    Ok(ClassUnicodeRange::new(first, last))
}

/// Whether the hyphen before `cursor` is an operator or the set's last character.
fn ends_a_range_early(mut cursor: Cursor<'_>) -> bool {
    let tokens = ["]", "[", "-", r"\p", r"\P"]
        .into_iter()
        .chain(SHORTHANDS.map(|(escape, _)| escape));
    tokens.into_iter().any(|token| cursor.eat(token)) || cursor.variable().is_some()
}

/// Not `negate`, which goes wrong on a set that has ranges on both edges of the surrogates.
pub(super) fn complement(set: ClassUnicode) -> ClassUnicode {
    let mut all = ClassUnicode::new([ClassUnicodeRange::new('\0', char::MAX)]);
    all.difference(&set);
    all
}
