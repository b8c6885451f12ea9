use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{BusinessDate, ChargeAmount, Frequency, InstallmentId, LoanError, Money, Part, Price, TransactionId};

/// A fee or penalty on a loan. Unless it is due at the disbursement, it belongs to the installment whose period
/// holds its date.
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
    /// Whether it is income from that date on, and not from its due date.
    pub accrues_early: bool,
    pub external_id: Option<String>,
}

/// What a charge's amount follows from. It is worked out again when that changes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Given,
    /// Of the principal or the interest, as the loan is approved and paid out.
    Share(Price),
    /// The same, or flat. It is paid with the disbursement, and never accrued.
    AtDisbursement(Price),
    /// Of one tranche, or flat. It is paid with that tranche, and never accrued.
    PerTranche {
        price: Price,
        tranche: u16,
    },
    /// One installment's share of a charge. The shares stand one after the other.
    PerInstallment {
        price: Price,
        installment: InstallmentId,
        is_first: bool,
    },
    /// From what was unpaid of an installment at the end of a day.
    Late {
        installment: InstallmentId,
        /// Old books lack it.
        charged_on: Option<BusinessDate>,
        /// Whether it was income when it was last worked out again. It is so again if it comes back.
        was_accrued: bool,
    },
}

impl Origin {
    pub fn price(self) -> Option<Price> {
        match self {
            Self::Share(price)
            | Self::AtDisbursement(price)
            | Self::PerTranche { price, .. }
            | Self::PerInstallment { price, .. } => Some(price),
            Self::Given | Self::Late { .. } => None,
        }
    }
}

impl Charge {
    pub fn new(kind: ChargeKind, due_on: BusinessDate, amount: Money) -> Self {
        let (accrued, waived) = (Money::ZERO, Money::ZERO);
        Self {
            kind,
            due_on,
            amount,
            definition: None,
            origin: Origin::Given,
            accrued,
            waived,
            known_from: (due_on, 0),
            accrues_early: false,
            external_id: None,
        }
    }

    /// For a late fee: the overdue installment.
    pub fn late_for(&self) -> Option<InstallmentId> {
        if let Origin::Late { installment, .. } = self.origin { Some(installment) } else { None }
    }

    pub fn is_at_disbursement(&self) -> bool {
        matches!(self.origin, Origin::AtDisbursement(_) | Origin::PerTranche { .. })
    }

    pub fn is_later_share(&self) -> bool {
        matches!(self.origin, Origin::PerInstallment { is_first: false, .. })
    }

    /// Whether an installment holds it.
    pub(crate) fn is_levied(&self) -> bool {
        !self.is_withdrawn() && !self.is_at_disbursement()
    }

    /// The day whose night makes it income.
    pub(crate) fn accrues_on(&self) -> BusinessDate {
        if self.accrues_early { self.known_from.0 } else { self.due_on }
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
        if self.is_at_disbursement() { Money::ZERO } else { (self.amount - self.waived - self.accrued).or_zero() }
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
            Flat(amount) => (amount, ChargeAmount::MOST_FLAT),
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

/// One of the lender's charges, to be put on a loan.
#[derive(Debug, Clone)]
pub struct ChargeOrder {
    pub kind: ChargeKind,
    pub time: ChargeTime,
    pub price: Price,
    pub definition: i32,
    pub external_id: Option<String>,
    pub accrual: ChargeAccrual,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ChargeTime {
    OnDate(BusinessDate),
    AtDisbursement,
    PerInstallment,
    /// With the price for the tranches that are added later.
    PerTranche(Price),
}

/// Where a charge on a date becomes income sooner than in the night of that date.
#[derive(Debug, Clone, Copy, Default)]
pub struct ChargeAccrual {
    /// In the night of the day on which it is added.
    pub when_added: bool,
    pub at_once_after_maturity: bool,
}

/// A waiver or an adjustment that stands, with the charge that it is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Relief {
    /// Its first id.
    pub transaction: TransactionId,
    pub charge: usize,
    pub amount: Money,
    pub is_waiver: bool,
}
