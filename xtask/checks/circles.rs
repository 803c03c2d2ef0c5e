//! The files of a crate import each other in no circle, so a reader can take them in order.
//!
//! A file may use the items of the `mod.rs` or `lib.rs` above it, since a folder is read as a whole.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use syn::visit::Visit;
use syn::{ItemMod, ItemUse, UseTree, Visibility};

const CHECKED: [&str; 6] = [
    "crates/precis-core",
    "crates/precis-context",
    "crates/precis-classes",
    "crates/precis-profiles",
    "crates/precis-idna",
    "xtask",
];

/// The segments of a path, such as `steps::case`.
type Segments = Vec<String>;

/// What one file names, outside its tests.
#[derive(Default)]
struct Names {
    paths: Vec<Segments>,
    /// The paths of its `pub use` items, which are not counted as its own imports.
    reexports: Vec<Segments>,
}

impl Visit<'_> for Names {
    fn visit_item_use(&mut self, item: &ItemUse) {
        let list = match item.vis {
            Visibility::Inherited => &mut self.paths,
            _ => &mut self.reexports,
        };
        flatten(&item.tree, &[], list);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            let segments = path.segments.iter().map(|part| part.ident.to_string());
            self.paths.push(segments.collect());
        }
        syn::visit::visit_path(self, path);
    }

    fn visit_item_mod(&mut self, item: &ItemMod) {
        if item.ident != "tests" {
            syn::visit::visit_item_mod(self, item);
        }
    }
}

fn flatten(tree: &UseTree, prefix: &[String], paths: &mut Vec<Segments>) {
    let with = |name: &syn::Ident| [prefix, &[name.to_string()]].concat();
    match tree {
        UseTree::Path(path) => flatten(&path.tree, &with(&path.ident), paths),
        UseTree::Name(name) => paths.push(with(&name.ident)),
        UseTree::Rename(rename) => paths.push(with(&rename.ident)),
        UseTree::Glob(_) => paths.push(prefix.into()),
        UseTree::Group(group) => {
            for tree in &group.items {
                flatten(tree, prefix, paths);
            }
        }
    }
}

/// The files of a crate, by the path of their module.
#[derive(Default)]
struct Crate(BTreeMap<Segments, Names>);

impl Crate {
    fn add(&mut self, module: &[String], source: &str) {
        let mut names = Names::default();
        names.visit_file(&syn::parse_file(source).unwrap());
        self.0.insert(module.into(), names);
    }

    fn add_folder(&mut self, folder: &Path, module: &[String]) {
        for entry in fs::read_dir(folder).unwrap() {
            let path = entry.unwrap().path();
            let name = path.file_stem().unwrap().to_str().unwrap();
            let child = [module, &[name.into()]].concat();
            match name {
                "tests" | "tables" => {}
                _ if path.is_dir() => self.add_folder(&path, &child),
                "lib" | "main" | "mod" => self.add(module, &fs::read_to_string(&path).unwrap()),
                _ => self.add(&child, &fs::read_to_string(&path).unwrap()),
            }
        }
    }

    /// The module that defines what `path` names in `module`, through any re-exports.
    fn resolve(&self, module: &[String], path: &[String]) -> Segments {
        let Some((first, rest)) = path.split_first() else {
            return module.into();
        };
        let child = [module, &path[..1]].concat();
        let reexports = &self.0[module].reexports;
        match first.as_str() {
            "crate" => self.resolve(&[], rest),
            "self" => self.resolve(module, rest),
            "super" => self.resolve(&module[..module.len() - 1], rest),
            _ if self.0.contains_key(&child) => self.resolve(&child, rest),
            _ => match reexports.iter().find(|path| path.last() == Some(first)) {
                Some(reexport) => self.resolve(module, reexport),
                None => module.into(),
            },
        }
    }

    /// The modules that import themselves by way of others.
    fn in_circles(&self) -> Vec<String> {
        let imports = |module: &Segments| -> BTreeSet<Segments> {
            let paths = self.0[module].paths.iter();
            let imported = paths.map(|path| self.resolve(module, path));
            imported.filter(|used| !module.starts_with(used)).collect()
        };
        let reaches_itself = |module: &&Segments| {
            let (mut reached, mut next) = (BTreeSet::new(), Vec::from_iter(imports(module)));
            while let Some(used) = next.pop() {
                if reached.insert(used.clone()) {
                    next.extend(imports(&used));
                }
            }
            reached.contains(*module)
        };
        let modules = self.0.keys().filter(reaches_itself);
        modules.map(|module| module.join("::")).collect()
    }
}

#[test]
fn a_circle_is_seen_through_reexports_folders_and_paths_in_the_code() {
    let mut sample = Crate::default();
    for (module, source) in [
        ("", "pub use a::A;"),
        ("a", "use crate::{b::{self, c::C}, e};"),
        ("b", "struct B;"),
        ("b c", "use super::B; fn f() { super::d::g() }"),
        ("b d", "use crate::A;"),
        ("e", "mod tests { use crate::A; }"),
    ] {
        let module: Segments = module.split_whitespace().map(String::from).collect();
        sample.add(&module, source);
    }
    assert_eq!(sample.in_circles(), ["a", "b::c", "b::d"]);
}

#[test]
fn no_file_imports_itself_by_way_of_others() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    for folder in CHECKED {
        let mut files = Crate::default();
        files.add_folder(&root.join(folder).join("src"), &[]);
        assert!(files.0.len() > 2, "{folder}");
        assert_eq!(files.in_circles(), [""; 0], "{folder}");
    }
}
