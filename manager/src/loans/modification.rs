//! Changing an application. It is made anew, from what it was and what the request says.

use dayend_loans::{Loan, Origin, Tranche};
use dayend_store::{NotedLoan, Writer};
use rust_decimal::Decimal;
use serde_json::{Map, Value};

use super::application::{AskedLoan, Submit};
use super::charges::NewCharge;
use super::service::{self, Found};
use super::tranches::TrancheLine;
use crate::plumbing::register::patched;
use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Explain as _, Key, Refusal, Result};
use crate::products::form::LoanProduct;
use crate::products::terms::LoanTerms;

pub async fn modify(context: &Context<'_>, loan: &Key, changes: &Map<String, Value>) -> Result<(Writer, Done)> {
    let (tenant, earlier) = (context.tenant, service::find(context.tenant, loan).await?);
    let mut submit = patched(&as_submitted(&earlier, changes)?, changes)?;
    // The plan is read as a new loan's, which has no ids.
    submit.asked.disbursement_data.iter_mut().for_each(|line| line.id = None);
    let (mut identity, draft) = submit.check(tenant).await?;
    if identity.client == earlier.identity.client {
        identity.borrower = earlier.identity.borrower.clone();
    }
    let mut found = draft.into_loan(earlier.loan.id(), identity)?;
    found.loan.replace(&earlier.loan);
    let mut writer = tenant.store.begin().await?;
    writer.next_loan_id().await?;
    writer.hold_client_at(submit.client_id, found.identity.office).await?;
    writer.replace_application(&found.identity, &found.loan).await?;
    if found.identity.office != earlier.identity.office {
        writer.note_office(context.caller.office);
    }
    let done = Done { resource_external_id: found.identity.external_id.clone(), ..found.done(found.loan.id().0) };
    writer.note_loan(NotedLoan {
        before: earlier.loan.installments().to_vec(),
        after: found.loan,
        catalog: found.catalog,
    });
    Ok((writer, done.changing(changes)?))
}

/// The request that would make it again, less what these changes make meaningless.
fn as_submitted(Found { loan, identity, catalog, .. }: &Found, changes: &Map<String, Value>) -> Result<Submit> {
    let application = loan.open_application().map_err(|error| Refusal::of_loan(&error, &[]))?;
    let listing = catalog.products.get(&loan.product().id).context("the loan's product is missing")?;
    let (overrides, major) = (loan.record().particulars.overrides, |amount| loan.currency().major(amount));
    let has = |field: &str| changes.contains_key(field);
    let keeps_product = changes.get("productId").is_none_or(|id| *id == listing.number);
    let mut terms = LoanTerms::of_loan(loan);
    if !keeps_product {
        terms = LoanTerms { principal: terms.principal, ..LoanTerms::default() };
    } else if has("interestRatePerPeriod") || has("interestRateFrequencyType") {
        (terms.interest_rate_per_period, terms.interest_rate_frequency_type) = (None, None);
    }
    if has("transactionProcessingStrategyId") {
        terms.transaction_processing_strategy_code = None;
    }
    let product = changes.get("productId").and_then(Value::as_i64).and_then(|number| catalog.product_numbered(number));
    let names_a_currency = LoanProduct::of(product.unwrap_or(listing))?.currency_code.is_some();
    let down_payment = loan.terms().method.down_payment_basis_points.filter(|_| keeps_product);
    let could_have_one = keeps_product && loan.product().rules.method.down_payment_basis_points.is_some();
    let line = |one: &Tranche| TrancheLine {
        id: None,
        expected_disbursement_date: one.expected_on,
        principal: major(one.amount),
    };
    let is_planned = loan.product().rules.tranches.is_some_and(|rules| rules.are_planned) && keeps_product;
    let asked = AskedLoan {
        product_id: listing.number.into(),
        external_id: identity.external_id.clone(),
        expected_disbursement_date: application.expected_on,
        terms,
        transaction_processing_strategy_id: None,
        currency_code: (!names_a_currency).then(|| loan.currency().to_string()),
        loan_term_frequency: None,
        loan_term_frequency_type: None,
        repayments_starting_from_date: loan.terms().first_due_on,
        fixed_emi_amount: loan.terms().installment.map(major),
        charges: charges_of(loan),
        disbursement_data: loan.tranches().iter().filter(|_| is_planned).map(line).collect(),
        max_outstanding_loan_balance: overrides.most_outstanding.map(major),
        enable_down_payment: could_have_one.then_some(down_payment.is_some()),
        disbursed_amount_percentage_for_down_payment: down_payment.map(|points| Decimal::new(points.into(), 2)),
        enable_auto_repayment_for_down_payment: overrides.collects_down_payment,
        enable_installment_level_delinquency: overrides.classifies_installments,
    };
    Ok(Submit { client_id: identity.client.unwrap_or_default(), submitted_on_date: application.submitted_on, asked })
}

fn charges_of(loan: &Loan) -> Vec<NewCharge> {
    let ordered = loan.ordered_charges().map(|shares| &loan.charges()[shares.start]);
    let own = ordered.filter(|charge| !matches!(charge.origin, Origin::PerTranche { .. })).filter_map(|charge| {
        let amount = charge.origin.price().map_or(loan.currency().major(charge.amount), |price| price.amount.code().1);
        let (due_date, external_id) = (Some(charge.due_on), charge.external_id.clone());
        Some(NewCharge { charge_id: charge.definition?.into(), amount: Some(amount), due_date, external_id })
    });
    let with_tranches = loan.record().particulars.tranche_fees.iter().map(|fee| NewCharge {
        charge_id: fee.definition.into(),
        amount: Some(fee.price.amount.code().1),
        due_date: None,
        external_id: None,
    });
    own.chain(with_tranches).collect()
}
