//! The codes of errors, each with its kind and its English. Services translate by
//! them, so none may be renamed. `docs/errors.md` has the same table.

use precis_core::internal::show::is_unseen;
use precis_idna::ErrorKind as Domain;
use precis_profiles::{BidiCondition, ContextRule};
use precis_spoof::MarkFault;
use precis_text::is_mark;

use crate::ErrorKind;
use crate::error::{AddressCause, Cause, Fault};
use crate::message::is_private_use;

pub(crate) struct Code {
    pub(crate) name: &'static str,
    pub(crate) kind: ErrorKind,
    /// With the name of each detail in braces.
    pub(crate) english: &'static str,
}

macro_rules! codes {
    ($($constant:ident $name:literal $kind:ident $english:literal,)*) => {
        $(const $constant: Code = Code { name: $name, kind: ErrorKind::$kind, english: $english };)*
        #[cfg(test)]
        const ALL: &[Code] = &[$($constant),*];
    };
}

codes! {
    EMPTY "empty" Empty "Enter a name, with no space at either end.",
    BLANK "blank" Blank "Use a name that can be seen: this one is blank.",
    BLANK_GLYPH "blank_glyph" Blank "Remove {character}, which is drawn as a blank.",
    TOO_SHORT "too_short" TooShort "Use at least {limit} characters.",
    TOO_LONG "too_long" TooLong "Use at most {limit} characters.",
    INPUT_TOO_LONG "input_too_long" TooLong "Use a much shorter name.",
    UNSTABLE "unstable" Unstable "Use fewer special characters: these have no settled form.",
    UNASSIGNED "unassigned" Unassigned "Remove {character}, which is too new to be used here.",
    DISALLOWED_SPACE "disallowed_space" Disallowed "Remove or replace {character}, which cannot be used here.",
    DISALLOWED_INVISIBLE "disallowed_invisible" Disallowed "Remove or replace {character}, which cannot be used here.",
    DISALLOWED_PRIVATE_USE "disallowed_private_use" Disallowed "Replace {character} with a standard one: other devices may show something else, or nothing.",
    DISALLOWED_CHARACTER "disallowed_character" Disallowed "Remove or replace {character}, which cannot be used here.",
    CONTEXT_JOINER "context_joiner" Context "Remove {character}, which can be used only where it changes how letters join.",
    CONTEXT_MIDDLE_DOT "context_middle_dot" Context "Remove {character}, which can be used only between two small letters l.",
    CONTEXT_GREEK "context_greek" Context "Remove {character}, which can be used only before a Greek letter.",
    CONTEXT_HEBREW "context_hebrew" Context "Remove {character}, which can be used only after a Hebrew letter.",
    CONTEXT_KATAKANA_DOT "context_katakana_dot" Context "Remove {character}, which can be used only in Japanese or Chinese text.",
    CONTEXT_ARABIC_DIGIT "context_arabic_digit" Context "Remove {character}, which can be used only without Persian digits.",
    CONTEXT_PERSIAN_DIGIT "context_persian_digit" Context "Remove {character}, which can be used only without Arabic digits.",
    BIDI_START "bidi_start" Bidi "Remove or move {character}. A name with right-to-left text must begin with a letter.",
    BIDI_MIXED "bidi_mixed" Bidi "Remove or move {character}. A name cannot mix right-to-left and left-to-right text.",
    BIDI_END "bidi_end" Bidi "Remove or move {character}. A name with right-to-left text must end in a letter or a digit.",
    BIDI_DIGITS "bidi_digits" Bidi "Remove or move {character}. A right-to-left name can have only one kind of digits.",
    PUNCTUATION_NOT_ALLOWED "punctuation_not_allowed" Excluded "Remove {character}. The punctuation allowed is “{allowed}”.",
    NO_PUNCTUATION_ALLOWED "no_punctuation_allowed" Excluded "Remove {character}. No punctuation is allowed.",
    NOT_ASCII "not_ascii" Excluded "Replace {character}. The only letters allowed are a to z, with no accents.",
    RARE_CHARACTER "rare_character" Excluded "Replace {character}, which is too rare to be used here.",
    MISPLACED_PUNCTUATION "misplaced_punctuation" Syntax "Remove {character}: punctuation cannot come first, last or twice in a row.",
    NO_LETTER_OR_DIGIT "no_letter_or_digit" Syntax "Include at least one letter or digit.",
    NO_LETTER "no_letter" Syntax "Include at least one letter.",
    MIXED_SCRIPT "mixed_script" MixedScript "Keep to one alphabet: {character} is {script}, among {main_script} letters.",
    MIXED_SCRIPT_MARK "mixed_script_mark" MixedScript "Remove {character}, which is not used with {main_script} letters.",
    SCRIPT_NOT_ALLOWED "script_not_allowed" ScriptNotAllowed "Replace {character}: {script} characters cannot be used here.",
    SCRIPT_NOT_ALLOWED_MARK "script_not_allowed_mark" ScriptNotAllowed "Remove {character}, which cannot be used here.",
    MIXED_NUMBERS "mixed_numbers" MixedNumbers "Write {character} in the same kind of digits as the others.",
    MARK_LEADING "mark_leading" Marks "Remove {character}, which has no letter before it.",
    MARK_REPEATED "mark_repeated" Marks "Remove {character}, which its letter has already.",
    MARK_HIDDEN "mark_hidden" Marks "Remove {character}, which cannot be seen on its letter.",
    MARK_STACKED "mark_stacked" Marks "Remove {character}, which is one too many for its letter.",
    MARK_IN_CHARACTER "mark_in_character" Marks "Replace {character}, which here makes a mark that is misplaced or cannot be seen.",
    RESERVED_NAME "reserved_name" Reserved "Choose another name: this one is reserved, or close to one that is.",
    RESERVED_WORD "reserved_word" Reserved "Choose another name: this one holds a reserved word, or one close to it.",
    ADDRESS_NO_AT "address_no_at" Syntax "Include an @, as in name@example.com.",
    ADDRESS_SECOND_AT "address_second_at" Syntax "Use only one @.",
    ADDRESS_TOO_LONG "address_too_long" TooLong "Check the address: it is too long.",
    LOCAL_PART_EMPTY "local_part_empty" Empty "Put the mailbox's name before the @.",
    LOCAL_PART_DOT "local_part_dot" Syntax "Check the dots before the @: none can come first, last or twice in a row.",
    LOCAL_PART_TOO_LONG "local_part_too_long" TooLong "Check the part before the @: it is too long.",
    DOMAIN_EMPTY "domain_empty" Empty "Put a domain such as example.com after the @, with one dot between its parts.",
    DOMAIN_NUMERIC "domain_numeric" Syntax "Put a domain such as example.com after the @, not a numeric address.",
    DOMAIN_NO_DOT "domain_no_dot" Syntax "Check the domain after the @: it needs a dot, as in example.com.",
    DOMAIN_TOO_LONG "domain_too_long" TooLong "Check the domain after the @: it is too long.",
    DOMAIN_HYPHEN "domain_hyphen" Hyphen "Check the domain after the @: a hyphen is out of place.",
    DOMAIN_PUNYCODE "domain_punycode" Punycode "Check the domain after the @: the part that begins with xn-- is not valid.",
    DOMAIN_NOT_NFC "domain_not_nfc" NotNfc "Check the domain after the @: the part that begins with xn-- is not valid.",
    DOMAIN_LEADING_MARK "domain_leading_mark" LeadingMark "Check the domain after the @: {character} cannot be used there.",
    DOMAIN_CHARACTER "domain_character" Disallowed "Check the domain after the @: {character} cannot be used there.",
    DOMAIN_BIDI "domain_bidi" Bidi "Check the domain after the @: {character} cannot stand there in a domain with right-to-left text.",
}

