use crate::{BusinessDate, Parts, TransactionId};

/// A statement line: what an installment has charged in interest, fees and penalties. It books nothing.
///
/// The loan keeps those that stand, so that a night compares them without reading its history.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Activity {
    pub transaction: TransactionId,
    /// Its very first transaction, if it has been replaced.
    pub replaces: Option<TransactionId>,
    pub on: BusinessDate,
    pub parts: Parts,
}
