//! Each format gives its cells as they were written.

use crate::{BY_NAME, read, refusal, rows};

#[test]
fn cells_come_through_exactly() {
    let cases: [(&str, &str, &[&str]); 21] = [
        (
            BY_NAME,
            "id,name\r\n1,\"a\r\nb\rc\nd\"\r\n",
            &["1=a\r\nb\rc\nd"],
        ),
        (
            BY_NAME,
            "id, name\n1, \"a, b\"\n2,  c\n3,d\n",
            &["1=a, b", "2= c", "3=d"],
        ),
        (BY_NAME, "\"id\", \"name\"\n\"1\", \"a\"\n", &["1=a"]),
        (BY_NAME, "id,name\n1, a\n", &["1= a"]),
        (BY_NAME, "id|name\n1|a,b\n(1 row)\n", &["1=a,b"]),
        (BY_NAME, "Name\n----\n\nid;name\n1;a\n", &["1=a"]),
        (
            "--column name --id id --delimiter ¦",
            "id¦name\n1¦a,b\n",
            &["1=a,b"],
        ),
        (
            "--column name --id id --null NULL",
            "id,name\n1,NULL\n2,\"NULL\"\n",
            &["1=", "2=NULL"],
        ),
        (
            "--column name --id id --format csv",
            "id\tname\n1\t\"a\"\n2\tb\\n\n",
            &["1=a", "2=b\\n"],
        ),
        (
            "--column name --id id --no-quotes",
            "id|name\n1|\"a\"\n",
            &["1=\"a\""],
        ),
        (
            "--column 2 --id 1 --no-header",
            "1\ta,b\n2\tc,d\n",
            &["1=a,b", "2=c,d"],
        ),
        (
            "--column name --id id --format database-text",
            "id\tname\r\n1\ta\\\\N\r\n2\t\\N\r\n\\.\r\n",
            &["1=a\\N", "2="],
        ),
        (
            "--column name --id id --format database-text",
            "id\tname\n1\ta\r\n2\tb\\\nc\\\td\n",
            &["1=a\r", "2=b\nc\td"],
        ),
        (
            "--column name --id id --format database-text",
            "id\tname\r1\ta\r2\tb\r",
            &["1=a", "2=b"],
        ),
        (
            BY_NAME,
            r#"{"id":12345678901234567890123,"name":"a"}"#,
            &["12345678901234567890123=a"],
        ),
        (
            BY_NAME,
            r#"[{"id":1,"name":7},{"id":2}] [{"id":3,"name":"]\""}]"#,
            &["1=7", "2=", "3=]\""],
        ),
        (
            BY_NAME,
            r#"{"id":"realm","tags":["a"],"roles":[{"id":9}],"users":[{"id":1},{"id":2,"name":"b"}]}"#,
            &["1=", "2=b"],
        ),
        (
            BY_NAME,
            r#"{"data":{"users":[{"id":1,"name":"a"}]},"next":null}"#,
            &["1=a"],
        ),
        (BY_NAME, r#"{"id":1,"name":"a","tags":["b"]}"#, &["1=a"]),
        (
            "--column u.name --id id",
            r#"{"id":1,"u.name":"a"}{"id":2,"u":{"name":"b"}}{"id":3,"u":null}"#,
            &["1=a", "2=b", "3="],
        ),
        (
            "--column 1 --id 1 --no-header",
            "a\nb,c\nd\n",
            &["a=a", "b,c=b,c", "d=d"],
        ),
    ];
    for (options, input, expected) in cases {
        assert_eq!(rows(options, input), expected, "{input:?}");
    }
}

const NO_HEADER: &str = "--format database-text --no-header --id 1 --column 2";

#[test]
fn a_cr_at_the_end_of_the_first_row_is_part_of_its_cell() {
    assert_eq!(rows(NO_HEADER, "1\tann\r\n2\tann\n"), ["1=ann\r", "2=ann"]);
    assert_eq!(
        rows(NO_HEADER, "1\ta\r\n2\tb\r\n3\tc\n"),
        ["1=a\r", "2=b\r", "3=c"]
    );
    assert_eq!(rows(NO_HEADER, "1\ta\r\n2\tb\r\n"), ["1=a", "2=b"]);
    let beyond_the_sample = "1\tann\r\n".repeat(200) + "2\tbob\n";
    for file in ["1\tann\r\n", "1\tann\r\n2\tann", &beyond_the_sample] {
        assert!(refusal(NO_HEADER, file).contains("that CR may be part of a cell"));
    }
}

#[test]
fn a_cr_between_tabs_is_doubted_where_the_format_is_a_guess() {
    let (_, doubts) = read(BY_NAME, "id\tname\n1\tann\r\n2\tann\n").unwrap();
    assert_eq!(doubts, [precis_export::Doubt::StrayLineEnd(2)]);
}

#[test]
fn a_row_that_begins_with_sep_is_a_row() {
    let options = "--no-header --id 2 --column 1";
    let database_text = format!("{options} --format database-text");
    assert_eq!(rows(&database_text, "sep=;\t1\nb\t2\n"), ["1=sep=;", "2=b"]);
    assert_eq!(rows(options, "sep=;,1\nb,2\n"), ["1=sep=;", "2=b"]);
    assert_eq!(rows(options, "\"sep=;\";;\nb;2\n"), ["2=b"]);
}

#[test]
fn a_heading_above_a_list_is_doubted() {
    let doubts = |options, file: &str| read(options, file).unwrap().1.len();
    for heading in [
        "Username",
        "user_name",
        "E-Mail",
        "Display Name",
        "Username:",
        "user.name\t",
        "Logins",
        "login_id",
    ] {
        let file = format!("{heading}\nann\n");
        assert_eq!([doubts("", &file), doubts("--list", &file)], [1, 0]);
    }
    assert_eq!(doubts("", "ann\nusername\n"), 0);
}
