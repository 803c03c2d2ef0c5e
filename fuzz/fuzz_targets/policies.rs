//! Policies keep their promises. The first byte chooses a policy and a promise, and the rest is a name.

#![no_main]

use oracles::policies;
use precis_fuzz::text;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, name)) = bytes.split_first() else {
        return;
    };
    let (choice, name, count) = (usize::from(choice), text(name), policies::PAIRS.len());
    let pair = &policies::PAIRS[choice % count];
    match choice / count % 4 {
        0 => _ = policies::check(&pair.usual, &name),
        1 => _ = policies::check(&pair.strict, &name),
        2 => pair.check_keys(&name),
        _ => {
            policies::check_ascii(&name);
            policies::check_against_the_profile(&name);
        }
    }
});
