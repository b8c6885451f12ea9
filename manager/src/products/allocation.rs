//! Payment allocations, as Apache Fineract spells them.

use dayend_loans::{Allocation, InAdvance, Part, Slot, Stage, Timing, TransactionKind};
use dayend_tables::quoted;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::plumbing::{Refusal, Result};

const FIELD: &str = "paymentAllocation";
const TIMINGS: [(&str, Timing); 3] =
    [("PAST_DUE", Timing::PastDue), ("DUE", Timing::Due), ("IN_ADVANCE", Timing::InAdvance)];
const PARTS: [(&str, Part); 4] =
    [("PRINCIPAL", Part::Principal), ("INTEREST", Part::Interest), ("FEE", Part::Fees), ("PENALTY", Part::Penalties)];
/// dayend allocates none of these, so their rules can never apply.
const OTHER_KINDS: [&str; 4] = ["CHARGE_REFUND", "WAIVE_INTEREST", "CHARGE_PAYMENT", "REFUND_FOR_ACTIVE_LOAN"];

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
    /// With its twelve slots in their order. Only a vertical one may mix the timings.
    pub fn read(&self, is_vertical: bool) -> Result<Option<(Allocation, [Slot; 12])>, Refusal> {
        if OTHER_KINDS.contains(&self.transaction_type.as_str()) {
            return Ok(None);
        }
        let unknown = |name: &str| Refusal::invalid(FIELD, format!("has {}, which is not known", quoted(name)));
        let kind = match self.transaction_type.as_str() {
            "DEFAULT" => None,
            name => Some(
                TransactionKind::payable()
                    .chain([
                        TransactionKind::ChargeAdjustment,
                        TransactionKind::InterestRefund,
                        TransactionKind::CapitalizedIncomeAdjustment,
                    ])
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
        let mut steps = rules.iter().map(read).collect::<Result<Vec<_>, _>>()?;
        let slots = Vec::from_iter(steps.iter().map(|&(timing, part)| Slot { timing, part }));
        if is_vertical {
            steps.sort_by_key(|step| step.0 as u8);
        }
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
        let (stages, slots) = (stages.zip(slots.try_into().ok()))
            .filter(|_| rules.windows(2).all(|pair| pair[0].order != pair[1].order))
            .ok_or_else(|| Refusal::invalid(FIELD, rule))?;
        Ok(Some((Allocation { kind, stages, in_advance: self.future_installment_allocation_rule }, slots)))
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct CreditAllocation {
    /// CHARGEBACK.
    pub transaction_type: String,
    pub credit_allocation_order: Vec<CreditRule>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct CreditRule {
    /// PENALTY, FEE, INTEREST or PRINCIPAL.
    pub credit_allocation_rule: String,
    pub order: u32,
}

impl CreditAllocation {
    /// The order in which a chargeback takes the parts of its payment, if there is one.
    pub fn read(all: &[Self]) -> Result<Option<[Part; 4]>, Refusal> {
        let refusal = || {
            Refusal::invalid(
                "creditAllocation",
                "takes one CHARGEBACK, with PENALTY, FEE, INTEREST and PRINCIPAL in the orders 1 to 4",
            )
        };
        let rules = match all {
            [] => return Ok(None),
            [one] if one.transaction_type == "CHARGEBACK" && one.credit_allocation_order.len() == 4 => {
                &one.credit_allocation_order
            }
            _ => return Err(refusal()),
        };
        let part = |order| named(&rules.iter().find(|rule| rule.order == order)?.credit_allocation_rule, &PARTS);
        let parts = (1..=4).map(part).collect::<Option<Vec<_>>>().and_then(|parts| parts.try_into().ok());
        parts.map(Some).ok_or_else(refusal)
    }
}
