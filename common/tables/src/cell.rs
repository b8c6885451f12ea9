use std::borrow::Cow;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use unicode_normalization::UnicodeNormalization;

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub enum Cell {
    #[default]
    Empty,
    Text(String),
    /// The others come from workbooks only, where a cell has a type.
    Number(Decimal),
    /// As the sheet shows it: 17.09 for 17.09%.
    Percent(Decimal),
    Date(NaiveDate),
    /// A formula whose result was not saved, with its place, such as `C7`.
    Uncalculated(String),
}

impl Cell {
    /// Drops what the eye does not see: padding, NULs, zero-width marks, and different spellings of one accent.
    pub fn from_text(text: &str) -> Self {
        let is_plain = text.bytes().all(|byte| (b' '..=b'~').contains(&byte));
        let cleaned: Cow<str> = if is_plain {
            text.into()
        } else {
            let visible = text.nfc().filter(|letter| {
                !matches!(letter, '\0' | '\u{1a}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}')
            });
            visible.map(|letter| if letter.is_whitespace() { ' ' } else { letter }).collect::<String>().into()
        };
        match unguard(cleaned.trim()) {
            "" => Self::Empty,
            text => Self::Text(text.to_owned()),
        }
    }

    pub fn is_empty(&self) -> bool {
        *self == Self::Empty
    }

    pub fn text(&self) -> Cow<'_, str> {
        match self {
            Self::Empty => "".into(),
            Self::Text(text) => text.into(),
            Self::Number(number) => number.to_string().into(),
            Self::Percent(number) => format!("{number}%").into(),
            Self::Date(date) => date.to_string().into(),
            Self::Uncalculated(_) => "#N/A".into(),
        }
    }

    /// Refuses a cell whose value the file does not hold.
    pub fn check_is_saved(&self) -> Result<(), String> {
        match self {
            Self::Uncalculated(place) => Err(format!(
                "cell {place} has a formula, but no saved result; open the workbook in a spreadsheet, and save it again"
            )),
            _ => Ok(()),
        }
    }

    /// The text with full-width digits and letters as plain ones.
    pub fn plain_text(&self) -> Cow<'_, str> {
        let text = self.text();
        if text.is_ascii() { text } else { text.nfkc().collect::<String>().into() }
    }
}

/// Removes what keeps a spreadsheet from interpreting a value: `="0042"`, or an apostrophe before a formula.
fn unguard(text: &str) -> &str {
    let literal = text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).filter(|inner| !inner.contains('"'));
    let escaped = || text.strip_prefix('\'').filter(|rest| rest.starts_with(crate::safe_csv::FORMULA_STARTS));
    literal.or_else(escaped).unwrap_or(text)
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Row {
    /// Where it starts in a text file, or its number in a sheet.
    pub line: u64,
    pub cells: Vec<Cell>,
}

impl Row {
    pub fn is_empty(&self) -> bool {
        self.cells.iter().all(Cell::is_empty)
    }

    /// The number of cells up to the last that holds something.
    pub(crate) fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }
}

/// A user's text for a message: in quotes, short, and without control characters.
pub fn quoted(text: &str) -> String {
    const MOST: usize = 60;
    let start: String = text.chars().take(MOST).collect();
    format!("{start:?}{}", if start.len() < text.len() { "..." } else { "" })
}
