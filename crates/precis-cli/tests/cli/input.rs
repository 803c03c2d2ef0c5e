//! Files and standard input, well-formed or not, and output that cannot be written.

use std::io::{BufRead, BufReader, Write};

use crate::{Shell, saved_forms};

fn kinds(json: &str) -> Vec<String> {
    let kind = |line: &str| {
        let answer: serde_json::Value = serde_json::from_str(line).unwrap();
        answer["output"]
            .as_str()
            .or(answer["error"]["kind"].as_str())
            .unwrap()
            .to_string()
    };
    json.lines().map(kind).collect()
}

#[test]
fn every_saved_form_gives_the_result_of_the_clean_file() {
    let shell = Shell::new();
    for text in [
        "Zoë\n\n a\nb\n",
        "山田太郎\n김민준\n上田\n",
        "രാജൻ\nമോഹൻ\nസീത\n",
        "राम\nसीता\nमोहन\n",
        "たかし\nあい\nかな\n",
        "Иван\nشريف\nਪ੍ਰੀਤ\n🐎\n",
    ] {
        let clean = shell.feed("precis enforce --json", text.as_bytes());
        assert_eq!(clean.out.lines().count(), text.lines().count());
        for form in saved_forms(text) {
            assert_eq!(
                shell.feed("precis enforce --json", &form),
                clean,
                "{form:x?}"
            );
        }
    }
}

#[test]
fn a_line_end_split_between_two_reads_counts_once() {
    let shell = Shell::new().with(
        "names.txt",
        "ab\r\né\r\n".repeat(50_000) + "a\r\n" + &"ab\r\né\r\n".repeat(50_000),
    );
    let run = shell.run("precis enforce -f names.txt");
    assert_eq!((run.status, run.out.lines().count()), (0, 200_001));
}

#[test]
fn a_bad_line_is_rejected_and_the_rest_go_on() {
    let cases: [(&str, &[u8], &[&str]); 21] = [
        ("", b"a\n\xFF\nb", &["a", "malformed", "b"]),
        (
            "",
            b"\xFF\xFEa\0\n\0\0\xD8\n\0b\0x",
            &["a", "malformed", "malformed"],
        ),
        ("", b"a\0b\n", &["disallowed"]),
        ("", b"ab\0\n", &["disallowed"]),
        ("", b"a\0b\0\n", &["disallowed"]),
        ("", b"ab\n\0c\n", &["ab", "disallowed"]),
        ("", b"a\n\xEF\xBB\xBFb\n", &["a", "disallowed"]),
        ("", b"ab\0\ncd\0\nefg\0\nh\0\n", &["disallowed"; 4]),
        ("", b"", &[]),
        ("--encoding cp932", b"\x8E\x52\n", &["山"]),
        ("--encoding CP936", b"\xC9\xBD\n", &["山"]),
        ("--encoding windows-949", b"\xB1\xE8\n", &["김"]),
        ("--encoding cp950", b"\xA4\x73\n", &["山"]),
        ("--encoding cp65001", b"zo\xC3\xAB\n", &["zoë"]),
        ("--encoding gb18030", b"\x84\x31\x95\x33\xC9\xBD\n", &["山"]),
        ("", b"\x84\x31\x95\x33\xC9\xBD\n", &["山"]),
        ("--encoding ascii", b"zo\xC3\xAB\nA\n", &["malformed", "a"]),
        ("--encoding US-ASCII", b"zo\xEB\n", &["malformed"]),
        ("--encoding latin-1", b"Zo\xEB\n", &["zoë"]),
        (
            "--encoding shift_jis",
            b"\x8E\x52\n\x8E\nb",
            &["山", "malformed", "b"],
        ),
        (
            "--json-input",
            b"\"A\"\n\"a\\n\"\nb\n\"\\ud800\"\n\n",
            &["a", "disallowed", "malformed", "malformed", "empty"],
        ),
    ];
    for (options, input, expected) in cases {
        let run = Shell::new().feed(&format!("precis enforce --json {options}"), input);
        assert_eq!(kinds(&run.out), expected, "{input:x?}");
    }
    assert_eq!(
        kinds(
            &Shell::new()
                .run(r#"precis enforce --json "$(printf '\377')" b"#)
                .out
        ),
        ["malformed", "b"]
    );
}

#[test]
fn an_answer_comes_before_the_next_line_is_written() {
    let shell = Shell::new();
    let mut child = shell.command("precis enforce").spawn().unwrap();
    let (mut stdin, mut stdout) = (
        child.stdin.take().unwrap(),
        BufReader::new(child.stdout.take().unwrap()).lines(),
    );
    for (line, answer) in [
        ("\u{1}A\n", ""),
        ("A\n", "a"),
        ("B\r\n", "b"),
        ("C\nD", "c"),
    ] {
        stdin.write_all(line.as_bytes()).unwrap();
        assert_eq!(stdout.next().unwrap().unwrap(), answer);
    }
    drop(stdin);
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[cfg(target_os = "linux")]
#[test]
fn a_line_larger_than_memory_is_too_long_and_the_next_gets_its_result() {
    let input = "ulimit -v 524288; { head -c 734003200 /dev/zero | tr '\\0' a; printf '\\nB\\n'; }";
    let run = Shell::new().run(&format!("{input} | precis enforce --json"));
    assert_eq!(
        (run.status, kinds(&run.out)),
        (1, vec!["too_long".into(), "b".into()])
    );
    let run = Shell::new().run(&format!(
        "{input} | RAYON_NUM_THREADS=2 precis audit - --json"
    ));
    assert!(
        run.out.contains(r#""kind":"too_long""#) && run.out.contains(r#""line":2,"name":"B""#),
        "{run}"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn unreadable_input_and_unwritable_output() {
    insta::assert_snapshot!(
        Shell::new()
            .with("utf32.txt", b"\xFF\xFE\0\0a\0\0\0")
            .transcript(&[
                "precis enforce -f missing.txt",
                "precis enforce -f .",
                "precis audit .",
                "precis rules . a",
                "precis enforce -f utf32.txt",
                "precis enforce a > /dev/full",
                "precis table > /dev/full",
                "precis man > /dev/full",
                "echo a | precis audit - > /dev/full",
                "precis enforce 'a b' 2> /dev/full",
            ])
    );
}

#[test]
fn a_closed_pipe_is_no_error() {
    for command in ["enforce", "enforce --json"] {
        let run = Shell::new().run(&format!(
            "{{ yes A | precis {command}; echo $? >&2; }} | head -1"
        ));
        assert_eq!(run.err, "0\n");
    }
}
