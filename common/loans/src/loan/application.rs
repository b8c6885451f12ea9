//! From an application to the disbursement, and back.

use std::sync::Arc;

use rust_decimal::Decimal;

use super::check_not_after_today;
use super::{Application, Deed, Ledger, Loan, LoanRecord, LoanState, Particulars};
use crate::schedule::{self, Planned};
use crate::{
    Arrears, BusinessDate, Edition, LoanError, LoanId, LoanStatus, Money, Objection, Part, PostingDays, Product, Terms,
    Transaction, TransactionId, TransactionKind,
};

impl Loan {
    /// A new loan that waits for approval. The date in its terms is when it is expected to be paid out.
    pub fn submit(
        id: LoanId,
        product: Arc<Product>,
        terms: Terms,
        on: BusinessDate,
        today: BusinessDate,
    ) -> Result<Self, LoanError> {
        check_order("date", on, BusinessDate::FIRST, today)?;
        check_order("disbursed_on", terms.disbursed_on, on, BusinessDate::LAST)?;
        let application = Application {
            submitted_on: on,
            proposed: terms.principal,
            expected_on: terms.disbursed_on,
            approval: None,
            rejected_on: None,
        };
        let mut loan = Self::new(id, product, terms, LoanStatus::Submitted, today)?;
        loan.record.particulars.application = Some(application);
        loan.note(Deed::Submitted(application.proposed));
        Ok(loan)
    }

    /// A loan that was paid out elsewhere, on the date in its terms.
    pub fn disbursed(id: LoanId, product: Arc<Product>, terms: Terms, today: BusinessDate) -> Result<Self, LoanError> {
        check_order("disbursed_on", terms.disbursed_on, BusinessDate::FIRST, today)?;
        let mut loan = Self::new(id, product, terms, LoanStatus::Active, today)?;
        loan.pay_out()?;
        Ok(loan)
    }

    fn new(
        id: LoanId,
        product: Arc<Product>,
        terms: Terms,
        status: LoanStatus,
        today: BusinessDate,
    ) -> Result<Self, LoanError> {
        let (ledger, particulars, state) =
            (Ledger::default(), Particulars::default(), LoanState { status, ..LoanState::default() });
        let (installments, charges, posting_days) = (Vec::new(), Vec::new(), PostingDays::starting(today - 1));
        let record = LoanRecord { id, terms, installments, charges, ledger, particulars, state, posting_days };
        let mut loan = Self::restore(record, product).with_history(Vec::new());
        loan.at(today).plan()?;
        loan.replay(None, None)?;
        Ok(loan)
    }

    fn plan(&mut self) -> Result<(), LoanError> {
        let Planned { installments, amount } = schedule::plan(self.terms())?;
        let installment = if self.terms().method.recalculates { amount } else { Money::ZERO };
        self.record.ledger = Ledger { planned: installments.len() as u16, installment, ..Ledger::default() };
        self.record.installments = installments;
        self.find_shares_anew()
    }

    pub fn approve(
        &mut self,
        on: BusinessDate,
        amount: Option<Money>,
        expected_on: Option<BusinessDate>,
    ) -> Result<(), LoanError> {
        let application = self.application(&[LoanStatus::Submitted])?;
        check_order("date", on, application.submitted_on, self.booking.today)?;
        let expected_on = expected_on.unwrap_or(application.expected_on.max(on));
        check_order("disbursed_on", expected_on, on, BusinessDate::LAST)?;
        let amount = self.at_most(amount, application.proposed, Objection::MoreThanAppliedFor)?;
        self.record.particulars.application =
            Some(Application { approval: Some((on, amount)), expected_on, ..application });
        self.note(Deed::Approved(amount));
        self.plan_again(LoanStatus::Approved, amount, expected_on)
    }

    pub fn undo_approval(&mut self) -> Result<(), LoanError> {
        let application = self.application(&[LoanStatus::Approved])?;
        self.record.particulars.application = Some(Application { approval: None, ..application });
        self.plan_again(LoanStatus::Submitted, application.proposed, application.expected_on)
    }

    pub fn reject(&mut self, on: BusinessDate) -> Result<(), LoanError> {
        let application = self.application(&[LoanStatus::Submitted])?;
        check_order("date", on, application.submitted_on, self.booking.today)?;
        self.record.particulars.application = Some(Application { rejected_on: Some(on), ..application });
        self.plan_again(LoanStatus::Rejected, application.proposed, application.expected_on)
    }

