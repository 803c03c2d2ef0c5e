//! What must hold of any profile on any input.

use std::borrow::Cow;

use precis_profiles::*;
use precis_reference::profile::{self as reference, Case, Class, Form, Verdict};
use precis_reference::unicode::{fold, is_mark, is_space, nfc, nfd, nfkd};

/// Each stock profile beside its reference.
pub fn stock() -> [(&'static dyn Profile, reference::Profile); 4] {
    [
        (
            &UsernameCaseMapped,
            reference::Profile::username_case_mapped(),
        ),
        (
            &UsernameCasePreserved,
            reference::Profile::username_case_preserved(),
        ),
        (&OpaqueString, reference::Profile::opaque_string()),
        (&Nickname, reference::Profile::nickname()),
    ]
}

pub fn verdict(result: Result<Cow<'_, str>, Error>) -> Verdict {
    result
        .map(Cow::into_owned)
        .map_err(|error| error.kind().as_str())
}

/// Checks every entry point, and tells whether `input` was accepted.
pub fn check(ours: &dyn Profile, model: &reference::Profile, input: &str) -> bool {
    let operations = [
        (ours.prepare(input), model.prepare(input)),
        (ours.enforce(input), model.enforce(input)),
        (ours.comparison_key(input), model.comparison_key(input)),
    ];
    for (index, (result, expected)) in operations.iter().enumerate() {
        assert_eq!(
            &verdict(result.clone()),
            expected,
            "operation {index} on {input:?}: {model:?}"
        );
        match result {
            Ok(output) => {
                assert_eq!(
                    matches!(output, Cow::Borrowed(_)),
                    output == input,
                    "{input:?}"
                );
                assert!(class(model).contains(output), "{input:?}");
                let again = [Profile::prepare, Profile::enforce, Profile::comparison_key][index](
                    &ours, output,
                );
                assert_eq!(
                    again.as_ref(),
                    Ok(output),
                    "{input:?} gives no fixed point: {model:?}"
                );
            }
            Err(error) => {
                check_culprit(error, input);
                if index == 1 && !model.prepare_first {
                    let deserves = |offset| deserves_blame(model, input, error.kind(), offset);
                    assert!(
                        error.offset().is_none_or(deserves),
                        "{error} in {input:?}: {model:?}"
                    );
                }
            }
        }
    }
    let [_, (enforced, _), (key, _)] = operations;

    let mut buffer = String::from("É");
    assert_eq!(
        ours.enforce_into(input, &mut buffer).err(),
        enforced.clone().err()
    );
    assert_eq!(
        buffer,
        format!("É{}", enforced.as_deref().unwrap_or_default())
    );

    for other in [enforced.as_deref().unwrap_or("a"), "b"] {
        let expected = key
            .clone()
            .and_then(|key| Ok(key == ours.comparison_key(other)?));
        assert_eq!(ours.compare(input, other), expected, "{input:?}");
    }
    {
        let secret = ours.enforce_secret(input);
        let secret = secret
            .as_ref()
            .map(Secret::expose)
            .map_err(SecretError::kind);
        assert_eq!(
            secret,
            enforced.as_deref().map_err(Error::kind),
            "{input:?}"
        );
    }
    enforced.is_ok()
}

fn check_culprit(error: &Error, input: &str) {
    let has_culprit = !matches!(
        error.kind(),
        ErrorKind::TooLong | ErrorKind::Unstable | ErrorKind::Empty
    );
    let at_offset = error
        .offset()
        .and_then(|offset| input[offset..].chars().next());
    assert_eq!(
        (at_offset, at_offset.is_some()),
        (error.character(), has_culprit),
        "{input:?}"
    );
}

/// Whether the character at `offset` is behind the one that the reference refuses.
pub fn deserves_blame(
    model: &reference::Profile,
    input: &str,
    kind: ErrorKind,
    offset: usize,
) -> bool {
    let in_input = input.char_indices().find(|&(_, c)| model.lacks(c));
    if let Some((expected, _)) = in_input {
        return offset == expected;
    }
    let output = model.mapped(input);
    let chars: Vec<char> = output.chars().collect();
    let place = match kind {
        ErrorKind::Unassigned => chars.iter().position(|&c| model.lacks(c)),
        ErrorKind::Bidi => precis_reference::bidi::culprit(&output),
        _ => (0..chars.len()).find(|&at| model.refusal(&chars, at).is_some()),
    };
    let Some((expected, offender)) = place.and_then(|place| output.char_indices().nth(place))
    else {
        return false;
    };
    if output == input {
        return offset == expected;
    }
    // The mappings can make something else of a character each time that they are applied.
    if !model.table.is_empty() {
        return true;
    }
    let blamed: String = input[offset..].chars().take(1).collect();
    let pieces = |text: &str| {
        let text = nfkd(text).replace(|c: char| is_space(c), " ");
        fold(&nfkd(&text.to_uppercase())) + &text
    };
    // A language adds dots, and composes marks into their letter, which then takes the blame.
    let is_local_mark = model.language.is_some() && is_mark(offender);
    is_local_mark || pieces(&offender.to_string()).contains(|c| pieces(&blamed).contains(c))
}

/// Canonically equivalent inputs get one result. It holds for the stock profiles.
pub fn check_equivalents(ours: &dyn Profile, input: &str) {
    for equivalent in [nfc(input), nfd(input)] {
        assert_eq!(
            ours.enforce(&equivalent).ok(),
            ours.enforce(input).ok(),
            "{input:?}"
        );
    }
}

fn class(model: &reference::Profile) -> StringClass {
    match model.class {
        Class::Identifier => IdentifierClass,
        Class::Freeform => FreeformClass,
    }
}

/// Hands `test` the custom profile that makes the same choices as `model`.
/// `style` picks among the ways of writing its mappings and exclusions.
pub fn with_custom<T>(
    model: &reference::Profile,
    style: u8,
    test: impl FnOnce(&dyn Profile) -> T,
) -> T {
    let function = |c| {
        let text = model.table.iter().find(|entry| entry.0 == c)?.1;
        Some(
            text.parse()
                .map_or(Replacement::Str(text), Replacement::Char),
        )
    };
    let each = model.table.iter().map(|&(c, text)| match text {
        "" => Mapping::Delete(CharSet::Range(c, c)),
        _ => Mapping::Replace(CharSet::Range(c, c), text),
    });
    let predicate = |c| model.excluded.iter().any(|range| range.contains(&c));
    let ranges = model
        .excluded
        .iter()
        .map(|range| CharSet::Range(*range.start(), *range.end()));
    let chars: String = model.excluded.iter().cloned().flatten().collect();
    let (mappings, exclusions) = match style % 4 {
        0 => (
            vec![Mapping::Table(&model.table)],
            vec![CharSet::Chars(&chars)],
        ),
        1 => (
            vec![Mapping::Function(&function)],
            vec![CharSet::Predicate(&predicate)],
        ),
        _ => (each.collect(), ranges.collect()),
    };
    if style % 4 == 3 {
        let owned = OwnedProfile::new(without_lists(model));
        return test(
            &owned
                .mappings(model.table.clone())
                .exclusions(model.excluded.clone()),
        );
    }
    test(
        &without_lists(model)
            .exclusions(&exclusions)
            .mappings(&mappings)
            .build(),
    )
}

fn without_lists(model: &reference::Profile) -> ProfileBuilder<'static> {
    let language = model.language.map(|tag| match tag {
        "tr" => Language::Turkish,
        "az" => Language::Azeri,
        _ => Language::Lithuanian,
    });
    let case = match model.case {
        Case::Preserve => CaseMapping::Preserve,
        Case::Lowercase => language.map_or(CaseMapping::Lowercase, CaseMapping::LocalLowercase),
        Case::Fold => language.map_or(CaseMapping::Fold, CaseMapping::LocalFold),
    };
    // In reverse of the order of operations, which must not matter.
    let mut builder = ProfileBuilder::new(class(model))
        .max_output_len(model.max_output)
        .max_input_len(model.max_input)
        .class_check(
            [ClassCheck::AfterMapping, ClassCheck::BeforeAndAfterMapping]
                [usize::from(model.prepare_first)],
        )
        .directionality([Directionality::None, Directionality::BidiRule][usize::from(model.bidi)])
        .normalization(match model.form {
            Form::Nfc => Normalization::Nfc,
            Form::Nfd => Normalization::Nfd,
            Form::Nfkc => Normalization::Nfkc,
            Form::Nfkd => Normalization::Nfkd,
        })
        .case_mapping(case)
        .trimming(match (model.trim, model.collapse) {
            (false, false) => Trimming::None,
            (true, false) => Trimming::Ends,
            (false, true) => Trimming::Runs,
            (true, true) => Trimming::EndsAndRuns,
        })
        .spaces([Spaces::Preserve, Spaces::MapToAscii][usize::from(model.spaces)])
        .width([Width::Preserve, Width::Map][usize::from(model.width)]);
    if model.case_for_comparison_only {
        builder = builder.case_mapping_for_comparison(case);
    }
    if let Some((major, minor)) = model.repertoire {
        builder = builder.repertoire(UnicodeVersion::new(major, minor).unwrap());
    }
    builder
}
