use dayend_loans::{Currency, Parts};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

/// Parts in major units.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct Split {
    pub principal: Decimal,
    pub interest: Decimal,
    pub fees: Decimal,
    pub penalties: Decimal,
    pub total: Decimal,
}

impl Split {
    pub fn new(currency: Currency, parts: Parts) -> Self {
        let [principal, interest, fees, penalties, total] =
            [parts.principal, parts.interest, parts.fees, parts.penalties, parts.total()]
                .map(|part| currency.major(part));
        Self { principal, interest, fees, penalties, total }
    }
}
