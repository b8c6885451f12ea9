use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::{BusinessDate, Currency, Frequency, LoanError, Money, Parts};

/// A fee or penalty on a loan. It belongs to the installment whose period holds its date.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Charge {
    pub kind: ChargeKind,
    pub due_on: BusinessDate,
    pub amount: Money,
    /// Whether it has been booked as income.
    pub accrued: bool,
    pub late_fee: Option<LateFee>,
}

impl Charge {
    pub fn new(kind: ChargeKind, due_on: BusinessDate, amount: Money) -> Self {
        Self { kind, due_on, amount, accrued: false, late_fee: None }
    }

    pub fn parts(&self) -> Parts {
        match self.kind {
            ChargeKind::Fee => Parts { fees: self.amount, ..Parts::default() },
            ChargeKind::Penalty => Parts { penalties: self.amount, ..Parts::default() },
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum ChargeKind {
    Fee,
    Penalty,
}

/// What caused a late fee, so that it is charged once.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct LateFee {
    /// The id of the product's [`OverdueCharge`].
    pub rule: i32,
    /// The index of the overdue installment.
    pub installment: u16,
}

/// A product's penalty for an overdue installment.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct OverdueCharge {
    /// Tells a product's charges apart.
    pub id: i32,
    pub amount: ChargeAmount,
    /// Charged again this often while the installment stays unpaid.
    pub repeats: Option<Frequency>,
}

impl OverdueCharge {
    pub(crate) fn validate(&self) -> Result<(), LoanError> {
        use ChargeAmount::{Flat, PercentOfInstallment, PercentOfInterest, PercentOfPrincipal};
        let (value, most) = match self.amount {
            Flat(amount) => (amount, Decimal::from(1_000_000_000)),
            PercentOfPrincipal(percent) | PercentOfInstallment(percent) | PercentOfInterest(percent) => {
                (percent, Decimal::ONE_HUNDRED)
            }
        };
        if value <= Decimal::ZERO || value > most {
            return Err(LoanError::invalid("late fee", format!("must be more than 0 and at most {most}")));
        }
        if self.repeats.is_some_and(Frequency::is_empty) {
            return Err(LoanError::invalid("late fee", "cannot repeat more than once a day"));
        }
        Ok(())
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum ChargeAmount {
    /// In major units of the loan's currency.
    Flat(Decimal),
    PercentOfPrincipal(Decimal),
    /// Of principal and interest.
    PercentOfInstallment(Decimal),
    PercentOfInterest(Decimal),
}

impl ChargeAmount {
    pub(crate) fn on(self, base: Parts, currency: Currency) -> Result<Money, LoanError> {
        match self {
            Self::Flat(amount) => currency.round(amount),
            Self::PercentOfPrincipal(percent) => base.principal.times(percent, 100),
            Self::PercentOfInstallment(percent) => (base.principal + base.interest).times(percent, 100),
            Self::PercentOfInterest(percent) => base.interest.times(percent, 100),
        }
    }
}
