//! Joins our few ES modules into one CommonJS file, so that building the package needs no Node.
//! It knows only the forms of `import` and `export` that they use, and fails on any other.

use anyhow::{Context, Result, bail};

/// Jest's jsdom environment hides the two text codecs.
const PRELUDE: &str = r#""use strict";
const { TextDecoder, TextEncoder } = globalThis.TextDecoder ? globalThis : globalThis.process.getBuiltinModule("util");
const modules = {};
"#;

/// Takes each module's name and source, with those that are imported first. The last is exported.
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
        // Node finds the names for an `import` of this file only in a literal like this one.
        bundle += &match modules.last().is_some_and(|last| last.0 == *name) {
            true => format!("module.exports = {object};\n}}\n"),
            false => format!("modules[\"./{name}\"] = {object};\n}}\n"),
        };
    }
    Ok(bundle)
}

/// One line without its `import` or `export`. Exported names are added to `exports`.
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
        // Nothing here imports a default.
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
