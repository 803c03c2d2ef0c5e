//! A crate's page in the registry. It is made from text whose examples the tests run: a library's
//! own documentation, or the README's section on the command.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

/// The page of the crate `name`, which is published as `package`.
pub fn page(root: &Path, name: &str, package: &str, repository: Option<&str>) -> Result<String> {
    let text = if name == "precis-cli" {
        command_section(&fs::read_to_string(root.join("README.md"))?, package)?
    } else {
        let source = fs::read_to_string(root.join("crates").join(name).join("src/lib.rs"))?;
        let (documentation, library) = (crate_documentation(&source), name.replace('-', "_"));
        format!("{documentation}\nIn Rust, this package's library is called `{library}`.\n")
    };
    let text = format!(
        "# {package}\n\n{text}\n\
         The repository has [the manual](README.md#documentation), \
         [the changelog](docs/changelog.md) and [the security policy](docs/security.md).\n"
    );
    Ok(resolve_links(&text, repository))
}

fn command_section(readme: &str, package: &str) -> Result<String> {
    const FROM_A_CLONE: &str =
        "from a clone with `cargo install --locked --path crates/precis-cli`";
    let (_, from_heading) = readme
        .split_once("\n## The command\n\n")
        .filter(|(_, text)| text.contains(FROM_A_CLONE))
        .context("the README has no section that says how to install the command")?;
    let section = from_heading.split("\n## ").next().unwrap_or_default();
    Ok(section.replace(
        FROM_A_CLONE,
        &format!("with `cargo install --locked {package}`"),
    ))
}

/// The `//!` comment that begins `source`, as plain Markdown.
fn crate_documentation(source: &str) -> String {
    let (mut text, mut is_code) = (String::new(), false);
    for line in source.lines().map_while(|line| line.strip_prefix("//!")) {
        let line = line.strip_prefix(' ').unwrap_or(line);
        is_code ^= line.starts_with("```");
        match (is_code, line) {
            (true, "```") => text += "```rust",
            // Rustdoc hides the lines of an example that begin with `# `.
            (true, _) if line.starts_with("# ") => continue,
            (true, _) => text += line,
            (false, _) => text += &with_plain_references(line),
        }
        text.push('\n');
    }
    text
}

/// Drops the brackets of rustdoc's links, and makes a link of each page of the manual that is named.
fn with_plain_references(line: &str) -> String {
    let line = line.replace("[`", "`").replace("`]", "`");
    let link = |span: &str| match span.starts_with("docs/") {
        true => format!("[`{span}`]({span})"),
        false => format!("`{span}`"),
    };
    let parts = line.split('`').enumerate();
    match line.starts_with("```") {
        true => line.clone(),
        false => parts
            .map(|(index, part)| {
                if index % 2 == 1 {
                    link(part)
                } else {
                    part.into()
                }
            })
            .collect(),
    }
}

/// Points each relative link into `repository`. Without a repository, only the link's text stays.
fn resolve_links(mut text: &str, repository: Option<&str>) -> String {
    let mut resolved = String::new();
    while let Some((before, rest)) = text.split_once("](")
        && let Some((before, label)) = before.rsplit_once('[')
        && let Some((path, after)) = rest.split_once(')')
    {
        resolved += before;
        resolved += &match repository {
            _ if path.contains("://") => format!("[{label}]({path})"),
            Some(repository) => format!("[{label}]({repository}/blob/HEAD/{path})"),
            None => label.into(),
        };
        text = after;
    }
    resolved + text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rustdoc_becomes_plain_markdown() {
        let source = "//! See [`A`] and `docs/a.md`.\n//!\n//! ```\n//! a[`0`]?;\n//! # Ok(())\n//! ```\n\n//! No.";
        assert_eq!(
            crate_documentation(source),
            "See `A` and [`docs/a.md`](docs/a.md).\n\n```rust\na[`0`]?;\n```\n"
        );
    }

    #[test]
    fn links_lead_into_the_repository_or_become_text() {
        let text = "[x] [a](docs/a.md#b), [c](https://c.example)";
        assert_eq!(resolve_links(text, None), "[x] a, [c](https://c.example)");
        assert_eq!(
            resolve_links(text, Some("https://git.example/p")),
            "[x] [a](https://git.example/p/blob/HEAD/docs/a.md#b), [c](https://c.example)"
        );
    }
}
