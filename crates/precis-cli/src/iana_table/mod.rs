//! Tables of the derived property, in the CSV format of IANA's registry.

mod read;

use std::io::{self, Write};

use precis_core::{DerivedProperty, UnicodeVersion, derived_property_u32, idna_property_u32};

pub use read::Table;

/// Writes the table of the PRECIS property or of the IDNA2008 one. Neighbouring code points with
/// one value share a line.
pub fn write(
    out: &mut impl Write,
    idna: bool,
    repertoire: Option<UnicodeVersion>,
) -> io::Result<()> {
    let property = |cp: u32| match repertoire {
        Some(limit) if limit.predates(cp) => Some(DerivedProperty::Unassigned),
        _ if idna => idna_property_u32(cp).map(Into::into),
        _ => derived_property_u32(cp),
    };
    let properties: Vec<DerivedProperty> = (0..).map_while(property).collect();
    writeln!(out, "Codepoint,Property")?;
    let mut first = 0;
    for run in properties.chunk_by(PartialEq::eq) {
        match run.len() {
            1 => writeln!(out, "{first:04X},{}", run[0])?,
            length => writeln!(out, "{first:04X}-{:04X},{}", first + length - 1, run[0])?,
        }
        first += run.len();
    }
    Ok(())
}
