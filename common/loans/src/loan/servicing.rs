//! What a lender does to a loan that is paid out. Each is checked here, and takes effect through the replay.

use super::{Deed, Loan};
use crate::LoanStatus::{Active, Closed, Overpaid, WrittenOff};
use crate::{
    BusinessDate, DeferralKind, LoanError, Money, Objection, Part, Transaction, TransactionId, TransactionKind,
};

impl Loan {
    /// Takes a payment of any kind, also a backdated one. What the loan does not owe is kept as an overpayment.
    pub fn pay(&mut self, kind: TransactionKind, on: BusinessDate, amount: Money) -> Result<TransactionId, LoanError> {
        if !kind.is_payable() {
            return Err(LoanError::invalid("type", "must be a kind of payment"));
        }
        self.require(&[Active, Closed, Overpaid])?;
        self.service(kind, on, amount.positive("amount")?)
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

    pub fn refund_overpayment(&mut self, on: BusinessDate, amount: Money) -> Result<TransactionId, LoanError> {
        self.require(&[Overpaid])?;
        self.check_is_last(on)?;
        let overpaid = self.record.ledger.overpaid;
        if amount.positive("amount")? > overpaid {
            return Err(Objection::MoreThanOverpaid(self.currency().major(overpaid)).to("amount"));
        }
        self.service(TransactionKind::CreditBalanceRefund, on, amount)
    }

    /// Moves what is owed to the losses, and stops all income. The borrower still owes it.
    pub fn charge_off(&mut self, on: BusinessDate) -> Result<TransactionId, LoanError> {
        self.require_performing()?;
        self.check_is_last(on)?;
        DeferralKind::ALL.into_iter().try_for_each(|kind| self.amortize_through(kind, on))?;
        self.recalculate(on)?;
        self.accrue_interest(on, self.interest_earned(on)?)?;
        let id = self.service(TransactionKind::ChargeOff, on, Money::ZERO)?;
        self.recognize_deferrals(on, self.treatment())?;
        Ok(id)
    }

    pub fn write_off(&mut self, on: BusinessDate) -> Result<TransactionId, LoanError> {
        self.require(&[Active])?;
        self.check_is_last(on)?;
        self.service(TransactionKind::WriteOff, on, Money::ZERO)
    }

    /// Takes a payment on a loan that is written off. It is income, and the loan stays as it is.
    pub fn recover(&mut self, on: BusinessDate, amount: Money) -> Result<TransactionId, LoanError> {
        self.require(&[WrittenOff])?;
        self.check_date("date", on)?;
        if let Some(earliest) = self.record.ledger.written_off_on.filter(|&written_off_on| on < written_off_on) {
            return Err(Objection::BeforePreviousStep { date: on.calendar(), earliest: earliest.calendar() }.to("date"));
        }
        let lost = self.history()?.iter().filter(|loss| loss.kind.is_write_off()).map(Transaction::amount);
        let most = lost.sum::<Money>() - self.recovered();
        if amount.positive("amount")? > most {
            return Err(Objection::MoreThanWrittenOff(self.currency().major(most)).to("amount"));
        }
        let recovery = self.draft(TransactionKind::RecoveryRepayment, on, Part::Principal.of(amount))?;
        let id = self.post(recovery);
        Ok(self.announce(id))
    }

    /// Since its write-off. It is nothing if the loan was read without its history.
    pub fn recovered(&self) -> Money {
        self.serviced()
            .iter()
            .filter(|one| one.kind == TransactionKind::RecoveryRepayment)
            .map(Transaction::amount)
            .sum()
    }

    pub(crate) fn charge_off_tonight(&mut self, day: BusinessDate) -> Result<(), LoanError> {
        if self.has_reached(day)? { self.charge_off(day).map(drop) } else { Ok(()) }
    }

    pub(crate) fn write_off_remainder(&mut self, day: BusinessDate) -> Result<(), LoanError> {
        if self.has_reached(day)? {
            self.service(TransactionKind::RemainderWriteOff, day, Money::ZERO).map(drop)
        } else {
            Ok(())
        }
    }

    /// Undoes the loan's charge-off or write-off.
    pub fn undo(&mut self, kind: TransactionKind) -> Result<TransactionId, LoanError> {
        let is_it =
            |standing: &&Transaction| standing.kind == kind || (standing.kind.is_write_off() && kind.is_write_off());
        let missing = || Objection::NothingToUndo(kind).to("loan");
        let id = self.history()?.iter().rfind(is_it).ok_or_else(missing)?.id;
        self.reverse(id).map(|_| id)
    }

    /// Takes a transaction out of the history, by its first id or its present one, and returns it.
    pub fn reverse(&mut self, id: TransactionId) -> Result<Transaction, LoanError> {
        let history = self.history()?;
        let position = history.iter().position(|standing| standing.id == id || standing.replaces == Some(id));
        let position = position.ok_or_else(|| Objection::NotStanding.to("transaction"))?;
        let reversed = history[position].clone();
        let balance = self.lent_through(reversed.dated_on)
            + history[..=position].iter().filter_map(Transaction::principal_change).sum();
        match reversed.kind {
            TransactionKind::RecoveryRepayment => {}
            kind if kind.is_write_off() && self.recovered().is_positive() => {
                return Err(Objection::HasRecoveries.to("loan"));
            }
            kind if kind.is_write_off() => {}
            _ => self.require(&[Active, Closed, Overpaid])?,
        }
        self.withdraw_relief(&reversed)?;
        self.history.iter_mut().for_each(|history| history.retain(|standing| standing.id != reversed.id));
        self.take_back(&reversed, Some(balance))?;
        match reversed.kind {
            TransactionKind::RecoveryRepayment => return Ok(reversed),
            TransactionKind::WaiveCharges => self.replay(None, Some(reversed.dated_on))?,
            kind if DeferralKind::ALL.iter().any(|deferred| deferred.is_entered_as(kind)) => {
                self.withdraw_deferral(&reversed)?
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

    /// Whether no transaction is dated after a day. If one is, the night of that one will decide.
    fn has_reached(&self, day: BusinessDate) -> Result<bool, LoanError> {
        Ok(self.history()?.last().is_none_or(|last| last.dated_on <= day))
    }

    fn check_is_last(&self, on: BusinessDate) -> Result<(), LoanError> {
        self.check_date("date", on)?;
        match self.history()?.last().map(|last| last.dated_on).filter(|&last| last > on) {
            None => Ok(()),
            Some(last) => {
                Err(Objection::BeforeLastTransaction { date: on.calendar(), last: last.calendar() }.to("date"))
            }
        }
    }
}
