//! What all reports share: they are lists of lines, which also come as files.

use std::io;
use std::path::PathBuf;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::sheet::{Cell, Sheet};
use super::workbook::WorkbookFile;
use crate::plumbing::cli::{Exit, Page, Present, Session, count};
use crate::plumbing::{Operation, Result};

pub trait Line: Sized {
    const HEADER: &str;

    fn cells(&self) -> Vec<Cell>;

    fn sheet(lines: &[Self]) -> Sheet {
        Sheet { header: Self::HEADER, rows: lines.iter().map(Self::cells).collect() }
    }
}

/// For a report whose reply is all of its lines.
pub fn whole<T: Line + DeserializeOwned>(reply: &str, csv: &mut Vec<u8>, is_first: bool) -> Result<Option<Value>> {
    T::sheet(&serde_json::from_str::<Vec<T>>(reply)?).write_csv(csv, is_first)?;
    Ok(None)
}

pub const NO_LOANS: &str = "The book is empty. `dayend import loans FILE` fills it.";

pub fn say_if_empty<T>(page: &mut Page, lines: &[T], text: &str) {
    if lines.is_empty() {
        page.line(text);
    }
}

#[derive(clap::Args)]
pub struct Form {
    /// Print the report as CSV
    #[arg(long, global = true, conflicts_with = "json")]
    csv: bool,
    /// Write the report to a workbook
    #[arg(long, global = true, value_name = "FILE", conflicts_with = "csv")]
    xlsx: Option<PathBuf>,
}

/// A file that a report goes to, piece by piece.
pub enum Export {
    Csv { is_first: bool },
    Workbook(PathBuf, Box<WorkbookFile>),
}

impl Form {
    /// Nothing for text and JSON.
    pub fn export(&self) -> Result<Option<Export>> {
        Ok(match &self.xlsx {
            Some(path) => Some(Export::Workbook(path.clone(), Box::new(WorkbookFile::create(path)?))),
            None => self.csv.then_some(Export::Csv { is_first: true }),
        })
    }
}

impl Export {
    pub fn append(&mut self, piece: &Sheet) -> Result<()> {
        match self {
            Self::Csv { is_first } => Ok(piece.write_csv(io::stdout(), std::mem::take(is_first))?),
            Self::Workbook(_, workbook) => workbook.append(piece),
        }
    }

    pub fn finish(self, session: &Session) -> Result<Exit> {
        match self {
            Self::Csv { .. } => Ok(Exit::Success),
            Self::Workbook(file, workbook) => session.output.show(&Saved { file, lines: workbook.finish()? }),
        }
    }
}

#[derive(Serialize)]
struct Saved {
    file: PathBuf,
    lines: u32,
}

impl Present for Saved {
    fn present(&self, page: &mut Page) {
        page.line(format!("Wrote {} to {}.", count(self.lines.into(), "line"), self.file.display()));
    }
}

pub async fn show<O, T>(session: &Session, report: O, form: &Form) -> Result<Exit>
where
    O: Operation<Reply = Vec<T>>,
    T: Line + DeserializeOwned,
    Vec<T>: Present,
{
    let (export, lines) = (form.export()?, session.call(report).await?);
    let Some(mut export) = export else { return session.output.show(&lines) };
    export.append(&T::sheet(&lines))?;
    export.finish(session)
}
