use std::collections::BTreeMap;

use dayend_loans::{Currency, Money};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

/// Sums in major units, by currency code.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Totals(pub BTreeMap<String, Decimal>);

impl Totals {
    pub fn add(&mut self, currency: Currency, amount: Money) {
        *self.0.entry(currency.code().to_owned()).or_default() += currency.major(amount);
    }
}
