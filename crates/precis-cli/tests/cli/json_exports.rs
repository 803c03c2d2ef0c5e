//! Fields inside arrays, rows that share a line, and refusals that say what to do.

use crate::Shell;

#[test]
fn arrays_and_rows_on_one_line() {
    let shell = Shell::new()
        .with(
            "scim.json",
            r#"{"schemas": ["x"], "Resources": [{"id": "a", "emails": [{"value": "Ana@x.org"}]},
                {"id": "b", "emails": []}]}"#,
        )
        .with("user.json", r#"{"id": "a", "emails": [{"value": "Ana@x.org"}]}"#)
        .with(
            "cognito.json",
            r#"{"Users": [{"Username": "a", "Attributes": [{"Name": "email", "Value": "a@x.org"}]}]}"#,
        )
        .with(
            "dump.json",
            r#"[{"pk": 7, "name": "a_b"}, {"pk": 8, "name": "A_B"}, {"pk": 8, "name": "a b"}]"#,
        );
    insta::assert_snapshot!(shell.transcript(&[
        "precis migrate scim.json --id id --column emails.0.value --policy email",
        "precis migrate user.json --id id --column emails.0.value --policy email",
        "precis audit scim.json --column emails",
        "precis audit user.json --column emails",
        "precis audit scim.json --column emails.0",
        "precis audit cognito.json --column Attributes.email",
        "precis audit cognito.json --column email",
        "precis audit dump.json --column name --policy username --report r.csv; cut -d, -f1,2,3 r.csv; head -1 r.csv",
        "precis audit dump.json --column name --policy username --json",
        "precis migrate dump.json --column name --id pk --policy username",
    ]));
}

#[test]
fn a_heading_with_brackets_is_shown_and_a_hash_is_not() {
    let table = b"Email Address [Required],$2y$10$[abcdefghijklmnop]\na,b\n";
    let run = Shell::new().feed("precis audit - --column email", table);
    let columns = "\"Email Address [Required]\", (not shown)";
    assert!(run.err.contains(columns), "{run}");
}

#[test]
fn a_long_cell_is_not_called_unclosed() {
    for cell in [
        "a line\n".repeat(1 << 21),
        "\n".to_owned() + &"a".repeat(9 << 20),
    ] {
        let table = format!("name,notes\nmona,\"{cell}\"\n");
        let run = Shell::new().feed("precis audit - --column name", table.as_bytes());
        let is_long = run
            .err
            .contains("line 2: a row with a quoted cell is longer than");
        assert!(run.status == 2 && is_long, "{run}");
    }
}
