//! From an application to its approval, and back.

use std::sync::Arc;

use super::check_not_after_today;
use super::{Application, Deed, Ledger, Loan, LoanRecord, LoanState, Particulars};
use crate::{
    BusinessDate, Calendar, LoanError, LoanId, LoanStatus, Money, Objection, Overrides, Part, PlannedTranche,
    PostingDays, Product, Terms, TransactionKind,
};

/// What an application says beside its terms.
#[derive(Debug, Clone)]
pub struct Submission {
    pub on: BusinessDate,
    pub tranches: Vec<PlannedTranche>,
    pub overrides: Overrides,
    pub calendar: Option<Arc<Calendar>>,
}

impl From<BusinessDate> for Submission {
    fn from(on: BusinessDate) -> Self {
        Self { on, tranches: Vec::new(), overrides: Overrides::default(), calendar: None }
    }
}

impl Loan {
    /// A new loan that waits for approval. The date in its terms is when it is expected to be paid out.
    pub fn submit(
        id: LoanId,
        product: Arc<Product>,
        mut terms: Terms,
        submission: impl Into<Submission>,
        today: BusinessDate,
    ) -> Result<Self, LoanError> {
        let Submission { on, tranches, overrides, calendar } = submission.into();
        check_order("date", on, BusinessDate::FIRST, today)?;
        check_order("disbursed_on", terms.disbursed_on, on, BusinessDate::LAST)?;
        let (proposed, expected_on) = (terms.principal, terms.disbursed_on);
        terms.count_from(Some(on));
        let mut loan = Self::new(id, product, terms, LoanStatus::Submitted, calendar, today)?;
        let application = Application { submitted_on: on, proposed, expected_on, approval: None, rejected_on: None };
        (loan.record.particulars.application, loan.record.particulars.overrides) = (Some(application), overrides);
        loan.set_tranches(&tranches, proposed)?;
        loan.follow_tranches(expected_on, None)?;
        loan.check_most_outstanding()?;
        loan.note(Deed::Submitted(proposed));
        Ok(loan)
    }

    /// Only until it is approved.
    pub fn open_application(&self) -> Result<Application, LoanError> {
        let application = self.application(&[LoanStatus::Submitted])?;
        if self.state().transactions == 0 { Ok(application) } else { Err(Objection::HasHistory.to("loan")) }
    }

    /// Makes a new application the next version of an earlier one.
    pub fn replace(&mut self, earlier: &Self) {
        let (state, particulars) = (&mut self.record.state, &mut self.record.particulars);
        (state.version, state.closed_through) = (earlier.state().version, earlier.state().closed_through);
        particulars.is_fraud = earlier.record.particulars.is_fraud;
    }

    /// A loan that was paid out elsewhere, on the date in its terms.
    pub fn disbursed(id: LoanId, product: Arc<Product>, terms: Terms, today: BusinessDate) -> Result<Self, LoanError> {
        check_order("disbursed_on", terms.disbursed_on, BusinessDate::FIRST, today)?;
        let mut loan = Self::new(id, product, terms, LoanStatus::Active, None, today)?;
        let Terms { principal, disbursed_on, .. } = *loan.terms();
        loan.record.state.principal_outstanding = principal;
        let disbursement = loan.draft(TransactionKind::Disbursement, disbursed_on, Part::Principal.of(principal))?;
        loan.post(disbursement);
        Ok(loan)
    }

    fn new(
        id: LoanId,
        product: Arc<Product>,
        terms: Terms,
        status: LoanStatus,
        calendar: Option<Arc<Calendar>>,
        today: BusinessDate,
    ) -> Result<Self, LoanError> {
        product.rules.check_terms(&terms.method, &terms.clauses)?;
        let (ledger, particulars, state) =
            (Ledger::default(), Particulars::default(), LoanState { status, ..LoanState::default() });
        let (installments, charges, posting_days) = (Vec::new(), Vec::new(), PostingDays::starting(today - 1));
        let record = LoanRecord { id, terms, installments, charges, ledger, particulars, state, posting_days };
        let mut loan = Self { calendar, ..Self::restore(record, product).with_history(Vec::new()) };
        loan.at(today).plan(None)?;
        loan.replay(None, None)?;
        Ok(loan)
    }

    pub fn approve(
        &mut self,
        on: BusinessDate,
        amount: Option<Money>,
        expected_on: Option<BusinessDate>,
    ) -> Result<(), LoanError> {
        self.approve_in(&[], on, amount, expected_on)
    }

    /// A plan of tranches replaces that of the application, unless it is empty.
    pub fn approve_in(
        &mut self,
        tranches: &[PlannedTranche],
        on: BusinessDate,
        amount: Option<Money>,
        expected_on: Option<BusinessDate>,
    ) -> Result<(), LoanError> {
        let application = self.application(&[LoanStatus::Submitted])?;
        check_order("date", on, application.submitted_on, self.booking.today)?;
        let expected_on = expected_on.unwrap_or(application.expected_on.max(on));
        check_order("disbursed_on", expected_on, on, BusinessDate::LAST)?;
        let amount = self.approvable(amount, application)?;
        self.record.particulars.application =
            Some(Application { approval: Some((on, amount)), expected_on, ..application });
        let most = self.most_to_lend()?;
        if !tranches.is_empty() {
            self.set_tranches(tranches, most)?;
        } else if self.expected() > most {
            return Err(Objection::LessThanCommitted(self.currency().major(self.expected())).to("amount"));
        }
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

    pub(super) fn application(&self, allowed: &'static [LoanStatus]) -> Result<Application, LoanError> {
        self.require(allowed)?;
        self.record.particulars.application.ok_or_else(|| Objection::NoApplication.to("loan"))
    }

    /// Until it is approved, the day of the application.
    pub(super) fn approved_on(&self) -> BusinessDate {
        let application = self.record.particulars.application;
        application.map_or(self.terms().disbursed_on, |one| one.approval.map_or(one.submitted_on, |(on, _)| on))
    }

    /// For a loan that has no transaction. Its first tranche, if it has any, goes before the amount and the date.
    pub(super) fn plan_again(
        &mut self,
        status: LoanStatus,
        principal: Money,
        on: BusinessDate,
    ) -> Result<(), LoanError> {
        self.set_status(status);
        let (principal, on) =
            self.counted_tranches().next().map_or((principal, on), |first| (first.amount, first.date()));
        self.start_with(principal, on)?;
        self.charge_new_tranches()?;
        self.rebuild(&[])?;
        self.find_shares_anew(BusinessDate::FIRST, true)?;
        self.replay(None, None)
    }

    /// What was applied for, unless an amount is given.
    pub(super) fn approvable(&self, amount: Option<Money>, application: Application) -> Result<Money, LoanError> {
        let (amount, ceiling) = (amount.unwrap_or(application.proposed).positive("amount")?, self.ceiling()?);
        let too_much = if ceiling.is_some() { Objection::MoreThanTheCeiling } else { Objection::MoreThanAppliedFor };
        match ceiling.unwrap_or(application.proposed) {
            most if amount > most => Err(too_much(self.currency().major(most)).to("amount")),
            _ => Ok(amount),
        }
    }
}

pub(super) fn check_order(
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
