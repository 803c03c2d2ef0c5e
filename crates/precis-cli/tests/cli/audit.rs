//! What `audit` finds, and how it reports it.

use std::fs;

use insta::assert_snapshot;

use crate::{Shell, root};

fn sample() -> Shell {
    Shell::new().with(
        "users.csv",
        fs::read(root().join("docs/samples/users.csv")).unwrap(),
    )
}

fn groups(profile: &str, names: &str) -> Vec<String> {
    let run = Shell::new().feed(
        &format!("precis audit -p {profile} --json -"),
        names.as_bytes(),
    );
    run.out
        .lines()
        .filter(|line| line.contains("\"lines\""))
        .map(|line| line.replace('"', ""))
        .collect()
}

#[test]
fn the_sample_export() {
    let command =
        "precis audit users.csv --column username --scripts Latin,Arabic,Han --from nodeprep";
    let transcript = sample().transcript(&[command, &format!("{command} --json")]);
    assert_snapshot!(transcript);
}

#[test]
fn changed_alone_is_clean() {
    let status = |names: &str| Shell::new().feed("precis audit -", names.as_bytes()).status;
    assert_eq!(
        ["", "a\n\nb\n", "A\nb\n", "A\na\n", "a\n b\n"].map(status),
        [0, 0, 0, 1, 1]
    );
}

#[test]
fn groups_hold_every_row_that_shares_a_key() {
    assert_eq!(
        groups("UsernameCaseMapped", "mall\nmail\nma1l\n\nMall\nmall\n"),
        [
            "{finding:collision,key:mall,lines:[1,5,6]}",
            "{finding:look_alike,key:rnall,lines:[1,3,5,6]}"
        ]
    );
    assert_eq!(
        groups("Nickname", "Ian\nlan\nian\nIan\nMa1\nMal\n\u{3F9}\nσ\n"),
        [
            "{finding:collision,key:ian,lines:[1,3,4]}",
            "{finding:collision,key:σ,lines:[7,8]}",
            "{finding:look_alike,key:lan,lines:[1,2,4]}",
            "{finding:look_alike,key:rnal,lines:[5,6]}",
        ]
    );
    assert_eq!(
        groups("UsernameCasePreserved", "Bob\nbob\n"),
        ["{finding:look_alike,key:bob,lines:[1,2]}"]
    );
}

/// Enough names that some of the 32-bit hashes are equal by chance.
#[test]
fn equal_hashes_are_not_findings() {
    let names: String = (0..300_000).map(|number| format!("u{number}\n")).collect();
    assert_eq!(
        groups("UsernameCaseMapped", &(names + "u7\n")),
        ["{finding:collision,key:u7,lines:[8,300001]}"]
    );
}

#[test]
fn long_lists_and_long_names_are_cut_short() {
    let long = format!("{0}♚{0}\n", "山\u{200B}".repeat(40));
    let names = "same\n".repeat(20) + &long.repeat(12) + &"É".repeat(200);
    let shell = Shell::new().with("names.txt", names);
    let (short, all) = (
        shell.run("precis audit names.txt").out,
        shell.run("precis audit names.txt --all").out,
    );
    assert!(
        short.contains("... and 14 more rows; --all") && short.contains("... and 2 more; --all"),
        "{short}"
    );
    assert!(
        !all.contains("--all") && all.contains("line 20:") && all.contains("line 32:"),
        "{all}"
    );
    assert!(
        all.lines()
            .all(|line| textwrap::core::display_width(line) <= 80),
        "{all}"
    );
}

#[test]
fn the_report_keeps_names_as_text() {
    let shell = Shell::new().with(
        "names.txt",
        "=1+1\n=1+1\n@A\n007\n007\nTRUE\nMAR1\nMark1\nA;=1+1;b\n\t=2\n\"a\",B\n",
    );
    assert_eq!(
        shell
            .run("precis audit names.txt --report report.csv")
            .status,
        1
    );
    assert_snapshot!(
        shell
            .run("cat report.csv")
            .out
            .strip_prefix('\u{FEFF}')
            .unwrap()
    );
}

#[test]
fn a_report_goes_where_a_link_leads_even_if_nothing_is_there() {
    let shell = Shell::new().with("names.txt", "a\n");
    let script = "mkdir d; ln -s new.csv d/near; ln -s d/near far
        precis audit names.txt --report far && test -L far && test -L d/near && test -s d/new.csv";
    assert_eq!(shell.run(script).status, 0);
}

#[test]
fn the_report_is_whole_or_absent_and_never_over_the_input() {
    let shell = Shell::new()
        .with("names.txt", "A\n".repeat(5000))
        .with("bad.txt", b"a\n\xFF\n")
        .with("old.csv", "old\n");
    assert_snapshot!(shell.transcript(&[
        "precis audit names.txt --report ./names.txt",
        "ln names.txt hard; ln -s names.txt soft; precis audit hard --report soft",
        "precis audit - --report names.txt < names.txt",
        "precis audit names.txt --report .",
        "precis audit names.txt --report missing/report.csv",
        "precis audit bad.txt --report old.csv",
        "trap '' XFSZ; ulimit -f 1; precis audit names.txt --report old.csv 2>&1 | cut -d: -f1,2",
        "cat old.csv; sort -u names.txt; ls -A",
    ]));
}

#[test]
fn names_are_compared_as_the_table_holds_them_too() {
    assert_eq!(
        groups(
            "UsernameCaseMapped",
            "lemon42\nIemon42\nTOM\nТОМ\nadmin\nadmi\u{307}n\n"
        ),
        [
            "{finding:look_alike,key:torn,lines:[3,4]}",
            "{finding:look_alike,key:adrnin,lines:[5,6]}",
            // Those that are all ASCII come last.
            "{finding:look_alike,key:lernon42,lines:[1,2]}",
        ]
    );
}

#[test]
fn common_opens_no_script() {
    let run = Shell::new().run("echo иван | precis audit - --scripts Latin,Common --json");
    assert!(
        run.status == 1 && run.out.contains(r#""script":"Cyrillic""#),
        "{run}"
    );
}

#[test]
fn stringprep_is_that_of_unicode_3_2() {
    let run = Shell::new().run("echo ᴮᴵᴳ | precis audit - -p nickname --from nodeprep --json");
    assert!(
        run.out.contains(r#""output":"BIG","stringprep":null"#),
        "{run}"
    );
}

#[test]
fn a_suggestion_that_many_rows_have_names_only_the_first() {
    let run = Shell::new().feed(
        "precis audit --list --json -",
        "a b\na_b\n".repeat(12).as_bytes(),
    );
    assert_eq!(
        run.out
            .matches("\"taken_by\":[2,4,6,8,10,12,14,16,18,20]}")
            .count(),
        12,
        "{run}"
    );
}
