use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{BusinessDate, Currency, Frequency, InstallmentId, LoanError, Money, Part, Parts};

/// A fee or penalty on a loan. It belongs to the installment whose period holds its date.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Charge {
    pub kind: ChargeKind,
    pub due_on: BusinessDate,
    /// Zero for one that is withdrawn. It keeps its place, and may come back.
    pub amount: Money,
    /// The id of the tenant's charge that it is a case of.
    pub definition: Option<i32>,
    pub origin: Origin,
    /// How much has been booked as income.
    pub accrued: Money,
    pub waived: Money,
    /// Its place in the history: a date, and how many transactions the loan had by then.
    pub known_from: (BusinessDate, i32),
}

/// What a charge's amount follows from. It is worked out again when that changes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Given,
    /// Of the principal or the interest, as the loan is approved and paid out.
    Share(ChargeAmount),
    /// From what was unpaid of an installment at the end of a day.
    Late {
        installment: InstallmentId,
        /// Old books lack it.
        charged_on: Option<BusinessDate>,
        /// Whether it was income when it was last worked out again. It is so again if it comes back.
        was_accrued: bool,
    },
}

impl Charge {
    pub fn new(kind: ChargeKind, due_on: BusinessDate, amount: Money) -> Self {
        let (accrued, waived) = (Money::ZERO, Money::ZERO);
        Self { kind, due_on, amount, definition: None, origin: Origin::Given, accrued, waived, known_from: (due_on, 0) }
    }

    /// For a late fee: the overdue installment.
    pub fn late_for(&self) -> Option<InstallmentId> {
        if let Origin::Late { installment, .. } = self.origin { Some(installment) } else { None }
    }

    pub fn is_withdrawn(&self) -> bool {
        self.amount.is_zero()
    }

    #[must_use]
    pub fn defined_by(self, definition: i32) -> Self {
        Self { definition: Some(definition), ..self }
    }

    pub fn part(&self) -> Part {
        match self.kind {
            ChargeKind::Fee => Part::Fees,
            ChargeKind::Penalty => Part::Penalties,
        }
    }

    pub(crate) fn unaccrued(&self) -> Money {
        (self.amount - self.waived - self.accrued).or_zero()
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub enum ChargeKind {
    Fee,
    Penalty,
}

/// A product's penalty for an overdue installment.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct OverdueCharge {
    /// The id of the tenant's charge that it was copied from.
    #[serde(default)]
    pub id: i32,
    pub amount: ChargeAmount,
    /// Charged again this often while the installment stays unpaid.
    pub repeats: Option<Frequency>,
}

impl OverdueCharge {
    pub fn validate(&self) -> Result<(), LoanError> {
        use ChargeAmount::{Flat, PercentOfInstallment, PercentOfInterest, PercentOfPrincipal};
        let (value, most) = match self.amount {
            Flat(amount) => (amount, Decimal::from(1_000_000_000)),
            PercentOfPrincipal(percent) | PercentOfInstallment(percent) | PercentOfInterest(percent) => {
                (percent, ChargeAmount::MOST_PERCENT)
            }
        };
        if value <= Decimal::ZERO || value > most {
            return Err(LoanError::invalid("late_fee", format!("must be more than 0 and at most {most}")));
        }
        if self.repeats.is_some_and(Frequency::is_empty) {
            return Err(LoanError::invalid("late_fee", "cannot repeat more than once a day"));
        }
        Ok(())
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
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
    pub const MOST_PERCENT: Decimal = Decimal::ONE_HUNDRED;

    /// By Apache Fineract's number for the way of calculating.
    pub fn from_code(code: u8, value: Decimal) -> Option<Self> {
        [Self::Flat, Self::PercentOfPrincipal, Self::PercentOfInstallment, Self::PercentOfInterest]
            .get(usize::from(code).checked_sub(1)?)
            .map(|of| of(value))
    }

    pub fn code(self) -> (u8, Decimal) {
        match self {
            Self::Flat(value) => (1, value),
            Self::PercentOfPrincipal(value) => (2, value),
            Self::PercentOfInstallment(value) => (3, value),
            Self::PercentOfInterest(value) => (4, value),
        }
    }

    pub fn on(self, base: Parts, currency: Currency) -> Result<Money, LoanError> {
        match self {
            Self::Flat(amount) => currency.round(amount),
            Self::PercentOfPrincipal(percent) => base.principal.times(percent, 100),
            Self::PercentOfInstallment(percent) => (base.principal + base.interest).times(percent, 100),
            Self::PercentOfInterest(percent) => base.interest.times(percent, 100),
        }
    }
}
