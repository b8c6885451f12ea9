use std::sync::Arc;

use dayend_tables::{Place, Unit, quoted};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::extra_columns::ExtraColumns;
use super::file::{FileReport, ImportOptions};
use super::intake::{Application, ControlTotals, Difference, Intake, Verdict};
use super::loan_fields::{ANNUAL_RATE, BUY_DOWN_FEE, EXTERNAL_ID, FIELDS, PAID, PRINCIPAL};
use super::loan_row::{RateForm, rate_as_written, read};
use super::problems::{MAX_LISTED, Problems};
use super::record::Record;
use super::repeats::Repeats;
use super::source::{self, Source};
use crate::plumbing::{Caller, Explain as _, Progress, Result, Tenant, bail};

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

/// What a loan file can post beside its disbursements.
pub struct Postings {
    pub payments: bool,
    pub buy_down_fees: bool,
}

impl Postings {
    /// Both for a pipe, which can be read only once.
    pub fn of(options: &ImportOptions) -> Result<Self> {
        options.mapping.validate(&FIELDS)?;
        let header =
            || tokio::task::block_in_place(|| source::open(options, &FIELDS)).context("cannot import the file");
        let layout = options.file.path.is_file().then(header).transpose()?.map(|(_, layout)| layout);
        let has = |field: usize| layout.as_ref().is_none_or(|layout| !matches!(layout.places[field], Place::Absent));
        Ok(Self { payments: has(PAID), buy_down_fees: has(BUY_DOWN_FEE) })
    }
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
