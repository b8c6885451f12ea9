//! Reading text piece by piece, with the number of the line.

use std::io::BufRead;

use crate::{MAX_TEXT_BYTES, Result, fault};

pub(crate) struct Lines<'a> {
    text: &'a mut dyn BufRead,
    /// Where the last piece has started.
    pub(crate) line: u64,
    breaks: u64,
    last: u8,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(text: &'a mut dyn BufRead) -> Self {
        Self { text, line: 1, breaks: 0, last: 0 }
    }

    /// Up to the next of some bytes, which is dropped, or `most` bytes. Nothing at the end of the file.
    pub(crate) fn until(&mut self, ends: &[u8], most: usize) -> Result<Option<String>> {
        let mut piece = Vec::new();
        self.line = self.breaks + 1;
        loop {
            let buffer = self.text.fill_buf().or_else(|error| fault(self.line, error))?;
            let buffer = &buffer[..buffer.len().min(most - piece.len())];
            let end = buffer.iter().position(|byte| ends.contains(byte));
            piece.extend(&buffer[..end.unwrap_or(buffer.len())]);
            let taken = end.map_or(buffer.len(), |end| end + 1);
            for &byte in &buffer[..taken] {
                self.breaks += u64::from(byte == b'\r' || (byte == b'\n' && self.last != b'\r'));
                self.last = byte;
            }
            self.text.consume(taken);
            if piece.len() > MAX_TEXT_BYTES {
                return fault(self.line, format!("it is longer than {MAX_TEXT_BYTES} bytes"));
            } else if end.is_some() || taken == 0 {
                return Ok((end.is_some() || !piece.is_empty()).then(|| String::from_utf8_lossy(&piece).into_owned()));
            }
        }
    }

    /// The next line that is not empty. Control characters, with which some banks frame a message, are dropped.
    pub(crate) fn next(&mut self) -> Result<Option<String>> {
        while let Some(mut line) = self.until(b"\r\n", usize::MAX)? {
            line.retain(|letter| !letter.is_control());
            if !line.trim().is_empty() {
                return Ok(Some(line));
            }
        }
        Ok(None)
    }
}
