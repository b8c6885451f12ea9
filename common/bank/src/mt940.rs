//! SWIFT's MT940, with or without its envelope, and with the German and the Dutch layout of the text.

use std::io::BufRead;

use chrono::{Datelike, NaiveDate};
use rust_decimal::Decimal;

use crate::lines::Lines;
use crate::values::{amount, append, reference, rejoined, short_date};
use crate::{Kind, Movement, Result, Visit, check_total, cut_off, fault};

const LINE_WIDTH: usize = 65;
const SUBFIELD_WIDTH: usize = 27;
/// German banks start the text of a direct debit that came back with one of these.
const RETURN_CODES: [&str; 2] = ["108?", "109?"];
/// They mark the parts of a German text. Those after the first three name no loan.
const KEYWORDS: [&str; 9] = ["SVWZ+", "EREF+", "MREF+", "KREF+", "CRED+", "DEBT+", "ABWA+", "IBAN+", "BIC+"];

#[derive(Default)]
struct Statement {
    /// The currency and the running balance, from the opening balance to the closing one.
    open: Option<(String, Decimal)>,
    /// It waits for its text.
    last: Option<Movement>,
    has_closed: bool,
}

pub(crate) fn scan(text: &mut dyn BufRead, visit: Visit) -> Result<()> {
    let (mut lines, mut statement) = (Lines::new(text), Statement::default());
    let mut field: Option<(u64, String, String)> = None;
    loop {
        let line = lines.next()?;
        let text = line.as_deref().map(unpadded).map(|line| line.rsplit_once("{4:").map_or(line, |(_, rest)| rest));
        let ends_message = text.is_none_or(|text| text == "-" || text.starts_with("-}"));
        let tagged = text.and_then(split_tag);
        if let Some((start, tag, value)) = field.take_if(|_| ends_message || tagged.is_some()) {
            statement.read(start, &tag, &value, visit)?;
        }
        match (text, tagged, &mut field) {
            (None, ..) if statement.open.is_some() || !statement.has_closed => {
                return cut_off(lines.line, "a closing balance (:62F:)");
            }
            (None, ..) => return Ok(()),
            (_, Some((tag, value)), _) => field = Some((lines.line, tag.into(), value.into())),
            (Some(more), None, Some((_, _, value))) => append(lines.line, value, &format!("\n{more}"))?,
            _ => {}
        }
    }
}

/// A line that is full may have been wrapped after a space. Any other space at its end only fills it up.
fn unpadded(line: &str) -> &str {
    let is_full = [LINE_WIDTH, ":86:".len() + LINE_WIDTH].contains(&line.chars().count());
    if is_full && !line.ends_with("  ") { line } else { line.trim_end() }
}

fn split_tag(line: &str) -> Option<(&str, &str)> {
    let (tag, value) = line.strip_prefix(':')?.split_once(':')?;
    let is_tag = matches!(tag.as_bytes(), [b'0'..=b'9', b'0'..=b'9'] | [b'0'..=b'9', b'0'..=b'9', b'A'..=b'Z'] | b"NS");
    is_tag.then_some((tag, value))
}

impl Statement {
    fn read(&mut self, line: u64, tag: &str, value: &str, visit: Visit) -> Result<()> {
        if let Some(mut last) = self.last.take_if(|_| tag != "NS") {
            if tag == "86" {
                describe(&mut last, value);
            }
            last.texts.retain(|text| !text.is_empty());
            visit(last);
        }
        match (tag, &mut self.open) {
            ("60F" | "60M", Some(_)) => return fault(line, "the statement before this one has no closing balance"),
            ("60F" | "60M", none) => *none = Some(balance(line, value)?),
            ("61", Some((currency, running))) => {
                let movement = Movement { currency: Some(currency.clone()), ..movement(line, value)? };
                let is_credit = matches!(movement.kind, Kind::Payment | Kind::ReturnedPayout);
                *running += if is_credit { movement.amount } else { -movement.amount };
                self.last = Some(movement);
            }
            ("62F" | "62M", Some((_, running))) => {
                check_total(line, "the closing balance", balance(line, value)?.1, *running)?;
                (self.open, self.has_closed) = (None, true);
            }
            ("61" | "62F" | "62M", None) => return fault(line, "no opening balance (:60F:) comes before it"),
            _ => {}
        }
        Ok(())
    }
}

fn balance(line: u64, value: &str) -> Result<(String, Decimal)> {
    let value = value.lines().next().unwrap_or_default();
    match (value.get(..1), value.get(7..10), value.get(10..)) {
        (Some("C"), Some(currency), Some(sum)) => Ok((currency.into(), amount(line, sum)?)),
        (Some("D"), Some(currency), Some(sum)) => Ok((currency.into(), -amount(line, sum)?)),
        _ => fault(line, "a balance must look like C260131EUR1234,56"),
    }
}

