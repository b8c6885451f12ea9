//! `dayend serve`, called over HTTP.

mod access;
mod applications;
mod batches;
mod charges;
mod consistency;
mod filters;
mod finding;
mod fineract_client;
mod hardship;
mod investors;
mod jobs;
mod lending;
mod loans;
mod modes;
mod remote;
mod requests;
pub mod routes;
mod sessions;
mod shapes;
mod status;

use serde_json::{Value, json};

use crate::harness::Api;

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

/// 900.00 at 12% for four months from 1 March 2024, of the built-in product.
pub fn application_for(client: impl Into<Value>) -> Value {
    json!({
        "clientId": client.into(), "productId": 1, "currencyCode": "EUR", "principal": 900, "interestRatePerPeriod": 12,
        "numberOfRepayments": 4, "submittedOnDate": "2024-03-01", "expectedDisbursementDate": "2024-03-01",
    })
}

/// The built-in product, with these options.
pub async fn product(api: &Api, options: Value) -> Value {
    let mut standard = api.get("/loanproducts/1").await;
    standard.as_object_mut().unwrap().remove("id");
    with(with(standard, json!({"name": "other"})), options)
}

pub fn client() -> Value {
    json!({"officeId": 1, "fullname": "Shop", "active": true, "activationDate": "2024-01-01"})
}
