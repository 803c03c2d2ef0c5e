//! What a process pays for the first characters that it sees. It must run before anything else.

use std::hint::black_box;
use std::time::Instant;

use precis_policy::Policy;

pub fn report() {
    let policy = Policy::username();
    let firsts = (0..0x11_0000)
        .step_by(128)
        .filter_map(|first| char::from_u32(first + 0x21));
    let texts: Vec<String> = firsts.map(String::from).collect();
    let [first, second] = [(); 2].map(|()| {
        let start = Instant::now();
        for text in &texts {
            black_box((policy.check(text).is_ok(), policy.spelling_key(text)));
            black_box(policy.analyze(text).protecting_keys().count());
        }
        start.elapsed().as_secs_f64()
    });
    println!(
        "A first pass over one character in every 128 takes {:.1} times as long as the second.",
        first / second
    );
}
