//! What `claim` and `login` do with the rows that they are given. The example runs the file of
//! cases.

use precis_policy::KeyKind::{Login, LookAlike, Spelling};
use precis_policy::Policy;
use precis_reference::samples;

/// An id that can only be compared.
#[derive(Debug, PartialEq)]
struct Id(u8);

#[test]
fn a_conflict_has_the_first_rule_that_refuses_and_each_other_account_once() {
    let name = Policy::username().check("Tom.Weiß").unwrap();
    let rows = [
        (LookAlike, "torn.weiss", 1),
        (Spelling, "tom.weiss", 2),
        (Spelling, "tom.weiss", 3),
        (Spelling, "tom.weiss", 2),
        (Login, "tom.weiß", 4),
        (Login, "tom.weiß", 9),
    ];
    for (count, kind, accounts) in [
        (1, LookAlike, &[Id(1)][..]),
        (4, Spelling, &[Id(2), Id(3)]),
        (6, Login, &[Id(4)]),
    ] {
        let held = rows[..count]
            .iter()
            .map(|&(kind, key, id)| (kind, key, Id(id)));
        let conflict = name.claim(Some(&Id(9)), held).unwrap_err();
        assert_eq!((conflict.kind(), conflict.accounts()), (kind, accounts));
    }
}

#[test]
fn rows_for_other_keys_or_of_other_kinds_count_for_nothing() {
    let held = [
        (Login, "torn", 1),
        (Spelling, "torn", 1),
        (LookAlike, "tom", 1),
    ];
    let policy = Policy::username();
    assert_eq!(
        policy.check("tom").unwrap().claim(None, held).unwrap(),
        ["torn"]
    );
    assert_eq!(policy.login("tom").account(held), None);
}

#[test]
fn an_account_is_excused_only_for_the_keys_that_it_holds() {
    let name = Policy::username().check("Ian").unwrap();
    let shared = [(LookAlike, "ian", 1), (LookAlike, "ian", 2)];
    assert_eq!(name.claim(Some(&1), shared).unwrap(), ["lan"]);
    let conflict = name.claim(Some(&1), shared.into_iter().chain([(LookAlike, "lan", 3)]));
    assert_eq!(conflict.unwrap_err().accounts(), [3]);
}

#[test]
fn a_login_picks_no_account_of_several() {
    let login = Policy::username().login("Bob");
    let rows = [
        (Spelling, "bob", 1),
        (Spelling, "bob", 1),
        (Spelling, "bob", 2),
        (Login, "bob", 2),
        (Login, "bob", 1),
    ];
    let found = [2, 3, 4, 5].map(|count| login.account(rows[..count].to_vec()));
    assert_eq!(found, [Some(1), None, Some(2), None]);
}

#[test]
fn any_text_has_a_short_attempt_key_that_its_spellings_share() {
    let mut rng = fastrand::Rng::with_seed(255);
    let long = ["é", "\u{FDFA}", "𠮷"].map(|text| text.repeat(100_000));
    let odd = ["", "\0", "a\0b", "1042"].map(String::from);
    let texts = long
        .into_iter()
        .chain(odd)
        .chain((0..5000).map(|_| samples::string(&mut rng)));
    for text in texts {
        for policy in [Policy::username(), Policy::email(), Policy::display_name()] {
            let login = policy.login(&text);
            let key = login.attempt_key();
            assert!(key.starts_with("name:") && key.len() <= 255 && !key.contains('\0'));
        }
    }
    let key = |typed| Policy::username().login(typed).attempt_key().to_owned();
    assert!(key("İlker") == key("\u{200F}ILKER\u{A0}") && key("İlker") != key("alker"));
}
