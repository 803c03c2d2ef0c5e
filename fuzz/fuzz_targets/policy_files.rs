//! A policy file is refused with its line, or gives a policy that keeps its promises on the file's last line.

#![no_main]

use oracles::policies;
use precis_fuzz::text;
use precis_policy::Policy;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let file = text(bytes);
    match file.parse::<Policy>() {
        Ok(policy) => _ = policies::check(&policy, file.rsplit(['\n', '#']).next().unwrap()),
        Err(error) => {
            let lines = file.split(['\n', '\r']).count();
            assert!((1..=lines).contains(&error.line().unwrap()), "{error}");
            assert!(!error.to_string().contains(char::is_control));
        }
    }
});
