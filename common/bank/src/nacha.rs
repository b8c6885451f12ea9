//! NACHA: the ACH file with which a lender collects, and the one in which its bank reports returns.

use std::io::BufRead;
use std::mem::take;
use std::ops::RangeInclusive;

use chrono::NaiveDate;
use rust_decimal::Decimal;

use crate::lines::Lines;
use crate::values::{reference, short_date, whole};
use crate::{Kind, Movement, Result, Visit, check_total, cut_off, fault};

const WIDTH: usize = 94;
/// The hash of the routing numbers keeps ten digits.
const HASH_MODULUS: i64 = 10_000_000_000;
const MAX_ADDENDA: usize = 100;

#[derive(Default)]
struct Totals {
    records: Decimal,
    hash: Decimal,
    debits: Decimal,
    credits: Decimal,
}

struct Batch {
    effective_on: NaiveDate,
    is_reversal: bool,
    totals: Totals,
}

#[derive(Default)]
struct File {
    batch: Option<Batch>,
    batches: u64,
    totals: Totals,
    /// It waits for its addenda.
    last: Option<Movement>,
    has_ended: bool,
}

struct Record {
    line: u64,
    letters: Vec<char>,
}

impl Record {
    /// The positions count from 1, as in the standard.
    fn at(&self, positions: RangeInclusive<usize>) -> String {
        let letters = self.letters.iter().take(*positions.end()).skip(positions.start() - 1);
        String::from_iter(letters).trim().to_owned()
    }

    fn number(&self, positions: RangeInclusive<usize>) -> Result<Decimal> {
        Ok(whole(self.line, &self.at(positions))?.abs())
    }

    fn money(&self, positions: RangeInclusive<usize>) -> Result<Decimal> {
        Ok(self.number(positions)? * Decimal::new(1, 2))
    }
}

pub(crate) fn scan(text: &mut dyn BufRead, visit: Visit) -> Result<()> {
    let (mut lines, mut file) = (Lines::new(text), File::default());
    // Some files have no line ends, and some lack the spaces at the end of a line.
    while let Some(mut text) = lines.until(b"\r\n", WIDTH)? {
        if !text.is_ascii() && text.len() >= WIDTH {
            text += &lines.until(b"\r\n", WIDTH.saturating_sub(text.chars().count()))?.unwrap_or_default();
        }
        if !text.trim_matches([' ', '\u{1a}', '9']).is_empty() {
            file.read(&Record { line: lines.line, letters: text.chars().collect() }, visit)?;
        }
    }
    if file.has_ended { Ok(()) } else { cut_off(lines.line, "its control record (9)") }
}

impl File {
    fn read(&mut self, record: &Record, visit: Visit) -> Result<()> {
        let kind = record.at(1..=1);
        self.last.take_if(|_| kind != "7").into_iter().for_each(visit);
        self.has_ended = kind == "9";
        match (kind.as_str(), &mut self.batch) {
            ("1", None) if self.batches == 0 => {}
            ("5", None) if record.at(51..=53) == "IAT" => {
                return fault(record.line, "international entries are not read");
            }
            ("5", none @ None) => {
                let (effective_on, is_reversal) =
                    (short_date(record.line, &record.at(70..=75))?, record.at(54..=63) == "REVERSAL");
                *none = Some(Batch { effective_on, is_reversal, totals: Totals::default() });
                self.batches += 1;
            }
            ("6", Some(batch)) => {
                self.last = Some(entry(record, batch)?);
                [&mut batch.totals, &mut self.totals].into_iter().try_for_each(|totals| totals.add(record))?;
            }
            ("7", Some(batch)) if let Some(entry) = &mut self.last => {
                match record.at(2..=3).as_str() {
                    "99" => entry.payer_reference = reference(&record.at(7..=21)),
                    "05" if entry.texts.len() < MAX_ADDENDA => entry.texts.push(record.at(4..=83)),
                    _ => {}
                }
                [&mut batch.totals, &mut self.totals].into_iter().for_each(|totals| totals.records += Decimal::ONE);
            }
            ("8", Some(batch)) => {
                batch.totals.check(record, [5..=10, 11..=20, 21..=32, 33..=44])?;
                self.batch = None;
            }
            ("9", None) => {
                check_total(
                    record.line,
                    "the number of batches",
                    record.number(2..=7)?,
                    take(&mut self.batches).into(),
                )?;
                take(&mut self.totals).check(record, [14..=21, 22..=31, 32..=43, 44..=55])?;
            }
            _ => {
                return fault(
                    record.line,
                    "this record does not belong here; a header or a control record may be missing",
                );
            }
        }
        Ok(())
    }
}

impl Totals {
    fn add(&mut self, entry: &Record) -> Result<()> {
        let side = if entry.number(3..=3)? < 5.into() { &mut self.credits } else { &mut self.debits };
        *side += entry.money(30..=39)?;
        self.records += Decimal::ONE;
        self.hash = (self.hash + entry.number(4..=11)?) % Decimal::from(HASH_MODULUS);
        Ok(())
    }

    fn check(&self, control: &Record, [records, hash, debits, credits]: [RangeInclusive<usize>; 4]) -> Result<()> {
        check_total(control.line, "the number of entries and addenda", control.number(records)?, self.records)?;
        check_total(control.line, "the sum of the debits", control.money(debits)?, self.debits)?;
        check_total(control.line, "the sum of the credits", control.money(credits)?, self.credits)?;
        check_total(control.line, "the entry hash", control.number(hash)?, self.hash)
    }
}

/// A debit takes money from the borrower, so it is a payment.
fn entry(record: &Record, batch: &Batch) -> Result<Movement> {
    let (amount, id, name) = (record.money(30..=39)?, record.at(40..=54), record.at(55..=76));
    let kind = match (record.at(3..=3).as_str(), batch.is_reversal) {
        _ if amount.is_zero() => Kind::NotBooked,
        // The other side of a balanced batch is the lender's own account.
        _ if [&id, &name].iter().any(|text| text.eq_ignore_ascii_case("OFFSET")) => Kind::Payout,
        ("5" | "7", false) => Kind::Payment,
        ("6", _) | ("2", true) => Kind::Return,
        ("1", _) | ("5" | "7", true) => Kind::ReturnedPayout,
        ("2", false) => Kind::Payout,
        _ => Kind::NotBooked,
    };
    let trace = reference(&record.at(80..=94));
    Ok(Movement {
        line: record.line,
        kind,
        date: batch.effective_on,
        amount,
        currency: Some("USD".into()),
        reference: trace.clone(),
        payer_reference: trace,
        payer: reference(&name),
        texts: Vec::from_iter(Some(id).filter(|id| !id.is_empty())),
    })
}
