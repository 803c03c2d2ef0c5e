//! `migrate`, and the audit that comes before it.

use insta::assert_snapshot;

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
