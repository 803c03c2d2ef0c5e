//! `migrate`, and the audit that comes before it.

use std::collections::{BTreeMap, BTreeSet};

use insta::assert_snapshot;
use serde_json::Value;

use crate::Shell;

fn table() -> Shell {
    let rows = "id,tenant,name\n7,a,Maria\n=8,a,maria \n9,b,MARIA\n10,a,mar\u{200B}ia\n11,b,\"a,\"\"b\"\"\"\n12,b,\n13,a,M\u{430}ria\n14,b,\"two\nlines\"\n15,b,♚\n";
    Shell::new().with("users.csv", rows)
}

const SOURCE: &str = "users.csv --column name --id id --policy username";

#[test]
fn keys_by_id() {
    assert_snapshot!(table().transcript(&[
        &format!("precis migrate {SOURCE}"),
        &format!(
            "precis migrate {SOURCE} --scope tenant --look-alike-keys alike.csv; cat alike.csv"
        ),
        &format!("precis migrate {SOURCE} --json | sed -n '1p;4p'"),
        "head -2 users.csv | precis migrate - --column name --id id --policy username",
    ]));
}

#[test]
fn an_audit_under_a_policy() {
    assert_snapshot!(table().transcript(&[
        &format!("precis audit {SOURCE} --scope tenant"),
        &format!("precis audit {SOURCE} --json"),
        &format!("precis audit {SOURCE} --report report.csv >/dev/null; sed -n 1,3p report.csv | tr -d '\\r'"),
    ]));
}

#[test]
fn it_refuses_before_it_writes_anything() {
    let shell = table()
        .with("old.csv", "old\n")
        .with("ours.toml", "base = 'username'\n");
    assert_snapshot!(shell.transcript(&[
        "precis migrate users.csv --column name --id tenant --policy username --look-alike-keys old.csv",
        "precis migrate users.csv --column id --id name --policy username",
        &format!("precis migrate {SOURCE} --look-alike-keys users.csv"),
        &format!("precis migrate {SOURCE} >> users.csv"),
        &format!("precis migrate {SOURCE} --look-alike-keys both.csv > both.csv"),
        "precis migrate users.csv --column name --id id --policy ours.toml --look-alike-keys ours.toml",
        "precis migrate users.csv --column name --id id 2>&1 | head -2",
        "precis migrate users.csv --column name --policy username 2>&1 | head -2",
        "cat old.csv both.csv ours.toml; grep -c '' users.csv; ls -A",
    ]));
}

#[test]
fn many_rows_keep_their_order() {
    let script = "{ echo id,name; seq 150000 | sed 's/.*/&,U&/'; echo 0,u77; } | precis migrate - --column name --id id --policy username";
    let run = Shell::new().run(script);
    let rows = (1..=150_000).map(|id| format!("{id},U{id},u{id},ok\n"));
    assert!(
        run.out
            == format!(
                "id,name,key,status\n{}0,u77,,collision\n",
                rows.collect::<String>()
            )
    );
}

#[test]
fn spelling_keys() {
    let shell = Shell::new().with(
        "users.csv",
        "id,name\n1,İlker\n2,i\u{307}lker\n3,ilker\u{200B}\n4,a\tb\n",
    );
    insta::assert_snapshot!(shell.transcript(&[
        "precis migrate users.csv --column name --id id --policy username --spelling-keys",
        "precis migrate users.csv --column name --id id --policy username --json",
        "precis key --policy username --spelling İlker 'Νίκος ' O´Dell ''",
        "precis key --spelling a",
        "precis check --policy email --json İlker@Faß.de",
    ]));
}

fn objects(run: &crate::Run) -> Vec<Value> {
    run.out
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

#[test]
fn audit_and_migrate_give_each_row_the_same_keys() {
    let pieces = [
        "I", "l", "i", "1", "m", "rn", "Ｍ", "é", "e\u{301}", "е", "ё", "×", "x", " ", "\u{200B}",
        "ª", "א",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    let mut table = String::from("id,name\n");
    // Each row's id is its line.
    for id in 2..400 {
        let name: String = (0..random.usize(1..4))
            .map(|_| pieces[random.usize(..pieces.len())])
            .collect();
        table += &format!("{id},\"{name}\"\n");
    }
    for base in ["username", "display-name", "UsernameCaseMapped", "Nickname"] {
        let shell = Shell::new()
            .with("users.csv", &table)
            .with("policy.toml", format!("base = '{base}'"));
        let run = |command| {
            objects(&shell.run(&format!(
                "precis {command} users.csv --column name --id id --policy policy.toml --json"
            )))
        };
        let (rows, findings) = (run("migrate"), run("audit"));
        let of_kind = |kind: &'static str| {
            findings
                .iter()
                .filter(move |finding| finding["finding"] == kind)
        };
        let lines = |finding: &Value| -> BTreeSet<u64> {
            serde_json::from_value(finding["lines"].clone()).unwrap()
        };
        let with_status = |status: &str| -> BTreeSet<u64> {
            rows.iter()
                .filter(|row| row["status"] == status)
                .map(|row| row["line"].as_u64().unwrap())
                .collect()
        };
        assert_eq!(
            with_status("rejected"),
            of_kind("rejected")
                .map(|finding| finding["line"].as_u64().unwrap())
                .collect()
        );
        assert_eq!(
            with_status("collision"),
            of_kind("collision")
                .flat_map(|finding| lines(finding).into_iter().skip(1))
                .collect()
        );
        for finding in of_kind("collision") {
            assert_eq!(
                rows[*lines(finding).first().unwrap() as usize - 2]["key"],
                finding["key"]
            );
        }

        let mut holders: BTreeMap<&str, BTreeSet<u64>> = BTreeMap::new();
        for row in rows.iter().filter(|row| row["status"] != "rejected") {
            for key in row["look_alike_keys"].as_array().unwrap() {
                holders
                    .entry(key.as_str().unwrap())
                    .or_default()
                    .insert(row["line"].as_u64().unwrap());
            }
        }
        assert!(of_kind("look_alike").count() > 10);
        for finding in of_kind("look_alike") {
            assert_eq!(
                holders[finding["key"].as_str().unwrap()],
                lines(finding),
                "{base}"
            );
        }
        let groups: Vec<_> = of_kind("look_alike")
            .chain(of_kind("collision"))
            .map(lines)
            .collect();
        for (key, sharing) in holders.iter().filter(|(_, sharing)| sharing.len() > 1) {
            assert!(
                groups.iter().any(|group| sharing.is_subset(group)),
                "{key} under {base}"
            );
        }
    }
}

#[test]
fn a_name_is_protected_as_the_table_holds_it() {
    let shell = Shell::new().with("policy.toml", "base = 'UsernameCaseMapped'");
    let run = shell.feed(
        "precis migrate - --column name --id id --policy policy.toml --json",
        "id,name\n1,Iemon\n2,ma×\n".as_bytes(),
    );
    for (row, key) in objects(&run).iter().zip(["lernon", "rnax"]) {
        assert!(
            row["look_alike_keys"]
                .as_array()
                .unwrap()
                .contains(&key.into()),
            "{row}"
        );
    }
    assert_eq!(run.out.lines().count(), 2);
}
