//! Posting batches of repayments, each exactly once, also while a close runs.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use dayend_batch::{BatchError, retry};
use dayend_loans::{BusinessDate, Deed, Loan, LoanError, LoanId, LoanStatus, Money, TransactionId, TransactionKind};
use dayend_store::{Catalog, ChangedLoans, ImportedPayment, PackedLoan, Receipt, in_handfuls};

use crate::closing;
use crate::plumbing::{Host, Result, Tenant, bail};
use crate::policies::guards::Guards;
use crate::policies::tasks::task_of;

/// How often a loan may change between being read and being written.
const CONFLICT_LIMIT: usize = 50;

pub struct Payment {
    pub loan: LoanId,
    /// Unique within the loan. A payment whose reference is known is not posted again.
    pub reference: String,
    pub paid_on: BusinessDate,
    pub amount: Money,
    /// It counts the payments of its file that have its loan, date and amount, from 1.
    pub occurrence: u32,
    /// For a line of a statement.
    pub receipt: Option<Receipt>,
}

#[derive(Clone)]
pub enum Outcome {
    Posted {
        overpaid: bool,
        has_equal: bool,
    },
    Known,
    /// The loan has a payment of this date and amount, and nothing tells the two apart.
    Equal,
    /// The loan was imported with a sum of all payments through this day.
    SummedUp(BusinessDate),
    /// The reference is known, with this other date and amount.
    Clashes(BusinessDate, Money),
    Refused(LoanError),
    /// It would do this task too, which waits for a checker.
    NeedsApproval(&'static str),
    Unreadable(String),
}

#[derive(Clone, Copy)]
pub struct Cashier<'a> {
    pub tenant: &'a Tenant,
    pub catalog: &'a Catalog,
    pub today: BusinessDate,
    pub dry_run: bool,
    /// Closes the loans that are behind before they are paid.
    pub closer: Option<&'a Host>,
    pub guards: &'a Guards,
    pub posts_equals: bool,
    pub references_repeat: bool,
}

/// What is known of where some loans' payments came from.
#[derive(Default)]
struct Papers {
    imported: HashMap<LoanId, Vec<ImportedPayment>>,
    receipts: Vec<Receipt>,
    new_payments: Vec<ImportedPayment>,
    new_receipts: Vec<Receipt>,
}

impl Papers {
    /// Whether the same kind of file has brought both, so that their references tell them apart.
    fn tell_apart(&self, earlier: TransactionId, new: &ImportedPayment, receipt: Option<&Receipt>) -> bool {
        let mut receipts =
            self.receipts.iter().chain(&self.new_receipts).filter(|one| one.transaction == Some(earlier));
        let mut imported = self.imported.get(&new.loan).into_iter().flatten().filter(|one| one.transaction == earlier);
        match receipt {
            Some(receipt) => receipts.any(|one| one.format == receipt.format),
            None => receipts.next().is_none() && imported.any(|one| one.has_own_reference() == new.has_own_reference()),
        }
    }

    fn add_receipt(&mut self, payment: &Payment, transaction: TransactionId) {
        self.new_receipts
            .extend(payment.receipt.clone().map(|receipt| Receipt { transaction: Some(transaction), ..receipt }));
    }
}

