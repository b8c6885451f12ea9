use std::sync::Arc;

use anyhow::{Result, bail};
use dayend_loans::{Currency, Frequency, LoanError, Money, Terms};
use dayend_store::{Catalog, DEFAULT_PRODUCT};
use dayend_tables::Kind::{Date, Number, Text};
use dayend_tables::{DecimalMark, Field, NumberStyle, Unit, quoted};
use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::extra_columns::ExtraColumns;
use super::problems::{MAX_LISTED, Problems};
use super::record::Record;
use super::repeats::Repeats;
use super::source::Source;
use super::{FileReport, ImportOptions};
use crate::service::intake::{Application, ControlTotals, Difference, Intake, Past, Verdict};
use crate::service::{Caller, Progress, Tenant};

const EXTERNAL_ID: usize = 0;
const PRINCIPAL: usize = 1;
const ANNUAL_RATE: usize = 2;
const REPAYMENTS: usize = 3;
const DISBURSED_ON: usize = 4;
const CURRENCY: usize = 5;
const PRODUCT: usize = 6;
const BORROWER: usize = 7;
const FREQUENCY: usize = 8;
const FIRST_DUE_ON: usize = 9;
const INSTALLMENT: usize = 10;
const PAID: usize = 11;
const BUY_DOWN_FEE: usize = 12;

pub(super) const LOAN_HEADERS: &str = "loan id,loan number,loan no,loan ref,loan reference,loan external id,external loan id,\
    loan account,loan account number,contract id,contract number,contract no";

