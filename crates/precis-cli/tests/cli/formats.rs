//! The formats of exports: what is read, what is doubted, and what is refused.

use std::fs;

use serde_json::Value;

use crate::{Run, Shell, root};

const MIGRATE: &str = "precis migrate - --policy username --json";
const BY_NAME: &str = "--column name --id id";

/// Each row as `id=name`.
fn rows(run: &Run) -> Vec<String> {
    let row = |line| {
        let row: Value = serde_json::from_str(line).unwrap();
        format!(
            "{}={}",
            row["id"].as_str().unwrap(),
            row["name"].as_str().unwrap()
        )
    };
    run.out.lines().map(row).collect()
}

#[test]
fn the_exports_of_real_databases() {
    let directory = root().join("crates/precis-export/tests/exports");
    let text = |file| fs::read_to_string(directory.join(file)).unwrap();
    let names: Value = serde_json::from_str(&text("rows.json")).unwrap();
    for line in text("index.jsonl").lines() {
        let entry: Value = serde_json::from_str(line).unwrap();
        let options = entry["options"]
            .as_array()
            .unwrap()
            .iter()
            .map(|word| format!("'{}' ", word.as_str().unwrap()));
        let options: String = options.collect();
        let shell = Shell::new().with(
            "export",
            fs::read(directory.join(entry["file"].as_str().unwrap())).unwrap(),
        );
        let audit = shell.run(&format!("precis audit export {options}"));
        if let Some(word) = entry["refusal"].as_str() {
            assert!(
                audit.status == 2 && audit.err.contains(word) && !audit.err.contains("$6$"),
                "{line}\n{audit}"
            );
            continue;
        }
        assert!(
            audit.status == 1 && !audit.err.contains("warning"),
            "{line}\n{audit}"
        );
        let ids = entry["ids"].as_array().unwrap().iter();
        let expected: Vec<_> = ids
            .map(|id| format!("{id}={}", names[id.to_string()].as_str().unwrap_or("")))
            .collect();
        for unpack in ["cat export", "gzip -cdf export | gzip"] {
            let run = shell.run(&format!("{unpack} | {MIGRATE} {options}"));
            assert_eq!(rows(&run), expected, "{line}\n{run}");
        }
    }
}

#[test]
fn audit_warns_and_migrate_refuses_where_a_file_may_be_misread() {
    let cases = [
        (BY_NAME, "id,name\n", "no names"),
        (BY_NAME, "[]", "no names"),
        (
            "--column name --id id --header-line 1",
            "id,name\n1,a\nid,name\n",
            "line 3 repeats the header",
        ),
        (BY_NAME, "id|name\n1|bob\n\n2|bob\n", "line 3 is empty"),
        (BY_NAME, "id|name\n1|bob\r\n2|bob\n", "another line end"),
        (BY_NAME, "id|name\n1|bob|\n2|bob\n", "more cells"),
        (BY_NAME, "id,name\n1,NULL\n2,NULL\n", "--null NULL"),
        (
            BY_NAME,
            "id,name\n1,a\nName,ID\n2,b\n",
            "line 3 has the column's name too",
        ),
        (BY_NAME, "1,a\n2,b\nid,name\n3,c\n", "line 1 is skipped"),
        (
            "--column name --id name",
            "name,,\na,,\nname,b,\nc,d,\n",
            "line 2 is skipped",
        ),
        (
            "--column name --id name",
            "a\nb\nname\nc\n",
            "line 1 is skipped",
        ),
        (
            "--column name --id name",
            "name\n1,a\n2,b\n",
            "a wider table",
        ),
        (
            "--column name --id name",
            "name\na\n\nb\n",
            "line 3 is the first empty row",
        ),
        (
            BY_NAME,
            "id|name|note\n1|two\nlines|x\n",
            "line 2 is the first with fewer cells",
        ),
        (
            BY_NAME,
            "id|name\n1|a|b\n",
            "line 2 is the first with more cells",
        ),
        (
            BY_NAME,
            "id|name\n1|\"a\"\n",
            "quotes around the name on line 2",
        ),
        (
            BY_NAME,
            "id|name\n1|\"a\n2|b\"\n",
            "a quote on line 2 joins",
        ),
        (BY_NAME, "id\tname\n1\ta\\tb\n", "database-text"),
        (BY_NAME, "id\tname\n1\tNULL\n", "--null NULL"),
        (BY_NAME, "id,name\n1,\\N\n", "database-text"),
        (
            "--column 2 --id 1 --no-header",
            "1;a,b\n2;c,d\n",
            "',' fits too",
        ),
        (
            BY_NAME,
            r#"{"id":1,"name":"a","groups":[{"id":2,"name":"b"}]}"#,
            "the object has the field too",
        ),
    ];
    for (options, input, words) in cases {
        let audit = Shell::new().feed(&format!("precis audit - {options}"), input.as_bytes());
        assert!(
            audit.status < 2 && audit.err.contains(words) && audit.out.contains("misread"),
            "{input:?}\n{audit}"
        );
        let migrate = Shell::new().feed(&format!("{MIGRATE} {options}"), input.as_bytes());
        assert!(
            migrate.status == 2 && migrate.err.contains(words) && migrate.out.is_empty(),
            "{input:?}\n{migrate}"
        );
    }
    for (list, words) in [
        ("", "no names"),
        ("\nUser Name\nann\n", "line 2 is taken as a name"),
        ("\"a\"\n\"b\"\n", "CSV quotes"),
        ("a\n\\N\n", "database-text"),
    ] {
        let audit = Shell::new().feed("precis audit -", list.as_bytes());
        assert!(audit.err.contains(words), "{audit}");
    }
}