impl Cashier<'_> {
    /// Returns an outcome for each payment, in order.
    pub async fn post(&self, payments: &[Payment]) -> Result<Vec<Outcome>> {
        if let Some(host) = self.closer.filter(|_| !self.dry_run) {
            closing::catch_up(self.tenant, &payments.iter().map(|payment| payment.loan).collect::<Vec<_>>(), host)
                .await?;
        }
        let mut outcomes = BTreeMap::new();
        for _ in 0..CONFLICT_LIMIT {
            let mut open: Vec<_> =
                payments.iter().enumerate().filter(|(index, _)| !outcomes.contains_key(index)).collect();
            if open.is_empty() {
                return Ok(outcomes.into_values().collect());
            }
            // Oldest first, so that few have to be replayed.
            open.sort_by_key(|(_, payment)| payment.paid_on);
            let (limit, ids) = (self.tenant.settings.retry_limit, Vec::from_iter(open.iter().map(|(_, one)| one.loan)));
            for loans in in_handfuls(retry(limit, || async { Ok(self.tenant.store.packed_loans(&ids).await?) }).await?)
            {
                let is_there =
                    |(_, one): &mut (usize, &Payment)| loans.binary_search_by_key(&one.loan, |loan| loan.id).is_ok();
                let theirs = Vec::from_iter(open.extract_if(.., is_there));
                outcomes.extend(retry(limit, || self.attempt(loans.clone(), &theirs)).await?);
            }
            outcomes.extend(
                open.iter().map(|(index, _)| (*index, Outcome::Unreadable("the loan's state is missing".into()))),
            );
        }
        bail!("some loans changed during each of {CONFLICT_LIMIT} attempts to pay them; run the import again")
    }

    /// Leaves out the payments on loans that changed meanwhile.
    async fn attempt(
        &self,
        loans: Vec<PackedLoan>,
        payments: &[(usize, &Payment)],
    ) -> Result<Vec<(usize, Outcome)>, BatchError> {
        let (store, ids) = (&self.tenant.store, Vec::from_iter(loans.iter().map(|loan| loan.id)));
        let mut loans: HashMap<_, _> =
            store.with_history(self.catalog, loans).await?.into_iter().map(|r| (r.id, r.loan)).collect();
        let mut equals = Vec::new();
        for (_, payment) in payments {
            if let Some(Ok(loan)) = loans.get_mut(&payment.loan) {
                equals.extend(equal_to(payment, loan));
                if Some(payment.paid_on) < loan.state().closed_through {
                    store.recall_accruals(loan).await?;
                }
            }
        }
        let (references, dates): (Vec<_>, BTreeSet<_>) =
            payments.iter().map(|(_, p)| (p.reference.as_str(), p.paid_on)).unzip();
        let mut papers = Papers { receipts: store.receipts_of(&equals).await?, ..Papers::default() };
        for known in store.imported_payments(&ids, &references, &Vec::from_iter(dates)).await? {
            papers.imported.entry(known.loan).or_default().push(known);
        }
        let decide = |&(index, payment): &(usize, &Payment)| {
            let outcome = match loans.get_mut(&payment.loan) {
                Some(Ok(loan)) => self.decide(loan, payment, &mut papers).unwrap_or_else(Outcome::Refused),
                Some(Err(error)) => Outcome::Unreadable(error.to_string()),
                None => Outcome::Unreadable("the loan's state is missing".into()),
            };
            (index, payment.loan, outcome)
        };
        let mut outcomes: Vec<_> = payments.iter().map(decide).collect();

        let Papers { mut new_payments, mut new_receipts, .. } = papers;
        if !self.dry_run && new_payments.len() + new_receipts.len() > 0 {
            let changed: Vec<_> =
                loans.into_values().flatten().filter(|loan| loan.changes().schedule_changed).collect();
            let mut writer = store.begin().await?;
            let stale = writer.update_loans(ChangedLoans::of(&changed, None)?).await?;
            new_payments.retain(|payment| !stale.contains(&payment.loan));
            new_receipts.retain(|receipt| receipt.transaction.is_none_or(|id| !stale.contains(&id.loan())));
            outcomes.retain(|(_, loan, _)| !stale.contains(loan));
            writer.record_imported_payments(&new_payments).await?;
            writer.record_receipts(&new_receipts).await?;
            writer.commit().await?;
        }
        Ok(outcomes.into_iter().map(|(index, _, outcome)| (index, outcome)).collect())
    }

    fn decide(&self, loan: &mut Loan, payment: &Payment, papers: &mut Papers) -> Result<Outcome, LoanError> {
        let Payment { paid_on, amount, .. } = *payment;
        let mut new = ImportedPayment {
            loan: loan.id(),
            reference: payment.reference.clone(),
            paid_on,
            amount,
            transaction: TransactionId(0),
        };
        let known =
            |reference: &str| papers.imported.get(&payment.loan)?.iter().find(|known| known.reference == reference);
        let detailed = ImportedPayment::with_details(&payment.reference, paid_on, loan.currency().major(amount));
        match known(&payment.reference) {
            Some(known) if (known.paid_on, known.amount) == (paid_on, amount) => return Ok(Outcome::Known),
            Some(_) if known(&detailed).is_some() => return Ok(Outcome::Known),
            Some(_) if self.references_repeat => new.reference = detailed,
            Some(known) => return Ok(Outcome::Clashes(known.paid_on, known.amount)),
            None => {}
        }
        if let Some(through) = loan.summed_up_through().filter(|&through| paid_on <= through) {
            return Ok(Outcome::SummedUp(through));
        }
        let equals = Vec::from_iter(equal_to(payment, loan));
        let mut doubtful =
            equals.iter().filter(|&&earlier| !papers.tell_apart(earlier, &new, payment.receipt.as_ref()));
        if let Some(&same) = doubtful.nth(payment.occurrence as usize - 1).filter(|_| !self.posts_equals) {
            papers.add_receipt(payment, same);
            return Ok(Outcome::Equal);
        }
        // A refused payment must leave no trace on a loan that other payments go to.
        let mut paid = loan.clone();
        new.transaction = paid.at(self.today).pay(TransactionKind::Repayment, paid_on, amount)?;
        if let Some(task) = self.awaited_task(&paid) {
            return Ok(Outcome::NeedsApproval(task));
        }
        *loan = paid;
        papers.add_receipt(payment, new.transaction);
        papers.imported.entry(new.loan).or_default().push(new.clone());
        papers.new_payments.push(new);
        let has_equal = equals.len() >= payment.occurrence as usize;
        Ok(Outcome::Posted { overpaid: loan.state().status == LoanStatus::Overpaid, has_equal })
    }

    /// A reversal among its changes that nobody may make without a checker.
    pub fn awaited_task(&self, loan: &Loan) -> Option<&'static str> {
        let undone = loan.changes().deeds.iter().filter(|deed| matches!(deed, Deed::Reversed(..)));
        undone.filter_map(|&deed| Some(task_of(deed)?.0)).find(|task| self.guards.cover(task))
    }
}

/// The first ids of the loan's repayments that have this one's date and amount.
fn equal_to(payment: &Payment, loan: &Loan) -> impl Iterator<Item = TransactionId> {
    let wanted = (TransactionKind::Repayment, payment.paid_on, payment.amount);
    loan.serviced()
        .iter()
        .filter(move |one| (one.kind, one.dated_on, one.amount()) == wanted)
        .map(|one| one.original_id())
}
