//! `enforce`, beside precis-profiles 0.2, SASLprep and UTF-8 validation.

use std::hint::black_box;

use anyhow::{Context, Result, bail};
use peer::precis_core::profile::Profile as PeerProfile;
use precis_profiles::{CustomProfile, Nickname, OpaqueString, Profile, UsernameCaseMapped};

use crate::Workload;
use crate::timing::{Contender, race};

pub fn report(workloads: &[Workload]) -> Result<()> {
    println!("Nanoseconds a string.\n");
    println!(
        "| Workload | `enforce` | Rebuilt | precis-profiles 0.2 | SASLprep | `from_utf8` | Ratio |"
    );
    println!("| --- | --: | --: | --: | --: | --: | --: |");
    let mut logarithms = 0.0;
    for Workload { name, lines } in workloads {
        let times = match name.split('-').next() {
            Some("username") => time(
                lines,
                UsernameCaseMapped,
                UsernameCaseMapped::builder().build(),
                peer::UsernameCaseMapped::new(),
            ),
            Some("password") => time(
                lines,
                OpaqueString,
                OpaqueString::builder().build(),
                peer::OpaqueString::new(),
            ),
            Some("nickname") => time(
                lines,
                Nickname,
                Nickname::builder().build(),
                peer::Nickname::new(),
            ),
            _ => bail!("{name} does not begin with username, password or nickname"),
        };
        let [ours, rebuilt, peer, saslprep, utf8] = times.with_context(|| name.clone())?;
        let ratio = peer / ours;
        println!(
            "| {name} | {ours:.1} | {rebuilt:.1} | {peer:.0} | {saslprep:.0} | {utf8:.1} | {ratio:.1} |"
        );
        logarithms += ratio.ln();
    }
    let mean = (logarithms / workloads.len() as f64).exp();
    println!("| Geometric mean | | | | | | {mean:.1} |");
    Ok(())
}

fn time(
    lines: &[String],
    stock: impl Profile,
    rebuilt: CustomProfile<'_>,
    peer: impl PeerProfile,
) -> Result<[f64; 5]> {
    for (number, line) in (1..).zip(lines) {
        stock
            .enforce(line)
            .with_context(|| format!("line {number}"))?;
    }
    // As if it had been built at run time.
    let rebuilt = black_box(&rebuilt);
    Ok(race([
        Contender::new(lines, |line| stock.enforce(line)),
        Contender::new(lines, |line| rebuilt.enforce(line)),
        Contender::new(lines, |line| peer.enforce(line)),
        Contender::new(lines, stringprep::saslprep),
        Contender::new(lines, |line| std::str::from_utf8(line.as_bytes())),
    ]))
}
