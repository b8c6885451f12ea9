//! Comparing the book with another system's balances, loan by loan.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

use dayend_batch::IdRange;
use dayend_loans::{BusinessDate, InterestBasis, Loan, LoanId, LoanStatus, Money};
use dayend_store::{Catalog, Scope, Selection};
use dayend_tables::Field;
use dayend_tables::Kind::Number;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::file::{FileReport, ImportOptions};
use super::interest_basis::Votes;
use super::loan_fields::{self, optional};
use super::loan_standing::{STATUSES, Status};
use super::problems::{MAX_LISTED, Problems};
use super::record::Record;
use super::source::{BATCH_SIZE, Source};
use super::totals::Totals;
use crate::plumbing::{Explain as _, Progress, Refusal, Result, Tenant, ensure};

const EXTERNAL_ID: usize = 0;
const STATUS: usize = 1;
const OVERDUE_SINCE: usize = 2;
const PRINCIPAL: usize = 3;
const INTEREST: usize = 4;
const FEES: usize = 5;
const PENALTIES: usize = 6;
const TOTAL: usize = 7;
const OVERDUE: usize = 8;

static FIELDS: [Field; 9] = [
    loan_fields::FIELDS[loan_fields::EXTERNAL_ID],
    loan_fields::FIELDS[loan_fields::STATUS],
    loan_fields::FIELDS[loan_fields::OVERDUE_SINCE],
    loan_fields::FIELDS[loan_fields::PRINCIPAL_OUTSTANDING],
    loan_fields::FIELDS[loan_fields::INTEREST_OUTSTANDING],
    loan_fields::FIELDS[loan_fields::FEES_OUTSTANDING],
    loan_fields::FIELDS[loan_fields::PENALTIES_OUTSTANDING],
    optional("total_outstanding", Number, &[]),
    loan_fields::FIELDS[loan_fields::OVERDUE],
];

#[derive(Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Reconciliation {
    /// The loans that agree, and those that do not or that one side lacks.
    pub matching: u64,
    pub differing: u64,
    pub by_kind: BTreeMap<String, KindTotal>,
    /// The largest thousand, the largest first.
    pub differences: Vec<Mismatch>,
    #[serde(flatten)]
    pub file: FileReport,
}

#[derive(Debug, Default, Serialize, Deserialize, ToSchema)]
pub struct KindTotal {
    pub loans: u64,
    /// Without regard to their signs.
    pub amount: Totals,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Mismatch {
    pub external_id: Option<String>,
    pub loan_id: Option<LoanId>,
    /// A field, `missing_in_book` or `missing_in_file`.
    pub kind: String,
    pub in_file: String,
    pub in_book: String,
    /// The book's amount less the file's.
    pub difference: Option<Decimal>,
}

struct Comparison<'a> {
    tenant: &'a Tenant,
    catalog: Arc<Catalog>,
    today: BusinessDate,
    tolerance: Decimal,
    basis: Option<InterestBasis>,
    /// A bit for each loan of the book that the file has named.
    seen: Vec<u64>,
    result: Reconciliation,
}

pub async fn reconcile(
    tenant: &Tenant,
    options: &ImportOptions,
    (tolerance, basis): (Decimal, Option<InterestBasis>),
    progress: &dyn Progress,
) -> Result<Reconciliation> {
    ensure!(tolerance >= Decimal::ZERO, Refusal::invalid("tolerance", "cannot be negative"));
    let source = Source::survey(options, &FIELDS, progress)?;
    ensure!(
        (PRINCIPAL..=OVERDUE).any(|field| source.layout.has(field)),
        "the file has no balance to compare; name its column with --map principal_outstanding=COLUMN"
    );
    (PRINCIPAL..=OVERDUE).try_for_each(|field| source.check_totals(field, |_| false))?;
    let (catalog, today) = (tenant.store.catalog().await?, tenant.store.business_date().await?);
    let mut comparison =
        Comparison { tenant, catalog, today, tolerance, basis, seen: Vec::new(), result: Default::default() };
    let (mut problems, mut batches, mut done) = (Problems::new(&source, options), source.batches(BATCH_SIZE), 0);
    progress.stage("Comparing", Some(source.rows));
    while let Some(rows) = batches.recv().await {
        let mut records = Vec::from_iter(rows?.into_iter().map(|row| Record::new(&source, row)));
        comparison.compare(&mut records, &source).await?;
        done += records.len() as u64;
        records.into_iter().try_for_each(|record| problems.collect(record))?;
        progress.reached(done);
    }
    comparison.find_missing().await?;
    comparison.result.keep_largest();
    Ok(Reconciliation { file: FileReport { refused: false, ..problems.finish()? }, ..comparison.result })
}

