//! What a lender does to a loan that is paid out. Each is checked here, and takes effect through the replay.

use super::{Deed, Loan};
use crate::LoanStatus::{Active, Closed, Overpaid, WrittenOff};
use crate::{BusinessDate, DeferralKind, LoanError, Money, Objection, Transaction, TransactionId, TransactionKind};

impl Loan {
    /// Takes a payment of any kind, also a backdated one. What the loan does not owe is kept as an overpayment.
    pub fn pay(&mut self, kind: TransactionKind, on: BusinessDate, amount: Money) -> Result<TransactionId, LoanError> {
        self.pay_refunding(kind, on, amount, None).map(|(payment, _)| payment)
    }

    /// Also gives the interest refund that comes with the refund of a purchase. The product says whether one does,
    /// unless `refunds_interest` is given.
    pub fn pay_refunding(
        &mut self,
        kind: TransactionKind,
        on: BusinessDate,
        amount: Money,
        refunds_interest: Option<bool>,
    ) -> Result<(TransactionId, Option<TransactionId>), LoanError> {
        if !kind.is_payable() {
            return Err(LoanError::invalid("type", "must be a kind of payment"));
        }
        self.require(&[Active, Closed, Overpaid])?;
        let payment = self.service(kind, on, amount.positive("amount")?)?;
        let is_wanted = refunds_interest.unwrap_or(self.product.rules.refunds_interest_with.contains(&kind));
        let is_possible = kind.is_purchase_refund() && self.terms().is_progressive() && self.terms().recalculates();
        Ok((payment, if is_wanted && is_possible { self.refund_interest_with(payment)? } else { None }))
    }

    /// Takes what an imported loan had received, as if each installment had been paid on its due date.
    pub fn bring_forward(&mut self, paid: Money) -> Result<(), LoanError> {
        let (owed, today) = (self.outstanding().total(), self.booking.today);
        if !(Money::ZERO..=owed).contains(&paid) {
            let rule = format!("must lie between 0 and the {} that the loan owes in all", self.currency().major(owed));
            return Err(LoanError::invalid("paid", rule));
        }
        let mut covered = Money::ZERO;
        let last_reached = self.installments().iter().find(|installment| {
            covered += installment.outstanding().total();
            covered >= paid
        });
        if let Some(last) = last_reached.filter(|_| paid.is_positive()) {
            let paid_on = last.due_on.min(today);
            self.accrue_past_periods(paid_on.min(today - 1))?;
            self.enter(TransactionKind::PaidBeforeImport, paid_on, paid)?;
            self.note(Deed::Posted(TransactionKind::PaidBeforeImport, paid));
            self.review_arrears();
        }
        Ok(())
    }

    /// Undoes the loan's last charge-off, termination, write-off, re-age or re-amortization.
    pub fn undo(&mut self, kind: TransactionKind) -> Result<TransactionId, LoanError> {
        let is_it =
            |standing: &&Transaction| standing.kind == kind || (standing.kind.is_write_off() && kind.is_write_off());
        let missing = || Objection::NothingToUndo(kind).to("loan");
        let id = self.history()?.iter().rfind(is_it).ok_or_else(missing)?.id;
        self.reverse(id).map(|_| id)
    }

    /// Takes a transaction out of the history, by its first id or its present one, and returns it.
    pub fn reverse(&mut self, id: TransactionId) -> Result<Transaction, LoanError> {
        let reversed = self.standing(id)?;
        self.check_is_not_charged_back(&reversed)?;
        match reversed.kind {
            TransactionKind::RecoveryRepayment => {}
            kind if kind.is_write_off() && self.recovered().is_positive() => {
                return Err(Objection::HasRecoveries.to("loan"));
            }
            kind if kind.is_write_off() => {}
            kind @ (TransactionKind::Chargeback | TransactionKind::InterestRefund | TransactionKind::Tranche) => {
                return Err(Objection::Irreversible(kind).to("transaction"));
            }
            TransactionKind::ContractTermination => self.check_termination_can_go(&reversed)?,
            _ => self.require(&[Active, Closed, Overpaid])?,
        }
        self.withdraw_relief(&reversed)?;
        self.record.particulars.refunds_without_interest.retain(|&refund| refund != reversed.original_id());
        let along = self.linked_to(&reversed, TransactionKind::InterestRefund).next().cloned();
        for transaction in along.iter().chain([&reversed]) {
            let (history, first) = (self.history()?.iter(), self.first_entered());
            let changes = history.take_while(|earlier| earlier.place() <= transaction.place());
            let balance = first + changes.filter_map(Transaction::principal_change).sum();
            self.history.iter_mut().for_each(|history| history.retain(|standing| standing.id != transaction.id));
            self.take_back(transaction, Some(balance))?;
        }
        match reversed.kind {
            TransactionKind::RecoveryRepayment => return Ok(reversed),
            kind if kind.restructures() => {
                self.withdraw_restructuring(&reversed);
                self.replay(None, Some(reversed.dated_on))?;
            }
            TransactionKind::WaiveCharges => self.replay_for_charge()?,
            kind if DeferralKind::ALL.iter().any(|deferred| deferred.is_entered_as(kind)) => {
                self.withdraw_deferral(&reversed)?
            }
            kind if self.reshapes_schedule(kind) => {
                self.replay_with_shares(reversed.dated_on, None)?;
                self.restore_deferrals(kind)?;
            }
            kind if kind.is_replayed() => {
                self.replay(None, Some(reversed.dated_on))?;
                self.restore_deferrals(kind)?;
            }
            kind => {
                return Err(Objection::Irreversible(kind).to("transaction"));
            }
        }
        self.settle()?;
        self.take_back_the_rest()?;
        self.review_arrears();
        Ok(reversed)
    }

    /// By its first id or its present one.
    pub(super) fn standing(&self, id: TransactionId) -> Result<Transaction, LoanError> {
        let found = self.history()?.iter().find(|standing| standing.id == id || standing.replaces == Some(id));
        found.cloned().ok_or_else(|| Objection::NotStanding.to("transaction"))
    }

    /// The amount of the one disbursement that is not in the history.
    fn first_entered(&self) -> Money {
        self.paid_out() - self.total_of(TransactionKind::Tranche)
    }

    /// Decides the loss account of a charge-off, and of what follows one.
    pub fn mark_as_fraud(&mut self, is_fraud: bool) -> Result<(), LoanError> {
        self.require(&[Active, Closed, Overpaid, WrittenOff])?;
        (self.record.particulars.is_fraud, self.changes.schedule_changed) = (is_fraud, true);
        Ok(())
    }

    pub(super) fn service(
        &mut self,
        kind: TransactionKind,
        on: BusinessDate,
        amount: Money,
    ) -> Result<TransactionId, LoanError> {
        self.check_date("date", on)?;
        let id = self.enter(kind, on, amount)?;
        self.review_arrears();
        Ok(self.announce(id))
    }

    pub(super) fn check_is_last(&self, on: BusinessDate) -> Result<(), LoanError> {
        self.check_date("date", on)?;
        match self.history()?.last().map(|last| last.dated_on).filter(|&last| last > on) {
            None => Ok(()),
            Some(last) => {
                Err(Objection::BeforeLastTransaction { date: on.calendar(), last: last.calendar() }.to("date"))
            }
        }
    }
}
