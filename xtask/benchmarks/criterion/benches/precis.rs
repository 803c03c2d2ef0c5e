//! `cargo bench -p bench`. For ratios to other libraries, see `cargo xtask peers`.

#![allow(missing_docs, reason = "criterion's macros make public items")]

use std::hint::black_box;
use std::time::Duration;

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use precis_core::derived_property;
use precis_policy::{Base, Policy};
use precis_profiles::{Nickname, OpaqueString, Profile, UsernameCaseMapped, UsernameCasePreserved};

use bench::{KINDS, names};

fn each<'a, T>(
    criterion: &mut Criterion,
    id: [&str; 2],
    inputs: &'a [String],
    work: impl Fn(&'a str) -> T,
) {
    let mut group = criterion.benchmark_group(id[0]);
    group.throughput(Throughput::Elements(inputs.len() as u64));
    group.bench_function(id[1], |bencher| {
        bencher.iter(|| {
            inputs
                .iter()
                .for_each(|input| drop(black_box(work(black_box(input)))))
        });
    });
}

fn profiles(criterion: &mut Criterion) {
    for (kind, words) in KINDS {
        let (usernames, spaced) = (names(words, "_"), names(words, " "));
        assert!(
            usernames
                .iter()
                .all(|name| UsernameCaseMapped.enforce(name).is_ok())
        );
        each(
            criterion,
            ["UsernameCaseMapped", kind],
            &usernames,
            |name| UsernameCaseMapped.enforce(name),
        );
        each(
            criterion,
            ["UsernameCasePreserved", kind],
            &usernames,
            |name| UsernameCasePreserved.enforce(name),
        );
        each(criterion, ["OpaqueString", kind], &spaced, |name| {
            OpaqueString.enforce(name)
        });
        each(criterion, ["Nickname", kind], &spaced, |name| {
            Nickname.enforce(name)
        });
        each(criterion, ["compare", kind], &usernames, |name| {
            UsernameCaseMapped.compare(name, &usernames[1])
        });
        each(criterion, ["rejected", kind], &spaced, |name| {
            UsernameCaseMapped.enforce(name)
        });
        each(criterion, ["derived_property", kind], &usernames, |name| {
            name.chars()
                .map(|c| derived_property(c) as usize)
                .sum::<usize>()
        });
    }
}

/// Throughput that holds up from 100 KiB to 1 MiB shows that the time is linear.
fn lengths(criterion: &mut Criterion) {
    let runs = [
        ("ascii", "", "a", ""),
        ("cyrillic", "", "Ив", ""),
        ("arabic-digits", "ا", "٣", ""),
        ("katakana-middle-dots", "", "・", "ア"),
        ("joiners", "ب", "\u{200C}ب", ""),
        ("sigmas", "", "Σ", ""),
        ("combining-marks", "x", "\u{301}\u{316}", ""),
    ];
    for (kind, head, unit, tail) in runs {
        let mut group = criterion.benchmark_group(format!("length/{kind}"));
        for length in [8, 64, 1 << 10, 100 << 10, 1 << 20] {
            let input = [
                head,
                &unit.repeat((length - head.len() - tail.len()) / unit.len()),
                tail,
            ]
            .concat();
            assert!(UsernameCaseMapped.enforce(&input).is_ok());
            group.throughput(Throughput::Bytes(input.len() as u64));
            group.bench_function(BenchmarkId::from_parameter(length), |bencher| {
                bencher.iter(|| UsernameCaseMapped.enforce(black_box(&input)));
            });
        }
    }
}

/// The same for a policy, with no limit of its own on length.
fn policy_lengths(criterion: &mut Criterion) {
    let runs = [
        ("latin", Base::Username, "Zoë."),
        ("thai", Base::Username, "น้ำ"),
        ("hebrew-digits", Base::Username, "שרה12"),
        ("marks", Base::Username, "\u{301}\u{316}"),
        ("mixed", Base::Username, "p\u{430}"),
        ("emoji", Base::DisplayName, "👩\u{200D}💻Ⅳ"),
        ("brackets", Base::DisplayName, "(א) [a] 1\u{2800}"),
    ];
    for (kind, base, unit) in runs {
        let builder = Policy::builder(base)
            .max_length(usize::MAX)
            .reserved(["admin"]);
        let policy = builder.build().unwrap();
        let mut group = criterion.benchmark_group(format!("policy-length/{kind}"));
        for length in [50 << 10, 500 << 10] {
            let input = unit.repeat(length / unit.len());
            assert!(policy.key(&input).is_ok());
            group.throughput(Throughput::Bytes(input.len() as u64));
            group.bench_function(BenchmarkId::new("key", length), |bencher| {
                bencher.iter(|| policy.key(black_box(&input)))
            });
            group.bench_function(BenchmarkId::new("check", length), |bencher| {
                bencher.iter(|| policy.check(black_box(&input)))
            });
        }
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default().warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_secs(1)).sample_size(30);
    targets = profiles, lengths, policy_lengths
}
criterion_main!(benches);
