//! Domains against the reference and there and back, and XMPP addresses parsed twice.

#![no_main]

use oracles::domains;
use precis_fuzz::text;
use precis_jid::{Jid, Parts};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = text(bytes);
    domains::check(Parts::split(&input).domainpart);
    match input.parse::<Jid>() {
        Ok(jid) => {
            assert_eq!(jid.as_str().parse().as_ref(), Ok(&jid));
            assert_eq!(Parts::split(jid.as_str()), jid.parts());
            assert_eq!(jid.bare().parse(), Ok(jid.to_bare()));
        }
        Err(error) => {
            if let Some(offset) = error.offset() {
                assert_eq!(input[offset..].chars().next(), error.character());
            }
        }
    }
});
