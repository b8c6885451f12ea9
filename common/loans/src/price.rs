//! What a charge costs.

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{Currency, LoanError, Money, Parts, Terms};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Price {
    pub amount: ChargeAmount,
    pub caps: Caps,
}

/// The least and the most that a percentage comes to, in major units.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Caps {
    pub min: Option<Decimal>,
    pub max: Option<Decimal>,
}

impl From<ChargeAmount> for Price {
    fn from(amount: ChargeAmount) -> Self {
        Self { amount, caps: Caps::default() }
    }
}

impl Price {
    pub(crate) fn validate(self, currency: Currency) -> Result<(), LoanError> {
        match self.amount {
            ChargeAmount::Flat(amount) => currency.money("amount", amount)?.positive("amount").map(drop),
            share if share.code().1 <= Decimal::ZERO => Err(LoanError::invalid("amount", "must be more than zero")),
            share if share.code().1 > ChargeAmount::MOST_PERCENT => {
                Err(LoanError::invalid("amount", "must be at most 100 percent"))
            }
            _ => self.caps.validate(),
        }
    }

    pub fn on(self, base: Parts, terms: &Terms) -> Result<Money, LoanError> {
        let amount = self.amount.on(base, terms)?;
        if let ChargeAmount::Flat(_) = self.amount {
            return Ok(amount);
        }
        let [min, max] = [self.caps.min, self.caps.max].map(|cap| cap.map(|cap| terms.currency.round(cap)).transpose());
        let raised = amount.max(min?.unwrap_or(amount));
        Ok(raised.min(max?.unwrap_or(raised)))
    }
}

impl Caps {
    pub fn validate(self) -> Result<(), LoanError> {
        for (field, cap) in [("min_cap", self.min), ("max_cap", self.max)] {
            if cap.is_some_and(|cap| cap <= Decimal::ZERO || cap > ChargeAmount::MOST_FLAT) {
                return Err(LoanError::invalid(
                    field,
                    format!("must be more than 0 and at most {}", ChargeAmount::MOST_FLAT),
                ));
            }
        }
        match self.min.zip(self.max) {
            Some((min, max)) if min > max => {
                Err(LoanError::invalid("min_cap", format!("must not be above the cap of {max}")))
            }
            _ => Ok(()),
        }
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
    pub(crate) const MOST_FLAT: Decimal = Decimal::from_parts(1_000_000_000, 0, 0, false, 0);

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

    fn on(self, base: Parts, terms: &Terms) -> Result<Money, LoanError> {
        match self {
            Self::Flat(amount) => terms.currency.round(amount),
            Self::PercentOfPrincipal(percent) => base.principal.times(percent, 100, terms.clauses.ties),
            Self::PercentOfInstallment(percent) => {
                (base.principal + base.interest).times(percent, 100, terms.clauses.ties)
            }
            Self::PercentOfInterest(percent) => base.interest.times(percent, 100, terms.clauses.ties),
        }
    }
}
