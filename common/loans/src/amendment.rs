use rust_decimal::Decimal;

use crate::{BusinessDate, InstallmentId, Money};

/// A dated change of the terms. It posts nothing of its own.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Amendment {
    /// It counts from 0 within its loan.
    pub number: u16,
    pub on: BusinessDate,
    pub change: TermsChange,
    /// The business date on which it was entered, and how many transactions the loan had then.
    pub entered_on: BusinessDate,
    pub entered_after: i32,
}

impl Amendment {
    /// More installments count as soon as they are agreed, since a payment may go to the last one.
    pub(crate) fn counts_from(&self) -> BusinessDate {
        if let TermsChange::ExtraTerms(_) = self.change { self.on.min(self.entered_on + 1) } else { self.on }
    }
}

/// On a cumulative loan, the amendment's date is the due date of the first installment that changes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TermsChange {
    /// In percent a year. On a progressive loan, the amendment's date is the first day at it.
    Rate(Decimal),
    /// The installment that is due on the amendment's date moves to this one, and the later ones follow it.
    DueDate(BusinessDate),
    /// So many more installments.
    ExtraTerms(u16),
    /// Nothing is earned from the amendment's date through this day.
    InterestPause(BusinessDate),
    /// So many installments have no principal, and as many are appended.
    PrincipalGrace(u16),
    /// The interest of so many installments is due later.
    InterestGrace(u16),
    /// The amount of each installment that is due through this day.
    Installment(Money, BusinessDate),
}

/// What an amendment has decided about one installment of a cumulative loan.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Mark {
    pub installment: InstallmentId,
    pub rule: MarkRule,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum MarkRule {
    /// The ordinary installment is found anew from here on.
    Anew,
    NoPrincipal,
    NoInterest,
    Amount(Money),
}
