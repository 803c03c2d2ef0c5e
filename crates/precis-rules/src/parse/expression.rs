//! The regular expressions of a rule.

use regex_syntax::hir::{Class, Dot, Hir, Look, Repetition};

use super::{Cursor, Parser, Result};
use crate::limits;
use crate::listing::{Ranges, spell};

pub(super) struct Expression {
    pub(super) hir: Hir,
    pub(super) size: Size,
    /// In the syntax of a rule file, with each set resolved.
    pub(super) text: String,
}

/// How large an expression is with its repetitions written out.
#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    elements: usize,
    ranges: usize,
}

impl Size {
    const ONE: Self = Size {
        elements: 1,
        ranges: 1,
    };

    pub(super) fn plus(self, other: Self) -> Self {
        Size {
            elements: self.elements + other.elements,
            ranges: self.ranges + other.ranges,
        }
    }

    fn times(self, count: u32) -> Self {
        let times = |size: usize| size.saturating_mul(count.max(1) as usize);
        Size {
            elements: times(self.elements),
            ranges: times(self.ranges),
        }
    }

    pub(super) fn within_limits(self, place: &Cursor<'_>) -> Result<Self> {
        let over = |limit, unit| {
            place.error(format!(
                "the rules expand to over the limit of {limit} {unit}"
            ))
        };
        if self.elements > limits::RULE_ELEMENTS {
            Err(over(limits::RULE_ELEMENTS, "elements"))
        } else if self.ranges > limits::RULE_RANGES {
            Err(over(limits::RULE_RANGES, "ranges"))
        } else {
            Ok(self)
        }
    }
}

impl Parser {
    /// Alternatives, up to a semicolon, a closing parenthesis or the end.
    pub(super) fn expression(
        &mut self,
        cursor: &mut Cursor<'_>,
        depth: usize,
    ) -> Result<Expression> {
        let (mut alternatives, mut sequence) = (Vec::new(), Vec::new());
        let (mut size, mut words) = (Size::ONE, Vec::new());
        while !matches!(cursor.peek(), None | Some(';' | ')')) {
            let start = *cursor;
            if cursor.eat("|") {
                alternatives.push(Hir::concat(std::mem::take(&mut sequence)));
                size = size.plus(Size::ONE);
                words.push("|".into());
            } else {
                let item = repeated(self.atom(cursor, depth)?, cursor)?;
                sequence.push(item.hir);
                size = size.plus(item.size);
                words.push(item.text);
            }
            size.within_limits(&start)?;
        }
        alternatives.push(Hir::concat(sequence));
        Ok(Expression {
            hir: Hir::alternation(alternatives),
            size,
            text: words.join(" "),
        })
    }

    fn atom(&mut self, cursor: &mut Cursor<'_>, depth: usize) -> Result<Expression> {
        let start = *cursor;
        if let Some(set) = self.set(cursor, depth)? {
            let size = Size {
                elements: 1,
                ranges: set.ranges().len(),
            };
            let text = Ranges(&set).to_string();
            return Ok(Expression {
                hir: Hir::class(Class::Unicode(set)),
                size,
                text,
            });
        }
        if cursor.eat("(") {
            if !cursor.eat("?:") && cursor.peek() == Some('?') {
                return Err(
                    start.error("lookaround and flags are not supported: use the `before` field")
                );
            }
            let inner = self.expression(cursor, start.deeper(depth)?)?;
            if !cursor.eat(")") {
                return Err(start.error("this parenthesis is not closed"));
            }
            return Ok(Expression {
                text: format!("({})", inner.text),
                ..inner
            });
        }
        let (hir, text) = match (cursor.peek(), cursor.character()?) {
            (Some('.'), _) => (Hir::dot(Dot::AnyChar), ".".into()),
            (Some('^'), _) => (Hir::look(Look::Start), "^".into()),
            (Some('$'), _) => (Hir::look(Look::End), "$".into()),
            (Some('*' | '+' | '?' | '{'), _) => {
                return Err(start.error("there is nothing here to repeat"));
            }
            (Some(']'), _) => return Err(start.error("this bracket closes nothing")),
            (_, c) => (Hir::literal(c.to_string().into_bytes()), spell(c)),
        };
        Ok(Expression {
            hir,
            size: Size::ONE,
            text,
        })
    }
}

/// `atom` with the quantifier that follows it, if one does.
fn repeated(atom: Expression, cursor: &mut Cursor<'_>) -> Result<Expression> {
    let start = *cursor;
    let (min, max) = if cursor.eat("*") {
        (0, None)
    } else if cursor.eat("+") {
        (1, None)
    } else if cursor.eat("?") {
        (0, Some(1))
    } else if cursor.eat("{") {
        let bounds = cursor.until("}").and_then(bounds);
        bounds.ok_or_else(|| start.error("expected a count such as {2}, {2,} or {2,5}"))?
    } else {
        return Ok(atom);
    };
    let quantifier = &start.rest()[..start.rest().len() - cursor.rest().len()];
    // Whether there is a match does not depend on greed.
    cursor.eat("?");
    let quantifier = quantifier.replace(char::is_whitespace, "");
    Ok(Expression {
        size: atom.size.times(max.unwrap_or(min)).within_limits(&start)?,
        hir: Hir::repetition(Repetition {
            min,
            max,
            greedy: true,
            sub: Box::new(atom.hir),
        }),
        text: atom.text + &quantifier,
    })
}

fn bounds(text: &str) -> Option<(u32, Option<u32>)> {
    let (min, max) = text.split_once(',').unwrap_or((text, text));
    let min = min.trim().parse().ok()?;
    match max.trim() {
        "" => Some((min, None)),
        max => Some((min, Some(max.parse().ok().filter(|&max| max >= min)?))),
    }
}
