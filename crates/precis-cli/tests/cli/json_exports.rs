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

#[test]
fn an_object_whose_values_are_the_rows() {
    let read = |json: &str, column: &str| {
        let script = format!("precis migrate - --column {column} --id {column} --policy username");
        let run = Shell::new().feed(&script, json.as_bytes());
        let names = run
            .out
            .lines()
            .skip(1)
            .filter_map(|line| line.split(',').next());
        (run.status, Vec::from_iter(names).join(" "), run.err)
    };
    let users = r#"{"Zoë":{"name":"Zoë","groups":[]},"ZOË":{"name":"ZOË","groups":[]}}"#;
    let groups =
        r#"{"a":{"name":"a","groups":[{"name":"x"}]},"b":{"name":"b","groups":[{"name":"y"}]}}"#;
    let many =
        Vec::from_iter((0..300).map(|id| format!(r#""{id}":{{"name":"u{id}"}}"#))).join(",\n");
    let tenants = |filled: &[usize]| {
        let tenant = |number| match filled.contains(&number) {
            true => format!(r#""t{number}":{{"users":[{{"name":"u{number}"}}]}}"#),
            false => format!(r#""t{number}":{{"users":[]}}"#),
        };
        format!("{{{}}}", Vec::from_iter((0..150).map(tenant)).join(","))
    };
    assert_eq!(
        read(&format!("{{{many}}}"), "name").1.split(' ').count(),
        300
    );
    for (json, status, names) in [
        (users, 1, "Zoë ZOË"),
        (
            &format!(r#"{{"ocs":{{"meta":{{"status":"ok"}},"data":{{"users":{users}}}}}}}"#),
            1,
            "Zoë ZOË",
        ),
        (
            &format!(r#"{{"org":{{"name":"Acme","users":{users}}}}}"#),
            1,
            "Zoë ZOË",
        ),
        (groups, 0, "a b"),
        (r#"{"a":{"name":"a"}}"#, 0, "a"),
        // These resemble it, and hold their rows otherwise.
        (
            r#"{"by":{"name":"x"},"for":{"name":"y"},"users":[{"name":"a"}]}"#,
            0,
            "a",
        ),
        (
            r#"{"meta":{"name":"x"},"data":{"users":[{"name":"a"}]}}"#,
            0,
            "a",
        ),
        (
            r#"{"meta":{"name":"x"},"data":{"name":"y","users":[{"name":"a"},{"name":"b"}]}}"#,
            0,
            "a b",
        ),
        (r#"{"name":"a","teams":{"x":{"name":"x"}}}"#, 0, "a"),
        (
            r#"{"name":"a","boss":{"name":"x"},"buddy":{"name":"y"}}"#,
            0,
            "a",
        ),
        (&tenants(&[3]), 0, "u3"),
        (
            r#"{"org":{"name":"x","users":[{"name":"a","org":1}]}}"#,
            0,
            "a",
        ),
        // In these it is not clear which are the rows, or there are none.
        (&format!(r#"{{"name":"export","users":{users}}}"#), 2, ""),
        (
            &format!(r#"{{"users":{users},"groups":[{{"name":"x"}}]}}"#),
            2,
            "",
        ),
        (
            r#"{"1":{"name":"a","groups":[{"name":"x"}]},"2":{"name":"b"},"3":null}"#,
            2,
            "",
        ),
        (
            r#"{"total":2,"1":{"name":"a","groups":[{"name":"x"}]},"2":{"name":"b"}}"#,
            2,
            "",
        ),
        (
            &format!(r#"{{"users":{{{many},"x":null}},"roles":[{{"name":"x"}}]}}"#),
            2,
            "",
        ),
        (
            r#"{"1":{"name":"a","groups":[{"name":"x"},{"name":"y"}]},"2":{"name":"b"}}"#,
            2,
            "",
        ),
        (r#"{"a":{"name":"a","groups":[{"name":"x"}]}}"#, 2, ""),
        (&tenants(&[3, 120]), 2, ""),
        (r#"{"error":{"name":"Unauthorized"}}"#, 2, ""),
        (r#"{"users":[],"meta":{"owner":{"name":"root"}}}"#, 2, ""),
        (
            &format!(r#"{{"total":4,"new":{users},"old":{users}}}"#),
            2,
            "",
        ),
    ] {
        let found = read(json, "name");
        assert_eq!((found.0, &*found.1), (status, names), "{json} {}", found.2);
    }
    // A row that lacks the field is still a row.
    let run = Shell::new().feed(
        "precis audit - --column name --json",
        br#"{"a":{},"b":{"name":"b"}}"#,
    );
    assert!(run.status == 1 && run.out.contains("rejected"), "{run}");
}

#[test]
fn a_column_that_no_row_has_is_an_error_and_an_empty_export_is_not() {
    for (file, status) in [
        (r#"{"Zoë":{"user_id":"Zoë","groups":[]}}"#, 2),
        (r#"{"user_id":"Zoë","groups":[]}"#, 2),
        (r#"{"users":[{"user_id":"Zoë"}]}"#, 2),
        (
            r#"{"users":[{"user_id":"Zoë"}],"meta":{"org":{"name":"x"}}}"#,
            2,
        ),
        (r#"[{"user_id":"Zoë"}]"#, 2),
        ("{\"user_id\":\"a\"}\n{\"user_id\":\"b\"}\n", 2),
        ("id,user_id\n1,Zoë\n", 2),
        (r#"{"a":{"user_id":1,"groups":[]},"b":{"groups":[]}}"#, 2),
        (r#"{"user_id":["Zoë","ZOË"]}"#, 2),
        (r#"{"users":[],"total":0}"#, 0),
        (r#"{"data":{"users":[]}}"#, 0),
        (r#"{"schemas":["urn:x"],"Resources":[]}"#, 0),
        ("[]", 0),
    ] {
        let run = Shell::new().feed("precis audit - --column name", file.as_bytes());
        let words = if status == 2 {
            "\"user_id\""
        } else {
            "no names"
        };
        assert!(
            run.status == status && run.err.contains(words),
            "{file} {run}"
        );
    }
}

#[test]
fn a_value_that_is_no_row_is_named() {
    let json = b"{\"a\": {\"name\": \"a\"},\n\"b\": {\"name\": \"b\"},\n\"c\": null}";
    let run = Shell::new().feed("precis audit - --column name", json);
    let names_it = run.err.contains("line 3: this value is not an object");
    assert!(run.status == 2 && names_it, "{run}");
}

#[test]
fn json_below_a_comment_or_a_fence_is_told_so() {
    let rows = "{\"name\":\"a\"}\n{\"name\":\"b\"}\n";
    for above in [
        "# Users\n",
        "// Users\n\n",
        "/* All\nusers */\n",
        "<!--\nUsers\n-->\n",
        "```jsonl\n",
    ] {
        for options in ["--column name", "--column name --format json", ""] {
            let run = Shell::new().feed(
                &format!("precis audit - {options}"),
                (above.to_owned() + rows).as_bytes(),
            );
            assert!(
                run.status == 2 && run.err.contains("line 1 is a comment or a Markdown fence"),
                "{run}"
            );
        }
        let table = above.to_owned() + "id,name\n1,a\n2,b\n";
        assert_eq!(
            Shell::new()
                .feed("precis audit - --column name", table.as_bytes())
                .status,
            0
        );
    }
}
