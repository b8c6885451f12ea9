//! Ending a loan early: by a charge-off, a termination or a write-off.

use super::Loan;
use crate::LoanStatus::{Active, WrittenOff};
use crate::{
    BusinessDate, DeferralKind, Event, LoanError, Money, Objection, Part, Parts, ReasonAccount, Transaction,
    TransactionId, TransactionKind, Treatment,
};

impl Loan {
    /// Moves what is owed to the losses, and stops all income. The borrower still owes it.
    pub fn charge_off(&mut self, on: BusinessDate) -> Result<TransactionId, LoanError> {
        self.charge_off_for(None, on, Vec::new())
    }

    /// `all` are the loan's transactions. The accruals among them that are dated after it are reversed.
    pub fn charge_off_for(
        &mut self,
        reason: Option<i64>,
        on: BusinessDate,
        all: Vec<Transaction>,
    ) -> Result<TransactionId, LoanError> {
        self.require_performing()?;
        self.check_is_last(on)?;
        if self.reshapes_schedule(TransactionKind::ChargeOff) && self.booking.step.is_none() {
            self.check_no_charge_is_later(on)?;
        }
        self.record.particulars.charge_off_reason = reason;
        self.amortize_through(DeferralKind::CapitalizedIncome, self.booking.on)?;
        self.amortize_through(DeferralKind::BuyDownFee, on)?;
        if self.reshapes_schedule(TransactionKind::ChargeOff) {
            self.keep_agreed_schedule();
        }
        let id = self.stop_income(TransactionKind::ChargeOff, on, all)?;
        self.recognize_deferrals(on, self.treatment_of(TransactionKind::ChargeOff))?;
        Ok(id)
    }

    fn check_no_charge_is_later(&self, on: BusinessDate) -> Result<(), LoanError> {
        let unpaid = self.charges().iter().zip(self.charges_unpaid()).filter(|(_, unpaid)| unpaid.is_positive());
        match unpaid.map(|(charge, _)| charge.known_from.0).max().filter(|&added_on| added_on > on) {
            Some(added_on) => {
                Err(Objection::BeforeUnpaidCharge { date: on.calendar(), added_on: added_on.calendar() }.to("date"))
            }
            None => Ok(()),
        }
    }

    /// Makes all principal due today, and stops the interest. `all` are the loan's transactions.
    pub fn terminate(&mut self, all: Vec<Transaction>) -> Result<TransactionId, LoanError> {
        self.require(&[Active])?;
        self.require_earning()?;
        if !self.terms().is_progressive() {
            return Err(Objection::NotProgressive.to("loan"));
        }
        self.check_is_last(self.booking.today)?;
        self.keep_agreed_schedule();
        self.stop_income(TransactionKind::ContractTermination, self.booking.today, all)
    }

    pub(super) fn check_termination_can_go(&mut self, termination: &Transaction) -> Result<(), LoanError> {
        self.require(&[Active])?;
        match self.history()?.iter().rfind(|later| later.place() > termination.place() && later.kind.tasks().is_some())
        {
            Some(later) => Err(Objection::ServicedSince(later.dated_on.calendar()).to("loan")),
            None => {
                self.raise(Event::TerminationUndone { transaction_id: termination.id });
                Ok(())
            }
        }
    }

    fn stop_income(
        &mut self,
        kind: TransactionKind,
        on: BusinessDate,
        all: Vec<Transaction>,
    ) -> Result<TransactionId, LoanError> {
        self.reverse_accruals_after(on - i32::from(self.terms().clauses.earns_on_disbursement_day), all)?;
        self.recalculate(on)?;
        let mut stopped = self.clone();
        stopped.stop(&Transaction::new(self.next_id()?, kind, on, Parts::default()), &mut [])?;
        let (earned, accrued) = (stopped.interest_at_stop(on)?, self.state().interest_accrued);
        if self.accrues() && self.installments().last().is_some_and(|last| last.due_on < on) && earned > accrued {
            self.record.particulars.accrued_late = Some((on, earned - accrued));
        }
        // So that it comes before the transaction.
        self.accrue_interest(on, earned)?;
        self.service(kind, on, Money::ZERO)
    }

