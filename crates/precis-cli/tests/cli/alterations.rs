//! Names that an export has altered get no keys, and an honest table that resembles one does.

use crate::Shell;

/// The names of an altered table, what the message says, and the names of honest tables.
const CASES: [(&[&str], &str, &[&str]); 4] = [
    (
        &["'Mona@example.com|'ivo@example.com", "'mona'|'ivo'|"],
        "Auth0",
        &["'t Hart|mona", "'t Hart|'s Gravesande|o'brien"],
    ),
    (
        &[
            "j?rg|????|mona",
            "Jos?|Ren?|mona",
            "José|??|Zoë",
            "j\u{FFFD}rg|mona",
        ],
        "-Encoding UTF8",
        &["Who?|mona|ivo", "Who??|mona", "a?b|Олег|山田"],
    ),
    (
        &["X'5a6fc3ab'|mona"],
        "\"Zoë\" in hex",
        &["X'mas'|X'00'|mona", "X'5a6fc3ab'|Zoë|José"],
    ),
    (&["JÃ¼rgen|mona"], "encoded twice", &["JOSÉ’S|mona"]),
];

#[test]
fn an_altered_table_stops_a_migration_under_every_policy() {
    for policy in ["username", "email", "display-name"] {
        let run = |command: &str, names: &str| {
            let rows = names.split('|').enumerate();
            let table: String = rows
                .map(|(id, name)| format!("{id},\"{name}\"\n"))
                .collect();
            let script = format!("precis {command} - --column name --id id --policy {policy}");
            Shell::new().feed(&script, format!("id,name\n{table}").as_bytes())
        };
        for (altered, cause, honest) in CASES {
            for names in altered {
                let [audit, migration] = ["audit", "migrate"].map(|command| run(command, names));
                assert_eq!((migration.status, &*migration.out), (2, ""), "{names}");
                assert_eq!(audit.status == 2, cause == "encoded twice", "{names}");
                for err in [audit.err, migration.err] {
                    assert!(
                        err.contains(cause) && err.contains("--keep-garbled"),
                        "{err}"
                    );
                }
                assert!(run("migrate --keep-garbled", names).status < 2);
            }
            for (names, command) in honest
                .iter()
                .flat_map(|names| [(names, "audit"), (names, "migrate")])
            {
                let run = run(command, names);
                assert!(run.status < 2 && !run.err.contains("warning"), "{run}");
            }
        }
    }
}
