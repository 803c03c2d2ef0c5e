//! Reads a rule file, a line at a time.

mod cursor;
mod expression;
mod property;
mod set;

use std::collections::HashMap;
use std::sync::Arc;

use regex_automata::meta::Regex;
use regex_syntax::hir::{ClassUnicode, Hir, Look};

use crate::rule::{Action, Rule};
use crate::{ParseError, RuleFile, limits};
use cursor::Cursor;
use expression::{Expression, Size};

type Result<T> = std::result::Result<T, ParseError>;

#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub(crate) line: usize,
    pub(crate) name: String,
    pub(crate) set: ClassUnicode,
}

/// What the lines so far have defined, and how much of the limits they have used.
#[derive(Default)]
struct Parser {
    file: RuleFile,
    title: Option<Arc<str>>,
    /// The place of each name's latest definition in `file.variables`.
    names: HashMap<String, usize>,
    set_ranges: usize,
    rules_size: Size,
}

pub(crate) fn file(text: &str) -> Result<RuleFile> {
    if text.len() > limits::FILE_BYTES {
        let message = format!("the file is over the limit of {} bytes", limits::FILE_BYTES);
        return Err(Cursor::new(1, "").error(message));
    }
    let text = text
        .strip_prefix('\u{FEFF}')
        .unwrap_or(text)
        .replace("\r\n", "\n");
    let mut parser = Parser::default();
    for (number, line) in (1..).zip(text.split(['\n', '\r'])) {
        let content = line.split('#').next().unwrap_or_default();
        parser.line(&mut Cursor::new(number, content))?;
    }
    Ok(parser.file)
}

impl Parser {
    fn line(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        let mut ahead = *cursor;
        if cursor.peek().is_none() {
            return Ok(());
        } else if cursor.eat_keyword("Title") {
            self.title = Some(cursor.rest().trim().into());
            return Ok(());
        } else if cursor.eat_keyword("VERBOSE") {
            self.file.verbose = cursor.one_of(&[("true", true), ("false", false)])?;
        } else if let Some(name) = ahead.variable().filter(|_| ahead.eat("=")) {
            *cursor = ahead;
            let set = self
                .set(cursor, 0)?
                .ok_or_else(|| cursor.error("expected a set, such as [a-z]"))?;
            self.names.insert(name.into(), self.file.variables.len());
            self.file.variables.push(Variable {
                line: cursor.line,
                name: name.into(),
                set,
            });
        } else {
            let rule = self.rule(cursor)?;
            self.file.rules.push(rule);
        }
        match cursor.peek() {
            None => Ok(()),
            Some(_) => Err(cursor.error("expected the end of the line")),
        }
    }

    fn rule(&mut self, cursor: &mut Cursor<'_>) -> Result<Rule> {
        const ACTIONS: [(&str, Action); 3] = [
            ("fail", Action::Fail),
            ("next", Action::Next),
            ("next2", Action::Next2),
        ];
        let start = *cursor;
        let mut resolved = String::new();
        let (mut before, mut at) = (None, self.field(cursor, &mut resolved)?);
        if cursor.rest().contains(';') {
            before = Some(Hir::concat(vec![at, Hir::look(Look::End)]));
            at = self.field(cursor, &mut resolved)?;
        }
        resolved += cursor.rest().trim_end();
        // The limits on a rule's size take the place of the crate's own.
        let config = Regex::config().nfa_size_limit(None).auto_prefilter(false);
        let compile = |hir: Hir| {
            let regex = Regex::builder()
                .configure(config.clone())
                .build_from_hir(&hir);
            regex.map_err(|error| start.error(format!("cannot compile the rule: {error}")))
        };
        Ok(Rule {
            action: cursor.one_of(&ACTIONS)?,
            line: cursor.line,
            title: self.title.clone(),
            before: before.map(compile).transpose()?,
            at: compile(at)?,
            resolved,
        })
    }

    /// An expression and the semicolon after it.
    fn field(&mut self, cursor: &mut Cursor<'_>, resolved: &mut String) -> Result<Hir> {
        let start = *cursor;
        let Expression { hir, size, text } = self.expression(cursor, 0)?;
        if cursor.peek() == Some(')') {
            return Err(cursor.error("this parenthesis closes nothing"));
        } else if !cursor.eat(";") {
            return Err(cursor
                .error("expected a semicolon: a rule is `at ; result` or `before ; at ; result`"));
        }
        self.rules_size = self.rules_size.plus(size).within_limits(&start)?;
        *resolved += &format!("{text} ; ");
        Ok(hir)
    }
}
