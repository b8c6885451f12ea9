//! BAI2, the balance report of American banks.

use std::io::BufRead;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;

use crate::lines::Lines;
use crate::values::{append, reference, rejoined, short_date, whole};
use crate::{Kind, Movement, Result, Visit, check_total, cut_off, fault};

/// Returned items, reversals and corrections, as debits and as credits.
const RETURNS: [u16; 6] = [468, 552, 554, 555, 557, 558];
const RETURNED_PAYOUTS: [u16; 7] = [168, 252, 254, 255, 257, 258, 266];

/// What the trailer of the file, of a group or of an account has to state.
#[derive(Default)]
struct Level {
    total: Decimal,
    parts: u64,
    records: u64,
}

#[derive(Default)]
struct Report {
    /// The file, the group and the account, as far as they have begun.
    levels: Vec<Level>,
    as_of: NaiveDate,
    is_test: bool,
    /// Of the group and of the account.
    currencies: [String; 2],
    has_ended: bool,
}

pub(crate) fn scan(text: &mut dyn BufRead, visit: Visit) -> Result<()> {
    let (mut lines, mut report) = (Lines::new(text), Report::default());
    let mut record: Option<(u64, String, u64)> = None;
    loop {
        let line = lines.next()?;
        if let Some((more, (_, text, count))) =
            line.as_deref().and_then(|line| line.strip_prefix("88,")).zip(record.as_mut())
        {
            // Without a slash before it, it goes on with a text.
            let joint =
                if text.ends_with('/') { text.pop().map(|_| ',') } else { (!text.starts_with("16,")).then_some(',') };
            append(lines.line, text, &format!("{}{}", joint.unwrap_or('\n'), more.trim_end()))?;
            *count += 1;
            continue;
        }
        if let Some((start, text, count)) = record.take() {
            report.read(start, text.strip_suffix('/').unwrap_or(&text), count, visit)?;
        }
        match line {
            Some(line) => record = Some((lines.line, line.trim_end().into(), 1)),
            None if report.has_ended => return Ok(()),
            None => return cut_off(lines.line, "its trailer (99)"),
        }
    }
}

struct Fields<'a> {
    line: u64,
    rest: Option<&'a str>,
}

impl<'a> Fields<'a> {
    fn next(&mut self) -> &'a str {
        let rest = self.rest.unwrap_or_default();
        let (field, rest) = rest.split_once(',').map_or((rest, None), |(field, rest)| (field, Some(rest)));
        self.rest = rest;
        field.trim()
    }

    fn skip(&mut self, count: usize) -> &mut Self {
        (0..count).for_each(|_| _ = self.next());
        self
    }

    fn number(&mut self) -> Result<Decimal> {
        Some(self.next()).filter(|text| !text.is_empty()).map_or(Ok(Decimal::ZERO), |text| whole(self.line, text))
    }

    /// Passes when the money can be used, and gives the value date if that is among it.
    fn funds(&mut self) -> Result<Option<NaiveDate>> {
        let count = match self.next() {
            "V" => {
                let (date, _time) = (self.next(), self.next());
                return short_date(self.line, date).map(Some);
            }
            "S" => 3,
            "D" => 2 * usize::from(self.number()?.to_u8().unwrap_or(u8::MAX)),
            _ => 0,
        };
        self.skip(count);
        Ok(None)
    }
}

impl Report {
    fn read(&mut self, line: u64, record: &str, count: u64, visit: Visit) -> Result<()> {
        let mut fields = Fields { line, rest: Some(record) };
        let code = fields.next();
        if let ("01", 0) | ("02", 1) | ("03", 2) = (code, self.levels.len()) {
            self.levels.last_mut().into_iter().for_each(|parent| parent.parts += 1);
            self.levels.push(Level::default());
        } else if !matches!((code, self.levels.len()), ("16" | "49", 3) | ("98", 2) | ("99", 1)) {
            return fault(line, "this record does not belong here; a header or a trailer may be missing");
        }
        self.levels.iter_mut().for_each(|level| level.records += count);
        self.has_ended = code == "99";
        match code {
            "01" => {}
            "02" => {
                self.is_test = match fields.skip(2).next() {
                    "2" | "3" => return fault(line, "this group deletes or corrects an earlier one; do that by hand"),
                    status => status == "4",
                };
                self.as_of = short_date(line, fields.next())?;
                self.currencies[0] = fields.skip(1).next().into();
            }
            "03" => {
                self.currencies[1] = fields.skip(1).next().into();
                while fields.rest.is_some() {
                    self.add(fields.skip(1).number()?);
                    fields.skip(1).funds()?;
                }
            }
            "16" => self.transaction(fields)?.into_iter().for_each(visit),
            _ => {
                let Level { total, parts, records } = self.levels.pop().unwrap_or_default();
                check_total(line, "the control total", fields.number()?, total)?;
                if code != "49" {
                    check_total(line, "the number of accounts or groups", fields.number()?, parts.into())?;
                }
                check_total(line, "the number of records", fields.number()?, records.into())?;
            }
        }
        Ok(())
    }

    fn add(&mut self, amount: Decimal) {
        self.levels.iter_mut().for_each(|level| level.total += amount);
    }

    /// Nothing for one that moves no money on the account.
    fn transaction(&mut self, mut fields: Fields) -> Result<Option<Movement>> {
        let (line, code, minor) = (fields.line, fields.number()?.to_u16().unwrap_or_default(), fields.number()?);
        self.add(minor);
        let kind = match code {
            _ if minor.is_sign_negative() => return fault(line, "the amount of a transaction cannot be negative"),
            _ if self.is_test => Kind::NotBooked,
            _ if RETURNS.contains(&code) => Kind::Return,
            _ if RETURNED_PAYOUTS.contains(&code) => Kind::ReturnedPayout,
            100..400 | 920..960 => Kind::Payment,
            400..700 | 960..1_000 => Kind::Payout,
            _ => return Ok(None),
        };
        let currency = self.currencies.iter().rfind(|code| !code.is_empty()).map_or("USD", String::as_str);
        let decimals = iso_currency::Currency::from_code(currency).and_then(|known| known.exponent()).unwrap_or(2);
        let date = fields.funds()?.map_or(self.as_of, |valued_on| valued_on.min(self.as_of));
        let (banks, customers) = (reference(fields.next()), reference(fields.next()));
        let mut texts =
            rejoined(&Vec::from_iter(fields.rest.unwrap_or_default().trim_matches(',').lines()), usize::MAX);
        texts.extend(customers.clone());
        texts.retain(|text| !text.is_empty());
        let (amount, currency) = (minor * Decimal::new(1, decimals.into()), Some(currency.into()));
        Ok(Some(Movement {
            line,
            kind,
            date,
            amount,
            currency,
            reference: banks,
            payer_reference: customers,
            payer: None,
            texts,
        }))
    }
}
