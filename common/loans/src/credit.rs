//! What a replay adds to installments or takes off them, beside charges and payments.

use crate::{BusinessDate, InstallmentId, Money, Parts, TransactionId};

/// Money that went back to the payer, and is owed again on top of an installment's own.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Credit {
    pub installment: InstallmentId,
    pub parts: Parts,
    /// The date and first id of its chargeback. Without one, it is a refund of more than was overpaid.
    pub chargeback: Option<(BusinessDate, TransactionId)>,
}

/// Interest of an installment that the lender has given up.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct WaivedInterest {
    pub installment: InstallmentId,
    pub amount: Money,
    /// What of it was not earned yet, and so never becomes income.
    pub unearned: Money,
    /// How much the loan earns in all before it comes to that.
    pub earned_before: Money,
}

/// Ties a chargeback to its payment, or an interest refund to its refund. Both are first ids.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Link {
    pub transaction: TransactionId,
    pub origin: TransactionId,
}
