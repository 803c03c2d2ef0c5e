//! What each command prints.

use insta::assert_snapshot;
use serde_json::Value;

use crate::Shell;

#[test]
fn enforce_prepare_key_and_compare() {
    assert_snapshot!(Shell::new().transcript(&[
        "precis enforce Ｊuliet henry♚ '' ΟΔΟΣ",
        "precis enforce --json Ｊuliet henry♚ '' 'می\u{200C}خو'",
        "precis prepare Ｊuliet",
        "precis enforce -p username-case-PRESERVED Ｊuliet",
        "precis key -p Nickname 'Richard  Ⅳ'",
        "precis enforce -p nickname --unicode 6.3 🦄",
        "precis compare Σ σ",
        "precis compare Σ ς",
        "precis compare a 'b c'",
        "precis enforce -p nope a",
        "precis enforce -f names.txt a",
    ]));
}

#[test]
fn explain() {
    assert_snapshot!(Shell::new().transcript(&[
        "precis explain 'Ｋe\u{301}\u{387}\u{202E}'",
        "precis explain -p nickname '¨ Ⅳ'",
        "precis explain -p nickname --unicode 6.3 a🦄",
        "precis explain -p nickname ' \u{130}\u{94D}\u{200D}'",
        "precis explain aא",
        "precis explain ''",
    ]));
}

#[test]
fn domains_addresses_and_rules() {
    let shell = Shell::new()
        .with(
            "rules.txt",
            "$D = [0-9]\nTitle: No leading digit\n^ ; $D ; fail\n",
        )
        .with("bad.txt", "\n[$X] ; fail");
    assert_snapshot!(shell.transcript(&[
        "precis idna to-ascii bücher.example. Bücher.example",
        "precis idna to-unicode --map --json XN--BCHER-KVA。example a·b",
        "precis idna to-ascii --lookup a·b",
        "precis jid --json Juliet@Example.com/Balcony a:b@c u@[x] u@a_b",
        "precis rules rules.txt a1 1a",
        "precis rules rules.txt --verbose --json 1a",
        "printf '%s\\n' '\"a\\nb\"' | precis rules rules.txt --json-input",
        "precis rules bad.txt a",
    ]));
}

#[test]
fn tables() {
    let old = "Codepoint,Property,Description\n0000-0040,DISALLOWED,\"A, B\"\n0041,PVALID\n0042-0050,UNASSIGNED\n";
    let new = "0000-0041,DISALLOWED\n0042-0044,ID_DIS or FREE_PVAL\n0045-0050,UNASSIGNED\n";
    assert_snapshot!(Shell::new().with("old.csv", old).with("new.csv", new).transcript(&[
        "precis table | sed -n '1,4p;$p'",
        "precis table --idna | sed -n 2,3p",
        "precis table --unicode 17.0 > 17.csv; precis table --unicode 18.0 > 18.csv; precis diff 17.csv 18.csv",
        "precis diff old.csv new.csv",
        "head -2 new.csv | precis diff old.csv -",
        "echo 0041,VALID | precis diff - new.csv",
        "echo 0041-110000,PVALID | precis diff - new.csv",
        "cat new.csv new.csv | precis diff - new.csv",
        "precis diff /dev/null new.csv",
    ]));
}

#[test]
fn an_unknown_unicode_version_is_refused_with_the_known_ones() {
    let run = Shell::new().run("precis table --unicode 6.4");
    assert!(
        run.status == 2 && run.out.is_empty() && run.err.contains("6.2, 6.3, 7.0"),
        "{run}"
    );
}

#[test]
fn a_password_is_never_echoed() {
    let shell = Shell::new();
    let scripts = [
        "precis enforce -p opaquestring hunter2·",
        "precis enforce -p opaquestring --json hunter2·",
        "precis compare -p opaquestring hunter2 hunter2·",
        "precis enforce -p opaque-string --hunter2",
        "precis compare -p opaquestring a b hunter2",
        "precis compare -p opaquestring a -hunter2",
        "precis enforce -p opaquestring -fhunter2",
        "precis compare -phunter2 x -p opaquestring",
        "precis compare alice -hunter2",
        "precis compare hunter2 --help",
        "echo 12345hunter2 | precis enforce -p opaquestring --json-input",
        "echo hunter2 | precis audit -p opaquestring -",
    ];
    for script in scripts {
        assert!(script.contains("hunter2"));
        let run = shell.run(script);
        assert!(
            run.status != 0 && !run.to_string().contains("hunter") && !run.err.contains("12345"),
            "{run}"
        );
    }
}

