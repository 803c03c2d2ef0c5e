//! Makes the package's entry points. Each is one of the loaders, with `api.js` appended.
//!
//! The entries do not import `api.js`, because the guide tells a site to serve four named files,
//! and a fifth would break those sites.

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