impl Reconciliation {
    fn add(&mut self, currency: Option<&str>, mismatch: Mismatch) {
        let total = self.by_kind.entry(mismatch.kind.clone()).or_default();
        total.loans += 1;
        if let Some((currency, amount)) = currency.zip(mismatch.difference) {
            *total.amount.0.entry(currency.into()).or_default() += amount.abs();
        }
        self.differences.push(mismatch);
        if self.differences.len() == 2 * MAX_LISTED {
            self.keep_largest();
        }
    }

    fn keep_largest(&mut self) {
        self.differences.sort_by_key(|one| Reverse(one.difference.map(|amount| amount.abs())));
        self.differences.truncate(MAX_LISTED);
    }
}

impl Comparison<'_> {
    /// Returns whether it is the first time.
    fn see(&mut self, loan: LoanId) -> bool {
        let (word, bit) = (loan.0 as usize / 64, 1 << (loan.0 % 64));
        self.seen.resize(self.seen.len().max(word + 1), 0);
        let is_new = self.seen[word] & bit == 0;
        self.seen[word] |= bit;
        is_new
    }

    async fn compare(&mut self, records: &mut [Record<'_>], source: &Source) -> Result<()> {
        let names = Vec::from_iter(records.iter_mut().map(|record| record.identifier(EXTERNAL_ID)));
        let (store, catalog) = (&self.tenant.store, self.catalog.clone());
        let known =
            store.loan_currencies(&catalog, &Vec::from_iter(names.iter().flatten().map(String::as_str))).await?;
        let packed = store.packed_loans(&Vec::from_iter(known.values().map(|(id, _)| *id))).await?;
        let loan_of = |name: &Option<String>| {
            let place = packed.binary_search_by_key(&known.get(name.as_ref()?)?.0, |loan| loan.id).ok()?;
            Some(
                packed[place]
                    .clone()
                    .unpack(&catalog)
                    .loan
                    .with_context(|| format!("cannot read loan {}", packed[place].id)),
            )
        };
        if self.basis.is_none() && source.layout.has(INTEREST) {
            let mut votes = Votes::default();
            for (record, loan) in
                records.iter_mut().zip(&names).filter_map(|(record, name)| Some((record, loan_of(name)?.ok()?)))
            {
                let stated = record.peek(|record| record.money(INTEREST, loan.currency()));
                stated.inspect(|&stated| votes.add(&loan, self.today - 1, stated));
            }
            let (basis, note) = votes.result();
            self.basis = Some(basis);
            source.note(note);
        }
        for (record, name) in records.iter_mut().zip(names) {
            let (status, loan) = (record.word(STATUS, STATUSES), loan_of(&name).transpose()?);
            let found = match &loan {
                Some(loan) if !self.see(loan.id()) => record.refuse(EXTERNAL_ID, "stands in an earlier line too"),
                Some(loan) => Some(self.differences(record, loan, status)?),
                None if matches!(status, Some(Status::NotBegun | Status::Repaid | Status::Lost)) => {
                    record.leave_out_for(STATUS)
                }
                None => {
                    let owed = record.number(PRINCIPAL, 2).map(|owed| owed.value);
                    Some(vec![("missing_in_book", shown(owed), String::new(), owed.map(|owed| -owed))])
                }
            };
            let Some(found) = found.filter(|_| record.is_good()) else { continue };
            *if found.is_empty() { &mut self.result.matching } else { &mut self.result.differing } += 1;
            let (loan_id, currency) = loan.map(|loan| (loan.id(), loan.currency())).unzip();
            for (kind, in_file, in_book, difference) in found {
                let mismatch =
                    Mismatch { external_id: name.clone(), loan_id, kind: kind.into(), in_file, in_book, difference };
                self.result.add(currency.as_ref().map(|currency| currency.code()), mismatch);
            }
        }
        Ok(())
    }

    fn differences(&self, record: &mut Record, loan: &Loan, status: Option<Status>) -> Result<Vec<Found>> {
        let (mut found, state) = (Vec::new(), loan.state().status);
        let is_lost = state == LoanStatus::WrittenOff || loan.record().ledger.charged_off_on.is_some();
        let agrees = match status {
            None => true,
            Some(Status::Active | Status::Current | Status::Late) => state == LoanStatus::Active,
            Some(Status::Repaid) => matches!(state, LoanStatus::Closed | LoanStatus::Overpaid),
            Some(Status::Lost) => is_lost,
            Some(Status::NotBegun) => !state.is_disbursed(),
        };
        if !agrees {
            found.push((FIELDS[STATUS].name, record.cell(STATUS).text().into(), state.name().into(), None));
        } else if matches!(status, Some(Status::Lost | Status::NotBegun)) {
            // Systems differ in what they show as owed of these.
            return Ok(found);
        }
        let (owed, currency) = (loan.outstanding(), loan.currency());
        let interest = loan.interest_owed(self.basis.unwrap_or(InterestBasis::Scheduled), self.today - 1)?;
        let overdue = loan.overdue(self.today).total();
        let fees = owed.fees + if record.source.layout.has(PENALTIES) { Money::ZERO } else { owed.penalties };
        let total = owed.total() - owed.interest + interest;
        for (field, in_book) in [
            (PRINCIPAL, owed.principal),
            (INTEREST, interest),
            (FEES, fees),
            (PENALTIES, owed.penalties),
            (TOTAL, total),
            (OVERDUE, overdue),
        ] {
            let in_file = record.source.layout.has(field).then(|| record.money(field, currency).unwrap_or_default());
            if let Some(in_file) = in_file.filter(|&in_file| currency.major(in_book - in_file).abs() > self.tolerance) {
                let [in_file, in_book] = [in_file, in_book].map(|amount| currency.major(amount));
                found.push((FIELDS[field].name, in_file.to_string(), in_book.to_string(), Some(in_book - in_file)));
            }
        }
        let (in_file, in_book) =
            (record.date(OVERDUE_SINCE), loan.overdue_installments(self.today).next().map(|one| one.due_on));
        let is_tolerated = in_file.is_none() && currency.major(overdue) <= self.tolerance;
        if record.source.layout.has(OVERDUE_SINCE) && in_file != in_book && !is_tolerated {
            found.push((FIELDS[OVERDUE_SINCE].name, shown(in_file), shown(in_book), None));
        }
        Ok(found)
    }

    /// The active loans that the file has not named.
    async fn find_missing(&mut self) -> Result<()> {
        let (store, open) = (&self.tenant.store, Selection { through: BusinessDate::LAST, scope: Scope::All });
        let mut rest = IdRange { first: 0, last: i64::MAX };
        loop {
            let mut ids = store.select_ids(&open, rest, BATCH_SIZE as u32).await?;
            let Some(last) = ids.last() else { return Ok(()) };
            rest.first = last.0 + 1;
            ids.retain(|&id| self.see(id));
            let mut identities = store.identities(&ids).await?;
            for packed in store.packed_loans(&ids).await? {
                let read = packed.unpack(&self.catalog);
                let loan = read.loan.with_context(|| format!("cannot read loan {}", read.id))?;
                if loan.state().status == LoanStatus::Active {
                    let owed = loan.currency().major(loan.outstanding().principal);
                    let mismatch = Mismatch {
                        external_id: identities.remove(&read.id).and_then(|identity| identity.external_id),
                        loan_id: Some(read.id),
                        kind: "missing_in_file".into(),
                        in_file: String::new(),
                        in_book: owed.to_string(),
                        difference: Some(owed),
                    };
                    self.result.differing += 1;
                    self.result.add(Some(loan.currency().code()), mismatch);
                }
            }
        }
    }
}

/// A kind, what the file says, what the book says, and the difference.
type Found = (&'static str, String, String, Option<Decimal>);

fn shown(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}
