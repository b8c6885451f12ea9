//! A table whose columns a program names, with nobody at hand to answer questions about it.

use std::ops::ControlFlow;
use std::path::Path;

use chrono::NaiveDate;
use rust_decimal::Decimal;

use crate::{
    DateOrder, DateStyle, DecimalMark, Field, Kind, Layout, Mapping, NumberStyle, ReadOptions, Row, Table, TableError,
    Unit, quoted,
};

/// As many as money has.
const USUAL_DECIMALS: u32 = 2;

pub struct TypedTable {
    table: Table,
    fields: Vec<Field>,
    layout: Layout,
    /// One of each for every field.
    numbers: Vec<NumberStyle>,
    dates: Vec<DateStyle>,
}

pub enum TypedCell {
    Empty,
    Text(String),
    Number(Decimal),
    Date(NaiveDate),
}

impl TypedTable {
    /// Reads the whole file once, to learn how it spells numbers and dates.
    pub fn open(
        path: &Path,
        columns: &[(&'static str, Kind)],
        mark: Option<DecimalMark>,
        order: Option<DateOrder>,
    ) -> Result<Self, TableError> {
        let fields =
            Vec::from_iter(columns.iter().map(|&(name, kind)| Field { name, required: true, kind, headers: &[] }));
        let table = Table::open(path, &ReadOptions::default(), |row| Mapping::default().score(&fields, row));
        let table = table.map_err(|error| TableError(without_flags(&error.0)))?;
        let layout = Mapping::default().lay_out(&fields, table.header());
        let layout = layout.map_err(|error| TableError(without_flags(&error.0)))?;
        let (mut numbers, mut dates) =
            (vec![NumberStyle::new(mark); fields.len()], vec![table.date_style(order); fields.len()]);
        table.scan(|row| {
            for (index, field) in fields.iter().enumerate().filter(|_| table.check_shape(&row).is_ok()) {
                match field.kind {
                    Kind::Number => numbers[index].observe(layout.cell(index, &row)),
                    Kind::Date => dates[index].observe(layout.cell(index, &row)),
                    Kind::Text => {}
                }
            }
            ControlFlow::Continue(())
        })?;
        NumberStyle::share(&mut numbers);
        DateStyle::share(&mut dates);
        Ok(Self { table, fields, layout, numbers, dates })
    }

    /// The encoding, if nothing in the file marks it and it is not UTF-8.
    pub fn guessed_encoding(&self) -> Option<&'static str> {
        self.table.guessed_encoding()
    }

    pub fn scan(&self, visit: impl FnMut(Row) -> ControlFlow<()>) -> Result<(), TableError> {
        self.table.scan(visit)
    }

    /// One for each column.
    pub fn cells(&self, row: &Row) -> Result<Vec<TypedCell>, String> {
        self.table.check_shape(row).map_err(|fault| format!("it {fault}"))?;
        let read = |(index, field): (_, &Field)| {
            self.cell(index, row).map_err(|fault| format!("{}: {}", field.name, without_flags(&fault)))
        };
        self.fields.iter().enumerate().map(read).collect()
    }

    fn cell(&self, index: usize, row: &Row) -> Result<TypedCell, String> {
        let cell = self.layout.cell(index, row);
        cell.check_is_saved()?;
        let refuse = |fault| Err(format!("{} {fault}", quoted(&cell.text())));
        match self.fields[index].kind {
            _ if cell.is_empty() => Ok(TypedCell::Empty),
            Kind::Text if cell.text().contains(char::REPLACEMENT_CHARACTER) => refuse("has a damaged letter"),
            Kind::Text => Ok(TypedCell::Text(cell.text().into_owned())),
            // Whether 5% is 5 or 0.05, and what 5k is, only the lender knows.
            Kind::Number => match self.numbers[index].read(cell, USUAL_DECIMALS)? {
                number if number.unit == Unit::None => Ok(TypedCell::Number(number.value)),
                _ => refuse("has a unit or a sign beside its number; take that out"),
            },
            Kind::Date => match self.dates[index].read(cell)? {
                read if read.lacked_day => refuse("lacks its day"),
                read => Ok(TypedCell::Date(read.date)),
            },
        }
    }
}

/// The importers' advice names their flags.
fn without_flags(message: &str) -> String {
    match message.rsplit_once("; ") {
        Some((fault, advice)) if advice.contains(" --") => fault.to_owned(),
        _ => message.replace("that --date-order gives", "that is set"),
    }
}
