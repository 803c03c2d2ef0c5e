//! The rule file parser. A mistake has a place in the file, and the listing of a
//! file without one is a file with the same verdicts.

#![no_main]

use precis_rules::RuleFile;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = precis_fuzz::text(bytes);
    match text.parse::<RuleFile>() {
        Err(error) => {
            let lines = text.replace("\r\n", "\n");
            let line = lines.split(['\n', '\r']).nth(error.line() - 1).unwrap();
            assert!((1..=line.chars().count() + 1).contains(&error.column()));
        }
        Ok(rules) => {
            let listing = rules.listing().to_string();
            let lines = listing
                .lines()
                .filter_map(|line| Some(line.strip_prefix("line ")?.split_once(": ")?.1));
            let resolved = lines.collect::<Vec<_>>().join("\n");
            let again = resolved.parse::<RuleFile>();
            // Written out, the sets can exceed a limit that their names kept to.
            if let Err(error) = &again {
                assert!(
                    error.to_string().contains("over the limit"),
                    "{error}: {listing}"
                );
            }
            for label in ["a", "l·l", "ab--1", "א1", "山\u{200D}🐎"] {
                let offset = rules
                    .check(label)
                    .err()
                    .map(|error| error.offset().unwrap());
                assert!(offset.is_none_or(|offset| label.is_char_boundary(offset)));
                if let Ok(again) = &again {
                    assert_eq!(
                        again.check(label).err().and_then(|error| error.offset()),
                        offset,
                        "{listing}"
                    );
                }
            }
        }
    }
});
