//! Reading typed values from one row. What cannot be read becomes one of the row's problems.

use std::fmt::Display;

use dayend_loans::{BusinessDate, Currency, LoanError, Money};
use dayend_tables::{Cell, Kind, Number, Row, Unit, quoted};

use super::file::Problem;
use super::source::Source;

const MAX_TEXT_CHARS: usize = 200;

pub struct Record<'a> {
    pub source: &'a Source,
    pub row: Row,
    pub problems: Vec<Problem>,
}

impl<'a> Record<'a> {
    pub fn new(source: &'a Source, row: Row) -> Self {
        let misshapen = source.table.check_shape(&row).err();
        let problems =
            misshapen.map(|message| Problem { line: row.line, column: None, message: format!("the row {message}") });
        Self { source, row, problems: problems.into_iter().collect() }
    }

    pub fn is_good(&self) -> bool {
        self.problems.is_empty()
    }

    pub fn refuse<T>(&mut self, field: usize, message: impl Display) -> Option<T> {
        let name = self.source.fields[field].name;
        let column = self.source.layout.header(field).map_or_else(|| format!("--set {name}"), str::to_owned);
        // In a misshapen row every cell may be wrong, for that one reason.
        if self.problems.first().is_none_or(|first| first.column.is_some()) {
            self.problems.push(Problem { line: self.row.line, column: Some(column), message: message.to_string() });
        }
        None
    }

    /// Blames the column of the field that the error names, or else that of `fallback`.
    pub fn refuse_by_rule<T>(&mut self, fallback: usize, error: &LoanError) -> Option<T> {
        let named = |name| {
            self.source
                .fields
                .iter()
                .position(|field| field.name == name || (name == "date" && field.kind == Kind::Date))
        };
        match error {
            LoanError::Invalid { field, rule } if let Some(index) = named(*field) => self.refuse(index, rule),
            LoanError::Refused { field, objection } if let Some(index) = named(*field) => self.refuse(index, objection),
            other => self.refuse(fallback, other),
        }
    }

    pub fn cell(&self, field: usize) -> &Cell {
        self.source.layout.cell(field, &self.row)
    }

    /// Nothing if the cell is empty, which is a problem only for a required field.
    pub fn read<T>(&mut self, field: usize, read: impl FnOnce(&Cell) -> Result<T, String>) -> Option<T> {
        let result = match self.cell(field) {
            Cell::Empty if self.source.fields[field].required => Err("is empty".to_owned()),
            Cell::Empty => return None,
            cell => read(cell),
        };
        result.map_or_else(|message| self.refuse(field, message), Some)
    }

    pub fn text(&mut self, field: usize) -> Option<String> {
        self.read(field, |cell| match cell.text() {
            text if text.contains('\u{fffd}') => Err(format!(
                "{} has bytes that do not fit the file's encoding; mend them, or add --encoding",
                quoted(&text)
            )),
            text if text.contains(char::is_control) => Err(format!("{} has a control character", quoted(&text))),
            text if text.chars().count() > MAX_TEXT_CHARS => Err(format!("is longer than {MAX_TEXT_CHARS} characters")),
            text => Ok(text.into_owned()),
        })
    }

    /// Text that identifies something, and that a spreadsheet may have taken for a number.
    pub fn identifier(&mut self, field: usize) -> Option<String> {
        let text = self.text(field)?;
        let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let has_exponent = text
            .split_once("E+")
            .is_some_and(|(mantissa, exponent)| is_digits(&mantissa.replace(['.', ','], "")) && is_digits(exponent));
        if has_exponent || (matches!(self.cell(field), Cell::Number(_)) && text.len() > 15) {
            return self.refuse(
                field,
                format!("{} has lost digits to a spreadsheet; export the column as text", quoted(&text)),
            );
        }
        if ["#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!"].contains(&text.as_str()) {
            return self.refuse(field, format!("holds the spreadsheet error {text}"));
        }
        Some(text.strip_suffix(".0").filter(|whole| is_digits(whole)).map_or(text.clone(), str::to_owned))
    }

    pub fn number(&mut self, field: usize, usual_decimals: u32) -> Option<Number> {
        let style = self.source.numbers[field];
        self.read(field, |cell| style.read(cell, usual_decimals))
    }

    /// The currency sign or code in an amount's cell or header.
    pub fn currency_sign(&self, field: usize) -> Option<String> {
        let in_header =
            || self.source.layout.unit(field).filter(|unit| Currency::code_for(unit).is_some()).map(str::to_owned);
        match self.source.numbers[field].read(self.cell(field), u32::MAX) {
            Ok(Number { unit: Unit::Other(sign), .. }) => Some(sign),
            _ => in_header(),
        }
    }

    pub fn money(&mut self, field: usize, currency: Currency) -> Option<Money> {
        let Number { value, unit } = self.number(field, currency.decimals().into())?;
        if unit == Unit::Percent || self.currency_sign(field).is_some_and(|sign| !currency.is_written_as(&sign)) {
            let sign = self.currency_sign(field).unwrap_or_else(|| "%".into());
            return self.refuse(field, format!("is in {}, and the loan is in {currency}", quoted(&sign)));
        }
        currency
            .money(self.source.fields[field].name, value)
            .map_or_else(|error| self.refuse_by_rule(field, &error), Some)
    }

    pub fn date(&mut self, field: usize) -> Option<BusinessDate> {
        let style = self.source.dates[field];
        let read = self.read(field, |cell| style.read(cell))?;
        if read.lacked_day {
            self.source.note(format!(
                "Some dates for {} name only a month. Each means its first day.",
                self.source.fields[field].name
            ));
        }
        read.date.try_into().map_or_else(|error| self.refuse(field, error), Some)
    }
}
