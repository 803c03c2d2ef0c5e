//! Custom profiles against the reference. The first four bytes choose the options.

#![no_main]

use oracles::profiles;
use precis_fuzz::text;
use precis_reference::samples;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some((&seed, rest)) = bytes.split_first_chunk() {
        let mut rng = fastrand::Rng::with_seed(u32::from_le_bytes(seed).into());
        let model = samples::profile(&mut rng);
        profiles::with_custom(&model, rng.u8(..), |ours| {
            profiles::check(ours, &model, &text(rest))
        });
    }
});
