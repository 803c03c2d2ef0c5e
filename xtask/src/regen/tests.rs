//! The update path, played through in a scratch directory.

use std::sync::LazyLock;

use precis_reference::derivation::Property;
use serde_json::json;
use tempfile::TempDir;

use super::*;

static CURRENT: LazyLock<Model> = LazyLock::new(|| {
    let version = version::from_metadata(&cargo::metadata(&crate::root()).unwrap(), None).unwrap();
    Model::new(
        version,
        PRECIS_BACKWARD_COMPATIBLE,
        IDNA_BACKWARD_COMPATIBLE,
    )
    .unwrap()
});

fn committed(path: impl AsRef<Path>) -> String {
    fs::read_to_string(crate::root().join(path)).unwrap()
}

/// The model and the age record as they would be had Unicode stopped at `major`.
fn as_of(major: u8) -> (Model, Ages) {
    let mut ages: Ages = committed(AGES).parse().unwrap();
    let mut model = CURRENT.clone();
    model.version = FullVersion(major, 0, 0);
    ages.versions.retain(|&version| version <= (major, 0));
    for (age, entry) in ages.by_code_point.iter_mut().zip(&mut model.entries) {
        if *age > Some((major, 0)) {
            (*age, *entry) = (None, None);
        }
    }
    (model, ages)
}

fn checkout((model, ages): &(Model, Ages)) -> TempDir {
    let root = TempDir::new().unwrap();
    save(&root.path().join(AGES), ages.to_string().as_bytes()).unwrap();
    regen(&root, model, &accept()).0.unwrap();
    root
}

fn regen(root: &TempDir, model: &Model, options: &Options) -> (Result<()>, String) {
    let mut log = Vec::new();
    let result = regenerate(root.path(), model, options, &mut log);
    (result, String::from_utf8(log).unwrap())
}

fn check() -> Options {
    Options {
        check: true,
        ..Options::default()
    }
}

fn accept() -> Options {
    Options {
        accept_changes: true,
        ..Options::default()
    }
}

#[test]
fn a_missing_ledger_stops_the_update() {
    let root = TempDir::new().unwrap();
    save(&root.path().join(AGES), committed(AGES).as_bytes()).unwrap();
    for options in [Options::default(), check()] {
        let error = regen(&root, &CURRENT, &options).0.unwrap_err().to_string();
        assert!(
            error.contains(LEDGER) && error.contains("--accept-changes"),
            "{error}"
        );
        assert!(!root.path().join(TABLES).exists());
    }
}

#[test]
fn an_update_from_unicode_17_arrives_at_the_committed_files() {
    let root = checkout(&as_of(17));
    let (result, log) = regen(&root, &as_of(18).0, &check());
    assert!(
        result.is_err() && log.contains(&format!("stale: {AGES}")),
        "{log}"
    );

    let (result, log) = regen(&root, &as_of(18).0, &Options::default());
    result.unwrap();
    assert!(log.contains("newly assigned code points: 13007\n"), "{log}");

    // Nothing to do until there is a Unicode after 18.
    regen(&root, &CURRENT, &Options::default()).0.unwrap();
    let tables = [TABLES, TEXT_TABLES].into_iter().flat_map(|folder| {
        let files = fs::read_dir(crate::root().join(folder)).unwrap();
        files.map(move |file| Path::new(folder).join(file.unwrap().file_name()))
    });
    for path in tables.chain([AGES, LEDGER].map(Into::into)) {
        let written = fs::read_to_string(root.path().join(&path)).unwrap();
        assert!(written == committed(&path), "{} differs", path.display());
    }
}

