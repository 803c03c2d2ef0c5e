//! An update of a small workspace, from a folder that stands in for the registry.

use tempfile::TempDir;

use super::*;
use crate::regen::save;

const MANIFEST: &str = r#"[workspace]
resolver = "3"
members = ["xtask"]
[workspace.dependencies]
icu_data = { version = "2.3", default-features = false } # Kept.
unicode-bidi = "=0.3.1"
other = "1"
"#;

/// Stands in for `regen`: it writes the version of its data, and fails unless changes are accepted.
const XTASK: &str = r#"fn main() {
    std::fs::write("xtask/table.txt", icu_data::VERSION).unwrap();
    std::process::exit(!std::env::args().any(|flag| flag == "--accept-changes") as i32)
}"#;

fn write(root: &TempDir, path: &str, text: &str) {
    save(&root.path().join(path), text.as_bytes()).unwrap();
}

fn read(root: &TempDir, path: &str) -> String {
    fs::read_to_string(root.path().join(path)).unwrap()
}

fn package(name: &str, version: &str, rust: &str) -> String {
    format!(
        "[package]\nname = '{name}'\nversion = '{version}'\nedition = '2021'\nrust-version = '{rust}'\n"
    )
}

fn publish(root: &TempDir, name: &str, version: &str, rust: &str) {
    let write = |file, text: &str| write(root, &format!("registry/{name}-{version}/{file}"), text);
    write("Cargo.toml", &package(name, version, rust));
    write(
        "src/lib.rs",
        &format!("pub const VERSION: &str = {version:?};"),
    );
    write(".cargo-checksum.json", r#"{"files": {}}"#);
}

/// Two workspaces that are locked to old crates, after newer ones have come out.
fn checkout() -> TempDir {
    let root = TempDir::new().unwrap();
    write(
        &root,
        ".cargo/config.toml",
        "source.crates-io.replace-with = 'test'\nsource.test.directory = 'registry'",
    );
    write(&root, "Cargo.toml", MANIFEST);
    let inherited = "[dependencies]\nicu_data.workspace = true\nunicode-bidi.workspace = true\nother.workspace = true";
    write(
        &root,
        "xtask/Cargo.toml",
        &(package("xtask", "1.0.0", "1.84") + inherited),
    );
    write(&root, "xtask/src/main.rs", XTASK);
    write(&root, "xtask/table.txt", "2.3.0");
    write(
        &root,
        "fuzz/Cargo.toml",
        &(package("fuzz", "1.0.0", "1.84") + "[workspace]\n[dev-dependencies]\nicu_data = '2.3'"),
    );
    write(&root, "fuzz/src/lib.rs", "");
    for (name, version) in [
        ("icu_data", "2.3.0"),
        ("unicode-bidi", "0.3.1"),
        ("other", "1.0.0"),
    ] {
        publish(&root, name, version, "1.84");
    }
    for folder in ["", "fuzz"] {
        cargo::output(&root.path().join(folder), ["generate-lockfile"]).unwrap();
    }
    publish(&root, "icu_data", "2.4.0", "1.84");
    publish(&root, "icu_data", "3.0.0", "1.86");
    publish(&root, "unicode-bidi", "0.3.2", "1.84");
    publish(&root, "other", "1.1.0", "1.84");
    root
}

fn update(root: &TempDir, accept_changes: bool) -> (Result<()>, String) {
    let (options, mut log) = (
        Options {
            accept_changes,
            ..Options::default()
        },
        Vec::new(),
    );
    let result = run(root.path(), &options, &mut log);
    (result, String::from_utf8(log).unwrap())
}

#[test]
fn an_update_moves_everything_or_nothing() {
    let root = checkout();
    let files = [
        "Cargo.toml",
        "Cargo.lock",
        "fuzz/Cargo.toml",
        "fuzz/Cargo.lock",
        "xtask/table.txt",
    ];
    let before = files.map(|path| read(&root, path));

    let (result, log) = update(&root, false);
    let error = format!("{:#}", result.unwrap_err());
    assert!(
        error.contains("as it was") && error.contains("not regenerated"),
        "{error}"
    );
    assert!(
        log.contains("rust-version must rise from 1.84 to 1.86, which icu_data 3.0.0 needs"),
        "{log}"
    );
    assert_eq!(files.map(|path| read(&root, path)), before);

    update(&root, true).0.unwrap();
    assert_eq!(
        read(&root, "Cargo.toml"),
        MANIFEST.replace("2.3", "3.0").replace("0.3.1", "0.3.2")
    );
    assert_eq!(read(&root, "xtask/table.txt"), "3.0.0");
    let locked = |path| {
        let releases = manifests::locked(&root.path().join(path)).unwrap();
        Vec::from_iter(
            releases
                .iter()
                .map(|(name, version)| format!("{name} {version}")),
        )
    };
    assert_eq!(
        locked("Cargo.lock"),
        [
            "icu_data 3.0.0",
            "other 1.0.0",
            "unicode-bidi 0.3.2",
            "xtask 1.0.0"
        ]
    );
    assert_eq!(locked("fuzz/Cargo.lock"), ["fuzz 1.0.0", "icu_data 3.0.0"]);

    assert_eq!(update(&root, true).1, "there is nothing newer\n");
}
