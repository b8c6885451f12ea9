use std::collections::BTreeMap;

use dayend_loans::{
    Accounting, BusinessDate, Currency, Loan, LoanError, LoanStatus, Money, TransactionKind, annuity_rounded_up,
};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::loan_standing::Status;
use super::past::{CutOver, Past};

/// Sums in major units, by currency code.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Totals(pub BTreeMap<String, Decimal>);

impl Totals {
    pub fn add(&mut self, currency: Currency, amount: Money) {
        *self.0.entry(currency.code().to_owned()).or_default() += currency.major(amount);
    }
}

/// Figures to reconcile the new loans with the system that they came from.
#[derive(Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct ControlTotals {
    /// What to undo it by.
    pub import_id: Option<i64>,
    pub principal: Totals,
    pub first_installment_interest: Totals,
    pub installments_given: u64,
    /// How many of those are the annuity payment, rounded up to the minor unit.
    pub installments_annuity_rounded_up: u64,
    /// If any loan came in with its balances as of that day.
    pub cut_over: Option<BusinessDate>,
    pub transactions: u64,
    pub active: u64,
    pub repaid: u64,
    pub written_off: u64,
    pub principal_outstanding: Totals,
    /// Earned by the cut-over and unpaid, as the journal opens with it.
    pub interest_receivable: Totals,
    pub charges_outstanding: Totals,
    pub overdue: Totals,
    pub overdue_loans: u64,
    /// How many of those the file calls current.
    pub overdue_but_current: u64,
    /// How many loans' interest outstanding is not the file's, since their schedules have no room for that.
    pub other_interest: u64,
}

impl ControlTotals {
    pub fn add(&mut self, loan: &Loan, past: &Past, cut_over: &CutOver, today: BusinessDate) -> Result<(), LoanError> {
        let (terms, currency) = (loan.terms(), loan.currency());
        if let Some(given) = terms.installment {
            self.installments_annuity_rounded_up += u64::from(given == annuity_rounded_up(terms)?);
            self.installments_given += 1;
        }
        self.principal.add(currency, terms.principal);
        let first_interest = loan.installments().first().map_or(Money::ZERO, |first| first.due.interest);
        self.first_installment_interest.add(currency, first_interest);
        let Past::Told(standing) = past else { return Ok(()) };
        *match loan.state().status {
            LoanStatus::Active => &mut self.active,
            LoanStatus::WrittenOff => &mut self.written_off,
            _ => &mut self.repaid,
        } += 1;
        let (day, owed) = (loan.opening().map_or(today, |opening| opening.on + 1), loan.outstanding());
        let overdue = loan.overdue(day).total();
        self.principal_outstanding.add(currency, owed.principal);
        self.charges_outstanding.add(currency, owed.fees + owed.penalties);
        self.overdue.add(currency, overdue);
        self.overdue_loans += u64::from(overdue.is_positive());
        self.overdue_but_current += u64::from(overdue.is_positive() && standing.status == Some(Status::Current));
        self.transactions += standing.history.as_ref().map_or(0, Vec::len) as u64;
        if loan.opening().is_some() {
            self.cut_over = Some(cut_over.on);
            let opening = loan.changes().transactions.iter().find(|one| one.kind == TransactionKind::Opening);
            let booked = opening.filter(|_| loan.product().rules.accounting == Accounting::Accrual);
            self.interest_receivable.add(currency, booked.map_or(Money::ZERO, |opening| opening.parts.interest));
            let stated = standing.balances.and_then(|balances| balances.interest);
            if let Some((stated, _)) = stated.filter(|_| standing.history.is_none() && !standing.has_ended()) {
                self.other_interest += u64::from(stated != loan.interest_owed(cut_over.basis, cut_over.on)?);
            }
        }
        Ok(())
    }
}
