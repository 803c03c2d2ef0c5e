//! What is refused, what is not, and what a refusal may show.

use crate::{read, refusal};

#[test]
fn no_refusal_prints_a_hash() {
    let hashes = [
        "$apr1$salt$Zm9vYmFyYmF6cXV4",
        "$2y$05$abcdefghijklmnopqrstuv",
        "{SHA}W6ph5Mm5Pz8GgiULbPgzG37mj9g=",
        "rqXexSzZhobKA",
        "ab4dcc3b5aa765d61d8327deb882cf99",
        "pbkdf2_sha256$600000$salt$aGFzaA==",
    ];
    for hash in hashes {
        for (delimiter, rows) in [(':', 1), (':', 3), (',', 1), ('\t', 3), ('|', 3)] {
            let file = format!("ann{delimiter}{hash}\n").repeat(rows);
            for options in ["", "--column name", "--column name --delimiter :"] {
                assert!(
                    !refusal(options, &file).contains(&hash[5..12]),
                    "{file} {options}"
                );
            }
        }
    }
}

#[test]
fn password_files_are_known_among_comments_and_commas() {
    for file in [
        "ann:$6$salt$MADEUPmadeup:1000:1000:Ann,,,:/home/a:/bin/sh\nAnn:$6$salt$MADEUPother:1001:1000:Al,,,:/home/b:/bin/sh\n",
        "ann:$argon2id$v=19$m=1,t=2,p=1$MADEUP\n",
        "ann:$2y$05$MADEUPmadeup\n# staff\nAnn:$2y$05$MADEUPother\n# guests\n",
        "ann:MADEUPxyzabcd\n# staff\n# guests\n",
    ] {
        for options in ["", "--no-header --column 1"] {
            let message = refusal(options, file);
            assert!(
                message.contains("--delimiter :") && !message.contains("MADEUP"),
                "{message}"
            );
        }
    }
    assert!(read("--no-header --column 2", "1,a,12:00:00\n2,b,12:30:00\n").is_ok());
}

#[test]
fn a_name_is_never_taken_for_a_tables_frame() {
    for (options, file) in [
        ("", "alice\n---\nbob\n"),
        ("--column name", "name\nbo\n---\n"),
        ("--column name", "name\nbo\n+---+\n"),
        ("--column name", "id,name\n7,* 1. row *\n"),
        ("--column name", "name\n-[ RECORD 1 ]\n"),
        ("", "bo\na * 1. row *\n"),
    ] {
        assert!(read(options, file).is_ok(), "{file}");
    }
    for file in ["  id = 1\nname = a\n", "1  a\n2  b\n", "name\n----\na\n"] {
        assert!(refusal("", file).contains("aligned"));
    }
}
