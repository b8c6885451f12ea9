//! Where Apache Fineract has other words for a loan than the first release had, or says more.

use dayend_store::Catalog;
use serde_json::Value;

use crate::plumbing::codes::{CHARGE_CALCULATION, CHARGE_TIME, LOAN_STATUS, REPAYMENT_FREQUENCY};
use crate::plumbing::recast::{self, Object};

/// A transaction's type has each of these as a switch, and its own name too.
const USUAL_TYPES: &str = "disbursement repayment waiveInterest waiveCharges accrual writeOff recoveryRepayment";

pub fn loan(loan: &mut Object, catalog: &Catalog) {
    recast::coded(loan, "status", &LOAN_STATUS);
    recast::coded(loan, "repaymentFrequencyType", &REPAYMENT_FREQUENCY);
    for (list, recast) in [("transactions", transaction as recast::Recast), ("charges", charge)] {
        loan.get_mut(list).into_iter().flat_map(recast::things).for_each(|thing| recast(thing, catalog));
    }
}

pub fn transaction(transaction: &mut Object, _: &Catalog) {
    let Some(kind) = transaction.get_mut("type").and_then(Value::as_object_mut) else { return };
    let own = match kind.get("code").and_then(Value::as_str).and_then(|code| code.rsplit('.').next()) {
        Some("waiver") => "waiveInterest".to_owned(),
        other => other.unwrap_or_default().to_owned(),
    };
    kind.extend(USUAL_TYPES.split(' ').map(|name| (name.to_owned(), false.into())).chain([(own, true.into())]));
}

pub fn charge(charge: &mut Object, _: &Catalog) {
    recast::coded(charge, "chargeTimeType", &CHARGE_TIME);
    recast::coded(charge, "chargeCalculationType", &CHARGE_CALCULATION);
}
