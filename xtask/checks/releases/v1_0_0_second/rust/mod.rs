//! A program written against the second release of 1.0.0. Never edit it to make it
//! build: if it does not, users' programs do not either.
//!
//! The same holds for the files beside it, whose results that release gave:
//!
//! | File | Run by |
//! | --- | --- |
//! | `keys.jsonl` | This program, and the two below |
//! | `test_second_release.py` | `.ci/python` |
//! | `second-release.test.js`, `second-release.ts` | `.ci/javascript` |
//! | `command.jsonl` | The tests of `precis-cli` |

#![cfg(test)]

use std::borrow::Cow;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use precis_policy::{
    Base, Case, Error, ErrorKind, LookAlikes, Mixing, Name, Policy, PolicyBuilder, Script,
    SettingError, UnicodeVersion, limits,
};

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn is_shareable<T: Clone + Debug + Send + Sync + Unpin + 'static>() {}
fn is_data<T: Clone + Debug + Eq + Send + Sync + UnwindSafe + RefUnwindSafe + 'static>() {}
fn is_error<
    E: std::error::Error + Clone + Eq + Send + Sync + UnwindSafe + RefUnwindSafe + 'static,
>() {
}
fn is_word<T: Copy + Debug + Display + Eq + Hash + FromStr<Err = SettingError>>() {}

#[test]
fn stored_keys() -> Outcome {
    let lines = include_str!("../keys.jsonl").lines();
    assert_eq!(lines.clone().count(), 53);
    for line in lines {
        let [file, input, key]: [String; 3] = serde_json::from_str(line)?;
        let policy: Policy = file.parse()?;
        assert_eq!(policy.key(&input)?, key, "{line}");
        assert_eq!(policy.identify(&input)?.key(), key, "{line}");
    }
    Ok(())
}

#[test]
fn operations() -> Outcome {
    let policy = Policy::username();
    let name: Name = policy.check(" Zoë")?;
    let look_alike_keys: &[String] = name.look_alike_keys();
    assert_eq!(
        (name.text(), name.key(), name.address()),
        ("Zoë", "zoë", None)
    );
    assert!(look_alike_keys.contains(&"zoe\u{308}".into()));
    let key: Cow<'_, str> = policy.key("ZOË")?;
    assert_eq!(key, name.key());
    assert_eq!(policy.identify("Zoë")?, name);
    assert_eq!(policy.suggest("mona dale"), Some("mona_dale".into()));
    let (reviewed, objections): (Name, Vec<Error>) = policy.review("<p\u{430}ul>")?;
    assert_eq!((reviewed.text(), objections.len()), ("<p\u{430}ul>", 2));
    let (keys, version): (Vec<String>, String) = (
        policy.look_alike_keys_of("m 1"),
        policy.look_alike_version(),
    );
    assert!(keys.contains(&"rn l".into()) && !version.is_empty());
    assert_eq!(
        Policy::email().check("Ana@Faß.de")?.address(),
        Some("Ana@xn--fa-hia.de")
    );
    assert_eq!(
        Policy::display_name().check("Ana  ❤\u{FE0F}")?.text(),
        "Ana ❤\u{FE0F}"
    );
    is_shareable::<(Policy, PolicyBuilder)>();
    is_data::<Name>();
    Ok(())
}

#[test]
fn errors() -> Outcome {
    use ErrorKind::*;
    let error = Policy::username().check("P\u{430}ula").unwrap_err();
    assert_eq!(
        (
            error.kind(),
            error.character(),
            error.offset(),
            error.script(),
            error.suggestion()
        ),
        (
            MixedScript,
            Some('\u{430}'),
            Some(1),
            Some("Cyrl".parse::<Script>()?),
            Some("Paula")
        )
    );
    const fn details(error: &Error) -> (ErrorKind, Option<char>, Option<usize>, Option<Script>) {
        (
            error.kind(),
            error.character(),
            error.offset(),
            error.script(),
        )
    }
    assert_eq!(details(&error).0, MixedScript);
    let kinds = [
        Empty,
        TooShort,
        TooLong,
        Unassigned,
        Unstable,
        Disallowed,
        Context,
        Bidi,
        Excluded,
        NotNfc,
        Hyphen,
        LeadingMark,
        Punycode,
        Syntax,
        Blank,
        MixedScript,
        ScriptNotAllowed,
        MixedNumbers,
        Marks,
        Reserved,
    ];
    assert_eq!(
        kinds.map(ErrorKind::as_str).join(" "),
        "empty too_short too_long unassigned unstable disallowed context bidi excluded not_nfc hyphen \
         leading_mark punycode syntax blank mixed_script script_not_allowed mixed_numbers marks reserved"
    );
    is_error::<Error>();
    is_error::<SettingError>();
    Ok(())
}