#[test]
fn help_in_place_of_a_string_does_not_pass_for_equal() {
    assert_eq!(Shell::new().run("precis compare alice --help").status, 2);
}

#[test]
fn no_message_holds_a_control_character() {
    let shell = Shell::new().with("table.csv", "a\u{1B}\u{202E},b\n1,2\n");
    let scripts = [
        "enforce $X",
        "explain $X",
        "idna to-ascii $X",
        "enforce -f $X",
        "enforce -p $X",
        "$X",
        "audit table.csv",
        "audit table.csv --list",
        "audit table.csv --list --json",
        "audit table.csv --column $X-",
    ];
    for script in scripts {
        let run = shell.run(&format!("X='a\u{1B}\u{202E}'; precis {script}"));
        assert!(
            run.status != 0 && !run.to_string().contains(['\u{1B}', '\u{202E}']),
            "{script}: {run:?}"
        );
    }
}

#[test]
fn version_help_completions_and_manual_page() {
    let (major, minor, update) = precis_core::UNICODE_VERSION;
    let cases = [
        ("--version", format!("(Unicode {major}.{minor}.{update})")),
        ("--help", "precis audit users.csv".into()),
        ("audit --help", "Examples:".into()),
        ("completions bash", "--json-input".into()),
        ("man", ".SS audit".into()),
    ];
    for (arguments, expected) in cases {
        let run = Shell::new().run(&format!("precis {arguments}"));
        assert!(run.status == 0 && run.out.contains(&expected), "{run}");
    }
}

#[test]
fn policies() {
    let utf16: Vec<u8> = "\u{FEFF}base = 'username'\r\nreserved = ['admin']\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let shell = Shell::new()
        .with("ours.toml", utf16)
        .with("bad.toml", "base = 'email'\nspaces = true");
    assert_snapshot!(shell.transcript(&[
        "precis check Zoë 'mona dale' ..",
        "precis check --json Ana 'an\u{200B}n' ..",
        "precis check --policy email --json Ana@MÜLLER.example",
        "precis check --policy display-name 'I ❤\u{FE0F} Rust'",
        "precis check --policy ours.toml àdmin",
        "precis key --policy ours.toml 'Àdmin ' 'a b'",
        "precis explain --policy ours.toml 'Ｉ<'",
        "precis explain --policy email a@Ü.de",
        "precis check --policy bad.toml a",
        "precis check --policy nickname a",
        "precis check --policy /dev/zero a",
        "precis key --policy email -p nickname a",
        "precis key --policy email --unicode 6.3 a",
    ]));
}

#[test]
fn a_profile_says_once_that_a_policy_would_take_the_name() {
    for (script, policy) in [
        ("precis enforce น้ำฝน น้ำ", Some("username")),
        ("precis key --json שרה@example.com", Some("email")),
        (
            "precis enforce -p nickname ❤\u{FE0F} ❤\u{FE0F}",
            Some("display-name"),
        ),
        ("precis explain น้ำ", Some("username")),
        ("precis compare a น้ำ", Some("username")),
        ("precis enforce a 'a\u{200B}'", None),
        ("precis enforce -p opaquestring ❤\u{FE0F}", None),
    ] {
        let run = Shell::new().run(script);
        let hints: Vec<&str> = run
            .err
            .lines()
            .filter_map(|line| line.split("--policy ").nth(1))
            .collect();
        assert_eq!(
            hints,
            Vec::from_iter(policy.map(|policy| format!("{policy}`"))),
            "{script}"
        );
    }
}

#[test]
fn the_vectors_give_their_code_and_details() {
    let vectors = crate::root().join("crates/precis-policy/tests/data/policies.jsonl");
    let check = |policy: &str, input: &Value| -> Value {
        let shell = Shell::new().with("policy.toml", policy);
        let script = "precis check --policy policy.toml --json --json-input";
        serde_json::from_str(&shell.feed(script, input.to_string().as_bytes()).out).unwrap()
    };
    for line in std::fs::read_to_string(vectors).unwrap().lines() {
        let row: Value = serde_json::from_str(line).unwrap();
        let answer = check(row["policy"].as_str().unwrap(), &row["input"]);
        for field in "code character limit allowed script main_script message".split(' ') {
            assert_eq!(answer["error"][field], row["error"][field], "{line}");
        }
    }
    let answer = check("base = 'email'", &"a".repeat(2 << 20).into());
    assert_eq!(answer["error"]["code"], "input_too_long");
}