    fn reverse_accruals_after(&mut self, day: BusinessDate, mut all: Vec<Transaction>) -> Result<(), LoanError> {
        Transaction::keep_standing(&mut all);
        let mut reversed = Parts::default();
        for accrual in all.iter().filter(|one| one.kind.is_accrual() && one.dated_on > day) {
            self.post_opposite(accrual, None)?;
            self.raise(Event::TransactionReversed { transaction_id: accrual.id });
            reversed += if accrual.kind == TransactionKind::Accrual { accrual.parts } else { -accrual.parts };
        }
        self.record.particulars.accrued_late.take_if(|(on, _)| *on > day);
        self.record.state.interest_accrued -= std::mem::take(&mut reversed.interest);
        let mut charges = Vec::from_iter(self.record.charges.iter_mut().filter(|charge| charge.waived.is_zero()));
        charges.sort_by_key(|charge| std::cmp::Reverse(charge.accrues_on()));
        for charge in charges {
            let less = reversed[charge.part()].clamp(Money::ZERO, charge.accrued);
            (charge.accrued, reversed[charge.part()]) = (charge.accrued - less, reversed[charge.part()] - less);
        }
        // A waiver has written the rest off since, so it stays income.
        self.post_accruals(day.max(self.terms().disbursed_on), reversed)
    }

    pub fn write_off(&mut self, on: BusinessDate) -> Result<TransactionId, LoanError> {
        self.write_off_for(None, on)
    }

    pub fn write_off_for(&mut self, reason: Option<i64>, on: BusinessDate) -> Result<TransactionId, LoanError> {
        self.require(&[Active])?;
        self.check_is_last(on)?;
        self.record.particulars.write_off_reason = reason;
        self.service(TransactionKind::WriteOff, on, Money::ZERO)
    }

    /// Writes off a rest that is within the loan's tolerance. The loan then counts as repaid.
    pub fn close(&mut self, on: BusinessDate) -> Result<TransactionId, LoanError> {
        self.require(&[Active])?;
        self.check_is_last(on)?;
        self.recalculate(on)?;
        let of_product = || self.currency().round(self.product.rules.tolerance);
        let (owed, tolerance) =
            (self.outstanding().total(), self.record.particulars.overrides.tolerance.map_or_else(of_product, Ok)?);
        if owed > tolerance {
            return Err(Objection::MoreThanTolerated(self.currency().major(owed)).to("loan"));
        }
        self.service(TransactionKind::RemainderWriteOff, on, Money::ZERO)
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
        self.total_of(TransactionKind::RecoveryRepayment)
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

    /// Whether no transaction is dated after a day. If one is, the night of that one will decide.
    fn has_reached(&self, day: BusinessDate) -> Result<bool, LoanError> {
        Ok(self.history()?.last().is_none_or(|last| last.dated_on <= day))
    }

    /// What decides the accounts of a transaction that is posted now.
    pub(super) fn treatment_of(&self, kind: TransactionKind) -> Treatment {
        let (rules, particulars) = (&self.product.rules, &self.record.particulars);
        let place = |accounts: &[ReasonAccount], reason| {
            accounts.iter().position(|one| Some(one.reason) == reason).map(|place| place as u8)
        };
        let by_reason = match (kind, self.treatment()) {
            (TransactionKind::ChargeOff, Treatment::ChargedOff | Treatment::Fraud) => {
                place(&rules.charge_off_accounts, particulars.charge_off_reason).map(Treatment::ChargedOffFor)
            }
            (TransactionKind::WriteOff, Treatment::Regular) => {
                place(&rules.write_off_accounts, particulars.write_off_reason).map(Treatment::WrittenOffFor)
            }
            _ => None,
        };
        by_reason.unwrap_or(self.treatment())
    }
}
