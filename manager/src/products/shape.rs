//! Products, charges and buckets as Apache Fineract gives them.

use dayend_loans::{AccountId, RangeId};
use dayend_store::Catalog;
use serde_json::{Value, json};

use super::terms::{LoanTerms, STRATEGY_NUMBERS};
use crate::plumbing::codes::*;
use crate::plumbing::recast::{self, Object};
use crate::plumbing::shapes::code_of;

const NUMBERS: [(&str, Codes); 9] = [
    ("repaymentFrequencyType", REPAYMENT_FREQUENCY),
    ("interestRateFrequencyType", RATE_FREQUENCY),
    ("amortizationType", AMORTIZATION),
    ("interestType", INTEREST),
    ("interestCalculationPeriodType", INTEREST_PERIOD),
    ("daysInMonthType", DAYS_IN_MONTH),
    ("daysInYearType", DAYS_IN_YEAR),
    ("repaymentStartDateType", REPAYMENT_START),
    ("accountingRule", ACCOUNTING_RULE),
];
/// Their place is their number.
const NUMBERED_WORDS: [(&str, [&str; 2]); 2] =
    [("loanScheduleType", ["CUMULATIVE", "PROGRESSIVE"]), ("loanScheduleProcessingType", ["HORIZONTAL", "VERTICAL"])];
const WORDS: &str = "chargeOffBehaviour daysInYearCustomStrategy supportedInterestRefundTypes capitalizedIncomeCalculationType \
    capitalizedIncomeStrategy capitalizedIncomeType buyDownFeeCalculationType buyDownFeeStrategy buyDownFeeIncomeType";

fn in_words(constant: &str) -> String {
    let lower = constant.to_lowercase().replace('_', " ");
    lower.chars().take(1).flat_map(char::to_uppercase).chain(lower.chars().skip(1)).collect()
}

fn as_option(value: &mut Value) {
    match value {
        Value::String(word) => *value = json!({"id": word, "code": word, "value": in_words(word)}),
        Value::Array(words) => words.iter_mut().for_each(as_option),
        _ => {}
    }
}

pub fn product(product: &mut Object, catalog: &Catalog) {
    product.retain(|_, value| !value.is_null());
    add_what_goes_without_saying(product, catalog);
    let further = json!({
        "status": "loanProduct.active",
        "accountingMappings": accounts(product, catalog),
        "delinquencyBucket": product.get("delinquencyBucketId").map(|id| json!({"id": id})),
        "interestRecalculationData": recalculation(product),
        "annualInterestRate": serde_json::from_value::<LoanTerms>(product.clone().into()).ok().and_then(|terms| terms.annual_rate(&terms).ok()),
        "transactionProcessingStrategyId": product.get("transactionProcessingStrategyCode").and_then(|code| code_of(code.as_str()?, &STRATEGY_NUMBERS)),
    });
    recast::add(product, further);
    recast::currency(product, catalog);
    NUMBERS.iter().for_each(|(field, codes)| recast::coded(product, field, codes));
    WORDS.split_whitespace().for_each(|field| product.get_mut(field).into_iter().for_each(as_option));
    for (field, words) in NUMBERED_WORDS {
        let (word, id) = words
            .into_iter()
            .zip(1..)
            .find(|(word, _)| product.get(field) == Some(&json!(word)))
            .unwrap_or((words[0], 1));
        product.insert(field.into(), json!({"id": id, "code": word, "value": in_words(word)}));
    }
    for charge in product.get_mut("charges").and_then(Value::as_array_mut).into_iter().flatten() {
        charge["name"] = json!(charge["id"].as_i64().and_then(|id| catalog.charges.get(&id)).map(|known| &known.name));
    }
}

fn add_what_goes_without_saying(product: &mut Object, catalog: &Catalog) {
    let listing = recast::number(product, "id").and_then(|number| catalog.product_numbered(number));
    let mut usual = json!({"interestRateFrequencyType": 3, "daysInMonthType": 1, "daysInYearType": 1});
    let of_rules = listing.map(|listing| json!(LoanTerms::of(&listing.product.rules))).unwrap_or_default();
    for fields in [&mut usual, &mut { of_rules }].into_iter().filter_map(Value::as_object_mut) {
        for (name, value) in std::mem::take(fields).into_iter().filter(|(_, value)| !value.is_null()) {
            product.entry(name).or_insert(value);
        }
    }
}

fn accounts(product: &Object, catalog: &Catalog) -> Object {
    let mapping = |(field, id): (&String, &Value)| {
        let account = catalog.accounts.get(&AccountId(id.as_i64()?.try_into().ok()?))?;
        let name = field.strip_suffix("Id").filter(|name| name.ends_with("Account"))?;
        Some((name.to_owned(), json!({"id": id, "name": account.name, "glCode": account.code})))
    };
    product.iter().filter_map(mapping).collect()
}

fn recalculation(product: &Object) -> Option<Value> {
    let number = |field, usual| recast::number(product, field).unwrap_or(usual);
    let is_progressive = product.get("loanScheduleType") == Some(&json!("PROGRESSIVE"));
    (product.get("isInterestRecalculationEnabled") == Some(&true.into())).then(|| {
        json!({
            "recalculationRestFrequencyType": REST_FREQUENCY.find(number("recalculationRestFrequencyType", 2)),
            "recalculationRestFrequencyInterval": number("recalculationRestFrequencyInterval", 1),
            "rescheduleStrategyType": RESCHEDULE_STRATEGY.find(number("rescheduleStrategyMethod", 3 + i64::from(is_progressive))),
            "preClosureInterestCalculationStrategy": PRE_CLOSURE.find(number("preClosureInterestCalculationStrategy", 1)),
        })
    })
}

pub fn charge(charge: &mut Object, catalog: &Catalog) {
    recast::add(
        charge,
        json!({"chargeAppliesTo": CHARGE_APPLIES_TO.find(1), "chargePaymentMode": CHARGE_PAYMENT_MODE.find(0)}),
    );
    recast::currency(charge, catalog);
    recast::coded(charge, "chargeTimeType", &CHARGE_TIME);
    recast::coded(charge, "chargeCalculationType", &CHARGE_CALCULATION);
    recast::coded(charge, "feeFrequency", &FEE_FREQUENCY);
}

pub fn bucket(bucket: &mut Object, catalog: &Catalog) {
    for id in bucket.get_mut("ranges").and_then(Value::as_array_mut).into_iter().flatten() {
        if let Some(range) = id.as_i64().and_then(|id| catalog.ranges.get(&RangeId(id.try_into().ok()?))) {
            *id = json!({"id": id, "classification": range.name, "minimumAgeDays": range.min_days, "maximumAgeDays": range.max_days});
        }
    }
}
