use std::sync::Arc;

use dayend_loans::{Currency, Deed, Installment, Loan};

use crate::{Catalog, Register, ScheduledJob};

/// Something that a transaction has done, whichever command asked for it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Written {
    Loan(Deed, Currency),
    BusinessDate,
    Setting(String),
    /// A business step that the chain did not have.
    StepAdded(String),
    /// It is to fire, where it did not, or at other times.
    Scheduled(ScheduledJob),
    Added(Register),
    Task(&'static str),
}

/// What a command makes of a loan.
pub struct NotedLoan {
    pub before: Vec<Installment>,
    pub after: Loan,
    pub catalog: Arc<Catalog>,
}
