//! A first look at a file, for whoever is to map its columns.

use std::ops::ControlFlow;

use dayend_bank::Format;
use dayend_tables::{Field, Input, Row, Table};
use serde::Serialize;
use utoipa::ToSchema;

use super::file::ImportOptions;
use crate::plumbing::{Explain as _, Result};

const ROWS: usize = 5;
const COLUMNS: usize = 300;

#[derive(Debug, Default, Serialize, ToSchema)]
pub struct FilePreview {
    /// Of a bank's file, which has no columns.
    pub format: Option<String>,
    pub columns: Vec<String>,
    pub rows: Vec<Vec<String>>,
    pub fields: Vec<FoundField>,
}

#[derive(Debug, Serialize, ToSchema)]
pub struct FoundField {
    pub name: String,
    pub required: bool,
    pub column: Option<String>,
}

pub fn preview(options: &ImportOptions, fields: &[Field]) -> Result<FilePreview> {
    tokio::task::block_in_place(|| read(options, fields)).context("cannot read the file")
}

fn read(options: &ImportOptions, fields: &[Field]) -> Result<FilePreview> {
    let input = Input::open(&options.file.path)?;
    if let Some(format) = Format::detect(&input.start()?) {
        return Ok(FilePreview { format: Some(format.name().into()), ..FilePreview::default() });
    }
    let table = Table::open(input.path(), &options.read, |row| options.mapping.score(fields, row))?;
    let texts = |row: &Row| Vec::from_iter(row.cells.iter().take(COLUMNS).map(|cell| cell.text().into_owned()));
    let mut rows = Vec::new();
    table.scan(|row| {
        rows.push(texts(&row));
        if rows.len() < ROWS { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;
    let find = |field: &Field| {
        let layout = options.mapping.lay_out(std::slice::from_ref(field), table.header()).ok();
        FoundField {
            name: field.name.into(),
            required: field.required,
            column: layout.and_then(|layout| layout.header(0).map(String::from)),
        }
    };
    Ok(FilePreview { format: None, columns: texts(table.header()), rows, fields: fields.iter().map(find).collect() })
}
