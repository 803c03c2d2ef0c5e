//! How often the entry points allocate.

use std::borrow::Cow;

use precis_profiles::*;

fn allocations(work: impl FnOnce()) -> u64 {
    allocation_counter::measure(work).count_total
}

const UNSETTLED: [&str; 9] = [
    "Juliet",
    "AndreaKovářová",
    "Егор.Овчинников",
    "ΟΔΟΣ",
    "Zoe\u{308}",
    "Ｊuliet",
    "Ọ\u{300}ṣun",
    "Col·legi",
    "İsmail",
];

#[test]
fn a_string_in_its_final_form_costs_nothing() {
    let mut rng = fastrand::Rng::with_seed(0);
    for (profile, _) in oracles::profiles::stock() {
        for _ in 0..20_000 {
            if let Ok(output) = profile.enforce(&precis_reference::samples::string(&mut rng)) {
                let count = allocations(|| {
                    assert!(matches!(profile.enforce(&output), Ok(Cow::Borrowed(_))))
                });
                assert_eq!(count, 0, "{output:?}");
            }
        }
        let long = "ọ\u{300}山".repeat(1000);
        assert_eq!(allocations(|| assert!(profile.enforce(&long).is_ok())), 0);
    }
}

#[test]
fn a_changed_name_costs_one_allocation_of_its_own_size() {
    // The last grows, because the lowercase of its first letter is longer.
    for name in &UNSETTLED[..8] {
        let info =
            allocation_counter::measure(|| assert!(UsernameCaseMapped.enforce(name).is_ok()));
        assert_eq!(info.count_total, 1, "{name}");
        assert!(info.bytes_total <= name.len() as u64, "{name}");
    }
}

#[test]
fn comparing_and_enforcing_into_a_buffer_cost_nothing() {
    let mut buffer = String::with_capacity(1000);
    let longest = "İ".repeat(64);
    for name in UNSETTLED.into_iter().chain([longest.as_str()]) {
        let count = allocations(|| {
            assert_eq!(UsernameCaseMapped.compare(name, name), Ok(true));
            assert_eq!(Nickname.compare(name, " Foo  Bar"), Ok(false));
            assert_eq!(UsernameCaseMapped.enforce_into(name, &mut buffer), Ok(()));
        });
        assert_eq!(count, 0, "{name}");
    }
}

#[test]
fn overlong_input_is_refused_before_any_work() {
    let input = "É".repeat(1 << 20);
    assert_eq!(
        allocations(|| assert!(UsernameCaseMapped.enforce(&input).is_err())),
        0
    );
}
