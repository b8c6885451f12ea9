//! From one row of a loan file to an application.

use dayend_loans::{
    Amortization, Clauses, Currency, Edition, Frequency, InterestPeriod, InterestType, Method, Product, ScheduleType,
    Terms,
};
use dayend_store::{Catalog, DEFAULT_PRODUCT};
use dayend_tables::{DecimalMark, NumberStyle, Unit, quoted};
use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::intake::Application;
use super::loan_fields::*;
use super::loan_standing::{self, STATUSES, Status};
use super::past::Past;
use super::record::{Record, rule_of};
use super::words::Vocabulary;

const INTEREST_TYPES: &Vocabulary<InterestType> = &[
    (InterestType::Declining, "declining", "declining balance,reducing,reducing balance"),
    (InterestType::Flat, "flat", "flat rate"),
];
const AMORTIZATIONS: &Vocabulary<Amortization> = &[
    (Amortization::EqualInstallments, "equal-installments", "equal instalments,annuity"),
    (Amortization::EqualPrincipal, "equal-principal", "equal principal payments,linear"),
];
const INTEREST_PERIODS: &Vocabulary<InterestPeriod> = &[
    (InterestPeriod::Daily, "daily", ""),
    (InterestPeriod::PerRepayment, "per-repayment", "same as repayment period"),
];

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub enum RateForm {
    /// 12.5 means 12.5%
    Percent,
    /// 0.125 means 12.5%
    Fraction,
    /// 2 means 2% a month, which is 24% a year
    Monthly,
}

/// Gives an application exactly if it leaves the record without problems.
pub fn read(record: &mut Record, catalog: &Catalog, rates: Option<RateForm>) -> Option<Application> {
    let status = record.word(STATUS, STATUSES);
    if status == Some(Status::NotBegun) {
        return record.leave_out_for(STATUS);
    }
    let external_id = record.identifier(EXTERNAL_ID);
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
    let unit = record.unit_beside(FREQUENCY).unwrap_or_default();
    let frequency =
        record.read(FREQUENCY, |cell| format!("{} {unit}", cell.plain_text()).trim().parse().map_err(rule_of));
    let frequency = frequency.or(product.map(|product| product.rules.frequency)).unwrap_or(Frequency::MONTHLY);
    let currency = currency(record, catalog);
    let [principal, installment, buy_down_fee] =
        [PRINCIPAL, INSTALLMENT, BUY_DOWN_FEE].map(|field| record.money(field, currency?));
    let standing = currency.map(|currency| loan_standing::read(record, currency, status));
    let rules = product.map(|product| (method(record, product), clauses(record, product)));
    let edition = record.read(EDITION, |cell| match &*cell.text() {
        "1" => Ok(Edition::First),
        "2" => Ok(Edition::Second),
        _ => Err("must be 1 or 2; if the column means something else, ignore it with --map edition=".into()),
    });
    let (rate, repayments) = (annual_rate(record, rates), repayments(record, frequency));
    let (disbursed_on, first_due_on, borrower) =
        (record.date(DISBURSED_ON), record.date(FIRST_DUE_ON), record.text(BORROWER));
    let office = office(record, catalog);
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
        method: rules?.0,
        clauses: rules?.1,
        edition: edition.unwrap_or_default(),
    };
    Some(Application {
        external_id: external_id?,
        borrower,
        office,
        product,
        terms,
        buy_down_fee: buy_down_fee.filter(|fee| !fee.is_zero()),
        past: Past::Told(Box::new(standing?)),
        own_values: Vec::new(),
    })
}

fn office(record: &mut Record, catalog: &Catalog) -> Option<i64> {
    let name = record.text(OFFICE)?;
    // Never by its id here, which another system's number for another office may happen to be.
    catalog.offices.called(&name).or_else(|| match record.source.layout.header(OFFICE) {
        Some(header) if !catalog.offices.has_branches() => {
            let advice = "to keep them apart, first add them with `dayend offices add`";
            record.source.note(format!(
                "The column {} names offices, and the book has only its head office; {advice}.",
                quoted(header)
            ));
            None
        }
        _ => record.refuse(
            OFFICE,
            format!(
                "there is no office {} by name or external id; add it with `dayend offices add`, or ignore the column with --map office=",
                quoted(&name)
            ),
        ),
    })
}

