//! Amounts, dates and references as banks write them.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use crate::{MAX_TEXT_BYTES, Result, fault};

/// Sums of amounts of so many digits cannot overflow in any file that fits a disk.
const MAX_DIGITS: usize = 18;

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn refuse<T>(line: u64, text: &str, what: &str) -> Result<T> {
    fault(line, format!("{:?} is not {what}", String::from_iter(text.chars().take(40))))
}

/// With a point or a comma, and without a sign.
pub(crate) fn amount(line: u64, text: &str) -> Result<Decimal> {
    let (whole, fraction) = text.trim().split_once(['.', ',']).unwrap_or((text.trim(), ""));
    let digits = format!("{whole}{fraction}");
    match digits.parse().ok().filter(|_| is_digits(&digits) && digits.len() <= MAX_DIGITS) {
        Some(mantissa) => Ok(Decimal::new(mantissa, fraction.len() as u32)),
        None => refuse(line, text, "an amount"),
    }
}

pub(crate) fn signed_amount(line: u64, text: &str) -> Result<Decimal> {
    match text.trim().strip_prefix('-') {
        Some(rest) => Ok(-amount(line, rest)?),
        None => amount(line, text.trim().trim_start_matches('+')),
    }
}

/// A count, or an amount in minor units.
pub(crate) fn whole(line: u64, text: &str) -> Result<Decimal> {
    if text.contains(['.', ',']) { refuse(line, text, "a whole number") } else { signed_amount(line, text) }
}

/// `YYMMDD`.
pub(crate) fn short_date(line: u64, text: &str) -> Result<NaiveDate> {
    let date = NaiveDate::parse_from_str(text, "%y%m%d").ok().filter(|_| text.len() == 6 && is_digits(text));
    date.map_or_else(|| refuse(line, text, "a date"), Ok)
}

/// `YYYYMMDD` or `YYYY-MM-DD`, whatever time follows.
pub(crate) fn date(line: u64, text: &str) -> Result<NaiveDate> {
    let read = |length, format| NaiveDate::parse_from_str(text.get(..length)?, format).ok();
    read(10, "%Y-%m-%d").or_else(|| read(8, "%Y%m%d")).map_or_else(|| refuse(line, text, "a date"), Ok)
}

/// Nothing for the words that stand where there is none.
pub(crate) fn reference(text: &str) -> Option<String> {
    let is_filler =
        ["NONREF", "NOTPROVIDED", "NOT PROVIDED", "NULL"].iter().any(|word| word.eq_ignore_ascii_case(text.trim()));
    (!is_filler && !text.trim().trim_matches('0').is_empty()).then(|| text.trim().to_owned())
}

/// A text that was cut into pieces. A piece of the full width goes on in mid-word, and a shorter one may.
pub(crate) fn rejoined(pieces: &[&str], width: usize) -> Vec<String> {
    let spaced = pieces.iter().map(|piece| format!("{piece}{}", if piece.chars().count() >= width { "" } else { " " }));
    let mut texts = [spaced.collect(), pieces.concat()].map(|text: String| text.trim().to_owned()).to_vec();
    texts.dedup();
    texts
}

pub(crate) fn append(line: u64, text: &mut String, more: &str) -> Result<()> {
    text.push_str(more);
    if text.len() > MAX_TEXT_BYTES {
        fault(line, format!("a text is longer than {MAX_TEXT_BYTES} bytes"))
    } else {
        Ok(())
    }
}
