//! A new application.

use std::sync::Arc;

use dayend_loans::{
    BusinessDate, ChargeOrder, Edition, Frequency, Loan, LoanError, LoanId, Method, Overrides, Product, Submission,
    Terms,
};
use dayend_store::{Catalog, Listing, LoanIdentity, Writer};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::charges::{self, NewCharge};
use super::service::Found;
use super::tranches::{PLAN, TrancheLine, read_plan};
use crate::clients::Client;
use crate::plumbing::register::find;
use crate::plumbing::shapes::{Done, check_name, choose};
use crate::plumbing::{Key, Refusal, Result, Tenant, bail, ensure};
use crate::products;
use crate::products::form::{FIELD_NAMES, LoanProduct};
use crate::products::options::basis_points;
use crate::products::terms::{LoanTerms, Processing, STRATEGY_NUMBERS};
use crate::{calendar, configuration};

pub const EXPECTED: (&str, &str) = ("disbursed_on", "expectedDisbursementDate");

/// Submit an application. The product gives the terms that it leaves out.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Submit {
    pub client_id: i64,
    pub submitted_on_date: BusinessDate,
    #[serde(flatten)]
    pub asked: AskedLoan,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct AskedLoan {
    pub product_id: i64,
    pub external_id: Option<String>,
    pub expected_disbursement_date: BusinessDate,
    #[serde(flatten)]
    pub terms: LoanTerms,
    /// An old number in place of the strategy's code.
    pub transaction_processing_strategy_id: Option<u16>,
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
    /// The tranches, if the product asks for a plan of them.
    #[serde(default)]
    pub disbursement_data: Vec<TrancheLine>,
    /// The most that the scheduled balance may be with a new tranche.
    pub max_outstanding_loan_balance: Option<Decimal>,
    /// False leaves the product's down payment out.
    pub enable_down_payment: Option<bool>,
    pub disbursed_amount_percentage_for_down_payment: Option<Decimal>,
    pub enable_auto_repayment_for_down_payment: Option<bool>,
    pub enable_installment_level_delinquency: Option<bool>,
}

/// An application that is checked, and lacks only its id.
pub struct Draft {
    product: Arc<Product>,
    terms: Terms,
    submission: Submission,
    orders: Vec<ChargeOrder>,
    catalog: Arc<Catalog>,
    today: BusinessDate,
}

fn named(error: LoanError) -> Refusal {
    let own = [
        ("date", "submittedOnDate"),
        EXPECTED,
        ("first_due_on", "repaymentsStartingFromDate"),
        ("installment", "fixedEmiAmount"),
        ("amount", "principal"),
        ("most_outstanding", "maxOutstandingLoanBalance"),
        PLAN,
    ];
    Refusal::of_loan(&error, &[&own[..], &FIELD_NAMES].concat())
}

impl Draft {
    pub fn into_loan(self, id: LoanId, identity: LoanIdentity) -> Result<Found> {
        let Self { product, terms, submission, orders, catalog, today } = self;
        let mut loan = Loan::submit(id, product, terms, submission, today).map_err(named)?;
        for order in orders {
            charges::add(&mut loan, order)?;
        }
        Ok(Found { loan, identity, catalog, today })
    }
}

impl Submit {
    pub async fn submit(&self, tenant: &Tenant) -> Result<(Writer, Done)> {
        let (identity, draft) = self.check(tenant).await?;
        let mut writer = tenant.store.begin().await?;
        let found = draft.into_loan(writer.next_loan_id().await?, identity)?;
        writer.hold_client_at(self.client_id, found.identity.office).await?;
        writer.insert_loan(&found.identity, &found.loan).await?;
        Ok((writer, Done { resource_external_id: self.asked.external_id.clone(), ..found.done(found.loan.id().0) }))
    }

    pub async fn check(&self, tenant: &Tenant) -> Result<(LoanIdentity, Draft)> {
        let client = find::<Client>(tenant, &Key::Id(self.client_id)).await?.fields;
        client.require_active()?;
        if let Some(activated) = client.activation_date.filter(|&activated| self.submitted_on_date < activated) {
            bail!(Refusal::invalid(
                "submittedOnDate",
                format!("must not be before the client's activation on {activated}")
            ));
        }
        self.asked.external_id.iter().try_for_each(|id| check_name("externalId", id))?;
        let identity = LoanIdentity {
            external_id: self.asked.external_id.clone(),
            client: Some(self.client_id),
            borrower: client.display_name,
            office: client.office_id,
            ..LoanIdentity::default()
        };
        Ok((identity, self.asked.draft(tenant, client.office_id, Some(self.submitted_on_date)).await?))
    }
}

