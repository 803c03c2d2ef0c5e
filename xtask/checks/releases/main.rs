//! Programs written against each release, and values that it stored. Never edit one to make it
//! pass: if it fails, so do users' programs. Two releases called themselves 1.0.0.
//!
//! | In a release's folder | Run by |
//! | --- | --- |
//! | `rust` | `cargo test -p checks --test releases` |
//! | `command.jsonl` | The tests of `precis-cli` |
//! | `accounts.sql`, a database of the sign-up example | That example's tests |
//! | `*.py`, and the Django files | `.ci/python` |
//! | `*.js`, `*.ts` | `.ci/javascript` |

mod v1_0_0_first {
    mod rust;
}

mod v1_0_0_second {
    mod rust;
}

mod v1_1_0 {
    mod rust;
}

mod v1_2_0 {
    mod rust;
}

mod v1_3_0 {
    mod rust;
}
