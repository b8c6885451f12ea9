use std::ops::ControlFlow;
use std::sync::Arc;

use dayend_loans::{Balances, BusinessDate, InterestBasis, Loan, LoanId};
use dayend_tables::{Mapping, ReadOptions, Unit};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::bundle::Bundle;
use super::extra_columns::ExtraColumns;
use super::file::{FileReport, ImportOptions};
use super::history::History;
use super::intake::{Application, Difference, Intake, Verdict};
use super::interest_basis::Votes;
use super::loan_fields::*;
use super::loan_row::{RateForm, rate_as_written, read};
use super::loan_standing::point_at_unread_columns;
use super::past::Past;
use super::problems::{MAX_LISTED, Problems};
use super::record::Record;
use super::repeats::Repeats;
use super::source::{self, BATCH_SIZE, Source};
use super::totals::ControlTotals;
use crate::configuration;
use crate::plumbing::{Caller, Explain as _, Progress, Refusal, Result, Tenant, bail, ensure};

/// So many loans have their histories in memory at once.
const BATCH_SIZE_WITH_HISTORY: usize = 100;
/// So many rows tell what the file means by its interest.
const VOTERS: usize = 1_000;
const OF_TRANSACTIONS: &str = "transactions.";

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
    /// The cut-over: the last day that the other system has closed. The day before the business date, unless given.
    pub as_of: Option<BusinessDate>,
    /// What `interest_outstanding` means, if the file is not to settle that.
    pub interest: Option<InterestBasis>,
    /// The code of the account that takes the other side of the opening balances.
    pub opening_account: Option<String>,
    /// The body is two files: the loans, and from this byte on their transactions.
    pub transactions_from: Option<u64>,
}

/// What a loan file can post beside its disbursements, each with the fields that lead to it. A history can post all.
pub const POSTINGS: [(&str, &[usize]); 14] = [
    ("REPAYMENT_LOAN", &[PAID, PRINCIPAL_OUTSTANDING, STATUS]),
    ("BUYDOWNFEE_LOAN", &[BUY_DOWN_FEE]),
    ("WRITEOFF_LOAN", &[STATUS]),
    ("CREATE_LOANCHARGE", &[FEES_OUTSTANDING, PENALTIES_OUTSTANDING]),
    ("CHARGEOFF_LOAN", &[]),
    ("DOWNPAYMENT_LOAN", &[]),
    ("RECOVERYPAYMENT_LOAN", &[]),
    ("WAIVE_LOANCHARGE", &[]),
    ("WAIVEINTERESTPORTION_LOAN", &[]),
    ("CREDITBALANCEREFUND_LOAN", &[]),
    ("GOODWILLCREDIT_LOAN", &[]),
    ("MERCHANTISSUEDREFUND_LOAN", &[]),
    ("PAYOUTREFUND_LOAN", &[]),
    ("INTERESTPAYMENTWAIVER_LOAN", &[]),
];

pub fn postings(options: &ImportOptions, loans: &LoanOptions) -> Result<Vec<&'static str>> {
    if loans.transactions_from.is_some() {
        return Ok(POSTINGS.iter().map(|(task, _)| *task).collect());
    }
    options.mapping.validate(&FIELDS)?;
    // A pipe can be read only once, so it may have any field.
    let header = || tokio::task::block_in_place(|| source::open(options, &FIELDS)).context("cannot import the file");
    let layout = options.file.path.is_file().then(header).transpose()?.map(|(_, layout)| layout);
    let has = |field: &usize| layout.as_ref().is_none_or(|layout| layout.has(*field));
    Ok(POSTINGS.iter().filter(|(_, fields)| fields.iter().any(has)).map(|(task, _)| *task).collect())
}

