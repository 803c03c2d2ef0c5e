//! `enforce`, beside precis-profiles 0.2, SASLprep and UTF-8 validation.

use std::hint::black_box;

use anyhow::{Context, Result, bail, ensure};
use peer::precis_core::profile::Profile as PeerProfile;
use precis_profiles::{CustomProfile, Nickname, OpaqueString, Profile, UsernameCaseMapped};

use crate::Workload;
use crate::timing::{Contender, geometric_mean, race};

pub fn report(ordinary: &[Workload], unusual: &[Workload]) -> Result<()> {
    let ratios = table(ordinary)?;
    println!(
        "| Geometric mean | | | | | | {:.1} |",
        geometric_mean(ratios.into_iter())
    );
    if !unusual.is_empty() {
        table(unusual)?;
    }
    // The peer refuses jamo, so our own time on other decomposed names is the measure.
    let find = |name: &str| {
        ordinary
            .iter()
            .chain(unusual)
            .find(|workload| workload.name == name)
    };
    if let Some((jamo, decomposed)) = find("username-jamo").zip(find("username-decomposed")) {
        let [jamo, decomposed] = race([jamo, decomposed].map(|workload| {
            Contender::new(&workload.lines, |line| UsernameCaseMapped.enforce(line))
        }));
        println!(
            "\nusername-jamo takes {:.1} times our time on username-decomposed.",
            jamo / decomposed
        );
    }
    Ok(())
}

/// Prints a row for each workload, and gives the ratios that mean something.
fn table(workloads: &[Workload]) -> Result<Vec<f64>> {
    println!(
        "\n| Workload | `enforce` | Rebuilt | precis-profiles 0.2 | SASLprep | `from_utf8` | Ratio |"
    );
    println!("| --- | --: | --: | --: | --: | --: | --: |");
    let mut ratios = Vec::new();
    for workload in workloads {
        let name = &workload.name;
        let times = match name.split('-').next() {
            Some("username") => time(
                workload,
                UsernameCaseMapped,
                UsernameCaseMapped::builder().build(),
                peer::UsernameCaseMapped::new(),
            ),
            Some("password") => time(
                workload,
                OpaqueString,
                OpaqueString::builder().build(),
                peer::OpaqueString::new(),
            ),
            Some("nickname") => time(
                workload,
                Nickname,
                Nickname::builder().build(),
                peer::Nickname::new(),
            ),
            _ => bail!("{name} does not begin with username, password or nickname"),
        };
        let [ours, rebuilt, peer, saslprep, utf8] = times.with_context(|| name.clone())?;
        let ratio = (!name.ends_with("-jamo")).then_some(peer / ours);
        let shown = ratio.map_or("It refuses them".into(), |ratio| format!("{ratio:.1}"));
        println!(
            "| {name} | {ours:.1} | {rebuilt:.1} | {peer:.0} | {saslprep:.0} | {utf8:.1} | {shown} |"
        );
        ratios.extend(ratio);
    }
    Ok(ratios)
}

fn time(
    workload: &Workload,
    stock: impl Profile,
    rebuilt: CustomProfile<'_>,
    peer: impl PeerProfile,
) -> Result<[f64; 5]> {
    let lines = &workload.lines;
    for (number, line) in (1..).zip(lines) {
        match stock.enforce(line) {
            Err(error) if !workload.is_rejected() => bail!("line {number}: {error}"),
            result => ensure!(
                result.is_err() == workload.is_rejected(),
                "line {number} is valid"
            ),
        }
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
