//! Payment allocations, as Apache Fineract spells them.

use dayend_loans::{Allocation, InAdvance, Part, Stage, Timing, TransactionKind};
use dayend_tables::quoted;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::plumbing::{Refusal, Result};

const FIELD: &str = "paymentAllocation";
const TIMINGS: [(&str, Timing); 3] =
    [("PAST_DUE", Timing::PastDue), ("DUE", Timing::Due), ("IN_ADVANCE", Timing::InAdvance)];
const PARTS: [(&str, Part); 4] =
    [("PRINCIPAL", Part::Principal), ("INTEREST", Part::Interest), ("FEE", Part::Fees), ("PENALTY", Part::Penalties)];
/// dayend posts none of these, so their rules can never apply.
const OTHER_KINDS: [&str; 6] = [
    "CHARGE_REFUND",
    "WAIVE_INTEREST",
    "CHARGE_PAYMENT",
    "REFUND_FOR_ACTIVE_LOAN",
    "INTEREST_PAYMENT_WAIVER",
    "INTEREST_REFUND",
];

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct PaymentAllocation {
    /// DEFAULT, or a kind of payment such as GOODWILL_CREDIT.
    pub transaction_type: String,
    pub future_installment_allocation_rule: InAdvance,
    pub payment_allocation_order: Vec<AllocationRule>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct AllocationRule {
    /// Such as PAST_DUE_PENALTY, DUE_FEE or IN_ADVANCE_PRINCIPAL.
    pub payment_allocation_rule: String,
    pub order: u32,
}

fn named<T: Copy>(name: &str, known: &[(&str, T)]) -> Option<T> {
    known.iter().find(|(spelling, _)| *spelling == name).map(|(_, value)| *value)
}

impl PaymentAllocation {
    pub fn read(&self) -> Result<Option<Allocation>, Refusal> {
        if OTHER_KINDS.contains(&self.transaction_type.as_str()) {
            return Ok(None);
        }
        let unknown = |name: &str| Refusal::invalid(FIELD, format!("has {}, which is not known", quoted(name)));
        let kind = match self.transaction_type.as_str() {
            "DEFAULT" => None,
            name => Some(
                TransactionKind::payable()
                    .chain([TransactionKind::ChargeAdjustment])
                    .find(|kind| kind.constant() == name)
                    .ok_or_else(|| unknown(name))?,
            ),
        };
        let mut rules: Vec<_> = self.payment_allocation_order.iter().collect();
        rules.sort_by_key(|rule| rule.order);
        let read = |rule: &&AllocationRule| {
            let name = &rule.payment_allocation_rule;
            name.rsplit_once('_')
                .and_then(|(timing, part)| named(timing, &TIMINGS).zip(named(part, &PARTS)))
                .ok_or_else(|| unknown(name))
        };
        let steps = rules.iter().map(read).collect::<Result<Vec<_>, _>>()?;
        let stage = |steps: &[(Timing, Part)]| {
            Some(Stage {
                timing: steps.first()?.0,
                order: Vec::from_iter(steps.iter().map(|(_, part)| *part)).try_into().ok()?,
            })
        };
        let stages = steps
            .chunk_by(|one, next| one.0 == next.0)
            .map(stage)
            .collect::<Option<Vec<_>>>()
            .and_then(|stages| stages.try_into().ok());
        let rule = "needs all twelve rules, each with its own order, and the four of past due, of due and of in advance together";
        let stages = stages
            .filter(|_| rules.windows(2).all(|pair| pair[0].order != pair[1].order))
            .ok_or_else(|| Refusal::invalid(FIELD, rule))?;
        Ok(Some(Allocation { kind, stages, in_advance: self.future_installment_allocation_rule }))
    }
}
