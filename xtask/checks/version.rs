//! The crates, the command, the wheel and the npm package are one release.

use std::fs;
use std::path::Path;

const VERSION: &str = env!("CARGO_PKG_VERSION");

fn root() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))
}

fn assert_has(path: impl AsRef<Path>, lines: &[&str]) {
    let text = fs::read_to_string(root().join(&path)).unwrap();
    let is_there = text.lines().any(|line| lines.contains(&line.trim()));
    assert!(is_there, "{:?} lacks {lines:?}", path.as_ref());
}

#[test]
fn every_package_has_the_workspace_s_version() {
    let literal = format!("version = \"{VERSION}\"");
    for entry in fs::read_dir(root().join("crates")).unwrap() {
        let folder = entry.unwrap().path();
        if folder.is_dir() {
            assert_has(
                folder.join("Cargo.toml"),
                &["version.workspace = true", &literal],
            );
        }
    }
    // The wheel takes its crate's version.
    let wheel = "dynamic = [\"version\"]";
    assert_has("crates/precis-python/pyproject.toml", &[wheel]);
    // `precis-js` is a workspace of its own, and the tarball is named after that workspace's version.
    assert_has("crates/precis-js/Cargo.toml", &[&literal]);
    let npm = format!("\"version\": \"{VERSION}\",");
    assert_has("crates/precis-js/package/package.json", &[&npm]);
}