#[test]
fn the_builder_and_the_file() -> Outcome {
    const BUILDER: PolicyBuilder = Policy::builder(Base::Username);
    let built = BUILDER
        .case(Case::Fold)
        .spaces(true)
        .min_length(2)
        .max_length(9)
        .punctuation("_")
        .scripts(["Latin".parse()?, "Greek".parse()?])
        .mixing(Mixing::Words)
        .unicode("6.3".parse::<UnicodeVersion>()?)
        .reserved(["admin"])
        .look_alikes(LookAlikes::Loose)
        .build()?;
    let file = "base = 'username'\ncase = 'fold'\nspaces = true\nmin_length = 2\nmax_length = 9\n\
                punctuation = '_'\nscripts = ['latin', 'Grek']\nmixing = 'words'\nunicode = '6.3'\n\
                reserved = ['admin']\nlook_alikes = 'loose'";
    let utf16: Vec<u8> = file.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for policy in [built, file.parse()?, Policy::from_bytes(&utf16)?] {
        assert_eq!(policy.check("Aß  Ωμ")?.key(), "ass ωμ");
        let refusals = ["a", "abcdefghij", "a.b", "иван", "aω", "a\u{AB64}", "Àdm1n"];
        assert_eq!(
            refusals.map(|name| policy.check(name).unwrap_err().kind().as_str()),
            [
                "too_short",
                "too_long",
                "excluded",
                "script_not_allowed",
                "mixed_script",
                "unassigned",
                "reserved"
            ]
        );
    }
    let missing: std::io::Error = Policy::load("no such file").unwrap_err();
    assert_eq!(missing.kind(), std::io::ErrorKind::NotFound);
    assert_eq!("\nbase = 1".parse::<Policy>().unwrap_err().line(), Some(2));
    assert_eq!(
        (
            limits::FILE_BYTES,
            limits::LIST_ENTRIES,
            limits::RESERVED_NAME_BYTES
        ),
        (1 << 20, 50_000, 256)
    );

    use Base::*;
    let bases = [
        Username,
        Email,
        DisplayName,
        UsernameCaseMapped,
        UsernameCasePreserved,
        Nickname,
    ];
    let words = [
        bases.map(|base| base.to_string()).join(" "),
        [Case::Lowercase, Case::Fold, Case::Turkish, Case::Preserve]
            .map(|case| case.to_string())
            .join(" "),
        [Mixing::Refuse, Mixing::Words, Mixing::Allow]
            .map(|mixing| mixing.to_string())
            .join(" "),
        [LookAlikes::Strict, LookAlikes::Loose, LookAlikes::Off]
            .map(|kind| kind.to_string())
            .join(" "),
    ];
    assert_eq!(
        words,
        [
            "username email display-name UsernameCaseMapped UsernameCasePreserved Nickname",
            "lowercase fold turkish preserve",
            "refuse words allow",
            "strict loose off"
        ]
    );
    is_word::<Base>();
    is_word::<Case>();
    is_word::<Mixing>();
    is_word::<LookAlikes>();
    Ok(())
}

#[test]
fn what_the_other_crates_gained() -> Outcome {
    use precis_profiles::{Nickname, OwnedProfile, Profile, Step, UsernameCaseMapped};
    use precis_spoof::{KEY_VERSION, LookAlikeKeys, MarkFault, check_marks, check_numbers};

    assert_eq!(
        Nickname.enforce_with_key("St  Peter")?,
        ("St Peter".into(), Some("st peter".into()))
    );
    assert_eq!(UsernameCaseMapped.origin("Ｋim", 1), 3);
    let explanation = UsernameCaseMapped.explain("Ｋim");
    let (change, first) = (
        &explanation.steps()[0],
        explanation.characters().next().unwrap(),
    );
    assert_eq!(
        (
            change.pass(),
            change.step(),
            change.text(),
            explanation.mapped()
        ),
        (1, Step::Width, "Kim", "kim")
    );
    assert_eq!(
        (first.offset(), first.character(), first.note().is_some()),
        (0, 'Ｋ', true)
    );
    let owned = OwnedProfile::new(UsernameCaseMapped::builder()).exclusions(['+'..='+']);
    assert!(owned.enforce("a+b").is_err());

    let keys: Vec<String> = LookAlikeKeys::of("ian", "ian").also_shown_as("Ian").into();
    let version: u32 = KEY_VERSION;
    assert!(keys.contains(&"lan".into()) && version >= 2_180_000);
    assert_eq!(
        check_marks("i\u{307}").unwrap_err().mark_fault(),
        Some(MarkFault::Hidden)
    );
    assert_eq!(check_numbers("१2").unwrap_err().character(), '2');

    assert_eq!(
        precis_stringprep::saslprep("I\u{AD}X").as_deref(),
        Some("IX")
    );
    assert_eq!(
        precis_stringprep::nodeprep("Straße").as_deref(),
        Some("strasse")
    );
    let mut changes = precis_table::Changes::default();
    changes.record(0x41, precis_table::UNASSIGNED, "PVALID");
    assert!(changes.is_compatible() && precis_table::parse_range("0041") == Some(0x41..=0x41));
    Ok(())
}
