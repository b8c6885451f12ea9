//! Reports that go through the book loan by loan, a page at a time.

use std::io::{self, BufWriter, Write};

use dayend_loans::LoanId;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use utoipa::openapi::schema::SchemaType;
use utoipa::openapi::{Array, Object, RefOr, Schema, Type};
use utoipa::{PartialSchema, ToSchema};

use super::lines::{Form, Line};
use crate::plumbing::cli::{Exit, Page, Present, Session};
use crate::plumbing::{Operation, Result};

#[derive(Debug, Serialize, Deserialize)]
pub struct Lines<T> {
    pub lines: Vec<T>,
    pub next: Option<LoanId>,
}

// The derived schema would refer to that of `T` without naming it to the document.
impl<T: ToSchema> PartialSchema for Lines<T> {
    fn schema() -> RefOr<Schema> {
        let next = Object::builder()
            .schema_type(SchemaType::from_iter([Type::Integer, Type::Null]))
            .description(Some("If more may follow: what to ask for them `after`."));
        let lines = Array::builder().items(T::schema());
        Object::builder().property("lines", lines).required("lines").property("next", next).into()
    }
}

impl<T: ToSchema> ToSchema for Lines<T> {
    fn schemas(schemas: &mut Vec<(String, RefOr<Schema>)>) {
        T::schemas(schemas);
    }
}

pub fn piece<T: Line + DeserializeOwned>(reply: &str, csv: &mut Vec<u8>, is_first: bool) -> Result<Option<Value>> {
    let Lines::<T> { lines, next } = serde_json::from_str(reply)?;
    T::sheet(&lines).write_csv(csv, is_first)?;
    Ok(next.map(|after| json!({"after": after})))
}

impl<T: Serialize> Present for Lines<T>
where
    Vec<T>: Present,
{
    fn present(&self, page: &mut Page) {
        self.lines.present(page);
        if self.next.is_some() {
            page.heading("More lines follow. --csv and --json give them all.");
        }
    }
}

/// As a file or as JSON it has all lines.
pub async fn print<O, T>(session: &Session, request: impl Fn(Option<LoanId>) -> O, form: &Form) -> Result<Exit>
where
    O: Operation<Reply = Lines<T>>,
    T: Line + Serialize + DeserializeOwned,
    Vec<T>: Present,
{
    let (mut export, mut page) = (form.export()?, session.call(request(None)).await?);
    if export.is_none() && !session.output.json {
        return session.output.show(&page);
    }
    let mut json = JsonArray::new();
    loop {
        match &mut export {
            Some(export) => export.append(&T::sheet(&page.lines))?,
            None => json.append(&page.lines)?,
        }
        let Some(after) = page.next else {
            return export.map_or_else(|| json.finish(), |export| export.finish(session));
        };
        page = session.call(request(Some(after))).await?;
    }
}

/// One that is printed piece by piece.
pub struct JsonArray {
    output: BufWriter<io::Stdout>,
    is_empty: bool,
}

impl JsonArray {
    pub fn new() -> Self {
        Self { output: BufWriter::new(io::stdout()), is_empty: true }
    }

    pub fn append(&mut self, items: &[impl Serialize]) -> Result<()> {
        for item in items {
            let before = if std::mem::take(&mut self.is_empty) { '[' } else { ',' };
            write!(self.output, "{before}\n  {}", serde_json::to_string(item)?)?;
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<Exit> {
        writeln!(self.output, "{}\n]", if self.is_empty { "[" } else { "" })?;
        Ok(self.output.flush().map(|()| Exit::Success)?)
    }
}
