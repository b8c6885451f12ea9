//! Numbers with separators, signs and units.

use std::str::FromStr;

use rust_decimal::Decimal;

use crate::{Cell, quoted};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DecimalMark {
    Point,
    Comma,
}

impl DecimalMark {
    fn of(letter: char) -> Self {
        if letter == '.' { Self::Point } else { Self::Comma }
    }

    fn letter(self) -> char {
        if self == Self::Point { '.' } else { ',' }
    }

    fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }
}

impl FromStr for DecimalMark {
    type Err = &'static str;
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text {
            "point" | "." => Ok(Self::Point),
            "comma" | "," => Ok(Self::Comma),
            _ => Err("must be point or comma"),
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Number {
    pub value: Decimal,
    pub unit: Unit,
}

/// What stands beside a number.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Unit {
    None,
    Percent,
    /// A word or sign, such as `months`, `$` or `EUR`.
    Other(String),
}

/// What is known about one column's decimal mark.
#[derive(Debug, Clone, Copy, Default)]
pub struct NumberStyle {
    given: Option<DecimalMark>,
    seen_point: bool,
    seen_comma: bool,
    /// What the other columns use, for a column that does not show it.
    borrowed: Option<DecimalMark>,
}

impl NumberStyle {
    pub fn new(given: Option<DecimalMark>) -> Self {
        Self { given, ..Self::default() }
    }

    pub fn is_given(self) -> bool {
        self.given.is_some()
    }

    pub fn observe(&mut self, cell: &Cell) {
        let Cell::Text(_) = cell else { return };
        match Written::split(&cell.plain_text()).map(|written| written.readings()) {
            Some((Some(_), None)) => self.seen_point = true,
            Some((None, Some(_))) => self.seen_comma = true,
            _ => {}
        }
    }

    /// Lets each column fall back on the mark that all of them together show.
    pub fn share(styles: &mut [Self]) {
        let (seen_point, seen_comma) = (styles.iter().any(|s| s.seen_point), styles.iter().any(|s| s.seen_comma));
        let common = Self { seen_point, seen_comma, ..Self::default() }.seen();
        styles.iter_mut().for_each(|style| style.borrowed = common);
    }

    fn seen(self) -> Option<DecimalMark> {
        (self.seen_point != self.seen_comma).then_some(if self.seen_point {
            DecimalMark::Point
        } else {
            DecimalMark::Comma
        })
    }

    /// `usual_decimals` is how many the field tends to have. More than that are not taken on another column's word.
    pub fn read(self, cell: &Cell, usual_decimals: u32) -> Result<Number, String> {
        let text = match cell {
            Cell::Number(value) => return Ok(Number { value: *value, unit: Unit::None }),
            Cell::Percent(value) => return Ok(Number { value: *value, unit: Unit::Percent }),
            other => other.plain_text(),
        };
        let not_a_number = || format!("{} is not a number", quoted(&text));
        let written = Written::split(&text).ok_or_else(not_a_number)?;
        let value = match (written.readings(), self.given) {
            ((None, None), _) => return Err(not_a_number()),
            ((point, comma), Some(mark)) => {
                let misfit = || format!("{} does not fit the decimal mark \"{}\"", quoted(&text), mark.letter());
                if mark == DecimalMark::Point { point } else { comma }.ok_or_else(misfit)?
            }
            ((Some(point), Some(comma)), None) if point != comma => {
                let pick = |mark| if mark == DecimalMark::Point { point } else { comma };
                let borrowed = self.borrowed.map(pick).filter(|value| value.scale() <= usual_decimals);
                self.seen().map(pick).or(borrowed).ok_or_else(|| {
                    format!("{} could be {point} or {comma}; add --decimal point or --decimal comma", quoted(&text))
                })?
            }
            ((Some(only), _) | (_, Some(only)), None) => only,
        };
        Ok(Number { value: if written.negative { -value } else { value }, unit: written.unit })
    }
}

struct Written<'a> {
    digits: &'a str,
    negative: bool,
    unit: Unit,
}

impl<'a> Written<'a> {
    fn split(text: &'a str) -> Option<Self> {
        let bracketed = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        let text = bracketed.unwrap_or(text);
        let (first, end) = (text.find(|c: char| c.is_ascii_digit())?, text.rfind(|c: char| c.is_ascii_digit())? + 1);
        // The point of ".5" belongs to the number, that of "Rs.500" does not.
        let leading_mark = text[..first].strip_suffix(['.', ',']).filter(|rest| !rest.ends_with(char::is_alphabetic));
        let before = leading_mark.unwrap_or(&text[..first]);
        let after = text[end..].trim_start_matches(",-").trim_start_matches(".-");
        let is_minus = |letter| matches!(letter, '-' | '\u{2212}' | '\u{2013}');
        let word = |side: &'a str| side.trim_matches(|letter| is_minus(letter) || matches!(letter, ' ' | '+' | '.'));
        let unit = match (word(before), word(after)) {
            ("", "") => Unit::None,
            ("", "%" | "% p.a" | "percent") | ("%", "") => Unit::Percent,
            ("", unit) | (unit, "") | ("$" | "€" | "£" | "¥", unit) => Unit::Other(unit.to_owned()),
            _ => return None,
        };
        let negative = bracketed.is_some() || before.contains(is_minus) || after.contains(is_minus);
        Some(Self { digits: &text[before.len()..end], negative, unit })
    }

