//! The stock profiles against the reference.

#![no_main]

use oracles::profiles;
use precis_fuzz::text;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = text(bytes);
    for (ours, model) in profiles::stock() {
        profiles::check(ours, &model, &input);
        profiles::check_equivalents(ours, &input);
    }
});
