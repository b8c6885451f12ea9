//! One line of a statement.

use dayend_bank::Movement;
use dayend_loans::Currency;
use dayend_store::Receipt;

use super::matching::Named;

/// A movement that has not been taken before.
pub(super) struct Line {
    pub movement: Movement,
    pub currency: Currency,
    pub receipt: Receipt,
    /// What its loan knows it by.
    pub reference: String,
    pub loans: Vec<Named>,
}
