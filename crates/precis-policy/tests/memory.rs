//! A policy keeps nothing of the characters that it has seen, so strangers cannot fill a server's memory.
//! This test is a program of its own, so that it sees the first call.

use precis_policy::{Base, LookAlikes, Policy};

#[test]
fn every_code_point_leaves_less_than_a_mebibyte() {
    let held = allocation_counter::measure(|| {
        let loose = Policy::builder(Base::DisplayName).look_alikes(LookAlikes::Loose);
        for policy in [Policy::username(), loose.build().unwrap()] {
            for text in ('\0'..=char::MAX).map(String::from) {
                drop(policy.check(&text));
                drop(policy.spelling_key(&text));
                drop(Vec::from_iter(policy.analyze(&text).protecting_keys()));
            }
        }
    });
    println!("{} bytes are still held", held.bytes_current);
    // The rows of spellings and twins are held, which shows that the counter sees the library.
    assert!((1..1 << 20).contains(&held.bytes_current));
}
