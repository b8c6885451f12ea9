//! From one row of a loan file to an application.

use dayend_loans::{Currency, Edition, Frequency, LoanError, Money, Terms};
use dayend_store::{Catalog, DEFAULT_PRODUCT};
use dayend_tables::{DecimalMark, NumberStyle, Unit, quoted};
use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::intake::{Application, Past};
use super::loan_fields::{ANNUAL_RATE, BUY_DOWN_FEE, EXTERNAL_ID, PAID, PRINCIPAL, *};
use super::record::Record;
use super::repeats::Repeats;

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub enum RateForm {
    /// 12.5 means 12.5%
    Percent,
    /// 0.125 means 12.5%
    Fraction,
}

/// Gives an application exactly if it leaves the record without problems.
pub fn read(
    record: &mut Record,
    catalog: &Catalog,
    rates: Option<RateForm>,
    repeats: &mut Repeats,
) -> Option<Application> {
    let external_id = record.identifier(EXTERNAL_ID);
    if let Some(occurrence) = external_id.as_ref().map(|id| repeats.count(id, record.row.line)).filter(|o| o.number > 1)
    {
        record.refuse::<()>(EXTERNAL_ID, format!("is the same as in line {}", occurrence.first_line));
    }
    let product_name = record.text(PRODUCT).unwrap_or_else(|| DEFAULT_PRODUCT.to_owned());
    let product = catalog.product_named(&product_name).or_else(|| {
        record.refuse(
            PRODUCT,
            format!(
                "there is no product {}; make it with `dayend products add`, or ignore the column with --map product=",
                quoted(&product_name)
            ),
        )
    });
    let frequency = record.read(FREQUENCY, |cell| cell.plain_text().parse().map_err(rule_of));
    let frequency = frequency.or(product.map(|product| product.rules.frequency)).unwrap_or(Frequency::MONTHLY);
    let currency = currency(record, catalog);
    let [principal, installment, paid, buy_down_fee] =
        [PRINCIPAL, INSTALLMENT, PAID, BUY_DOWN_FEE].map(|field| record.money(field, currency?));
    let (rate, repayments) = (annual_rate(record, rates), repayments(record, frequency));
    let (disbursed_on, first_due_on, borrower) =
        (record.date(DISBURSED_ON), record.date(FIRST_DUE_ON), record.text(BORROWER));
    let product = product.filter(|_| record.is_good())?.clone();
    let terms = Terms {
        currency: currency?,
        principal: principal?,
        annual_rate_percent: rate?,
        repayments: repayments?,
        frequency,
        disbursed_on: disbursed_on?,
        first_due_on,
        installment,
        counted_from: None,
        method: product.rules.method,
        clauses: product.rules.clauses,
        edition: Edition::default(),
    };
    Some(Application {
        external_id: external_id?,
        borrower,
        product,
        terms,
        buy_down_fee: buy_down_fee.filter(|fee| !fee.is_zero()),
        past: Past::Paid(paid.unwrap_or(Money::ZERO)),
        own_values: Vec::new(),
    })
}

fn rule_of(error: LoanError) -> String {
    if let LoanError::Invalid { rule, .. } = error { rule } else { error.to_string() }
}

/// As named, or as the principal's sign says, or the book's only one, or US dollars.
fn currency(record: &mut Record, catalog: &Catalog) -> Option<Currency> {
    let find = |name: &str| catalog.currency(Currency::code_for(name).unwrap_or(name)).map_err(rule_of);
    if !record.cell(CURRENCY).is_empty() {
        return record.read(CURRENCY, |cell| find(cell.plain_text().trim_end_matches('.')));
    }
    let of_the_book = <[Currency; 1]>::try_from(catalog.currencies.as_slice()).ok().map(|[only]| only);
    let currency = match record.currency_sign(PRINCIPAL) {
        Some(sign) => of_the_book.filter(|only| only.is_written_as(&sign)).or_else(|| find(&sign).ok()).or_else(|| {
            record.refuse(
                PRINCIPAL,
                format!("{} does not settle the currency; if it is one, add --set currency=CODE", quoted(&sign)),
            )
        }),
        None if record.source.layout.header(CURRENCY).is_some() => record.refuse(CURRENCY, "is empty"),
        None => of_the_book.or_else(|| find("USD").ok()),
    }?;
    record
        .source
        .note(format!("Loans without a currency code were read as {currency}. For another, add --set currency=CODE."));
    Some(currency)
}

/// No rate runs into the thousands, so the point in 6.125 needs no other row to vouch for it.
pub fn rate_as_written(record: &mut Record) -> Option<dayend_tables::Number> {
    let style = record.source.numbers[ANNUAL_RATE];
    record.read(ANNUAL_RATE, |cell| {
        let with_point = || NumberStyle::new(Some(DecimalMark::Point)).read(cell, u32::MAX).ok();
        let is_plain = !style.is_given() && !cell.text().contains(',');
        style.read(cell, u32::MAX).or_else(|doubt| with_point().filter(|_| is_plain).ok_or(doubt))
    })
}

fn annual_rate(record: &mut Record, form: Option<RateForm>) -> Option<Decimal> {
    let rate = rate_as_written(record)?;
    match (rate.unit, form) {
        (Unit::Other(unit), _) => {
            record.refuse(ANNUAL_RATE, format!("has the unit {}; give percent a year", quoted(&unit)))
        }
        (Unit::None, Some(RateForm::Fraction)) => Some(rate.value.saturating_mul(Decimal::ONE_HUNDRED).normalize()),
        _ => Some(rate.value.normalize()),
    }
}

/// A number of repayments, or a term such as `36 months` that is a whole number of periods.
fn repayments(record: &mut Record, frequency: Frequency) -> Option<u16> {
    let number = record.number(REPAYMENTS, 0)?;
    let header = record.source.layout.header(REPAYMENTS).unwrap_or_default().to_lowercase();
    let unit = match number.unit {
        Unit::Other(unit) => unit.to_lowercase(),
        Unit::Percent => "%".into(),
        Unit::None => {
            ["month", "year", "week", "day"].into_iter().find(|unit| header.contains(unit)).unwrap_or_default().into()
        }
    };
    let periods = match (unit.trim_end_matches('s'), frequency) {
        ("" | "x" | "payment" | "repayment" | "installment" | "instalment", _) => Some((1, 1)),
        ("m" | "mo" | "mth" | "month", Frequency::Months(every)) | ("w" | "wk" | "week", Frequency::Weeks(every)) => {
            Some((1, every))
        }
        ("y" | "yr" | "year", Frequency::Months(every)) => Some((12, every)),
        ("d" | "day", Frequency::Days(every)) => Some((1, every)),
        _ => None,
    };
    let count = periods.map(|(times, every)| number.value.saturating_mul(times.into()) / Decimal::from(every));
    match count.filter(Decimal::is_integer) {
        Some(count) => Some(count.to_u16().unwrap_or(u16::MAX)),
        None => {
            let term = quoted(format!("{} {unit}", number.value).trim());
            record.refuse(REPAYMENTS, format!("{term} is not a whole number of {frequency} repayments"))
        }
    }
}
