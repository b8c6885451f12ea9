//! Keeping the columns that are no loan's field in a datatable.

use std::ops::ControlFlow;

use dayend_fields::{Column, ColumnType, Datatable, Entity, FieldValue};
use dayend_tables::{Cell, DateStyle, NumberStyle, Place, Row, Unit, quoted};

use super::file::{ImportOptions, Problem};
use super::intake::OwnFields;
use super::loan_fields::STATUS;
use super::record::Record;
use super::source::Source;
use crate::datatables::{self, ColumnChanges, ColumnName};
use crate::plumbing::{Caller, Explain as _, Result, Tenant, bail, ensure, invalid};

/// A new column gets the first of these that all its cells fit.
const GUESSES: [ColumnType; 3] = [ColumnType::Decimal, ColumnType::Date, ColumnType::Text];

pub struct ExtraColumns {
    table: Datatable,
    /// How many of its columns exist already.
    known: usize,
    extras: Vec<Extra>,
}

/// One column of the file.
struct Extra {
    header: String,
    cell: usize,
    column: usize,
    numbers: NumberStyle,
    dates: DateStyle,
}

impl ExtraColumns {
    /// Changes nothing yet.
    pub async fn plan(
        tenant: &Tenant,
        caller: &Caller,
        name: &str,
        source: &Source,
        options: &ImportOptions,
    ) -> Result<Self> {
        let table = match datatables::all(tenant).await?.into_iter().find(|table| table.name == name) {
            Some(table) => table,
            None => {
                datatables::check_new_name(tenant, name).await?;
                Datatable { name: name.to_owned(), entity: Entity::Loan, multi_row: false, columns: Vec::new() }
            }
        };
        ensure!(
            table.entity == Entity::Loan && !table.multi_row,
            "the datatable {name} must have one row for each loan"
        );
        let mut plan = Self { known: table.columns.len(), table, extras: Vec::new() };
        plan.lay_out(source, options)?;
        caller.require(&format!("WRITE_{name}"))?;
        if plan.table.columns.len() > plan.known {
            caller.require(if plan.known == 0 { "CREATE_DATATABLE" } else { "UPDATE_DATATABLE" })?;
            caller.require_head_office("a new column of a datatable")?;
        }
        tokio::task::block_in_place(|| plan.find_styles(source).and_then(|()| plan.guess_types(source)))?;
        Ok(plan)
    }

    fn lay_out(&mut self, source: &Source, options: &ImportOptions) -> Result<()> {
        let is_field = |cell| {
            source.layout.places[..STATUS]
                .iter()
                .any(|place| matches!(place, Place::Column { index, .. } if *index == cell))
        };
        for (cell, header) in source
            .table
            .header()
            .cells
            .iter()
            .enumerate()
            .filter(|(cell, header)| !is_field(*cell) && !header.is_empty())
        {
            let (header, name) = (header.text().into_owned(), column_name(&header.plain_text()));
            let column = self.table.position(&name).unwrap_or_else(|| {
                self.table.columns.push(Column::new(&name, ColumnType::Text));
                self.table.columns.len() - 1
            });
            if let Some(twin) = self.extras.iter().find(|extra| extra.column == column) {
                bail!(
                    "the columns {} and {} would both be kept as {name}; rename one",
                    quoted(&twin.header),
                    quoted(&header)
                );
            }
            let (numbers, dates) =
                (NumberStyle::new(options.decimal_mark), source.table.date_style(options.date_order));
            self.extras.push(Extra { header, cell, column, numbers, dates });
        }
        ensure!(!self.extras.is_empty(), "the file has no further columns to keep in {}", self.table.name);
        let mut lacking = self
            .table
            .columns
            .iter()
            .enumerate()
            .filter(|(index, _)| self.extras.iter().all(|extra| extra.column != *index));
        if let Some((_, column)) = lacking.find(|(_, column)| column.mandatory) {
            bail!("the file has no column for {}.{}, which is mandatory", self.table.name, column.name);
        }
        self.table.check_columns().map_err(|rule| invalid!("the list of further columns {rule}"))
    }

    /// A column that leaves its spelling open follows the loan's fields. It does not sway them, since it may be text.
    fn find_styles(&mut self, source: &Source) -> Result<()> {
        source.scan(|row| {
            for extra in self.extras.iter_mut().filter(|_| source.table.check_shape(&row).is_ok()) {
                let cell = row.cells.get(extra.cell).unwrap_or(&Cell::Empty);
                extra.numbers.observe(cell);
                extra.dates.observe(cell);
            }
            ControlFlow::Continue(())
        })?;
        for extra in &mut self.extras {
            let (mut numbers, mut dates) =
                ([&[extra.numbers], &source.numbers[..]].concat(), [&[extra.dates], &source.dates[..]].concat());
            NumberStyle::share(&mut numbers);
            DateStyle::share(&mut dates);
            (extra.numbers, extra.dates) = (numbers[0], dates[0]);
        }
        Ok(())
    }

