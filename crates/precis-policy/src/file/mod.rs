//! Reads a policy from TOML. The format is stored, so no key or value may ever change its meaning.

mod decode;

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::str::FromStr;

use toml::de::{DeTable, DeValue};

use crate::keywords::{self, Value};
use crate::{Policy, SettingError, limits};

type Result<T> = std::result::Result<T, SettingError>;

impl Policy {
    /// Reads a policy file, in UTF-8, UTF-16 or UTF-32 and with any line ends. Needs the feature
    /// `toml`, which is on by default.
    ///
    /// # Errors
    ///
    /// If the file cannot be read. A mistake in it has the kind `InvalidData`, and holds a
    /// [`SettingError`].
    pub fn load(path: impl AsRef<Path>) -> std::io::Result<Self> {
        let mut bytes = Vec::new();
        File::open(path)?
            .take(limits::FILE_BYTES as u64 + 1)
            .read_to_end(&mut bytes)?;
        Self::from_bytes(&bytes)
            .map_err(|error| std::io::Error::new(std::io::ErrorKind::InvalidData, error))
    }

    /// [`load`](Self::load) for a file that has been read already. Needs the feature `toml`.
    ///
    /// # Errors
    ///
    /// The first mistake in the file, with its line.
    pub fn from_bytes(file: &[u8]) -> Result<Self> {
        within_limit(file.len())?;
        decode::text(file)?.parse()
    }
}

/// Reads the text of a policy file. Needs the feature `toml`.
///
/// ```
/// use precis_policy::Policy;
///
/// let policy: Policy = "base = 'username'\nreserved = ['admin']".parse()?;
/// assert!(policy.check("adm1n").is_err());
///
/// let error = "base = 'username'\nmin_length = 'three'".parse::<Policy>().unwrap_err();
/// assert_eq!(error.to_string(), "line 2: min_length must be a whole number, such as 3");
/// # Ok::<(), precis_policy::SettingError>(())
/// ```
impl FromStr for Policy {
    type Err = SettingError;

    fn from_str(text: &str) -> Result<Self> {
        within_limit(text.len())?;
        let text = with_line_feeds(text.trim_start_matches('\u{FEFF}'));
        let table = DeTable::parse(&text).map_err(|error| {
            let offset = error.span().map_or(0, |span| span.start);
            let hint = if text.contains(['“', '”', '‘']) {
                "; quotes must be straight, not curly"
            } else {
                ""
            };
            on_line(
                line_of(&text, offset),
                format!("this is not TOML: {}{hint}", error.message()),
            )
        })?;
        let mut entries: Vec<_> = table.get_ref().iter().collect();
        entries.sort_by_key(|(key, _)| key.span().start);
        let with_line = |error: SettingError| {
            let entry = entries
                .iter()
                .find(|(key, _)| Some(&**key.get_ref()) == error.setting);
            let line = entry.map_or(1, |(key, _)| line_of(&text, key.span().start));
            SettingError {
                line: error.line.or(Some(line)),
                ..error
            }
        };
        let mut settings = Vec::new();
        for (key, value) in &entries {
            let known = keywords::known(key.get_ref())
                .map_err(|error| on_line(line_of(&text, key.span().start), error.message))?;
            settings.push(Setting {
                key: known,
                value: value.get_ref(),
                file: &text,
            });
        }
        build(&settings).map_err(with_line)
    }
}

fn build(settings: &[Setting<'_>]) -> Result<Policy> {
    let base = settings.iter().find(|setting| setting.key == "base");
    let base = base.ok_or_else(|| {
        SettingError::of(
            "base",
            "is missing; begin with a line such as base = \"username\"",
        )
    })?;
    let builder = Policy::builder(base.text(str::parse)?);
    settings
        .iter()
        .try_fold(builder, |builder, &setting| {
            keywords::apply(builder, setting.key, setting)
        })?
        .build()
}

#[derive(Clone, Copy)]
struct Setting<'a> {
    key: &'static str,
    value: &'a DeValue<'a>,
    file: &'a str,
}

impl Value for Setting<'_> {
    type Error = SettingError;

    fn boolean(self) -> Result<bool> {
        self.value
            .as_bool()
            .ok_or_else(|| self.must_be("true or false"))
    }

    fn number(self) -> Result<u32> {
        self.value
            .as_integer()
            .and_then(|number| u32::from_str_radix(number.as_str(), number.radix()).ok())
            .ok_or_else(|| self.must_be("a whole number, such as 3"))
    }

    fn text<T>(self, parse: impl Fn(&str) -> Result<T>) -> Result<T> {
        let text = self.value.as_str();
        parse(text.ok_or_else(|| SettingError::of(self.key, "takes text in quotes"))?)
    }

    fn list<T>(self, parse: impl Fn(&str) -> Result<T>) -> Result<Vec<T>> {
        let values = self
            .value
            .as_array()
            .ok_or_else(|| self.must_be("a list, such as [\"a\", \"b\"]"))?;
        let entries = values.iter().map(|value| {
            let entry = Setting {
                value: value.get_ref(),
                ..self
            };
            entry.text(&parse).map_err(|error| SettingError {
                line: Some(line_of(self.file, value.span().start)),
                ..error
            })
        });
        entries.collect()
    }
}

impl Setting<'_> {
    fn must_be(self, what: &str) -> SettingError {
        SettingError::of(self.key, format!("must be {what}"))
    }
}

fn within_limit(bytes: usize) -> Result<()> {
    match bytes {
        0..=limits::FILE_BYTES => Ok(()),
        _ => Err(on_line(
            1,
            format!("the file is over the limit of {} bytes", limits::FILE_BYTES),
        )),
    }
}

fn with_line_feeds(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

fn line_of(text: &str, offset: usize) -> usize {
    1 + text
        .bytes()
        .take(offset)
        .filter(|&byte| byte == b'\n')
        .count()
}

fn on_line(line: usize, message: String) -> SettingError {
    SettingError {
        line: Some(line),
        setting: None,
        message,
    }
}