    pub fn disburse(&mut self, on: BusinessDate, amount: Option<Money>) -> Result<TransactionId, LoanError> {
        let application = self.application(&[LoanStatus::Approved])?;
        let (approved_on, approved) = application.approval.unwrap_or((application.submitted_on, application.proposed));
        check_order("date", on, approved_on, self.booking.today)?;
        self.plan_again(LoanStatus::Active, self.at_most(amount, approved, Objection::MoreThanApproved)?, on)?;
        let id = self.pay_out()?;
        self.announce(id);
        self.collect_fees_at_disbursement()?;
        self.recalculate(self.booking.today)?;
        let down_payment = self.installments()[0].due.principal;
        if self.terms().has_down_payment() && self.product.rules.collects_down_payment && down_payment.is_positive() {
            self.pay(TransactionKind::DownPayment, on, down_payment)?;
        }
        Ok(id)
    }

    /// Reverses everything. `all` are all of the loan's transactions, the nights' too.
    pub fn undo_disbursement(&mut self, mut all: Vec<Transaction>) -> Result<(), LoanError> {
        self.require_performing()?;
        Transaction::keep_standing(&mut all);
        // The disbursement's reversal comes last, and so marks where this life of the loan ends.
        all.sort_by_key(|transaction| transaction.kind == TransactionKind::Disbursement);
        for transaction in &all {
            self.post_opposite(transaction, None)?;
            self.note(Deed::Reversed(transaction.kind, transaction.amount()));
        }
        let (principal, disbursed_on) = (self.terms().principal, self.terms().disbursed_on);
        let as_imported = Application {
            submitted_on: disbursed_on,
            proposed: principal,
            expected_on: disbursed_on,
            approval: Some((disbursed_on, principal)),
            rejected_on: None,
        };
        self.forget_amendments()?;
        let Particulars { application, is_fraud, .. } = self.record.particulars;
        let application = application.unwrap_or(as_imported);
        self.record.particulars = Particulars { application: Some(application), is_fraud, ..Particulars::default() };
        self.record.charges.retain(|charge| charge.late_for().is_none());
        for charge in &mut self.record.charges {
            (charge.accrued, charge.waived) = (Money::ZERO, Money::ZERO);
        }
        self.history = Some(Vec::new());
        self.plan_again(
            LoanStatus::Approved,
            application.approval.map_or(principal, |(_, amount)| amount),
            application.expected_on,
        )?;
        self.classify(self.booking.today);
        let state = &mut self.record.state;
        (state.principal_outstanding, state.interest_accrued) = (Money::ZERO, Money::ZERO);
        (state.closed_through, state.arrears) = (None, Arrears::default());
        Ok(())
    }

    fn pay_out(&mut self) -> Result<TransactionId, LoanError> {
        let Terms { principal, disbursed_on, .. } = *self.terms();
        self.record.state.principal_outstanding = principal;
        let disbursement = self.draft(TransactionKind::Disbursement, disbursed_on, Part::Principal.of(principal))?;
        Ok(self.post(disbursement))
    }

    fn application(&self, allowed: &'static [LoanStatus]) -> Result<Application, LoanError> {
        self.require(allowed)?;
        self.record.particulars.application.ok_or_else(|| Objection::NoApplication.to("loan"))
    }

    fn plan_again(
        &mut self,
        status: LoanStatus,
        principal: Money,
        disbursed_on: BusinessDate,
    ) -> Result<(), LoanError> {
        let terms = &mut self.record.terms;
        if (terms.principal, terms.disbursed_on) != (principal, disbursed_on) {
            (terms.principal, terms.disbursed_on, terms.edition) = (principal, disbursed_on, Edition::default());
            self.plan()?;
        }
        self.set_status(status);
        self.replay(None, None)
    }

    fn at_most(
        &self,
        amount: Option<Money>,
        most: Money,
        too_much: fn(Decimal) -> Objection,
    ) -> Result<Money, LoanError> {
        match amount.unwrap_or(most).positive("amount")? {
            amount if amount <= most => Ok(amount),
            _ => Err(too_much(self.currency().major(most)).to("amount")),
        }
    }
}

fn check_order(
    field: &'static str,
    date: BusinessDate,
    earliest: BusinessDate,
    today: BusinessDate,
) -> Result<(), LoanError> {
    if date < earliest {
        return Err(Objection::BeforePreviousStep { date: date.calendar(), earliest: earliest.calendar() }.to(field));
    }
    check_not_after_today(field, date, today)
}