impl Fault {
    pub(crate) fn code(&self) -> Code {
        let blames = |is_such: fn(char) -> bool| self.character.is_some_and(is_such);
        match &self.cause {
            Cause::Empty => EMPTY,
            Cause::Blank => BLANK,
            Cause::BlankGlyph => BLANK_GLYPH,
            Cause::TooShort(_) => TOO_SHORT,
            Cause::TooLong(_) => TOO_LONG,
            Cause::Overlong => INPUT_TOO_LONG,
            Cause::Unstable => UNSTABLE,
            Cause::Unassigned => UNASSIGNED,
            Cause::Disallowed if blames(char::is_whitespace) => DISALLOWED_SPACE,
            Cause::Disallowed if blames(is_private_use) => DISALLOWED_PRIVATE_USE,
            Cause::Disallowed if blames(is_unseen) => DISALLOWED_INVISIBLE,
            Cause::Disallowed => DISALLOWED_CHARACTER,
            Cause::Context(rule) => of_context(*rule),
            Cause::Bidi(condition) => of_bidi(*condition),
            Cause::Excluded(allowed) if allowed.is_empty() => NO_PUNCTUATION_ALLOWED,
            Cause::Excluded(_) => PUNCTUATION_NOT_ALLOWED,
            Cause::NotAscii => NOT_ASCII,
            Cause::NotRecommended => RARE_CHARACTER,
            Cause::MisplacedPunctuation => MISPLACED_PUNCTUATION,
            Cause::NoLetterOrDigit => NO_LETTER_OR_DIGIT,
            Cause::NoLetter => NO_LETTER,
            // Many scripts share a mark, so the message names none for it.
            Cause::MixedScript { .. } if blames(is_mark) => MIXED_SCRIPT_MARK,
            Cause::MixedScript { .. } => MIXED_SCRIPT,
            Cause::ScriptNotAllowed(_) if blames(is_mark) => SCRIPT_NOT_ALLOWED_MARK,
            Cause::ScriptNotAllowed(_) => SCRIPT_NOT_ALLOWED,
            Cause::MixedNumbers => MIXED_NUMBERS,
            Cause::Mark(_) if !blames(is_mark) => MARK_IN_CHARACTER,
            Cause::Mark(MarkFault::Leading) => MARK_LEADING,
            Cause::Mark(MarkFault::Repeated) => MARK_REPEATED,
            Cause::Mark(MarkFault::Hidden) => MARK_HIDDEN,
            Cause::Mark(MarkFault::Stacked | _) => MARK_STACKED,
            Cause::Reserved => RESERVED_NAME,
            Cause::ReservedWord => RESERVED_WORD,
            Cause::Address(fault) => of_address(*fault),
            Cause::Domain(kind) => of_domain(*kind),
        }
    }
}

