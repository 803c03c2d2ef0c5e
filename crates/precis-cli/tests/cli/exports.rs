//! Exports as people really save them.

use std::fs;

use crate::{Shell, root, saved_forms};

const AUDIT: &str =
    "precis audit - --column username --scripts Latin,Arabic,Han --from saslprep --json";

/// The findings, with `shift` taken off each line number.
fn findings(input: &[u8], shift: u64) -> Vec<serde_json::Value> {
    let run = Shell::new().feed(AUDIT, input);
    assert_eq!((run.status, run.err.as_str()), (1, ""));
    let unshift = |line: &mut serde_json::Value| *line = (line.as_u64().unwrap() - shift).into();
    let finding = |line| {
        let mut finding: serde_json::Value = serde_json::from_str(line).unwrap();
        finding.get_mut("line").map(unshift);
        finding
            .get_mut("lines")
            .and_then(|lines| lines.as_array_mut())
            .into_iter()
            .flatten()
            .for_each(unshift);
        finding
    };
    run.out.lines().map(finding).collect()
}

#[test]
fn every_form_gives_the_findings_of_the_clean_file() {
    let clean = fs::read_to_string(root().join("docs/samples/users.csv")).unwrap();
    let expected = findings(clean.as_bytes(), 0);
    let summary = expected.last().unwrap().as_object().unwrap();
    assert!(
        summary.len() == 10 && summary.values().all(|count| count != 0),
        "each kind is planted"
    );

    let quoted: String = clean
        .lines()
        .map(|line| format!("\"{}\"\n", line.replace(',', "\",\"")))
        .collect();
    let one_column: String = clean
        .lines()
        .map(|line| format!("{}\n", line.split(',').nth(1).unwrap()))
        .collect();
    let layouts = [
        (clean.clone(), 0),
        (clean.replace(',', ";"), 0),
        (clean.replace(',', "\t"), 0),
        (
            quoted.replace(',', ";").replace("free", "a;\"\"b\"\", c"),
            0,
        ),
        (quoted, 0),
        (one_column, 0),
        (format!("sep=|\n{}", clean.replace(',', "|")), 1),
        (
            format!("Username\nExported today, by username\n\n{clean}"),
            3,
        ),
        (format!("username,,\n,,\n{clean}"), 2),
        (clean.replace("username", " UserName "), 0),
        (clean.replacen('\n', "\n\n,,\n", 1) + "\n,,\n", 2),
        (clean.replace("plan", "\"the\nplan\""), 1),
    ];
    for (layout, shift) in layouts {
        for form in saved_forms(&layout) {
            assert_eq!(findings(&form, shift), expected, "{layout}");
        }
    }
}

#[test]
fn awkward_and_broken_exports() {
    let cases: [(&str, &[u8]); 30] = [
        ("--column name", b"id,name\n1,\"a\nb\"\n2, c\n3,\n4\n5,D\n"),
        ("--column name", b"id,name,\n1,A\n2,name,\n3,b,\n"),
        ("--column name", b"name\na,B\n\"c\"\"D\"\n"),
        ("--column name", b"id,name\n1,a,b\n"),
        ("--column name", b"id,name\n1,\"a\n2,b\n"),
        ("--column name", b"id,name\n1,\"a\"b\n"),
        ("--column name", b"name,name\na,b\n"),
        ("--column name", b""),
        ("--column user", b"Our users\nid;name;mail\n1;a;b\n"),
        ("--column name", b"id,name\n1,a\n2,Zo\xEB\n"),
        (
            "--column name --encoding windows-1252",
            b"id,name\n1,Zo\xEB\n",
        ),
        ("", b"Our users\nid\tname\n1\ta\n2\tb\n"),
        (
            "--column name",
            b"Sorted by,name,\nname,id,mail\nA,1,x\nb,2,y\n",
        ),
        ("--column name", b",name\n1,name\n2,B\n3,c\n"),
        ("--column name", b"id,name,via\n1,A\n2,b,name\n3,c,x\n"),
        ("--column name", b"name\nA\nname,x\nc\n"),
        ("--column user", b"Exported,today,\nid,name,mail\n1,a,b\n"),
        ("--column name", b"name\tbio\na\t\"hi\nB\t6 foot 2\"\n"),
        (
            "--column name --no-quotes",
            b"name\tbio\na\t\"hi\n\"B\"\t6 foot 2\"\n",
        ),
        ("", b"id,name,note\n1,a\n2,b,x\n3,c\n"),
        ("", b"id,name\n1,a\n2,b\n(2_rows)\n"),
        ("", b"a\nb\nc\nd,e\nf,g\n"),
        ("--column name", b"Sorted by:,name\nBy:,A\n\nid,name\n1,B\n"),
        ("--column name", b"Sorted by:,name\n\nname,id\nB,1\n"),
        ("--column name", b"Fields: id, name\nid,name\n1,B\n"),
        (
            "--column name --header-line 2",
            b"Fields: id, name\nid,name\n1,B\n",
        ),
        ("--column name", b"\"Our users\nid,name\n1,B\n"),
        ("--column name", b"id,\"name\" \n1,B\n2,C\n"),
        ("--list", b"a,b\nc,D\n"),
        ("", b"a,b\nc\nd\ne,f\n"),
    ];
    let transcript = cases.map(|(options, input)| {
        let run = Shell::new().feed(&format!("precis audit - --json {options}"), input);
        let out = run
            .out
            .lines()
            .map(|line| line.split([',', '{']).take(4).collect::<Vec<_>>().join(" ") + "\n");
        format!(
            "{options} < {}\n{}\n",
            input.escape_ascii(),
            crate::Run {
                out: out.collect(),
                ..run
            }
        )
    });
    insta::assert_snapshot!(transcript.concat());
}
