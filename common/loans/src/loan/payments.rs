use super::Loan;
use crate::{BusinessDate, Installment, LoanError, Money, Parts, Transaction, TransactionId, TransactionKind};

impl Loan {
    /// Takes a repayment, also a backdated one. What the loan does not owe is kept as an overpayment.
    pub fn repay(
        &mut self,
        paid_on: BusinessDate,
        amount: Money,
        today: BusinessDate,
    ) -> Result<TransactionId, LoanError> {
        if paid_on < self.terms().disbursed_on {
            return Err(LoanError::before_disbursement("paid_on", paid_on, self.terms().disbursed_on));
        }
        if paid_on > today {
            return Err(LoanError::in_the_future("paid_on", paid_on, today));
        }
        if !amount.is_positive() {
            return Err(LoanError::invalid("amount", "must be more than zero"));
        }
        self.receive(TransactionKind::Repayment, paid_on, amount, today)
    }

    /// Takes what an imported loan had received, as if each installment had been paid on its due date.
    pub fn bring_forward(&mut self, paid: Money, today: BusinessDate) -> Result<(), LoanError> {
        let owed = self.outstanding().total();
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
            self.receive(TransactionKind::PaidBeforeImport, paid_on, paid, today)?;
        }
        Ok(())
    }

    fn receive(
        &mut self,
        kind: TransactionKind,
        paid_on: BusinessDate,
        amount: Money,
        today: BusinessDate,
    ) -> Result<TransactionId, LoanError> {
        (self.record.overpaid + amount.within_limit()?).within_limit()?;
        let mut payments = self.payments.take().ok_or(LoanError::PaymentsNotLoaded)?;
        self.booking = (today, None);
        let later = payments.split_off(payments.partition_point(|payment| payment.dated_on <= paid_on));
        if !later.is_empty() {
            self.forget_payments();
            payments = self.apply_again(payments)?;
        }
        let payment = self.apply(kind, paid_on, amount);
        let payment = self.post(payment)?;
        let id = payment.id;
        payments.push(payment);
        payments.extend(self.apply_again(later)?);
        let last_paid_on = payments.last().map_or(paid_on, |last| last.dated_on);
        self.payments = Some(payments);
        self.settle(last_paid_on)?;
        self.review_arrears(today);
        Ok(id)
    }

    /// Applies all payments afresh, after a change to what is owed.
    pub(super) fn replay(&mut self) -> Result<(), LoanError> {
        let payments = self.payments.take().ok_or(LoanError::PaymentsNotLoaded)?;
        self.forget_payments();
        self.payments = Some(self.apply_again(payments)?);
        Ok(())
    }

    fn forget_payments(&mut self) {
        self.record.overpaid = Money::ZERO;
        for installment in &mut self.record.installments {
            *installment = Installment::unpaid(installment.due_on, installment.due);
        }
    }

    /// A payment whose split comes out differently is reversed and posted anew.
    fn apply_again(&mut self, mut payments: Vec<Transaction>) -> Result<Vec<Transaction>, LoanError> {
        for before in &mut payments {
            let now = self.apply(before.kind, before.dated_on, before.amount());
            if now.parts != before.parts {
                let opposite = self.draft(before.kind, before.dated_on, -before.parts);
                self.post(Transaction { overpayment: -before.overpayment, reverses: Some(before.id), ..opposite })?;
                *before = self.post(Transaction { replaces: Some(before.original_id()), ..now })?;
            }
        }
        Ok(payments)
    }

    /// Pays the oldest installment first, and returns the transaction that says so.
    fn apply(&mut self, kind: TransactionKind, dated_on: BusinessDate, amount: Money) -> Transaction {
        let (mut rest, mut parts) = (amount, Parts::default());
        for installment in self.record.installments.iter_mut().filter(|installment| !installment.is_paid()) {
            let on_time = kind == TransactionKind::PaidBeforeImport;
            parts += installment.pay(&mut rest, if on_time { dated_on.min(installment.due_on) } else { dated_on });
            if rest.is_zero() {
                break;
            }
        }
        self.record.overpaid += rest;
        Transaction { overpayment: rest, ..self.draft(kind, dated_on, parts) }
    }
}
