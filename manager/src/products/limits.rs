//! What a product's loans must stay within, however they come into the book.

use dayend_loans::{Currency, LoanError, Terms};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::plumbing::Refusal;

/// The rates are in the unit of the product's own.
#[derive(Debug, Clone, Default, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Bounds {
    pub min_principal: Option<Decimal>,
    pub max_principal: Option<Decimal>,
    pub min_number_of_repayments: Option<u16>,
    pub max_number_of_repayments: Option<u16>,
    pub min_interest_rate_per_period: Option<Decimal>,
    pub max_interest_rate_per_period: Option<Decimal>,
}

pub struct Limits {
    currency: Option<Currency>,
    /// The least and the most principal, repayments and annual rate.
    ranges: [[Option<Decimal>; 2]; 3],
}

impl Limits {
    pub fn new(bounds: &Bounds, currency: Option<Currency>, rate_periods: Decimal) -> Self {
        let annual = |rate: Option<Decimal>| rate.map(|rate| super::terms::annual(rate, rate_periods));
        let ranges = [
            [bounds.min_principal, bounds.max_principal],
            [bounds.min_number_of_repayments, bounds.max_number_of_repayments].map(|count| count.map(Decimal::from)),
            [bounds.min_interest_rate_per_period, bounds.max_interest_rate_per_period].map(annual),
        ];
        Self { currency, ranges }
    }

    pub fn check_order(&self) -> Result<(), Refusal> {
        let mut named = ["Principal", "NumberOfRepayments", "InterestRatePerPeriod"].into_iter().zip(self.ranges);
        match named.find(|(_, [least, most])| most.is_some() && least > most) {
            Some((name, _)) => Err(Refusal::invalid(&format!("max{name}"), format!("must not be less than min{name}"))),
            None => Ok(()),
        }
    }

    pub fn check(&self, terms: &Terms) -> Result<(), LoanError> {
        if let Some(own) = self.currency.filter(|own| *own != terms.currency) {
            return Err(LoanError::Invalid { field: "currency", rule: format!("must be the product's, {own}") });
        }
        let values = [terms.currency.major(terms.principal), terms.repayments.into(), terms.annual_rate_percent];
        self.check_values(values.map(Some))
    }

    pub fn check_values(&self, values: [Option<Decimal>; 3]) -> Result<(), LoanError> {
        let fields = [("principal", ""), ("repayments", ""), ("annual_rate", " percent a year")];
        for (((field, unit), value), range) in fields.into_iter().zip(values).zip(self.ranges) {
            let rule = match (value, range) {
                (Some(value), [Some(least), _]) if value < least => format!("must be at least {least}{unit}"),
                (Some(value), [_, Some(most)]) if value > most => format!("must be at most {most}{unit}"),
                _ => continue,
            };
            return Err(LoanError::Invalid { field, rule });
        }
        Ok(())
    }
}
