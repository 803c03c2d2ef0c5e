//! The reader of IANA's tables. A table that it takes gives the same values with
//! its rows in reverse, and one that it refuses gets a message fit for a terminal.

#![no_main]

use precis_cli::iana_table::Table;
use precis_export::Lines;

fn read(text: &str) -> Result<Table, String> {
    let lines = Lines::new("table", text.as_bytes(), "utf-8".parse().ok());
    lines
        .and_then(Table::read)
        .map_err(|error| format!("{error:#}"))
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let rows = precis_fuzz::text(bytes);
    match read(&format!("Codepoint,Property\n10FFFF,PVALID\n{rows}")) {
        Err(message) => {
            assert!(message.starts_with("table: line ") && !message.contains(char::is_control))
        }
        Ok(table) => {
            let reversed: Vec<&str> = rows.rsplit(['\n', '\r']).collect();
            let reversed = read(&format!("10FFFF,PVALID\n{}", reversed.join("\n"))).unwrap();
            for cp in (0..0x200).chain((0..0x11_0000).step_by(0x3FF)) {
                assert_eq!(table.value(cp), reversed.value(cp));
            }
        }
    }
});