/// The options of the loans and of their transactions.
fn split(options: &ImportOptions, offset: u64) -> Result<(Bundle, [ImportOptions; 2])> {
    let (bundle, [loans, transactions]) = Bundle::split(&options.file, offset)?;
    let part = |pairs: &[(String, String)], is_second: bool| {
        let those = pairs.iter().filter(|(field, _)| field.starts_with(OF_TRANSACTIONS) == is_second);
        Vec::from_iter(
            those.map(|(field, value)| (field.trim_start_matches(OF_TRANSACTIONS).to_owned(), value.clone())),
        )
    };
    let of = |file, is_second| ImportOptions {
        file,
        mapping: Mapping {
            columns: part(&options.mapping.columns, is_second),
            values: part(&options.mapping.values, is_second),
        },
        only: part(&options.only, is_second),
        except: part(&options.except, is_second),
        read: ReadOptions { sheet: options.read.sheet.clone().filter(|_| !is_second), ..options.read.clone() },
        ..options.clone()
    };
    Ok((bundle, [of(loans, false), of(transactions, true)]))
}

struct Job<'a> {
    tenant: &'a Tenant,
    caller: &'a Caller,
    options: &'a ImportOptions,
    loans: &'a LoanOptions,
    source: Arc<Source>,
    progress: &'a dyn Progress,
}

/// Imports all good rows in one transaction, or nothing.
pub async fn import_loans(
    tenant: &Tenant,
    caller: &Caller,
    options: &ImportOptions,
    loans: &LoanOptions,
    progress: &dyn Progress,
) -> Result<LoanImport> {
    let parts = loans.transactions_from.map(|offset| split(options, offset)).transpose()?;
    let options = parts.as_ref().map_or(options, |(_, [loans, _])| loans);
    let source = Source::survey(options, &FIELDS, progress)?;
    [PRINCIPAL, PAID, PRINCIPAL_OUTSTANDING].into_iter().try_for_each(|field| source.check_totals(field, |_| false))?;
    let history = match &parts {
        Some(_) if source.layout.has(PAID) => bail!(
            "{} says what was paid, and so do the transactions, so it would count twice; ignore it with --map paid=",
            source
                .layout
                .header(PAID)
                .map_or("--set paid".into(), |header| format!("the column {}", dayend_tables::quoted(header)))
        ),
        Some((_, [_, transactions])) => Some(History::read(transactions, progress).await?),
        None => None,
    };
    let job = Job { tenant, caller, options, loans, source, progress };
    let Some(name) = &loans.extra_columns else { return job.take_in(history, None).await };
    let extra = ExtraColumns::plan(tenant, caller, name, &job.source, options).await?;
    if !options.dry_run {
        extra.make_room(tenant).await?;
    }
    let mut import = job.take_in(history, Some(&extra)).await;
    if !options.dry_run && !import.as_ref().is_ok_and(|import| !import.file.refused) {
        extra.take_back(tenant).await?;
    }
    import.iter_mut().for_each(|import| import.file.unused_columns.clear());
    import
}

