//! Stored names and passwords must keep their results for good.
//!
//! If this test fails, a change would lock people out. Do not update a digest
//! without a migration: see "Compatibility" in `docs/security.md`.

use precis_core::{UnicodeVersion, age};
use precis_profiles::*;
use sha2::{Digest, Sha256};

/// Over each character assigned in Unicode 18: alone, and where its neighbours
/// bring out its composition, its casing and its direction.
fn digest(profile: impl Profile) -> String {
    let limit = UnicodeVersion::new(18, 0);
    let mut hasher = Sha256::new();
    for c in ('\0'..=char::MAX).filter(|&c| age(c).is_some() && age(c) <= limit) {
        for input in [format!("{c}"), format!("a{c}Σ"), format!("ب{c}\u{200C}ب")] {
            for result in [profile.enforce(&input), profile.comparison_key(&input)] {
                hasher.update(result.unwrap_or_default().as_bytes());
                hasher.update(b"\n");
            }
        }
    }
    format!("{:x}", hasher.finalize())
}

#[test]
fn username_case_mapped() {
    assert_eq!(
        digest(UsernameCaseMapped),
        "aba23a13ec2a9f34b026e3a19deb46c0ee3118fe3b495a0092f64409e1fb7cd9"
    );
}

#[test]
fn username_case_preserved() {
    assert_eq!(
        digest(UsernameCasePreserved),
        "02f1e3b0edad2d6e2724d6acdc1faa5ae7dd7191cbba56cbf4f564cc4dfb8995"
    );
}

#[test]
fn opaque_string() {
    assert_eq!(
        digest(OpaqueString),
        "6c73221083f8724df4b0c5cfefb0af9e8835c38369d1358f7945e2b9cd9d7606"
    );
}

#[test]
fn nickname() {
    assert_eq!(
        digest(Nickname),
        "77cbe6126017edfd4a2a76e42afe0e833e4c09aadcbba80c45b04c3aaa5213c1"
    );
}
