use std::borrow::Cow;
use std::io::{self, Write};

/// A spreadsheet takes a cell that starts with one of these as a formula.
pub(crate) const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// Writes CSV that no spreadsheet runs as a formula. The importers take its leading apostrophe off again.
pub struct SafeCsv<W: Write>(csv::Writer<W>);

impl<W: Write> SafeCsv<W> {
    pub fn new(output: W, delimiter: u8) -> Self {
        Self(csv::WriterBuilder::new().delimiter(delimiter).flexible(true).from_writer(output))
    }

    pub fn write_row(&mut self, cells: impl IntoIterator<Item = impl AsRef<str>>) -> io::Result<()> {
        let mut written = cells.into_iter().try_for_each(|cell| self.0.write_field(defuse(cell.as_ref()).as_bytes()));
        written = written.and_then(|()| self.0.write_record(None::<&[u8]>));
        written.map_err(|error| match error.into_kind() {
            csv::ErrorKind::Io(cause) => cause,
            other => io::Error::other(format!("{other:?}")),
        })
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// A spreadsheet in another locale splits at semicolons or commas, so a formula may also start after one of those.
fn defuse(text: &str) -> Cow<'_, str> {
    // Nearly every cell is one piece that starts with a letter or a digit.
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b" .-".contains(&byte);
    if text.bytes().next().is_none_or(|first| first.is_ascii_alphanumeric()) && text.bytes().all(is_plain) {
        return text.into();
    }
    let is_negative_number =
        text.strip_prefix('-').is_some_and(|rest| rest.bytes().all(|b| b.is_ascii_digit() || b == b'.'));
    if is_negative_number || !text.contains(FORMULA_STARTS) {
        return text.into();
    }
    let guard = |piece: &str| {
        let is_formula = piece.trim_start_matches(|c: char| c.is_whitespace() || c == '"').starts_with(FORMULA_STARTS);
        format!("{}{piece}", if is_formula { "'" } else { "" })
    };
    text.split_inclusive([';', ',', '\t', '\n', '\r']).map(guard).collect::<String>().into()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Cell;

    #[test]
    fn formulas_become_text_and_numbers_stay_numbers() {
        let mut output = Vec::new();
        let mut csv = SafeCsv::new(&mut output, b',');
        csv.write_row(["=1+1", "@SUM(A1)", "-2+3", " +x", "-12.50", "A-1", "x;=1+1"]).unwrap();
        csv.finish().unwrap();
        assert_eq!(String::from_utf8(output).unwrap(), "'=1+1,'@SUM(A1),'-2+3,' +x,-12.50,A-1,x;'=1+1\n");
        assert_eq!(Cell::from_text(&defuse("=1+1")).text(), "=1+1");
    }
}