fn of_context(rule: ContextRule) -> Code {
    match rule {
        ContextRule::MiddleDot => CONTEXT_MIDDLE_DOT,
        ContextRule::GreekLowerNumeralSign => CONTEXT_GREEK,
        ContextRule::HebrewPunctuationGeresh | ContextRule::HebrewPunctuationGershayim => {
            CONTEXT_HEBREW
        }
        ContextRule::KatakanaMiddleDot => CONTEXT_KATAKANA_DOT,
        ContextRule::ArabicIndicDigits => CONTEXT_ARABIC_DIGIT,
        ContextRule::ExtendedArabicIndicDigits => CONTEXT_PERSIAN_DIGIT,
        ContextRule::ZeroWidthNonJoiner | ContextRule::ZeroWidthJoiner | _ => CONTEXT_JOINER,
    }
}

fn of_bidi(condition: BidiCondition) -> Code {
    match condition {
        BidiCondition::FirstCharacter => BIDI_START,
        BidiCondition::RtlCharacters | BidiCondition::LtrCharacters => BIDI_MIXED,
        BidiCondition::RtlEnd | BidiCondition::LtrEnd => BIDI_END,
        BidiCondition::RtlDigits => BIDI_DIGITS,
    }
}

fn of_address(fault: AddressCause) -> Code {
    match fault {
        AddressCause::NoAt => ADDRESS_NO_AT,
        AddressCause::SecondAt => ADDRESS_SECOND_AT,
        AddressCause::TooLong => ADDRESS_TOO_LONG,
        AddressCause::NoLocalPart => LOCAL_PART_EMPTY,
        AddressCause::MisplacedDot => LOCAL_PART_DOT,
        AddressCause::LocalPartTooLong => LOCAL_PART_TOO_LONG,
        AddressCause::Literal => DOMAIN_NUMERIC,
        AddressCause::DotlessDomain => DOMAIN_NO_DOT,
    }
}

