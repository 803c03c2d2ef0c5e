//! Makes the package's entries. Each is the loader of its name, followed by `api.js`.
//! They are joined and not imported, because a page may serve only the four files that it always has.

use anyhow::{Context, Result};
use base64::prelude::{BASE64_STANDARD, Engine};

use crate::{Files, commonjs};

pub fn add(package: &mut Files, loaders: &Files) -> Result<()> {
    let api = text(package, "api.js")?.to_owned();
    package.remove("api.js");
    for entry in loaders.keys() {
        let loader = text(loaders, entry)?.replace("from \"../", "from \"./");
        package.insert(entry.clone(), format!("{loader}\n{api}").into());
    }
    let base64 = BASE64_STANDARD.encode(&package["native_bg.wasm"]);
    package.insert(
        "base64.js".into(),
        format!("export const base64 = \"{base64}\";\n").into(),
    );

    let modules = ["error.js", "native.js", "base64.js", "inline.js"];
    let modules = modules.map(|name| Ok((name, text(package, name)?)));
    let bundle = commonjs::bundle(&modules.into_iter().collect::<Result<Vec<_>>>()?)?;
    package.insert("inline.cjs".into(), bundle.into());
    package.insert("index.d.cts".into(), package["index.d.ts"].clone());
    Ok(())
}

fn text<'a>(files: &'a Files, name: &str) -> Result<&'a str> {
    Ok(str::from_utf8(
        files
            .get(name)
            .with_context(|| format!("{name} is missing"))?,
    )?)
}
