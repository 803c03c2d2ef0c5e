//! The username policy, beside the bare profile and unicode-security's bare skeleton.

use anyhow::Result;
use precis_policy::{Base, Policy};
use precis_profiles::{Profile, UsernameCaseMapped};

use crate::Workload;
use crate::timing::{Contender, geometric_mean, race};

pub fn report(workloads: &[Workload]) -> Result<()> {
    let plain = Policy::username();
    let names = (0..1000).map(|number| format!("staff{number}"));
    let reserving = Policy::builder(Base::Username).reserved(names).build()?;

    println!(
        "\n| Workload | `key` over `enforce` | `spelling_key` over the skeleton | `check` over the skeleton | With 1,000 reserved names |"
    );
    println!("| --- | --: | --: | --: | --: |");
    let mut rows = Vec::new();
    for Workload { name, lines } in workloads.iter().filter(|workload| workload.has_usernames()) {
        let [enforce, key, skeleton, spelling, check, reserved] = race([
            Contender::new(lines, |line| UsernameCaseMapped.enforce(line)),
            Contender::new(lines, |line| plain.key(line)),
            Contender::new(lines, |line| {
                unicode_security::skeleton(line).collect::<String>()
            }),
            Contender::new(lines, |line| plain.spelling_key(line)),
            Contender::new(lines, |line| plain.check(line)),
            Contender::new(lines, |line| reserving.check(line)),
        ]);
        rows.push([
            key / enforce,
            spelling / skeleton,
            check / skeleton,
            reserved / skeleton,
        ]);
        print_row(name, rows[rows.len() - 1]);
    }
    print_row(
        "Geometric mean",
        [0, 1, 2, 3].map(|column| geometric_mean(rows.iter().map(|row| row[column]))),
    );
    Ok(())
}

fn print_row(name: &str, [key, spelling, check, reserved]: [f64; 4]) {
    println!("| {name} | {key:.2} | {spelling:.2} | {check:.2} | {reserved:.2} |");
}
