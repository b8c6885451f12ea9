//! Opening a file: what kind it is, and where its header stands.

use std::fs::File;
use std::io::Read;
use std::ops::ControlFlow;
use std::path::Path;

use encoding_rs::Encoding;

use crate::encoding::Detected;
use crate::workbook::Workbook;
use crate::{Cell, DateOrder, DateStyle, Input, Row, TableError, delimited, encoding, quoted};

/// How far down the header may stand.
const MAX_TITLE_ROWS: usize = 50;

#[derive(Debug, Clone, Default)]
pub struct ReadOptions {
    pub encoding: Option<String>,
    pub delimiter: Option<u8>,
    pub sheet: Option<String>,
    /// The first row is data, and the columns are called 1, 2 and so on.
    pub lacks_header: bool,
}

/// A file with a header. It can be read any number of times, row by row.
pub struct Table {
    input: Input,
    format: Format,
    header: Row,
}

#[derive(Clone)]
enum Format {
    Text { encoding: &'static Encoding, guessed: bool, delimiter: u8 },
    Sheet { name: String, counts_from_1904: bool },
}

impl Table {
    /// The header is the first row with the highest `score`, under any delimiter or on any sheet.
    pub fn open(path: &Path, options: &ReadOptions, score: impl Fn(&Row) -> usize) -> Result<Self, TableError> {
        let input = Input::open(path)?;
        let path = input.path();
        let mut candidates = Vec::new();
        let mut first_error = None;
        for format in formats(path, options)? {
            let mut top = Vec::new();
            let collect = &mut |row: Row| {
                top.extend(Some(row).filter(|row| !row.is_empty()));
                if top.len() > MAX_TITLE_ROWS { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            };
            // An error further down may be the wrong delimiter's doing. If it is not, it comes up again.
            first_error = first_error.or(scan(path, &format, collect).err());
            if options.lacks_header {
                let width = top.iter().map(|row| row.cells.len()).min().unwrap_or_default();
                let cells = Vec::from_iter((1..=width).map(|number| Cell::Text(number.to_string())));
                top = Vec::from_iter((width > 0).then_some(Row { line: 0, cells }));
            }
            let best = top.into_iter().rev().map(|row| ((score(&row), row.width()), row)).max_by_key(|(rank, _)| *rank);
            candidates.extend(best.map(|(rank, header)| (rank, format, header)));
        }
        candidates.sort_by_key(|(rank, ..)| std::cmp::Reverse(*rank));
        if let [(first, Format::Sheet { name: one, .. }, _), (second, Format::Sheet { name: other, .. }, _), ..] =
            &candidates[..]
            && first.0 > 0
            && first.0 == second.0
        {
            let (one, other) = (quoted(one), quoted(other));
            return Err(TableError::new(format!("the sheets {one} and {other} both fit; choose one with --sheet")));
        }
        match candidates.into_iter().next() {
            Some((_, format, header)) => Ok(Self { input, format, header }),
            None => Err(first_error.unwrap_or_else(|| TableError::new("the file is empty"))),
        }
    }

    pub fn header(&self) -> &Row {
        &self.header
    }

    pub fn delimiter(&self) -> u8 {
        if let Format::Text { delimiter, .. } = self.format { delimiter } else { b',' }
    }

    pub fn is_sheet(&self) -> bool {
        matches!(self.format, Format::Sheet { .. })
    }

    /// For a column of which nothing is known yet.
    pub fn date_style(&self, given: Option<DateOrder>) -> DateStyle {
        DateStyle::new(given).counting_from_1904(matches!(self.format, Format::Sheet { counts_from_1904: true, .. }))
    }

    /// The encoding, if nothing in the file marks it and it is not UTF-8.
    pub fn guessed_encoding(&self) -> Option<&'static str> {
        if let Format::Text { encoding, guessed: true, .. } = self.format { Some(encoding.name()) } else { None }
    }

    /// Visits the rows below the header, except empty ones and repeats of the header.
    pub fn scan(&self, mut visit: impl FnMut(Row) -> ControlFlow<()>) -> Result<(), TableError> {
        scan(self.input.path(), &self.format, &mut |row| {
            let is_fence = row.width() == 1 && row.cells[0].text() == "```";
            let is_data = row.line > self.header.line && !row.is_empty() && !is_fence && row.cells != self.header.cells;
            if is_data { visit(row) } else { ControlFlow::Continue(()) }
        })
    }

    /// Refuses a row whose cells may have slipped under the wrong columns.
    pub fn check_shape(&self, row: &Row) -> Result<(), String> {
        let (columns, filled) = (self.header.width(), row.width());
        if self.is_sheet() {
            Ok(())
        } else if filled > self.header.cells.len() || (filled > columns && row.cells.len() > self.header.cells.len()) {
            Err(format!("has {filled} cells for {columns} columns; a value that holds the separator needs quotes"))
        } else if row.cells.len() < columns {
            Err(format!("has {} cells for {columns} columns; the row may be cut off", row.cells.len()))
        } else {
            Ok(())
        }
    }
}

/// The ways in which the file might be read. Its content decides, and not its name.
fn formats(path: &Path, options: &ReadOptions) -> Result<Vec<Format>, TableError> {
    let mut start = Vec::new();
    File::open(path)?.take(8).read_to_end(&mut start)?;
    let unsupported = |what| Err(TableError::new(format!("it is {what}; save it as xlsx or CSV")));
    match start[..] {
        [b'P', b'K', 3, 4, ..] => sheets(path, options),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => unsupported("an old xls workbook, or one with a password"),
        [0x1f, 0x8b, ..] => unsupported("compressed with gzip"),
        [b'%', b'P', b'D', b'F', ..] => unsupported("a PDF"),
        _ => {
            let Detected { encoding, guessed } = encoding::of(path, options.encoding.as_deref())?;
            let delimiters = options.delimiter.map_or(delimited::DELIMITERS.to_vec(), |given| vec![given]);
            Ok(delimiters.into_iter().map(|delimiter| Format::Text { encoding, guessed, delimiter }).collect())
        }
    }
}

fn sheets(path: &Path, options: &ReadOptions) -> Result<Vec<Format>, TableError> {
    let workbook = Workbook::open(path)?;
    let (sheets, counts_from_1904) = (workbook.sheets(), workbook.counts_from_1904());
    let is_wanted = |(name, visible): &&(String, bool)| {
        options.sheet.as_ref().map_or(*visible, |wanted| wanted.to_lowercase() == name.to_lowercase())
    };
    let wanted: Vec<_> = sheets
        .iter()
        .filter(is_wanted)
        .map(|(name, _)| Format::Sheet { name: name.clone(), counts_from_1904 })
        .collect();
    if wanted.is_empty() {
        let names = sheets.iter().map(|(name, _)| quoted(name)).collect::<Vec<_>>().join(", ");
        return Err(TableError::new(format!("no sheet fits; give --sheet one of {names}")));
    }
    Ok(wanted)
}

fn scan(path: &Path, format: &Format, visit: &mut dyn FnMut(Row) -> ControlFlow<()>) -> Result<(), TableError> {
    match format {
        Format::Text { encoding, delimiter, .. } => delimited::scan(File::open(path)?, encoding, *delimiter, visit),
        Format::Sheet { name, .. } => Workbook::open(path)?.scan(name, visit),
    }
}
