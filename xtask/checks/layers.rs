//! The front ends and the tools use only public items, and the layers keep their order.

use std::fs;
use std::path::{Path, PathBuf};

const FRONT_ENDS: [&str; 3] = ["precis-cli", "precis-js", "precis-python"];

/// The helpers that escape text for display, which every crate with messages needs.
const ALLOWED: &str = "precis_core::internal::show";

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn sources(directory: &Path) -> Vec<(PathBuf, String)> {
    let paths = fs::read_dir(directory)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let read = |path: PathBuf| match path.extension() {
        // This file holds examples of all that it forbids.
        Some(extension) if extension == "rs" && !path.ends_with(file!()) => {
            vec![(path.clone(), fs::read_to_string(path).unwrap())]
        }
        None if path.is_dir() && !path.ends_with("target") && !path.ends_with("tests") => {
            sources(&path)
        }
        _ => Vec::new(),
    };
    paths.flat_map(read).collect()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_')
        .filter(|word| !word.is_empty())
}

/// The statements of `text` that name an `internal` module.
fn trespasses(text: &str) -> Vec<String> {
    let text = text.replace(ALLOWED, "");
    let has_one = |statement: &&str| {
        let in_a_crate = statement
            .split_once("precis_")
            .map_or("", |halves| halves.1);
        words(in_a_crate).any(|word| word == "internal")
    };
    text.split(';').filter(has_one).map(String::from).collect()
}

#[test]
fn the_search_finds_each_way_into_an_internal_module() {
    let text = "use precis_core::{age,\n internal::facts}; precis_profiles::internal::map(a); use precis_core::internal::show::pad;";
    assert_eq!(trespasses(text).len(), 2);
}

#[test]
fn what_a_library_hides_is_in_its_internal_module() {
    let sources = sources(&root().join("crates"));
    let items = sources
        .iter()
        .flat_map(|(_, text)| text.split("#[doc(hidden)]").skip(1));
    let starts = items.map(|item| words(item).take(3).collect::<Vec<_>>().join(" "));
    let mut others: Vec<String> = starts.filter(|start| start != "pub mod internal").collect();
    others.sort();
    // A trait's items cannot be moved into a module.
    assert_eq!(others, ["fn rules self"]);
}

#[test]
fn the_front_ends_and_the_tools_use_only_public_items() {
    let directories = FRONT_ENDS.map(|name| format!("crates/{name}/src"));
    for directory in directories
        .iter()
        .map(String::as_str)
        .chain(["fuzz", "xtask"])
    {
        for (path, text) in sources(&root().join(directory)) {
            assert_eq!(trespasses(&text), [""; 0], "{}", path.display());
            let borrows_a_file = text.lines().any(|line| line.starts_with("#[path"));
            let uses_the_command = directory == "xtask" && text.contains("precis_cli");
            assert!(!borrows_a_file && !uses_the_command, "{}", path.display());
        }
    }
}

#[test]
fn the_reader_of_exports_knows_nothing_of_names_or_terminals() {
    for (path, text) in sources(&root().join("crates/precis-export/src")) {
        let text = text.replace(ALLOWED, "");
        for word in [
            "precis_core",
            "std::fs",
            "std::path",
            "stdin",
            "stdout",
            "stderr",
            "println",
        ] {
            assert!(!text.contains(word), "{} has {word}", path.display());
        }
    }
}

/// The crates whose results are stored.
const KEY_MAKERS: [&str; 9] = [
    "core", "context", "classes", "profiles", "idna", "jid", "text", "spoof", "policy",
];

/// The ways in which `text` reads Unicode data that may change under a user. Of an assigned
/// character, Unicode promises to keep only its normalization and its combining class.
fn unpromised_reads(text: &str) -> Vec<&str> {
    const NOT_PROMISED: [&str; 4] = [
        "uts46",
        "unicode_security::skeleton",
        "confusable_detection",
        "HardcodedBidiData",
    ];
    let other_crates = words(text).filter(|word| {
        word.starts_with("icu_") && !["icu_normalizer", "icu_provider"].contains(word)
    });
    other_crates
        .chain(NOT_PROMISED.into_iter().filter(|item| text.contains(item)))
        .collect()
}

#[test]
fn no_update_of_a_dependency_can_change_a_key() {
    let sample = "use icu_normalizer::uts46; icu_properties::props::Emoji::for_char(c)";
    assert_eq!(unpromised_reads(sample), ["icu_properties", "uts46"]);

    let manifest = fs::read_to_string(root().join("Cargo.toml")).unwrap();
    assert!(manifest.contains("unicode-bidi = { version = \"="));
    for name in KEY_MAKERS.map(|name| format!("precis-{name}")) {
        for (path, text) in sources(&root().join("crates").join(&name).join("src")) {
            assert_eq!(unpromised_reads(&text), [""; 0], "{}", path.display());
        }
    }
}

/// The arrows of the diagram in `docs/architecture.md`: each crate, and those of ours that it uses.
fn documented_dependencies() -> Vec<(String, Vec<String>)> {
    let page = fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let arrows = page.lines().filter_map(|line| line.split_once(" --> "));
    let used = |names: &str| names.split(" & ").map(String::from).collect();
    arrows
        .map(|(name, names)| (name.trim().into(), used(names)))
        .collect()
}

#[test]
fn the_diagram_shows_what_each_crate_stands_on() {
    let documented = documented_dependencies();
    let direct = |name: &str| -> Vec<String> {
        let arrow = documented.iter().find(|(user, _)| user == name);
        arrow.map_or(Vec::new(), |(_, used)| used.clone())
    };
    for entry in fs::read_dir(root().join("crates")).unwrap() {
        let folder = entry.unwrap().path();
        let Ok(manifest) = fs::read_to_string(folder.join("Cargo.toml")) else {
            continue;
        };
        let name = folder
            .file_name()
            .unwrap()
            .to_str()
            .unwrap()
            .trim_start_matches("precis-");
        let (_, dependencies) = manifest.split_once("\n[dependencies]").unwrap_or_default();
        let lines = dependencies.split("\n[").next().unwrap().lines();
        let ours = lines.filter_map(|line| words(line.strip_prefix("precis-")?).next());
        let actual: Vec<&str> = ours.collect();

        // The diagram leaves out an arrow that follows from others.
        let mut reached = direct(name);
        assert!(
            reached.iter().all(|used| actual.contains(&&**used)),
            "{name}"
        );
        for index in 0.. {
            let Some(used) = reached.get(index) else {
                break;
            };
            reached.extend(direct(used));
        }
        assert!(
            actual
                .iter()
                .all(|used| reached.contains(&used.to_string())),
            "{name}"
        );
    }
}

#[test]
fn the_upper_layers_get_character_data_from_precis_text() {
    for name in ["spoof", "policy"] {
        for (path, text) in sources(&root().join(format!("crates/precis-{name}/src"))) {
            let from_display = text.split("internal::show").skip(1);
            let mut imported = from_display.flat_map(|rest| words(rest.split(';').next().unwrap()));
            let has_its_own = text.contains("icu_") || text.contains("Generated by");
            assert!(
                !imported.any(|item| item == "is_mark") && !has_its_own,
                "{}",
                path.display()
            );
        }
    }
}
