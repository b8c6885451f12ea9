use serde::{Deserialize, Serialize};

use crate::{Accounts, DelinquencyRange, Frequency, LoanError, Method, OverdueCharge};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct ProductId(pub i32);

/// A kind of loan: how it calculates, when it counts as delinquent, and where it is booked.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Product {
    pub id: ProductId,
    pub name: String,
    pub rules: ProductRules,
    /// The product's delinquency bucket.
    pub ranges: Vec<DelinquencyRange>,
    pub accounts: Accounts,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ProductRules {
    /// For loans that name none.
    pub frequency: Frequency,
    pub method: Method,
    pub overdue_charges: Vec<OverdueCharge>,
}

impl Default for ProductRules {
    /// Monthly, progressive, equal installments, 30/360, no late fee.
    fn default() -> Self {
        Self { frequency: Frequency::MONTHLY, method: Method::default(), overdue_charges: Vec::new() }
    }
}

impl ProductRules {
    pub fn validate(&self) -> Result<(), LoanError> {
        if self.method.installment_multiple == Some(0) {
            return Err(LoanError::invalid("installment multiple", "must be more than zero"));
        }
        self.overdue_charges.iter().try_for_each(OverdueCharge::validate)
    }
}
