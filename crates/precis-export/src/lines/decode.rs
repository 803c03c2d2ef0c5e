//! Turns a stream in any encoding into one of UTF-8.

use std::io::{self, Read};

use encoding_rs::{Decoder, DecoderResult, UTF_8};

use super::{Charset, detect};

/// The size of the first read. It is small, so that a short input needs only a small buffer.
const FIRST_READ: usize = 1 << 10;
const LARGEST_READ: usize = 1 << 16;

/// The byte that is written in place of a malformed sequence. It is never valid UTF-8, so only the
/// line that holds it is reported as malformed.
const MALFORMED: u8 = 0xFF;

pub struct Decoded<'a> {
    reader: Box<dyn Read + 'a>,
    charset: Charset,
    /// The decoder, or `None` for UTF-8 and ASCII, which need no decoding.
    decoder: Option<Decoder>,
    chunk: Vec<u8>,
    raw: Vec<u8>,
    decoded: Vec<u8>,
    consumed: usize,
    at_end: bool,
}

impl<'a> Decoded<'a> {
    /// `named` is the encoding that the user gave. A byte-order mark overrides it, as it does in a
    /// browser.
    pub fn new(reader: Box<dyn Read + 'a>, named: Option<Charset>) -> io::Result<Self> {
        let mut this = Decoded {
            reader,
            charset: Charset::Other(UTF_8),
            decoder: None,
            chunk: vec![0; FIRST_READ],
            raw: Vec::new(),
            decoded: Vec::new(),
            consumed: 0,
            at_end: false,
        };
        let is_known = |raw: &[u8]| {
            raw.len() >= 4 && (named.is_some() || detect::byte_order_mark(raw).is_some())
        };
        while !this.at_end && !is_known(&this.raw) && !detect::is_enough(&this.raw) {
            this.read_more()?;
        }
        if detect::is_utf32(&this.raw) {
            return Err(io::Error::other("it is in UTF-32; save it as UTF-8"));
        }
        if let Some((encoding, length)) = detect::byte_order_mark(&this.raw) {
            this.charset = Charset::Other(encoding);
            this.raw.drain(..length);
        } else if let Some(charset) = named.or_else(|| detect::utf16(&this.raw).map(Charset::Other))
        {
            this.charset = charset;
        }
        if let Charset::Other(encoding) = this.charset
            && encoding != UTF_8
        {
            this.decoder = Some(encoding.new_decoder_without_bom_handling());
        }
        this.decode();
        Ok(this)
    }

    pub fn encoding(&self) -> Charset {
        self.charset
    }

    /// The decoded bytes that are available without reading more input.
    #[inline]
    pub fn buffer(&self) -> &[u8] {
        &self.decoded[self.consumed..]
    }

    /// The decoded bytes, after reading more if there are none. The result is empty only at the end
    /// of the input.
    #[inline]
    pub fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.buffer().is_empty() && !self.at_end {
            self.read_more()?;
            self.decode();
        }
        Ok(self.buffer())
    }

    /// Returns at least `length` bytes without consuming them, or all that remain if there are
    /// fewer.
    pub fn peek(&mut self, length: usize) -> io::Result<&[u8]> {
        while self.buffer().len() < length && !self.at_end {
            self.read_more()?;
            self.decode();
        }
        Ok(self.buffer())
    }

    #[inline]
    pub fn consume(&mut self, length: usize) {
        self.consumed += length;
    }

    fn read_more(&mut self) -> io::Result<()> {
        let length = loop {
            match self.reader.read(&mut self.chunk) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        self.raw.extend_from_slice(&self.chunk[..length]);
        if length == self.chunk.len() {
            self.chunk.resize(LARGEST_READ.min(2 * length), 0);
        }
        self.at_end = length == 0;
        Ok(())
    }

    /// Decodes all the bytes in `raw`, and appends the result to `decoded`.
    fn decode(&mut self) {
        self.decoded.drain(..std::mem::take(&mut self.consumed));
        let Some(decoder) = &mut self.decoder else {
            if self.charset == Charset::Ascii {
                let eight_bit = self.raw.iter_mut().filter(|byte| !byte.is_ascii());
                eight_bit.for_each(|byte| *byte = MALFORMED);
            }
            return self.decoded.append(&mut self.raw);
        };
        let (mut rest, mut utf8) = (self.raw.as_slice(), [0; 4096]);
        loop {
            let (result, read, written) =
                decoder.decode_to_utf8_without_replacement(rest, &mut utf8, self.at_end);
            self.decoded.extend_from_slice(&utf8[..written]);
            rest = &rest[read..];
            match result {
                DecoderResult::InputEmpty => return self.raw.clear(),
                DecoderResult::OutputFull => {}
                DecoderResult::Malformed(..) => self.decoded.push(MALFORMED),
            }
        }
    }
}