impl Job<'_> {
    async fn take_in(&self, mut history: Option<History>, extra: Option<&ExtraColumns>) -> Result<LoanImport> {
        let Self { options, ref source, progress, .. } = *self;
        let mut repeats = find_repeats_and_check_rates(source, self.loans.rates)?;
        let (mut problems, mut intake) = (Problems::new(source, options), self.begin(history.is_some()).await?);
        intake.own_fields = extra.map(|extra| Arc::new(extra.own_fields()));
        let (mut imported, mut unchanged, mut changed, mut changes, mut done) = (0, 0, 0, Vec::new(), 0);

        progress.stage(if options.dry_run { "Checking" } else { "Importing" }, Some(source.rows));
        let mut batches = source.batches(if history.is_some() { BATCH_SIZE_WITH_HISTORY } else { BATCH_SIZE });
        while let Some(rows) = batches.recv().await {
            let (mut records, mut applications) =
                (Vec::from_iter(rows?.into_iter().map(|row| Record::new(source, row))), Vec::new());
            for record in &mut records {
                let own_values = extra.map(|extra| extra.read(record)).unwrap_or_default();
                let application = self.application(record, &intake, &mut repeats, history.as_mut()).await?;
                applications.extend(application.map(|application| Application { own_values, ..application }));
            }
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
        point_at_unread_columns(source, history.is_some());
        if let Some(history) = history {
            history.finish(&mut problems, source).await?;
        }
        let file = problems.finish()?;
        if file.refused {
            intake.stop_writing();
        }
        let totals = intake.commit(&self.caller.name).await?;
        let (imported, totals) = if file.refused { Default::default() } else { (imported, totals) };
        Ok(LoanImport { imported, unchanged, changed, changes, totals, file })
    }

    /// Gives an application exactly if it leaves the record good.
    async fn application(
        &self,
        record: &mut Record<'_>,
        intake: &Intake,
        repeats: &mut Repeats,
        history: Option<&mut History>,
    ) -> Result<Option<Application>> {
        let id = record.peek(|record| record.identifier(EXTERNAL_ID));
        if let Some(earlier) = id.as_ref().map(|id| repeats.count(id, record.row.line)).filter(|one| one.number > 1) {
            record.refuse::<()>(EXTERNAL_ID, format!("is the same as in line {}", earlier.first_line));
        }
        let mut application = read(record, &intake.catalog, self.loans.rates);
        let Some((history, id)) = history.zip(id) else { return Ok(application) };
        match (history.take(&id).await?, application.as_mut().map(|application| &mut application.past)) {
            (Ok(entries), Some(Past::Told(standing))) => standing.history = Some(entries),
            (Err(problem), Some(_)) => {
                return Ok(record.refuse(
                    EXTERNAL_ID,
                    format!("line {} of the transactions: {}", problem.line, problem.describe()),
                ));
            }
            _ => {}
        }
        Ok(application)
    }

    async fn begin(&self, has_history: bool) -> Result<Intake> {
        let (layout, LoanOptions { as_of, interest, opening_account, .. }) = (&self.source.layout, self.loans);
        let is_for_all = has_history || as_of.is_some() || layout.has(PRINCIPAL_OUTSTANDING);
        let account = (is_for_all || layout.has(PAID) || layout.has(STATUS)).then_some(opening_account.as_deref());
        let mut intake = Intake::begin(self.tenant, self.options.dry_run, account).await?;
        (intake.office, intake.ties) = (self.caller.office, configuration::ties(self.tenant).await?);
        let (today, cut_over) = (intake.today, &mut intake.cut_over);
        ensure!(*as_of < Some(today), Refusal::invalid("asOf", format!("must lie before the business date, {today}")));
        (cut_over.on, cut_over.is_for_all, cut_over.rounds) =
            (as_of.unwrap_or(cut_over.on), is_for_all, self.options.rounds);
        intake.cut_over.basis = match interest {
            None if !has_history && layout.has(PRINCIPAL_OUTSTANDING) && layout.has(INTEREST_OUTSTANDING) => {
                tokio::task::block_in_place(|| self.find_interest_basis(&intake))?
            }
            given => given.unwrap_or_default(),
        };
        Ok(intake)
    }

    fn find_interest_basis(&self, intake: &Intake) -> Result<InterestBasis> {
        let (mut votes, mut voters, on) = (Votes::default(), 0, intake.cut_over.on);
        let mut vote = |Application { product, terms, past, .. }| {
            let Past::Told(standing) = past else { return None };
            let balances = standing.balances_on(on, InterestBasis::default()).filter(|_| !standing.has_ended())?;
            let mut loan = Loan::disbursed(LoanId(1), product, terms, intake.today).ok()?;
            loan.take_balances(on, Balances { interest: None, ..balances }).ok()?;
            votes.add(&loan, on, balances.interest?.0);
            Some(())
        };
        self.source.scan(|row| {
            voters += read(&mut Record::new(&self.source, row), &intake.catalog, self.loans.rates)
                .and_then(&mut vote)
                .iter()
                .count();
            if voters < VOTERS { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        let (basis, note) = votes.result();
        self.source.note(note);
        Ok(basis)
    }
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