static FIELDS: [Field; 13] = [
    Field {
        name: "external_id",
        required: true,
        kind: Text,
        headers: &[LOAN_HEADERS, "account no,account number,account id", "id,loan,reference,ref"],
    },
    Field {
        name: "principal",
        required: true,
        kind: Number,
        headers: &[
            "loan amount,loan amnt,principal amount,original principal,original amount,disbursed amount,amount disbursed",
            "funded amount,funded amnt,amount financed",
            "amount",
        ],
    },
    Field {
        name: "annual_rate",
        required: true,
        kind: Number,
        headers: &[
            "interest rate,annual interest rate,nominal rate,nominal interest rate,int rate,rate pa",
            "rate,apr",
        ],
    },
    Field {
        name: "repayments",
        required: true,
        kind: Number,
        headers: &[
            "number of repayments,no of repayments,number of installments,no of installments,number of instalments,number of payments",
            "term,loan term,term months,term in months,tenor,tenure,months,installments,instalments",
        ],
    },
    Field {
        name: "disbursed_on",
        required: true,
        kind: Date,
        headers: &[
            "disbursement date,disbursal date,date disbursed,disbursed date,disbursed on date,disbursed",
            "issue date,issue month,issue d,issued on,issued,origination date,funded date,funding date",
            "start date,loan date,date",
        ],
    },
    Field { name: "currency", required: false, kind: Text, headers: &["currency code,ccy"] },
    Field { name: "product", required: false, kind: Text, headers: &["product name,loan product"] },
    Field {
        name: "borrower",
        required: false,
        kind: Text,
        headers: &["borrower name,client name,customer name", "client,customer", "name"],
    },
    Field { name: "frequency", required: false, kind: Text, headers: &["repayment frequency,payment frequency"] },
    Field {
        name: "first_due_on",
        required: false,
        kind: Date,
        headers: &["first due date,first due,first payment date,first repayment date"],
    },
    Field {
        name: "installment",
        required: false,
        kind: Number,
        headers: &["instalment,installment amount,instalment amount,monthly payment,emi"],
    },
    Field {
        name: "paid",
        required: false,
        kind: Number,
        headers: &["amount paid,paid amount,paid to date,paid so far"],
    },
    Field { name: "buy_down_fee", required: false, kind: Number, headers: &["buy down"] },
];

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub enum RateForm {
    /// 12.5 means 12.5%
    Percent,
    /// 0.125 means 12.5%
    Fraction,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct LoanImport {
    /// In a dry run, how many would be.
    pub imported: u64,
    pub unchanged: u64,
    /// Known loans whose row says something else. They stay as they are.
    pub changed: u64,
    /// The first thousand.
    pub changes: Vec<Change>,
    #[serde(flatten)]
    pub totals: ControlTotals,
    #[serde(flatten)]
    pub file: FileReport,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Change {
    pub line: u64,
    pub external_id: String,
    #[serde(flatten)]
    pub difference: Difference,
}

/// What only a loan file is read with.
#[derive(Debug, Clone, Default, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct LoanOptions {
    pub rates: Option<RateForm>,
    /// The datatable that keeps the file's other columns. It is made or widened as needed.
    pub extra_columns: Option<String>,
}

/// Imports all good rows in one transaction, or nothing.
pub async fn import_loans(
    tenant: &Tenant,
    caller: &Caller,
    options: &ImportOptions,
    LoanOptions { rates, extra_columns }: &LoanOptions,
    progress: &dyn Progress,
) -> Result<LoanImport> {
    let source = Source::survey(options, &FIELDS, progress)?;
    let Some(name) = extra_columns else { return take_in(tenant, &source, options, *rates, None, progress).await };
    let extra = ExtraColumns::plan(tenant, caller, name, &source, options).await?;
    if !options.dry_run {
        extra.make_room(tenant).await?;
    }
    let mut import = take_in(tenant, &source, options, *rates, Some(&extra), progress).await;
    if !options.dry_run && !import.as_ref().is_ok_and(|import| !import.file.refused) {
        extra.take_back(tenant).await?;
    }
    import.iter_mut().for_each(|import| import.file.unused_columns.clear());
    import
}

async fn take_in(
    tenant: &Tenant,
    source: &Arc<Source>,
    options: &ImportOptions,
    rates: Option<RateForm>,
    extra: Option<&ExtraColumns>,
    progress: &dyn Progress,
) -> Result<LoanImport> {
    let mut repeats = find_repeats_and_check_rates(source, rates)?;
    let mut problems = Problems::new(source, options);
    let mut intake = Intake::begin(tenant, options.dry_run).await?;
    intake.own_fields = extra.map(|extra| Arc::new(extra.own_fields()));
    let (mut imported, mut unchanged, mut changed, mut changes, mut done) = (0, 0, 0, Vec::new(), 0);

    progress.stage(if options.dry_run { "Checking" } else { "Importing" }, Some(source.rows));
    let mut batches = source.batches();
    while let Some(rows) = batches.recv().await {
        let mut records: Vec<_> = rows?.into_iter().map(|row| Record::new(source, row)).collect();
        let application = |record: &mut Record| {
            let own_values = extra.map(|extra| extra.read(record)).unwrap_or_default();
            Some(Application { own_values, ..read(record, &intake.catalog, rates, &mut repeats)? })
        };
        let applications = records.iter_mut().filter_map(application).collect();
        let verdicts = intake.take(applications).await?;
        for (record, verdict) in records.iter_mut().filter(|record| record.is_good()).zip(verdicts) {
            match verdict {
                Verdict::New => imported += 1,
                Verdict::Refused(error) => drop(record.refuse_by_rule::<()>(PRINCIPAL, &error)),
                Verdict::Known(differences) => {
                    let listed = changes_in(record, differences);
                    *if listed.is_empty() { &mut unchanged } else { &mut changed } += 1;
                    changes.extend(listed.into_iter().take(MAX_LISTED.saturating_sub(changes.len())));
                }
            }
        }
        done += records.len() as u64;
        records.into_iter().try_for_each(|record| problems.collect(record))?;
        if problems.refuse_the_file() {
            intake.stop_writing();
        }
        progress.reached(done);
    }
    hint_at_paid_column(source);
    let file = problems.finish()?;
    let totals = intake.commit().await?;
    let (imported, totals) = if file.refused { Default::default() } else { (imported, totals) };
    Ok(LoanImport { imported, unchanged, changed, changes, totals, file })
}

/// A field that the file does not give is no change.
fn changes_in(record: &mut Record, differences: Vec<Difference>) -> Vec<Change> {
    let (line, external_id) = (record.row.line, record.identifier(EXTERNAL_ID).unwrap_or_default());
    let is_given = |name: &str| {
        FIELDS.iter().position(|field| field.name == name).is_some_and(|field| !record.cell(field).is_empty())
    };
    let given = differences.into_iter().filter(|difference| is_given(&difference.field));
    given.map(|difference| Change { line, external_id: external_id.clone(), difference }).collect()
}

fn find_repeats_and_check_rates(source: &Source, rates: Option<RateForm>) -> Result<Repeats> {
    let (mut highest, mut marked) =
        (Decimal::ZERO, rates.is_some() || source.layout.header(ANNUAL_RATE).is_none_or(|h| h.contains('%')));
    let repeats = Repeats::find(source, |record| {
        if let Some(rate) = rate_as_written(record) {
            (highest, marked) = (highest.max(rate.value), marked || rate.unit == Unit::Percent);
        }
        record.identifier(EXTERNAL_ID)
    })?;
    if !marked && highest > Decimal::ZERO && highest < Decimal::ONE {
        let as_fraction = (highest * Decimal::ONE_HUNDRED).normalize();
        bail!(
            "every rate is below 1, so {highest} could mean {highest}% or {as_fraction}%; add --rates percent or --rates fraction"
        );
    }
    Ok(repeats)
}

fn hint_at_paid_column(source: &Source) {
    let might_be_it = |header: &&String| ["paid", "total"].iter().all(|word| header.to_lowercase().contains(word));
    if let (None, Some(header)) = (source.layout.header(PAID), source.layout.unused.iter().find(might_be_it)) {
        let header = quoted(header);
        source.note(format!(
            "The column {header} was not read as paid. If it is what was paid by the business date, add --map paid={header}."
        ));
    }
}

/// Gives an application exactly if it leaves the record without problems.
fn read(record: &mut Record, catalog: &Catalog, rates: Option<RateForm>, repeats: &mut Repeats) -> Option<Application> {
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
        method: product.rules.method,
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
fn rate_as_written(record: &mut Record) -> Option<dayend_tables::Number> {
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