    fn guess_types(&mut self, source: &Source) -> Result<()> {
        let new = self.extras.iter().filter(|extra| extra.column >= self.known);
        let mut open: Vec<_> =
            new.map(|extra| (extra, Vec::from(GUESSES.map(|kind| Column::new("", kind))), false)).collect();
        source.scan(|row| {
            for (extra, guesses, has_values) in open.iter_mut().filter(|_| source.table.check_shape(&row).is_ok()) {
                *has_values |= row.cells.get(extra.cell).is_some_and(|cell| !cell.is_empty());
                guesses.retain(|guess| guess.kind == ColumnType::Text || extra.read(&row, guess).is_ok());
            }
            if open.iter().any(|(_, guesses, _)| guesses.len() > 1) {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        })?;
        for (extra, guesses, _) in open.into_iter().filter(|(.., has_values)| *has_values) {
            self.table.columns[extra.column].kind = guesses[0].kind;
        }
        let kept = self
            .extras
            .iter()
            .map(|extra| &self.table.columns[extra.column])
            .map(|column| format!("{} ({:?})", column.name, column.kind));
        source.note(format!("The datatable {} keeps {}.", self.table.name, Vec::from_iter(kept).join(", ")));
        Ok(())
    }

    /// In a transaction of its own, since MySQL would commit the import's.
    pub async fn make_room(&self, tenant: &Tenant) -> Result<()> {
        let changes =
            ColumnChanges { add_columns: self.table.columns[self.known..].to_vec(), ..ColumnChanges::default() };
        let (writer, _) = match self.known {
            _ if changes.add_columns.is_empty() => return Ok(()),
            0 => datatables::create(tenant, self.table.clone()).await?,
            _ => datatables::alter(tenant, &self.table.name, &changes).await?,
        };
        Ok(writer.commit().await?)
    }

    /// After an import that has stored nothing.
    pub async fn take_back(&self, tenant: &Tenant) -> Result<()> {
        let added = self.table.columns[self.known..].iter().map(|column| ColumnName { name: column.name.clone() });
        let changes = ColumnChanges { drop_columns: added.collect(), ..ColumnChanges::default() };
        let undone = match self.known {
            _ if changes.drop_columns.is_empty() => return Ok(()),
            0 => datatables::remove(tenant, &self.table.name, false).await,
            _ => datatables::alter(tenant, &self.table.name, &changes).await,
        };
        Ok(undone.context("no loan was stored, but the datatable keeps its new, empty columns")?.0.commit().await?)
    }

    pub fn own_fields(&self) -> OwnFields {
        OwnFields { table: self.table.clone(), given: self.extras.iter().map(|extra| extra.column).collect() }
    }

    /// One value for each column of the table.
    pub fn read(&self, record: &mut Record) -> Vec<FieldValue> {
        let (mut values, is_in_shape) = (vec![FieldValue::Null; self.table.columns.len()], record.is_good());
        for extra in self.extras.iter().filter(|_| is_in_shape) {
            match extra.read(&record.row, &self.table.columns[extra.column]) {
                Ok(value) => values[extra.column] = value,
                Err(message) => {
                    record.problems.push(Problem { line: record.row.line, column: Some(extra.header.clone()), message })
                }
            }
        }
        values
    }
}

impl Extra {
    fn read(&self, row: &Row, column: &Column) -> Result<FieldValue, String> {
        let cell = row.cells.get(self.cell).unwrap_or(&Cell::Empty);
        let (text, plain) = (cell.text(), cell.plain_text());
        let value = match column.kind {
            _ if cell.is_empty() => FieldValue::Null,
            _ if text.contains('\u{fffd}') => {
                return Err(format!("{} has bytes that do not fit the file's encoding", quoted(&text)));
            }
            // A note may run over several lines.
            _ if text.contains(|letter: char| letter.is_control() && !letter.is_ascii_whitespace()) => {
                return Err(format!("{} has a control character", quoted(&text)));
            }
            ColumnType::Decimal | ColumnType::Number => {
                // As in a postal code or a phone number.
                let has_prefix = matches!(plain.as_bytes(), [b'0', b'0'..=b'9', ..] | [b'+', ..]);
                let number = self.numbers.read(cell, u32::MAX)?;
                if has_prefix || number.unit != Unit::None {
                    return Err(format!("{} would lose something as a number", quoted(&text)));
                }
                number.value.into()
            }
            ColumnType::Date => match self.dates.read(cell)? {
                read if read.lacked_day => return Err(format!("{} has no day", quoted(&text))),
                read => read.date.to_string().into(),
            },
            _ => text.as_ref().into(),
        };
        column.accept(&value)
    }
}

/// In lower case, with underscores between its words.
fn column_name(header: &str) -> String {
    let words = header.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
    let name = Vec::from_iter(words).join("_").to_lowercase();
    let alone = Datatable {
        name: String::new(),
        entity: Entity::Loan,
        multi_row: false,
        columns: vec![Column::new(&name, ColumnType::Text)],
    };
    if alone.check_columns().is_ok() { name } else { format!("file_{name}") }
}
