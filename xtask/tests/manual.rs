//! Each block of code in the manual is run by some test, so that no new example goes untried.

use std::fs;
use std::path::Path;

/// What runs the blocks that are neither Rust nor a console's. Each picks a block by the label
/// after its language, or by the language alone.
const RUNNERS: [&str; 12] = [
    ".ci/javascript",
    ".ci/packaging",
    ".ci/python",
    "crates/precis-cli/tests/cli/migrating_guide/mod.rs",
    "crates/precis-cli/tests/cli/migrating_guide/service.rs",
    "crates/precis-js/tests/browser.test.js",
    "crates/precis-js/tests/entries.test.js",
    "crates/precis-policy/examples/sign_up_tests/mod.rs",
    "crates/precis-policy/tests/policy/files.rs",
    "crates/precis-python/django-tests/adoption/test_guide.py",
    "crates/precis-python/django-tests/adoption/conftest.py",
    "crates/precis-python/tests/test_manual.py",
];

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

fn read(path: &str) -> String {
    fs::read_to_string(Path::new(ROOT).join(path)).unwrap()
}

/// What follows the opening fence of each block.
fn fences(text: &str) -> Vec<&str> {
    let lines = text.lines().map(str::trim_start);
    let both_ends = lines.filter_map(|line| line.strip_prefix("```"));
    both_ends.step_by(2).collect()
}

fn is_picked_by_a_runner(page: &str, fence: &str) -> bool {
    let ways_to_name_it = match fence.split(' ').nth(1) {
        Some(label) => vec![
            format!("'{fence}'"),
            format!("\"{fence}\""),
            format!("block(\"{label}\")"),
            format!("```{fence}\\n"),
        ],
        None => vec![
            format!(" {fence})"),
            format!("block(\"{fence}\")"),
            format!("```{fence}\\n"),
        ],
    };
    let mut runners = RUNNERS.into_iter().map(read);
    runners.any(|runner| {
        runner.contains(page) && ways_to_name_it.iter().any(|way| runner.contains(way))
    })
}

/// The fences of the blocks in `text` that nothing runs.
fn untried<'a>(page: &str, text: &'a str) -> Vec<&'a str> {
    let fences = fences(text);
    let is_run = |fence: &str| match fence {
        "console" => true,
        // `layers.rs` checks the diagram.
        "mermaid" => page == "docs/architecture.md",
        "rust" => read("xtask/manual/src/lib.rs").contains(page),
        "python" => read("crates/precis-python/tests/test_manual.py").contains(page),
        // A runner takes one block for a fence.
        _ => {
            let namesakes = fences.iter().filter(|other| **other == fence);
            namesakes.count() == 1 && is_picked_by_a_runner(page, fence)
        }
    };
    let all = fences.iter().copied();
    all.filter(|fence| !is_run(fence)).collect()
}

#[test]
fn a_block_that_nothing_runs_is_found() {
    let page = |fences: &[&str]| -> String {
        let blocks = fences.iter().map(|fence| format!("```{fence}\n```\n"));
        blocks.collect()
    };
    let new = ["rust", "python", "sh install", ""];
    assert_eq!(untried("docs/new.md", &page(&new)), new);
    let known = page(&["sh install", "sh", "sh wheel", "sh wheel"]);
    assert_eq!(
        untried("docs/python.md", &known),
        ["sh", "sh wheel", "sh wheel"]
    );
}

#[test]
fn every_block_is_run() {
    let names = fs::read_dir(Path::new(ROOT).join("docs")).unwrap();
    let pages = names.map(|entry| format!("docs/{}", entry.unwrap().file_name().display()));
    let pages = pages.filter(|page| page.ends_with(".md"));
    for page in pages.chain(["README.md".into()]) {
        assert_eq!(untried(&page, &read(&page)), [""; 0], "{page}");
    }
}
