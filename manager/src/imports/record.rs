//! Reading typed values from one row. What cannot be read becomes one of the row's problems.

use std::fmt::Display;

use dayend_loans::{BusinessDate, Currency, LoanError, Money};
use dayend_tables::{Cell, Kind, Number, Row, Unit, quoted};
use rust_decimal::Decimal;

use super::file::Problem;
use super::source::Source;

const MAX_TEXT_CHARS: usize = 200;

pub struct Record<'a> {
    pub source: &'a Source,
    pub row: Row,
    pub problems: Vec<Problem>,
    /// Why it is not meant to be imported.
    pub left_out: Option<String>,
}

impl<'a> Record<'a> {
    pub fn new(source: &'a Source, row: Row) -> Self {
        let misshapen = source.table.check_shape(&row).err();
        let problems =
            misshapen.map(|message| Problem { line: row.line, column: None, message: format!("the row {message}") });
        Self { source, row, problems: problems.into_iter().collect(), left_out: None }
    }

    pub fn is_good(&self) -> bool {
        self.problems.is_empty() && self.left_out.is_none()
    }

    pub fn leave_out<T>(&mut self, reason: impl Display) -> Option<T> {
        self.left_out = self.problems.is_empty().then(|| reason.to_string());
        None
    }

    /// For a row that is left out for what one of its cells says.
    pub fn leave_out_for<T>(&mut self, field: usize) -> Option<T> {
        let column = self.source.layout.header(field).unwrap_or(self.source.fields[field].name);
        self.leave_out(format!("{column} is {}", quoted(&self.cell(field).text())))
    }

    /// Reads something without keeping its problems.
    pub fn peek<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let (count, read) = (self.problems.len(), read(self));
        self.problems.truncate(count);
        read
    }

    pub fn has(&self, field: usize) -> bool {
        !self.cell(field).is_empty()
    }

    /// What the column without a header to the right of a field holds, in lower case.
    pub fn unit_beside(&self, field: usize) -> Option<String> {
        Some(self.source.layout.beside(field, self.source.table.header(), &self.row)?.plain_text().to_lowercase())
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
            cell => cell.check_is_saved().and_then(|()| read(cell)),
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
        if self.source.layout.header(field).is_none() && text.contains("{line}") {
            return Some(text.replace("{line}", &self.row.line.to_string()));
        }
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
            Ok(Number { unit: Unit::Other(sign), .. }) if side(&sign).is_none() => Some(sign),
            _ => in_header(),
        }
    }

    /// Whether an amount is marked as a credit or as a debit, as in `100.00 CR`.
    pub fn is_credit(&self, field: usize) -> Option<bool> {
        match self.source.numbers[field].read(self.cell(field), u32::MAX).ok()?.unit {
            Unit::Other(mark) => side(&mark),
            _ => None,
        }
    }

    pub fn money(&mut self, field: usize, currency: Currency) -> Option<Money> {
        let Number { value, unit } = self.number(field, currency.decimals().into())?;
        if unit == Unit::Percent || self.currency_sign(field).is_some_and(|sign| !currency.is_written_as(&sign)) {
            let sign = self.currency_sign(field).unwrap_or_else(|| "%".into());
            return self.refuse(field, format!("is in {}, and the loan is in {currency}", quoted(&sign)));
        }
        if matches!(unit, Unit::Other(_))
            && self.source.fields[field].name != "amount"
            && self.is_credit(field) == Some(true)
        {
            return self.refuse(field, "is a credit, and a loan's figures are owed to the lender");
        }
        exact(currency, value, self.source.rounds).map_or_else(|rule| self.refuse(field, rule), Some)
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

fn side(mark: &str) -> Option<bool> {
    match mark.to_ascii_uppercase().as_str() {
        "CR" | "C" => Some(true),
        "DR" | "DB" | "D" => Some(false),
        _ => None,
    }
}

pub fn rule_of(error: LoanError) -> String {
    if let LoanError::Invalid { rule, .. } = error { rule } else { error.to_string() }
}

pub fn exact(currency: Currency, value: Decimal, rounds: bool) -> Result<Money, String> {
    let rounded = value.round_dp(currency.decimals().into());
    let advice = if rounded == value { "" } else { "; --round rounds it" };
    currency.money("amount", if rounds { rounded } else { value }).map_err(|error| rule_of(error) + advice)
}
