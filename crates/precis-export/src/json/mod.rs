//! Reads JSON Lines, a JSON array, or an object that holds the rows. Only one row at a time is
//! parsed.

mod collector;
mod fields;
mod search;
mod stream;
mod wrapper;

use anyhow::Result;

use super::{Columns, Reading};
use crate::lines::Decoded;
use collector::Collector;
use stream::Stream;

pub fn read(
    bytes: &mut Decoded<'_>,
    paths: Columns<&str>,
    reading: &mut Reading<'_>,
) -> Result<()> {
    let mut stream = Stream::new(bytes);
    let mut rows = Collector::new(paths, reading.on_progress);
    if stream.peek()? == Some(b'{') {
        match stream.preview()? {
            // More follows the first object, so these are JSON Lines.
            Some((_, true)) => {}
            preview => {
                let text = preview.map(|(text, _)| text);
                return wrapper::read(&mut stream, text.as_deref(), paths, reading);
            }
        }
    }
    while let Some(token) = stream.peek()? {
        match token {
            b'[' => stream.each(b']', |stream| rows.take(stream.value()?))?,
            _ => rows.take(stream.value()?)?,
        }
    }
    rows.finish(reading)
}
