//! What Apache Fineract's clients fill an application's form with.

use serde_json::{Value, json};

use crate::clients::Client;
use crate::plumbing::codes::*;
use crate::plumbing::recast::{self, Object};
use crate::plumbing::register::{self, find};
use crate::plumbing::shapes::Day;
use crate::plumbing::{Key, Result, Tenant};
use crate::products::charges::{ChargeDefinition, ChargeDue};
use crate::products::{self, shape, terms};

pub async fn template(tenant: &Tenant, client: Option<i64>, product: Option<i64>) -> Result<Object> {
    let (catalog, today) = (tenant.store.catalog().await?, tenant.store.business_date().await?);
    let products =
        catalog.current_products().map(|listing| json!({"id": listing.number, "name": listing.product.name}));
    let mut template = Object::new();
    if let Some(id) = product {
        template = of_product(tenant, id).await?;
    }
    if let Some(id) = client {
        let client = find::<Client>(tenant, &Key::Id(id)).await?.fields;
        recast::add(
            &mut template,
            json!({"clientId": id, "clientName": client.display_name, "clientOfficeId": client.office_id}),
        );
    }
    let options = json!({
        "timeline": {"expectedDisbursementDate": Day::from(today)},
        "productOptions": Value::from_iter(products),
        "termFrequencyTypeOptions": TERM_FREQUENCY.options(),
        "repaymentFrequencyTypeOptions": REPAYMENT_FREQUENCY.options(),
        "interestRateFrequencyTypeOptions": RATE_FREQUENCY.options(),
        "amortizationTypeOptions": AMORTIZATION.options(),
        "interestTypeOptions": INTEREST.options(),
        "interestCalculationPeriodTypeOptions": INTEREST_PERIOD.options(),
        "transactionProcessingStrategyOptions": Value::from_iter(terms::strategies().map(|code| json!({"code": code, "name": code}))),
    });
    recast::add(&mut template, options);
    Ok(template)
}

/// The product's terms, with the keys that a client reads also where the product leaves them open.
async fn of_product(tenant: &Tenant, id: i64) -> Result<Object> {
    let (catalog, mut product) = (tenant.store.catalog().await?, Object::new());
    recast::add(&mut product, json!(products::read(tenant, &Key::Id(id)).await?));
    shape::product(&mut product, &catalog);
    let (mut terms, whole) = (product.clone(), Value::from(product));
    terms.retain(|name, _| {
        !["id", "name", "status", "externalId", "accountingMappings"].contains(&name.as_str())
            && !name.ends_with("AccountId")
    });

    let is_for_a_loan = |charge: &ChargeDefinition| {
        let currency = whole["currencyCode"].as_str().and_then(|code| catalog.currency(code).ok());
        charge.check_usable("charges", currency).is_ok() && charge.due().is_ok_and(|due| due != ChargeDue::Overdue)
    };
    let (mut offered, mut own) = (Vec::new(), Vec::new());
    for charge in register::all(tenant).await?.into_iter().filter(|charge| is_for_a_loan(&charge.fields)) {
        let mut view = Object::new();
        recast::add(&mut view, json!(charge));
        shape::charge(&mut view, &catalog);
        offered.push(view.clone());
        if whole["charges"].as_array().into_iter().flatten().any(|link| link["id"] == charge.id) {
            view.remove("id");
            view.insert("chargeId".into(), charge.id.into());
            own.push(view);
        }
    }
    let further = json!({
        "loanProductId": id,
        "loanProductName": whole["name"],
        "principal": whole["principal"],
        "numberOfRepayments": whole["numberOfRepayments"],
        "interestRatePerPeriod": whole["interestRatePerPeriod"],
        "termFrequency": whole["numberOfRepayments"].as_i64().zip(whole["repaymentEvery"].as_i64()).map(|(count, every)| count * every),
        "termPeriodFrequencyType": whole["repaymentFrequencyType"]["id"].as_i64().and_then(|unit| TERM_FREQUENCY.find(unit)),
        "charges": own,
        "chargeOptions": offered,
        "product": whole,
    });
    recast::add(&mut terms, further);
    Ok(terms)
}
