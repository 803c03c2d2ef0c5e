//! Policies keep their promises. The first byte chooses one, and the rest is a name.
//! The whole is also read as a policy file, whose last line is then tried as a name.

#![no_main]

use precis_fuzz::{policies, text};
use precis_policy::Policy;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let file = text(bytes);
    match file.parse::<Policy>() {
        Ok(policy) => {
            let name = file.rsplit(['\n', '#']).next().unwrap();
            policies::check(&policy, name);
        }
        Err(error) => {
            let lines = file.split(['\n', '\r']).count();
            assert!((1..=lines).contains(&error.line().unwrap()), "{error}");
            assert!(!error.to_string().contains(char::is_control));
        }
    }
    if let Some((&choice, name)) = bytes.split_first() {
        let (pair, name) = (usize::from(choice) % policies::PAIRS.len(), text(name));
        let pair = &policies::PAIRS[pair];
        pair.check_keys(&name);
        policies::check(
            if choice < 128 {
                &pair.usual
            } else {
                &pair.strict
            },
            &name,
        );
        policies::check_ascii(&name);
        policies::check_against_the_profile(&name);
    }
});
