use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{LoanError, Part, TransactionKind};

/// Where a kind of payment goes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Allocation {
    /// Without it, every kind that has no allocation of its own.
    pub kind: Option<TransactionKind>,
    pub stages: [Stage; 3],
    pub in_advance: InAdvance,
}

/// Pays the installments of one timing, each of them part by part.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Stage {
    pub timing: Timing,
    pub order: [Part; 4],
}

/// One part of the installments of one timing.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Slot {
    pub timing: Timing,
    pub part: Part,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub enum Timing {
    PastDue,
    Due,
    InAdvance,
}

/// Which installments take money that is not due yet.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum InAdvance {
    NextInstallment,
    LastInstallment,
    /// The running one, and then from the last backwards.
    NextLastInstallment,
    /// All of them, evenly.
    Reamortization,
}

impl Timing {
    pub const ALL: [Self; 3] = [Self::PastDue, Self::Due, Self::InAdvance];
}

impl Allocation {
    /// The oldest installment first; within it penalties, fees, interest and principal.
    pub const STANDARD: Self = {
        let order = [Part::Penalties, Part::Fees, Part::Interest, Part::Principal];
        let stages = [
            Stage { timing: Timing::PastDue, order },
            Stage { timing: Timing::Due, order },
            Stage { timing: Timing::InAdvance, order },
        ];
        Self { kind: None, stages, in_advance: InAdvance::NextInstallment }
    };

    pub(crate) fn validate_all(allocations: &[Self]) -> Result<(), LoanError> {
        let refuse = |rule| Err(LoanError::invalid("allocation", rule));
        for (index, Self { kind, stages, .. }) in allocations.iter().enumerate() {
            let is_whole = |stage: &Stage| Part::ALL.iter().all(|part| stage.order.contains(part));
            if !Timing::ALL.iter().all(|&timing| stages.iter().any(|stage| stage.timing == timing && is_whole(stage))) {
                return refuse("must name each part of past due, due and future installments once");
            }
            if kind.is_some_and(|kind| !kind.is_payment())
                || allocations[..index].iter().any(|earlier| earlier.kind == *kind)
            {
                return refuse("must be given at most once for each kind of payment");
            }
        }
        match allocations.is_empty() || allocations.iter().any(|allocation| allocation.kind.is_none()) {
            true => Ok(()),
            false => refuse("needs a default"),
        }
    }
}
