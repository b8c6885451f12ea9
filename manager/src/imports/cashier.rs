//! Posting batches of repayments, each exactly once, also while a close runs.

use std::collections::{BTreeMap, HashMap};

use dayend_batch::{BatchError, retry};
use dayend_loans::{BusinessDate, Deed, Loan, LoanError, LoanId, LoanStatus, Money, TransactionKind};
use dayend_store::{Catalog, ChangedLoans, ImportedPayment};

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
}

#[derive(Clone)]
pub enum Outcome {
    Posted {
        overpaid: bool,
    },
    Known,
    /// The reference is known, with this other date and amount.
    Clashes(BusinessDate, Money),
    Refused(LoanError),
    /// It would do this task too, which waits for a checker.
    NeedsApproval(&'static str),
    Unreadable(String),
}

pub struct Cashier<'a> {
    pub tenant: &'a Tenant,
    pub catalog: &'a Catalog,
    pub today: BusinessDate,
    pub dry_run: bool,
    /// Closes the loans that are behind before they are paid.
    pub closer: Option<&'a Host>,
    pub guards: &'a Guards,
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
            outcomes.extend(retry(self.tenant.settings.retry_limit, || self.attempt(&open)).await?);
        }
        bail!("some loans changed during each of {CONFLICT_LIMIT} attempts to pay them; run the import again")
    }

    /// Leaves out the payments on loans that changed meanwhile.
    async fn attempt(&self, payments: &[(usize, &Payment)]) -> Result<Vec<(usize, Outcome)>, BatchError> {
        let store = &self.tenant.store;
        let (ids, references): (Vec<_>, Vec<_>) = payments.iter().map(|(_, p)| (p.loan, p.reference.as_str())).unzip();
        let mut loans: HashMap<_, _> =
            store.loans_with_history(self.catalog, &ids).await?.into_iter().map(|r| (r.id, r.loan)).collect();
        for (_, payment) in payments {
            if let Some(Ok(loan)) = loans.get_mut(&payment.loan)
                && Some(payment.paid_on) < loan.state().closed_through
            {
                store.recall_accruals(loan).await?;
            }
        }
        let known = store.imported_payments(&ids, &references).await?;
        let known: HashMap<_, _> = known.iter().map(|known| ((known.loan, known.reference.as_str()), known)).collect();

        let mut posted = Vec::new();
        let decide = |&(index, payment): &(usize, &Payment)| {
            let outcome = match (known.get(&(payment.loan, &payment.reference)), loans.get_mut(&payment.loan)) {
                (Some(known), _) if (known.paid_on, known.amount) == (payment.paid_on, payment.amount) => {
                    Outcome::Known
                }
                (Some(known), _) => Outcome::Clashes(known.paid_on, known.amount),
                (None, Some(Ok(loan))) => self.repay(loan, payment, &mut posted).unwrap_or_else(Outcome::Refused),
                (None, Some(Err(error))) => Outcome::Unreadable(error.to_string()),
                (None, None) => Outcome::Unreadable("the loan's state is missing".into()),
            };
            (index, payment.loan, outcome)
        };
        let mut outcomes: Vec<_> = payments.iter().map(decide).collect();

        if !self.dry_run && !posted.is_empty() {
            let changed: Vec<_> =
                loans.into_values().flatten().filter(|loan| loan.changes().schedule_changed).collect();
            let mut writer = store.begin().await?;
            let stale = writer.update_loans(ChangedLoans::of(&changed, None)?).await?;
            posted.retain(|payment| !stale.contains(&payment.loan));
            outcomes.retain(|(_, loan, _)| !stale.contains(loan));
            writer.record_imported_payments(&posted).await?;
            writer.commit().await?;
        }
        Ok(outcomes.into_iter().map(|(index, _, outcome)| (index, outcome)).collect())
    }

    fn repay(
        &self,
        loan: &mut Loan,
        payment: &Payment,
        posted: &mut Vec<ImportedPayment>,
    ) -> Result<Outcome, LoanError> {
        let Payment { paid_on, amount, .. } = *payment;
        // A refused payment must leave no trace on a loan that other payments go to.
        let mut paid = loan.clone();
        let transaction = paid.at(self.today).pay(TransactionKind::Repayment, paid_on, amount)?;
        let undone = paid.changes().deeds.iter().filter(|deed| matches!(deed, Deed::Reversed(..)));
        if let Some((task, _)) = undone.filter_map(|&deed| task_of(deed)).find(|(task, _)| self.guards.cover(task)) {
            return Ok(Outcome::NeedsApproval(task));
        }
        *loan = paid;
        posted.push(ImportedPayment {
            loan: loan.id(),
            reference: payment.reference.clone(),
            paid_on,
            amount,
            transaction,
        });
        Ok(Outcome::Posted { overpaid: loan.state().status == LoanStatus::Overpaid })
    }
}