fn movement(line: u64, value: &str) -> Result<Movement> {
    let misshapen = || fault(line, "an entry must look like 2601310131C100,00NTRFNONREF");
    let (first, details) = value.split_once('\n').unwrap_or((value, ""));
    let Some((dates, rest)) = first.find(['C', 'D', 'R']).map(|at| first.split_at(at)) else { return misshapen() };
    let Some((valued_on, booked_on)) = dates.split_at_checked(6) else { return misshapen() };
    let valued_on = short_date(line, valued_on)?;
    let marks = [("RC", Kind::Return), ("RD", Kind::ReturnedPayout), ("C", Kind::Payment), ("D", Kind::Payout)];
    let Some((kind, rest)) = marks.iter().find_map(|(mark, kind)| Some((*kind, rest.strip_prefix(mark)?))) else {
        return misshapen();
    };
    let rest = rest.strip_prefix(|funds: char| funds.is_ascii_alphabetic()).unwrap_or(rest);
    let (sum, rest) = rest.split_at(rest.find(|letter: char| letter.is_ascii_alphabetic()).unwrap_or(rest.len()));
    let Some((code, references)) = rest.split_at_checked(4) else { return misshapen() };
    let (customers, banks) = references.split_once("//").unwrap_or((references, ""));
    let mut movement = Movement {
        line,
        kind,
        date: near(valued_on, booked_on).map_or(valued_on, |booked_on| booked_on.min(valued_on)),
        amount: amount(line, sum)?,
        reference: reference(banks),
        payer_reference: reference(customers),
        texts: reference(customers).into_iter().chain([details.trim().into()]).collect(),
        ..Movement::default()
    };
    if code.ends_with("RTI") {
        mark_as_returned(&mut movement);
    }
    Ok(movement)
}

/// The booking date lacks its year, which may be the one before or after.
fn near(valued_on: NaiveDate, month_and_day: &str) -> Option<NaiveDate> {
    let (month, day) = month_and_day.split_at_checked(2)?;
    let (month, day) = (month.parse().ok()?, day.parse().ok()?);
    let dates = (-1..=1).filter_map(|years| NaiveDate::from_ymd_opt(valued_on.year() + years, month, day));
    dates.min_by_key(|date| (*date - valued_on).abs())
}

fn mark_as_returned(movement: &mut Movement) {
    movement.kind = match movement.kind {
        Kind::Payout => Kind::Return,
        Kind::Payment => Kind::ReturnedPayout,
        other => other,
    };
}

fn describe(movement: &mut Movement, value: &str) {
    let whole = value.replace('\n', "");
    if RETURN_CODES.iter().any(|code| whole.starts_with(code)) || whole.contains("/RTRN/") {
        mark_as_returned(movement);
    }
    let slashed = |keyword: &str| whole.split_once(keyword).and_then(|(_, rest)| reference(rest.split('/').next()?));
    let mut texts = match whole.get(3..4) {
        Some("?") => describe_by_subfields(movement, &whole),
        _ => {
            movement.payer_reference = slashed("/EREF/").or(movement.payer_reference.take());
            movement.payer = slashed("/NAME/");
            rejoined(&Vec::from_iter(value.lines()), LINE_WIDTH)
        }
    };
    texts.append(&mut movement.texts);
    movement.texts = texts;
}

fn describe_by_subfields(movement: &mut Movement, whole: &str) -> Vec<String> {
    let subfields = Vec::from_iter(whole.split('?').skip(1).filter_map(|subfield| subfield.split_at_checked(2)));
    let those = |is_meant: fn(&str) -> bool| {
        Vec::from_iter(subfields.iter().filter(|(number, _)| is_meant(number)).map(|(_, text)| *text))
    };
    movement.payer = reference(&those(|number| matches!(number, "32" | "33")).concat());
    let purpose = those(|number| number.starts_with('2') || ("60"..="63").contains(&number));
    let mut texts = Vec::new();
    for text in rejoined(&purpose, SUBFIELD_WIDTH) {
        let until_next = |rest: &str| {
            let end = KEYWORDS.iter().filter_map(|keyword| rest.find(keyword)).min().unwrap_or(rest.len());
            rest[..end].trim().to_owned()
        };
        let part = |keyword: &str| text.split_once(keyword).map(|(_, rest)| until_next(rest));
        movement.payer_reference = part("EREF+").as_deref().and_then(reference).or(movement.payer_reference.take());
        texts.extend(KEYWORDS[..3].iter().filter_map(|keyword| part(keyword)).chain([until_next(&text)]));
    }
    texts
}
