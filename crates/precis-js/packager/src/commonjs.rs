//! Joins our few ES modules into one CommonJS file, so that building the package needs no Node.
//! It knows only the forms of `import` and `export` that they use, and fails on any other.

use anyhow::{Context, Result, bail};

/// Code for the top of the bundle. It supplies `TextEncoder` and `TextDecoder`, which Jest's jsdom
/// environment lacks.
const PRELUDE: &str = r#""use strict";
const { TextDecoder, TextEncoder } = globalThis.TextDecoder ? globalThis : globalThis.process.getBuiltinModule("util");
const modules = {};
"#;

/// Joins `modules` into one file. Each is a name and its source, and must come after the modules
/// that it imports. The bundle exports what the last module exports.
pub fn bundle(modules: &[(&str, &str)]) -> Result<String> {
    let (mut bundle, mut exports) = (PRELUDE.to_owned(), Vec::new());
    for (name, source) in modules {
        exports.clear();
        bundle += "\n{\n";
        for line in source.lines() {
            bundle += &translate(line, &mut exports).with_context(|| format!("in {name}"))?;
            bundle.push('\n');
        }
        let object = format!("{{ {} }}", exports.join(", "));
        // When this CommonJS file is imported, Node finds its exports only if they are assigned as
        // an object literal.
        bundle += &match modules.last().is_some_and(|last| last.0 == *name) {
            true => format!("module.exports = {object};\n}}\n"),
            false => format!("modules[\"./{name}\"] = {object};\n}}\n"),
        };
    }
    Ok(bundle)
}

/// Translates one line of an ES module to CommonJS. Any names that it exports are added to
/// `exports`.
fn translate<'a>(line: &'a str, exports: &mut Vec<&'a str>) -> Result<String> {
    let words: Vec<&str> = line
        .split([' ', '(', ';'])
        .filter(|word| !word.is_empty())
        .collect();
    Ok(match words[..] {
        ["import", "*", "as", name, "from", path] => format!("const {name} = modules[{path}];"),
        ["import", "{", ref names @ .., "}", "from", path] if !names.contains(&"as") => {
            format!("const {{ {} }} = modules[{path}];", names.join(" "))
        }
        ["export", "const" | "class" | "function", name, ..] => {
            exports.push(name);
            line.replacen("export ", "", 1)
        }
        // Drop the default export, which none of our modules imports.
        ["export", "{", ref names @ .., _, "as", "default", "}"]
        | ["export", "{", ref names @ .., "}"] => {
            exports.extend(names.iter().map(|name| name.trim_end_matches(',')));
            String::new()
        }
        ["import" | "export", ..] => bail!("cannot make CommonJS of: {line}"),
        _ if line.contains("import.meta") => bail!("cannot make CommonJS of: {line}"),
        _ => line.into(),
    })
}
