use rust_decimal::Decimal;

use crate::BusinessDate;

/// A dated change of the terms. It posts nothing of its own.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Amendment {
    pub on: BusinessDate,
    pub change: TermsChange,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TermsChange {
    /// In percent a year. The amendment's date is the first day at it.
    Rate(Decimal),
    /// The installment that is due on the amendment's date moves to this one, and the later ones follow it.
    DueDate(BusinessDate),
    /// So many more installments.
    ExtraTerms(u16),
    /// Nothing is earned from the amendment's date through this day.
    InterestPause(BusinessDate),
}
