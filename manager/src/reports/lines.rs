//! What all reports share: they are lists of lines, which also come as CSV.

use std::io::{self};

use dayend_tables::SafeCsv;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::plumbing::cli::{Exit, Page, Present, Session};
use crate::plumbing::{Operation, Result};

pub trait CsvLine {
    const HEADER: &str;

    fn cells(&self) -> Vec<String>;
}

/// One piece of a file. The first has the header.
pub fn write_csv<T: CsvLine>(output: impl io::Write, lines: &[T], is_first: bool) -> io::Result<()> {
    let mut csv = SafeCsv::new(output, b',');
    if is_first {
        csv.write_row(T::HEADER.split(','))?;
    }
    lines.iter().try_for_each(|line| csv.write_row(line.cells()))?;
    csv.finish()
}

macro_rules! cells {
    ($($cell:expr),*) => { vec![$($cell.to_string()),*] };
}
pub(crate) use cells;

/// For a report whose reply is all of its lines.
pub fn whole<T: CsvLine + DeserializeOwned>(reply: &str, csv: &mut Vec<u8>, is_first: bool) -> Result<Option<Value>> {
    write_csv(csv, &serde_json::from_str::<Vec<T>>(reply)?, is_first)?;
    Ok(None)
}

pub const NO_LOANS: &str = "The book is empty. `dayend import loans FILE` fills it.";

pub fn say_if_empty<T>(page: &mut Page, lines: &[T], text: &str) {
    if lines.is_empty() {
        page.line(text);
    }
}

pub async fn show<O, T>(session: &Session, report: O, as_csv: bool) -> Result<Exit>
where
    O: Operation<Reply = Vec<T>>,
    T: CsvLine + DeserializeOwned,
    Vec<T>: Present,
{
    let lines = session.call(report).await?;
    if !as_csv {
        return session.output.show(&lines);
    }
    Ok(write_csv(io::stdout(), &lines, true).map(|()| Exit::Success)?)
}