    /// The value if the decimal mark is a point, and if it is a comma.
    fn readings(&self) -> (Option<Decimal>, Option<Decimal>) {
        if self.digits.bytes().all(|byte| byte.is_ascii_digit()) {
            let whole = Decimal::from_str_exact(self.digits).ok();
            return (whole, whole);
        }
        (self.reading(DecimalMark::Point), self.reading(DecimalMark::Comma))
    }

    fn reading(&self, mark: DecimalMark) -> Option<Decimal> {
        let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        let (mantissa, exponent) =
            self.digits.split_once(['e', 'E']).map_or((self.digits, None), |(m, e)| (m, Some(e)));
        let (whole, fraction) = mantissa.split_once(mark.letter()).unwrap_or((mantissa, ""));
        let is_separator = |letter| {
            matches!(letter, ' ' | '\'' | '\u{2019}')
                || (matches!(letter, '.' | ',') && DecimalMark::of(letter) == mark.other())
        };
        let groups: Vec<_> = whole.split(is_separator).collect();
        let well_grouped = match groups[..] {
            [] | [_] => true,
            // Groups of two are for lakhs and crores.
            [first, ref middle @ .., last] => {
                let even = middle.iter().all(|group| group.len() == 3) || middle.iter().all(|group| group.len() == 2);
                exponent.is_none()
                    && (1..=3).contains(&first.len())
                    && !first.starts_with('0')
                    && even
                    && last.len() == 3
            }
        };
        if !well_grouped || !is_digits(fraction) || !groups.iter().all(|group| is_digits(group)) {
            return None;
        }
        let plain = format!("0{}{}{fraction}", groups.concat(), if fraction.is_empty() { "" } else { "." });
        match exponent {
            Some(exponent) => Decimal::from_scientific(&format!("{plain}e{exponent}")).ok(),
            None => Decimal::from_str_exact(&plain).ok(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Reads the first value of a column.
    fn first_of(column: &[&str]) -> Result<String, String> {
        let mut style = NumberStyle::default();
        column.iter().for_each(|text| style.observe(&Cell::from_text(text)));
        style.read(&Cell::from_text(column[0]), 2).map(|number| number.value.normalize().to_string())
    }

    #[test]
    fn spellings_that_need_no_context() {
        let spellings = [
            "1234.5",
            "1,234.50",
            "1.234,5",
            "1 234,50",
            "1\u{a0}234,5",
            "1'234.5",
            "$1,234.50",
            "1.234,50 €",
            "EUR 1234,5",
            "1.2345E+03",
            "１２３４.５",
            "Rs.1,234.50",
            "$1,234.50 USD",
        ];
        for text in spellings {
            assert_eq!(first_of(&[text]).as_deref(), Ok("1234.5"), "{text}");
        }
        for (text, value) in [
            ("12,34,567", "1234567"),
            ("0,125", "0.125"),
            (".5", "0.5"),
            ("(5.00)", "-5"),
            ("5-", "-5"),
            ("500,-", "500"),
        ] {
            assert_eq!(first_of(&[text]).as_deref(), Ok(value), "{text}");
        }
    }

    #[test]
    fn the_column_settles_three_digits_after_a_mark() {
        assert_eq!(first_of(&["1,500", "12.75"]).as_deref(), Ok("1500"));
        assert_eq!(first_of(&["1,500", "1.000.000"]).as_deref(), Ok("1.5"));
        let ambiguous = "\"1,500\" could be 1500 or 1.500; add --decimal point or --decimal comma";
        assert_eq!(first_of(&["1,500", "200"]).unwrap_err(), ambiguous);
        assert_eq!(first_of(&["1,500", "2.5", "2,5"]).unwrap_err(), ambiguous);
    }

    #[test]
    fn another_column_vouches_only_for_a_likely_reading() {
        let mut styles = [NumberStyle::default(); 2];
        styles[0].observe(&Cell::from_text("17.09"));
        NumberStyle::share(&mut styles);
        assert_eq!(styles[1].read(&Cell::from_text("1,500"), 2).unwrap().value, 1_500.into());
        assert!(styles[1].read(&Cell::from_text("1.500"), 2).is_err());
        assert_eq!(styles[1].read(&Cell::from_text("1.500"), 3).unwrap().value, Decimal::new(15, 1));
    }

    #[test]
    fn nonsense_is_refused() {
        for text in [
            "n/a",
            "NaN",
            "#DIV/0!",
            "1.2.3",
            "12,34,5",
            "1 2",
            "5 to 6",
            "1e999",
            "1e-999",
            "2018-03-01",
            &"9".repeat(40),
        ] {
            assert!(first_of(&[text]).is_err(), "{text}");
        }
        assert!(NumberStyle::new(Some(DecimalMark::Comma)).read(&Cell::from_text("12.5"), 2).is_err());
    }
}