#[test]
fn refusals() {
    let deep = format!(r#"[{{"name":"a","x":{}}}]"#, "[".repeat(200));
    let deep_wrapper = r#"{"a":"#.repeat(200);
    let cases: [(&str, &[u8]); 22] = [
        ("", br#"["a","b"]"#),
        (BY_NAME, br#"["a","b"]"#),
        (BY_NAME, br#"[{"id":1,"login":"a"}]"#),
        (BY_NAME, br#"{"users":[{"id":1,"login":"a"}]}"#),
        (BY_NAME, br#"[{"name":"a"}]"#),
        (
            BY_NAME,
            b"[{\"id\":1,\"name\":\"a\"},\n{\"id\":2,\"name\":{}}]",
        ),
        (BY_NAME, br#"[{"id":1,"name":"a","name":"b"}]"#),
        (BY_NAME, br#"[{"id":1,"name":"\ud800"}]"#),
        (BY_NAME, b"[{\"id\":1,\"name\":\"a\"},\r\n{\"id\":2,"),
        (BY_NAME, b"{\"id\":1,\"name\":\"a\"}\n{\"id\":2,name}\n"),
        (
            BY_NAME,
            br#"{"a":[{"id":1,"name":"a"}],"b":[{"id":2,"name":"b"}]}"#,
        ),
        (BY_NAME, br#"{"a":[{"id":1,"name":"a"},7]}"#),
        (BY_NAME, deep.as_bytes()),
        (BY_NAME, deep_wrapper.as_bytes()),
        ("--column 1 --no-header", br#"[{"name":"a"}]"#),
        (
            "--column name --format database-text",
            b"name\ncorp\\alice\n",
        ),
        ("--column 3 --no-header", b"1,a\n"),
        ("--column name --no-header", b"1,a\n"),
        ("", b"PRAGMA foreign_keys=OFF;\nBEGIN TRANSACTION;\n"),
        ("--column 2 --no-header", b" 1 | a\n 2 | b\n"),
        (BY_NAME, b"| id | name |\n|----|------|\n| 1  | a    |\n"),
        ("", b"\x28\xB5\x2F\xFD"),
    ];
    let transcript = cases.map(|(options, input)| {
        let run = Shell::new().feed(&format!("precis audit - {options}"), input);
        assert_eq!(
            (run.status, run.out.as_str()),
            (2, ""),
            "{}",
            input.escape_ascii()
        );
        format!(
            "{options} < {}\n{}\n",
            input[..input.len().min(70)].escape_ascii(),
            run.err
        )
    });
    insta::assert_snapshot!(transcript.concat());
}

#[test]
fn a_gzipped_file_must_be_whole_and_its_lines_bounded() {
    let shell = Shell::new();
    let cut = shell.run("seq 100000 | gzip | head -c 100000 | precis audit -");
    assert!(cut.status == 2 && cut.out.is_empty(), "{cut}");
    let long = shell.run("head -c 9000000 /dev/zero | tr '\\0' a | gzip | precis audit -");
    assert!(
        long.status == 2 && long.err.contains("longer than 8388608 bytes"),
        "{long}"
    );
}

#[test]
fn both_commands_warn_of_a_few_garbled_names_and_stop_at_many() {
    let (few, many) = (
        "id,name\n1,Zoë\n2,JÃ¼rgen\n3,René\n",
        "id,name\n1,Zoë\n2,JÃ¼rgen\n3,RenÃ©\n",
    );
    for command in ["precis audit -", MIGRATE] {
        let run = |file: &str, options| {
            Shell::new().feed(&format!("{command} {BY_NAME} {options}"), file.as_bytes())
        };
        for (run, status) in [(run(few, ""), 1), (run(many, ""), 2)] {
            assert!(
                run.status == status
                    && run
                        .err
                        .contains("line 3: \"JÃ¼rgen\" looks like \"Jürgen\""),
                "{run}"
            );
            assert_eq!(run.out.is_empty(), status == 2);
        }
        let kept = run(many, "--keep-garbled");
        assert!(kept.status == 1 && !kept.err.contains("twice"), "{kept}");
    }
}

#[test]
fn a_line_that_begins_with_a_hash_sign_may_be_a_disabled_account() {
    let run = |command: &str, file: &str| {
        Shell::new().feed(&format!("precis {command}"), file.as_bytes())
    };
    let (migrate, file) = (
        "migrate - --column 1 --id 1 --policy email",
        "ann@example.com|x\n#zoe@example.com|x\n",
    );
    let refusal = run(&format!("{migrate} --no-header"), file);
    assert!(
        refusal.status == 2 && refusal.err.contains("line 2 begins with #"),
        "{refusal}"
    );
    for doubted in [
        run("audit -", "ann\n#zoe\n"),
        run("audit -", "ann\n #zoe\n"),
        run(&format!("{migrate} --no-header"), &file.replace('#', " #")),
    ] {
        assert!(doubted.err.contains("line 2 begins with #"), "{doubted}");
    }
    for quiet in [
        run(&format!("{migrate} --no-header --format csv"), file),
        run(
            &format!("{migrate} --no-header"),
            "ann@example.com|#x\nzoe#1@example.com|x\n",
        ),
        run(migrate, &format!("1|hash\n{file}")),
        run("audit - --list", "ann\n#zoe\n"),
    ] {
        assert!(
            quiet.status == 0 && !quiet.err.contains("warning"),
            "{quiet}"
        );
    }
}
