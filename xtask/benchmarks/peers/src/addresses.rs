//! Domains and XMPP addresses made of the usernames, beside the `idna` and `jid` crates.

use precis_idna::{Idna, Mapping};

use crate::Workload;
use crate::timing::{Contender, race};

pub fn report(workloads: &[Workload]) {
    let usernames = workloads.iter().filter(|workload| workload.has_usernames());
    let names = usernames.flat_map(|workload| workload.lines.iter().step_by(4));
    let (ascii, other): (Vec<_>, Vec<_>) = names.partition(|name| name.is_ascii());

    println!("\n| Task, and kind of name | Inputs | Ours | Peer | Ratio |");
    println!("| --- | --: | --: | --: | --: |");
    for (kind, names) in [("ASCII", ascii), ("non-ASCII", other)] {
        let (domains, addresses) = inputs(&names);
        if domains.is_empty() {
            println!("| no {kind} usernames in the workloads | 0 | | | |");
            continue;
        }
        let row = |task: &str, [ours, peer]: [f64; 2]| {
            let (inputs, ratio) = (domains.len(), peer / ours);
            println!("| {task}, {kind} | {inputs} | {ours:.1} | {peer:.1} | {ratio:.1} |");
        };
        let domain_times = race([
            Contender::new(&domains, precis_idna::to_ascii),
            Contender::new(&domains, peer_to_ascii),
        ]);
        row("`to_ascii`", domain_times);
        let ascii_form = |domain: &String| Some(precis_idna::to_ascii(domain).ok()?.to_uppercase());
        let capitals: Vec<String> = domains.iter().filter_map(ascii_form).collect();
        let capital_times = race([
            Contender::new(&capitals, precis_idna::to_ascii),
            Contender::new(&capitals, peer_to_ascii),
        ]);
        row("`to_ascii` of its own result in capitals", capital_times);
        let address_times = race([
            Contender::new(&addresses, str::parse::<precis_jid::Jid>),
            Contender::new(&addresses, jid::Jid::new),
        ]);
        row("Parsing a JID", address_times);
    }
}

/// The peer's fastest entry point, which borrows and checks no lengths or hyphens.
fn peer_to_ascii(domain: &str) -> Result<std::borrow::Cow<'_, str>, idna::Errors> {
    idna::domain_to_ascii_cow(domain.as_bytes(), idna::AsciiDenyList::EMPTY)
}

/// A domain and an address for each name, where both sides accept both.
fn inputs(names: &[&String]) -> (Vec<String>, Vec<String>) {
    let pair = |name: &&String| {
        let typed = name.replace('_', "-") + ".example";
        let domain = Idna::new()
            .mapping(Mapping::Rfc5895)
            .to_unicode(&typed)
            .ok()?;
        let address = format!("{name}@{domain}/{name}");
        let accepted = peer_to_ascii(&domain).is_ok()
            && jid::Jid::new(&address).is_ok()
            && address.parse::<precis_jid::Jid>().is_ok();
        accepted.then(|| (domain.into_owned(), address))
    };
    names.iter().filter_map(pair).unzip()
}