fn of_domain(kind: Domain) -> Code {
    match kind {
        Domain::Empty => DOMAIN_EMPTY,
        Domain::TooLong => DOMAIN_TOO_LONG,
        Domain::Unassigned => UNASSIGNED,
        Domain::Hyphen => DOMAIN_HYPHEN,
        Domain::Punycode => DOMAIN_PUNYCODE,
        Domain::NotNfc => DOMAIN_NOT_NFC,
        Domain::LeadingMark => DOMAIN_LEADING_MARK,
        Domain::Bidi => DOMAIN_BIDI,
        Domain::Disallowed | Domain::Context | _ => DOMAIN_CHARACTER,
    }
}

#[cfg(test)]
mod tests {
    use std::fs::read_to_string;

    use super::ALL;
    use crate::message::{CHARACTERS, NO_CHARACTER};

    #[test]
    fn the_manual_lists_every_code_and_no_other() -> std::io::Result<()> {
        let manual = read_to_string("../../docs/errors.md")?;
        let table = manual
            .lines()
            .skip_while(|line| !line.starts_with("| Code |"));
        let listed = table.skip(2).take_while(|line| line.starts_with('|'));
        let rows = ALL.iter().map(|code| {
            format!(
                "| `{}` | `{}` | {} |",
                code.name,
                code.kind.as_str(),
                code.english
            )
        });
        assert_eq!(listed.collect::<Vec<_>>(), rows.collect::<Vec<_>>());
        Ok(())
    }

    /// The Django app translates these templates, so this test writes them into its source.
    #[test]
    fn the_django_app_has_every_template() -> std::io::Result<()> {
        let marked = |english: &str| {
            let template = english.replace('{', "%(").replace('}', ")s");
            format!("gettext_noop(\"{template}\"),\n")
        };
        let mut source = String::from(
            "# Generated from the English of precis-policy, by\n\
             # `INSTA_UPDATE=always cargo test -p precis-policy --lib django`. Do not edit.\n\
             # ruff: noqa: E501\n# fmt: off\n\
             from django.utils.translation import gettext_noop\n\nBY_CODE = {\n",
        );
        for code in ALL {
            source += &format!("    \"{}\": {}", code.name, marked(code.english));
        }
        source += "}\n\nCHARACTERS = [\n";
        for words in CHARACTERS.iter().map(|row| row.1).chain([NO_CHARACTER]) {
            source += &format!("    {}", marked(words));
        }
        source += "]\n";

        let path = "../precis-python/python/precis_rs/django/_templates.py";
        if std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
            std::fs::write(path, &source)?;
        }
        assert_eq!(read_to_string(path)?, source);
        Ok(())
    }

    /// No vector is large enough for `input_too_long`, so each front end has a test of it.
    #[test]
    fn a_vector_reaches_every_code() -> std::io::Result<()> {
        let vectors = read_to_string("tests/data/policies.jsonl")?;
        let names = ALL.iter().map(|code| code.name);
        let missed = names.filter(|name| !vectors.contains(&format!("\"code\": \"{name}\"")));
        assert_eq!(missed.collect::<Vec<_>>(), ["input_too_long"]);
        Ok(())
    }
}