#[test]
fn a_change_to_an_old_character_stops_the_update_until_accepted() {
    let mut old = as_of(17);
    old.0.entries[0x2603].as_mut().unwrap().precis.0 = Property::Pvalid;
    old.0.entries[0xC9].as_mut().unwrap().lowercase = None;
    let root = checkout(&old);

    let (result, log) = regen(&root, &CURRENT, &Options::default());
    assert!(result.unwrap_err().to_string().contains("--accept-changes"));
    assert!(log.contains("assigned code points changed: 2\n"), "{log}");
    assert!(
        log.contains(
            "U+2603: PVALID, IDNA DISALLOWED, BIDI_NEUTRAL EMOJI PICTOGRAPHIC -> ID_DIS or"
        ),
        "{log}"
    );
    assert!(
        log.contains("U+00C9: ") && log.contains("lower 00E9"),
        "{log}"
    );
    regen(&root, &old.0, &check())
        .0
        .expect("nothing was written");

    regen(&root, &CURRENT, &accept()).0.unwrap();
    regen(&root, &CURRENT, &check()).0.unwrap();
}

#[test]
fn a_change_to_an_emoji_property_stops_the_update() {
    let mut old = as_of(17);
    old.0.entries[0x2603].as_mut().unwrap().policy.clear();
    let (result, log) = regen(&checkout(&old), &CURRENT, &Options::default());
    assert!(
        result.is_err() && log.contains("U+2603: ") && log.contains("EMOJI"),
        "{log}"
    );
}

#[test]
fn look_alike_data_changes_only_with_the_version_of_unicode() {
    for (major, goes_on) in [(17, true), (CURRENT.version.0, false)] {
        let mut old = as_of(major);
        old.0.look_alikes.skeletons.pop();
        let (result, _) = regen(&checkout(&old), &CURRENT, &Options::default());
        let blames_the_data =
            result.map_err(|error| error.to_string().contains("Raise LOOK_ALIKE_KEY_REVISION"));
        assert_eq!(blames_the_data, if goes_on { Ok(()) } else { Err(true) });
    }
}

#[test]
fn pinning_a_character_lets_the_update_through() {
    let mut old = as_of(17);
    old.0.entries[0x2603].as_mut().unwrap().precis.0 = Property::Pvalid;
    let root = checkout(&old);

    let pins = [PRECIS_BACKWARD_COMPATIBLE, &[(0x2603, Property::Pvalid)]].concat();
    let pinned = Model::new(CURRENT.version, &pins, IDNA_BACKWARD_COMPATIBLE).unwrap();
    regen(&root, &pinned, &Options::default()).0.unwrap();
    let table = fs::read_to_string(root.path().join(TABLES).join("properties.rs")).unwrap();
    assert!(table.contains("(DerivedProperty::Pvalid, Category::BackwardCompatible)"));
}

#[test]
fn an_age_record_that_contradicts_icu_is_refused() {
    let (model, mut ages) = as_of(17);
    assert!(model.extend(&mut as_of(18).1).is_err());
    ages.by_code_point[0x41] = None;
    assert!(
        model
            .extend(&mut ages)
            .unwrap_err()
            .to_string()
            .contains("U+0041")
    );
}

#[test]
fn an_overflowing_index_stops_generation() {
    assert!(trie::intern::<_, u8>("things", 0..256).is_ok());
    assert!(trie::intern::<_, u8>("things", 0..257).is_err());
}

#[test]
fn the_version_comes_from_the_flag_only_where_the_metadata_lacks_it() {
    let with = |sources| json!({"packages": [{"name": "icu_properties_data", "metadata": {"sources": sources}}]});
    let (tagged, bare) = (
        with(json!({"unicode": {"tagged": "19.0.0"}})),
        with(json!({})),
    );
    let given = Some(FullVersion(20, 0, 0));
    assert_eq!(
        version::from_metadata(&tagged, None).unwrap(),
        FullVersion(19, 0, 0)
    );
    assert_eq!(version::from_metadata(&bare, given).ok(), given);
    assert!(version::from_metadata(&bare, None).is_err());
    assert!(version::from_metadata(&tagged, given).is_err());
}
