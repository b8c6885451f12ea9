//! A new application.

use dayend_loans::{BusinessDate, Edition, Frequency, Loan, LoanError, Terms};
use dayend_store::{Catalog, Listing, LoanIdentity, Writer};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::charges::{self, NewCharge};
use super::service::Found;
use crate::clients::Client;
use crate::plumbing::register::find;
use crate::plumbing::shapes::{Done, check_name};
use crate::plumbing::{Key, Refusal, Result, Tenant, bail, ensure};
use crate::products;
use crate::products::form::{FIELD_NAMES, LoanProduct};
use crate::products::terms::LoanTerms;

pub const EXPECTED: (&str, &str) = ("disbursed_on", "expectedDisbursementDate");

/// Submit an application. The product gives the terms that it leaves out.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Submit {
    pub client_id: i64,
    pub product_id: i64,
    pub external_id: Option<String>,
    pub submitted_on_date: BusinessDate,
    pub expected_disbursement_date: BusinessDate,
    #[serde(flatten)]
    pub terms: LoanTerms,
    /// Only for a product that names no currency.
    pub currency_code: Option<String>,
    /// If given, it must be the time that the repayments take.
    pub loan_term_frequency: Option<u16>,
    pub loan_term_frequency_type: Option<u8>,
    pub repayments_starting_from_date: Option<BusinessDate>,
    /// The contract's installment.
    pub fixed_emi_amount: Option<Decimal>,
    #[serde(default)]
    pub charges: Vec<NewCharge>,
}

impl Submit {
    pub async fn submit(&self, tenant: &Tenant) -> Result<(Writer, Done)> {
        let (catalog, today) = (tenant.store.catalog().await?, tenant.store.business_date().await?);
        let client = find::<Client>(tenant, &Key::Id(self.client_id)).await?.fields;
        client.require_active()?;
        if let Some(activated) = client.activation_date.filter(|&activated| self.submitted_on_date < activated) {
            bail!(Refusal::invalid(
                "submittedOnDate",
                format!("must not be before the client's activation on {activated}")
            ));
        }
        self.external_id.iter().try_for_each(|id| check_name("externalId", id))?;
        let listing = products::find(&catalog, &Key::Id(self.product_id))?;
        let own = [
            ("date", "submittedOnDate"),
            EXPECTED,
            ("first_due_on", "repaymentsStartingFromDate"),
            ("installment", "fixedEmiAmount"),
            ("amount", "principal"),
        ];
        let named = |error| Refusal::of_loan(&error, &[&own[..], &FIELD_NAMES].concat());
        let (terms, mut orders) = (self.terms(listing, &catalog, named)?, Vec::new());
        for charge in &self.charges {
            orders.push(charge.order(tenant, terms.currency).await?);
        }

        let mut writer = tenant.store.begin().await?;
        let mut loan =
            Loan::submit(writer.next_loan_id().await?, listing.product.clone(), terms, self.submitted_on_date, today)
                .map_err(named)?;
        for order in orders {
            charges::add(&mut loan, order)?;
        }
        let identity = LoanIdentity {
            external_id: self.external_id.clone(),
            client: Some(self.client_id),
            borrower: client.display_name,
            ..LoanIdentity::default()
        };
        writer.insert_loan(&identity, &loan).await?;
        let id = loan.id();
        let done = Found { loan, identity, catalog, today }.done(id.0, Some(client.office_id));
        Ok((writer, Done { resource_external_id: self.external_id.clone(), ..done }))
    }

    fn terms(&self, listing: &Listing, catalog: &Catalog, named: impl Fn(LoanError) -> Refusal) -> Result<Terms> {
        let (product, rules, given) = (LoanProduct::of(listing)?, &listing.product.rules, &self.terms);
        let is_advanced = !rules.allocations.is_empty();
        ensure!(
            given.is_advanced()?.is_none_or(|given| given == is_advanced),
            Refusal::invalid("transactionProcessingStrategyCode", "must be the product's")
        );
        let given_currency =
            self.currency_code.as_deref().map(|code| catalog.currency(code)).transpose().map_err(&named)?;
        let currency = given_currency.or(product.currency(catalog)?).ok_or_else(|| Refusal::missing("currencyCode"))?;
        let principal = given.principal.or(product.terms.principal).ok_or_else(|| Refusal::missing("principal"))?;
        let terms = Terms {
            currency,
            principal: currency.money("principal", principal).map_err(&named)?,
            annual_rate_percent: given
                .annual_rate(&product.terms)?
                .ok_or_else(|| Refusal::missing("interestRatePerPeriod"))?,
            repayments: given
                .number_of_repayments
                .or(product.terms.number_of_repayments)
                .ok_or_else(|| Refusal::missing("numberOfRepayments"))?,
            frequency: given.frequency(rules.frequency)?,
            disbursed_on: self.expected_disbursement_date,
            first_due_on: self.repayments_starting_from_date,
            installment: self
                .fixed_emi_amount
                .map(|amount| currency.money("installment", amount))
                .transpose()
                .map_err(&named)?,
            method: given.method(rules.method)?,
            edition: Edition::default(),
        };
        product.limits(catalog)?.check(&terms).map_err(&named)?;
        if let Some(length) = self.loan_term_frequency {
            let term = Frequency::from_code(self.loan_term_frequency_type.unwrap_or(terms.frequency.code().0), length);
            let fits = term.is_some_and(|term| {
                term.nth_after(terms.disbursed_on, 1) == terms.frequency.nth_after(terms.disbursed_on, terms.repayments)
            });
            ensure!(fits, Refusal::invalid("loanTermFrequency", "must be numberOfRepayments times repaymentEvery"));
        }
        Ok(terms)
    }
}
