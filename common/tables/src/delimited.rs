//! CSV and its relatives.

use std::cell::Cell as Shared;
use std::fs::File;
use std::io::{self, BufRead, Read};
use std::ops::ControlFlow;
use std::rc::Rc;

use encoding_rs::Encoding;

use crate::input::decoded;
use crate::{Cell, Row, TableError};

pub(crate) const DELIMITERS: [u8; 4] = *b",;\t|";
const MAX_ROW_BYTES: usize = 1 << 20;

pub(crate) fn scan(
    file: File,
    encoding: &'static Encoding,
    delimiter: u8,
    visit: &mut dyn FnMut(Row) -> ControlFlow<()>,
) -> Result<(), TableError> {
    let row_bytes = Rc::new(Shared::new(0));
    let text = Tidy {
        source: decoded(file, encoding),
        delimiter,
        state: State::FieldStart,
        last: b'\n',
        row_bytes: row_bytes.clone(),
    };
    let mut reader = csv::ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(text);
    let mut record = csv::StringRecord::new();
    loop {
        let next_line = reader.position().line();
        let unclosed = || {
            TableError::new(format!("a row from line {next_line} on never ends; a quote may lack its closing quote"))
        };
        match reader.read_record(&mut record) {
            Ok(true) => row_bytes.set(0),
            Ok(false) => return Ok(()),
            Err(error) => {
                let never_ends =
                    matches!(error.kind(), csv::ErrorKind::Io(cause) if cause.kind() == io::ErrorKind::InvalidData);
                return Err(if never_ends { unclosed() } else { TableError::new(error) });
            }
        }
        // Two stray quotes would swallow the rows between them.
        let swallowed_rows = |field: &str| {
            field.lines().skip(1).any(|line| line.matches(char::from(delimiter)).count() + 1 >= record.len().max(3))
        };
        let breaks = record.as_slice().matches('\n').count() as u64;
        if breaks > 1 && record.iter().any(swallowed_rows) {
            return Err(unclosed());
        }
        let row =
            Row { line: reader.position().line() - 1 - breaks, cells: record.iter().map(Cell::from_text).collect() };
        if visit(row).is_break() {
            return Ok(());
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    FieldStart,
    Bare,
    Quoted,
    AfterQuote,
}

/// Prepares text for the CSV parser, which counts only `\n` as a line, takes no space before an opening quote,
/// and accepts a quote that is never closed.
struct Tidy<R> {
    source: R,
    delimiter: u8,
    state: State,
    last: u8,
    /// Reset by the reader after each row.
    row_bytes: Rc<Shared<usize>>,
}

impl<R: BufRead> Read for Tidy<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let mut written = 0;
        while written == 0 && !out.is_empty() {
            let input = self.source.fill_buf()?;
            if self.row_bytes.get() > MAX_ROW_BYTES || (input.is_empty() && self.state == State::Quoted) {
                return Err(io::ErrorKind::InvalidData.into());
            }
            if input.is_empty() {
                // The last row gets a line end like any other.
                out[0] = b'\n';
                return Ok(usize::from(!matches!(std::mem::replace(&mut self.last, b'\n'), b'\n' | b'\r')));
            }
            let taken = input.len().min(out.len());
            for &raw in &input[..taken] {
                let follows_return = std::mem::replace(&mut self.last, raw) == b'\r';
                let byte = if raw == b'\r' { b'\n' } else { raw };
                if (raw == b'\n' && follows_return) || (byte == b' ' && self.state == State::FieldStart) {
                    continue;
                }
                self.state = match (self.state, byte) {
                    (State::Quoted, b'"') => State::AfterQuote,
                    (State::Quoted, _) | (State::FieldStart | State::AfterQuote, b'"') => State::Quoted,
                    _ if byte == b'\n' || byte == self.delimiter => State::FieldStart,
                    _ => State::Bare,
                };
                out[written] = byte;
                written += 1;
            }
            self.source.consume(taken);
        }
        self.row_bytes.set(self.row_bytes.get() + written);
        Ok(written)
    }
}