impl AskedLoan {
    /// Without a date, it is submitted as late as it can be.
    pub async fn draft(&self, tenant: &Tenant, office: i64, on: Option<BusinessDate>) -> Result<Draft> {
        let (catalog, today) = (tenant.store.catalog().await?, tenant.store.business_date().await?);
        let listing = products::find(&catalog, &Key::Id(self.product_id))?;
        let (mut terms, mut orders) = (self.terms(listing, &catalog)?, Vec::new());
        terms.clauses.ties = configuration::ties(tenant).await?;
        for charge in &self.charges {
            orders.push(charge.order(tenant, terms.currency).await?);
        }

        let money =
            |field, amount: Option<Decimal>| amount.map(|amount| terms.currency.money(field, amount)).transpose();
        let most_outstanding = self.max_outstanding_loan_balance.filter(|limit| !limit.is_zero());
        let submission = Submission {
            on: on.unwrap_or(today.min(self.expected_disbursement_date)),
            tranches: read_plan(&self.disbursement_data, terms.currency, None)?,
            overrides: Overrides {
                collects_down_payment: self.enable_auto_repayment_for_down_payment,
                classifies_installments: self.enable_installment_level_delinquency,
                tolerance: money("tolerance", self.terms.in_arrears_tolerance).map_err(named)?,
                most_outstanding: money("most_outstanding", most_outstanding).map_err(named)?,
            },
            calendar: Some(calendar::of_office(tenant, &catalog, office).await?),
        };
        Ok(Draft { product: listing.product.clone(), terms, submission, orders, catalog, today })
    }

    /// A loan may change its product's down payment or do without, but not have one of its own.
    fn down_payment(&self, product: Method) -> Result<Option<u16>, Refusal> {
        let percent = self.disbursed_amount_percentage_for_down_payment.filter(|percent| !percent.is_zero());
        match (self.enable_down_payment, product.down_payment_basis_points) {
            (Some(false), _) => Ok(None),
            (_, Some(_)) if percent.is_some() => basis_points(percent).map(Some),
            (given, None) if given.is_some() || percent.is_some() => {
                Err(Refusal::invalid("enableDownPayment", "needs a product with a down payment"))
            }
            (_, usual) => Ok(usual),
        }
    }

    fn terms(&self, listing: &Listing, catalog: &Catalog) -> Result<Terms> {
        let (product, rules, mut given) = (LoanProduct::of(listing)?, &listing.product.rules, self.terms.clone());
        if let Some(number) = self.transaction_processing_strategy_id.filter(|&number| number > 0) {
            let code = choose("transactionProcessingStrategyId", number, &STRATEGY_NUMBERS)?;
            given.transaction_processing_strategy_code.get_or_insert(code.into());
        }
        let is_advanced = !rules.allocations.is_empty();
        ensure!(
            given.is_advanced().is_none_or(|given| given == is_advanced),
            Refusal::invalid(
                "transactionProcessingStrategyCode",
                "must be the advanced strategy if the product has that, and only then"
            )
        );
        ensure!(
            given
                .loan_schedule_processing_type
                .is_none_or(|given| (given == Processing::Vertical) != rules.vertical_orders.is_empty()),
            Refusal::invalid("loanScheduleProcessingType", "must be the product's")
        );
        let given_currency =
            self.currency_code.as_deref().map(|code| catalog.currency(code)).transpose().map_err(named)?;
        let currency = given_currency.or(product.currency(catalog)?).ok_or_else(|| Refusal::missing("currencyCode"))?;
        let principal = given.principal.or(product.terms.principal).ok_or_else(|| Refusal::missing("principal"))?;
        let terms = Terms {
            currency,
            principal: currency.money("principal", principal).map_err(named)?,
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
                .map_err(named)?,
            counted_from: None,
            method: Method {
                down_payment_basis_points: self.down_payment(rules.method)?,
                ..given.method(rules.method)?
            },
            clauses: given.clauses(rules.clauses)?,
            edition: Edition::default(),
        };
        product.limits_for(&given, catalog)?.check(&terms).map_err(named)?;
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
