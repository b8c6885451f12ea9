//! A statement in the making. No value ever becomes a part of its text.

use dayend_jobs::Values;
use sea_query::Value;

use super::SqlValue;
use super::script::{Piece, QUESTION};
use crate::database::{Dialect, Rendered, Statement};

pub(super) struct Bound {
    dialect: Dialect,
    sql: String,
    values: Vec<Value>,
    /// The number of each parameter. PostgreSQL can only tell by it that two expressions are the same.
    numbers: Vec<(String, usize)>,
}

impl Bound {
    pub(super) fn new(dialect: Dialect) -> Self {
        Self { dialect, sql: String::new(), values: Vec::new(), numbers: Vec::new() }
    }

    pub(super) fn text(mut self, text: &str) -> Self {
        self.sql += text;
        self
    }

    pub(super) fn value(mut self, value: impl Into<Value>) -> Self {
        self.values.push(value.into());
        let placeholder =
            if self.dialect == Dialect::Postgres { format!("${}", self.values.len()) } else { "?".into() };
        self.text(&placeholder)
    }

    /// A placeholder without a value stays as it is, for the database to judge.
    pub(super) fn pieces(mut self, pieces: &[Piece], parameters: &Values, values: &[SqlValue]) -> Self {
        let mut values = values.iter().map(|value| value.0.clone());
        for &piece in pieces {
            self = match piece {
                QUESTION if let Some(value) = values.next() => self.value(value),
                Piece::Named(name) if let Some(value) = parameters.get(name) => self.parameter(name, value),
                Piece::Named(name) => self.text(":").text(name),
                Piece::Gap(text) | Piece::Word(text) | Piece::Other(text) => self.text(text),
            };
        }
        // They may be for placeholders in the database's own spelling.
        self.values.extend(values);
        self
    }

    fn parameter(mut self, name: &str, value: &dayend_jobs::Value) -> Self {
        use dayend_jobs::Value::*;
        if let Some((_, number)) = self.numbers.iter().find(|(known, _)| known == name) {
            let placeholder = format!("${number}");
            return self.text(&placeholder);
        }
        if self.dialect == Dialect::Postgres {
            self.numbers.push((name.to_owned(), self.values.len() + 1));
        }
        match value {
            // SQLite gets a decimal as text, and takes any text for greater than any number.
            Decimal(number) if self.dialect == Dialect::Sqlite => {
                self.text("CAST(").value(*number).text(" AS numeric)")
            }
            Decimal(number) => self.value(*number),
            Text(text) => self.value(text.as_str()),
            Integer(number) => self.value(*number),
            Date(date) => self.value(*date),
            Boolean(flag) => self.value(*flag),
        }
    }
}

impl Statement for Bound {
    fn render(self, dialect: Dialect) -> Rendered {
        (self.sql, self.values).render(dialect)
    }
}
