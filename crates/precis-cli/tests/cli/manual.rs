//! Runs each `console` block of the README and the docs, and compares what it prints.

use std::fs;

use crate::{Shell, root, timeless};

#[test]
fn the_examples_print_what_the_docs_say() {
    let pages = fs::read_dir(root().join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let pages = pages.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    let mut examples = 0;
    for page in pages.chain([root().join("README.md")]) {
        let shell = Shell::new();
        let links = shell.run(&format!(
            "ln -s '{0}/docs' '{0}/crates' .",
            root().display()
        ));
        assert_eq!(links.status, 0);
        let text = fs::read_to_string(&page).unwrap();
        for block in text
            .split("```console")
            .skip(1)
            .map(|rest| rest.split("```").next().unwrap())
        {
            for example in block.split("\n$ ").skip(1) {
                let (script, expected) = example.split_once('\n').unwrap_or((example, ""));
                let run = shell.run(&format!("{{ {script}; }} 2>&1"));
                assert_eq!(
                    timeless(run.out.trim_end()),
                    timeless(expected.trim_end()),
                    "{}: {script}",
                    page.display()
                );
                examples += 1;
            }
        }
    }
    assert!(examples >= 15, "only {examples} examples were found");
}

#[test]
fn the_readmes_first_command_prints_what_it_says() {
    let readme = fs::read_to_string(root().join("README.md")).unwrap();
    let arguments = readme
        .lines()
        .find_map(|line| line.strip_prefix("cargo run -p precis-cli -- "));
    assert_eq!(
        Shell::new()
            .run(&format!("precis {}", arguments.unwrap()))
            .out,
        "zoë\nzoë\n"
    );
}
