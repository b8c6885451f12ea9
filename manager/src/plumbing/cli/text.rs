//! Laying out text for people.

use std::collections::BTreeMap;
use std::fmt::Display;

use chrono::{DateTime, SubsecRound, Utc};
use comfy_table::{CellAlignment, LineStyle, Table, TableStyle};
use rust_decimal::Decimal;
use serde_json::Value;

#[derive(Default)]
pub struct Page(Vec<String>);

/// A table's row from values of mixed types.
macro_rules! row {
    ($($cell:expr),* $(,)?) => { [$($cell.to_string()),*] };
}
pub(crate) use row;

impl Page {
    pub fn line(&mut self, text: impl Display) {
        self.0.push(printable(&text.to_string()));
    }

    /// An empty line, unless there is one already.
    pub fn gap(&mut self) {
        if self.0.last().is_some_and(|last| !last.is_empty()) {
            self.0.push(String::new());
        }
    }

    pub fn heading(&mut self, text: impl Display) {
        self.gap();
        self.line(text);
    }

    /// A column whose title starts with `>` is aligned to the right. Without rows, there is no table.
    pub fn table<const N: usize>(&mut self, titles: [&str; N], rows: impl IntoIterator<Item = [String; N]>) {
        self.lay_out(&titles, &mut rows.into_iter().map(Vec::from));
    }

    fn lay_out(&mut self, titles: &[&str], rows: &mut dyn Iterator<Item = Vec<String>>) {
        let mut table = Table::new();
        table.load_style(TableStyle::new().header_separator(LineStyle::none().fill('-')));
        if titles.iter().any(|title| !title.trim_start_matches('>').is_empty()) {
            table.set_header(titles.iter().map(|title| title.trim_start_matches('>')));
        }
        table.add_rows(rows.map(|row| row.into_iter().map(|cell| printable(&cell))));
        for (index, (column, title)) in table.column_iter_mut().zip(titles).enumerate() {
            column.set_padding((if index == 0 { 0 } else { 2 }, 0));
            if title.starts_with('>') {
                column.set_cell_alignment(CellAlignment::Right);
            }
        }
        if !table.is_empty() {
            self.0.extend(table.lines().map(|line| format!("  {}", line.trim_end())));
        }
    }

    /// Names with their values, leaving out those without one.
    pub fn facts<const N: usize>(&mut self, facts: [[String; 2]; N]) {
        self.table(["", ""], facts.into_iter().filter(|[_, value]| !value.is_empty()));
    }

    pub fn finish(self) -> String {
        self.0.join("\n").trim_end().to_owned()
    }
}

/// Stored text must not steer the terminal.
pub fn printable(text: &str) -> String {
    let is_steering =
        |letter: char| letter.is_control() || matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.chars().map(|letter| if is_steering(letter) { ' ' } else { letter }).collect()
}

pub fn number(value: impl Into<Decimal>) -> String {
    dayend_tables::with_thousands(value.into())
}

/// Nothing for zero, so that the figures that matter stand out.
pub fn unless_zero(value: impl Into<Decimal>) -> String {
    Some(value.into()).filter(|value| !value.is_zero()).map(number).unwrap_or_default()
}

pub fn count(how_many: u64, noun: &str) -> String {
    format!("{} {noun}{}", number(how_many), if how_many == 1 { "" } else { "s" })
}

pub fn amounts(by_currency: &BTreeMap<String, Decimal>) -> String {
    by_currency
        .iter()
        .map(|(currency, amount)| format!("{} {currency}", number(*amount)))
        .collect::<Vec<_>>()
        .join(", ")
}

pub fn optional(value: Option<impl Display>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

pub fn moment(time: DateTime<Utc>) -> String {
    time.naive_utc().trunc_subsecs(0).to_string()
}

pub fn duration(seconds: Decimal) -> String {
    let minutes = (seconds.round() / Decimal::from(60)).trunc();
    match seconds {
        short if short < Decimal::ONE => format!("{} ms", (seconds * Decimal::ONE_THOUSAND).round()),
        _ if minutes.is_zero() => format!("{} s", seconds.round_dp(1)),
        _ => format!("{minutes} min {} s", seconds.round() - minutes * Decimal::from(60)),
    }
}

pub fn plain(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_and_durations_read_well() {
        let decimal = |text: &str| text.parse::<Decimal>().unwrap();
        assert_eq!(["-123456.780", "999", "1000"].map(|text| number(decimal(text))), ["-123,456.780", "999", "1,000"]);
        assert_eq!(["0.042", "1.26", "119.7"].map(|text| duration(decimal(text))), ["42 ms", "1.3 s", "2 min 0 s"]);
    }
}