fn method(record: &mut Record, product: &Product) -> Method {
    let (usual, period) = (product.rules.method, record.word(INTEREST_PERIOD, INTEREST_PERIODS));
    Method {
        interest: record.word(INTEREST_METHOD, INTEREST_TYPES).unwrap_or(usual.interest),
        amortization: record.word(AMORTIZATION, AMORTIZATIONS).unwrap_or(usual.amortization),
        interest_period: period.unwrap_or(usual.interest_period),
        // Only Apache Fineract's sheets have this column, and their loans are cumulative unless a product says otherwise.
        schedule: if period.is_some() && product.name == DEFAULT_PRODUCT {
            ScheduleType::Cumulative
        } else {
            usual.schedule
        },
        ..usual
    }
}

fn clauses(record: &mut Record, product: &Product) -> Clauses {
    let mut clauses = product.rules.clauses;
    let grace = &mut clauses.grace;
    for (field, periods) in
        GRACE.into_iter().zip([&mut grace.principal, &mut grace.interest_payment, &mut grace.interest_charged])
    {
        let whole =
            |cell: &dayend_tables::Cell| cell.text().parse().map_err(|_| "must be a number of installments".into());
        *periods = record.read(field, whole).unwrap_or(*periods);
    }
    clauses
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

/// How many times a year the rate applies, if the row or the header says so.
fn stated_rate_period(record: &Record, unit: &Unit) -> Option<Result<u8, String>> {
    let header = record.source.layout.header(ANNUAL_RATE).unwrap_or_default().to_lowercase();
    let in_header = || ["monthly", "per month"].iter().any(|word| header.contains(word)).then(|| "month".into());
    let stated = if let Unit::Other(unit) = unit { Some(unit.to_lowercase()) } else { None };
    let stated = stated.or_else(|| record.unit_beside(ANNUAL_RATE)).or_else(in_header)?;
    let word = stated.replace(|letter: char| !letter.is_alphabetic(), "");
    Some(match word.strip_prefix("per").unwrap_or(&word) {
        "year" | "ayear" | "annum" | "yearly" | "pa" => Ok(1),
        "month" | "amonth" | "monthly" | "pm" => Ok(12),
        "week" | "aweek" | "weekly" => Ok(52),
        _ => Err(format!(
            "has the unit {}; give percent a year, or percent a month with --rates monthly",
            quoted(&stated)
        )),
    })
}

fn annual_rate(record: &mut Record, form: Option<RateForm>) -> Option<Decimal> {
    let rate = rate_as_written(record)?;
    let usual = if form == Some(RateForm::Monthly) { 12 } else { 1 };
    let times = stated_rate_period(record, &rate.unit).unwrap_or(Ok(usual));
    let times = times.map_or_else(|rule| record.refuse(ANNUAL_RATE, rule), Some)?;
    let percent = if (rate.unit, form) == (Unit::None, Some(RateForm::Fraction)) { 100 } else { 1 };
    Some(rate.value.saturating_mul((u32::from(times) * percent).into()).normalize())
}

/// A number of repayments, or a term such as `36 months` that is a whole number of periods.
fn repayments(record: &mut Record, frequency: Frequency) -> Option<u16> {
    let number = record.number(REPAYMENTS, 0)?;
    let header = record.source.layout.header(REPAYMENTS).unwrap_or_default().to_lowercase();
    let unit = match number.unit {
        Unit::Other(unit) => unit.to_lowercase(),
        Unit::Percent => "%".into(),
        Unit::None if let Some(unit) = record.unit_beside(REPAYMENTS) => unit,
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
