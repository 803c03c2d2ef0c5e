//! Width and alignment for a `Display` that is more than one string.

use core::fmt::{self, Write};

/// Writes a short phrase with the width and alignment that `f` asks for, as
/// [`Formatter::pad`](fmt::Formatter::pad) does for a string. It needs no allocator.
pub fn pad(f: &mut fmt::Formatter<'_>, phrase: fmt::Arguments<'_>) -> fmt::Result {
    struct Buffer([u8; 128], usize);

    impl Write for Buffer {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            let end = self.1 + text.len();
            let room = self.0.get_mut(self.1..end).ok_or(fmt::Error)?;
            room.copy_from_slice(text.as_bytes());
            self.1 = end;
            Ok(())
        }
    }

    let mut buffer = Buffer([0; 128], 0);
    match buffer
        .write_fmt(phrase)
        .map(|()| str::from_utf8(&buffer.0[..buffer.1]))
    {
        Ok(Ok(text)) => f.pad(text),
        _ => f.write_fmt(phrase),
    }
}
