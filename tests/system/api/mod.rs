//! `dayend serve`, called over HTTP.

mod access;
mod charges;
mod consistency;
mod finding;
mod hardship;
mod investors;
mod jobs;
mod lending;
mod loans;
mod remote;
mod requests;
mod sessions;
mod status;

use serde_json::{Value, json};

/// The fields of both. Those of `changes` go first.
pub fn with(mut object: Value, changes: Value) -> Value {
    object.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    object
}

/// The fields of a product that allocates in the standard order, as an allocation of its own.
pub fn advanced_allocation() -> Value {
    let parts = |timing| ["PENALTY", "FEE", "INTEREST", "PRINCIPAL"].map(|part| format!("{timing}_{part}"));
    let rules = ["PAST_DUE", "DUE", "IN_ADVANCE"].into_iter().flat_map(parts).zip(1..);
    let rules = Value::from_iter(rules.map(|(rule, order)| json!({"paymentAllocationRule": rule, "order": order})));
    json!({
        "transactionProcessingStrategyCode": "advanced-payment-allocation-strategy",
        "paymentAllocation": [{"transactionType": "DEFAULT", "futureInstallmentAllocationRule": "NEXT_INSTALLMENT", "paymentAllocationOrder": rules}],
    })
}
