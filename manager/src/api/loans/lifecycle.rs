//! From the application to the disbursement.

use anyhow::{Result, bail, ensure};
use dayend_loans::{BusinessDate, Edition, Frequency, Loan, LoanError, Terms};
use dayend_store::{Catalog, Listing, LoanIdentity};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use serde_json::json;
use utoipa::ToSchema;

use super::Change;
use super::charges::NewCharge;
use crate::api::clients::Client;
use crate::api::products::{self, FIELD_NAMES, LoanProduct, LoanTerms};
use crate::api::register::find;
use crate::api::shapes::{Done, check_name};
use crate::operation::{Context, Operation, Outcome, Route};
use crate::service::loans::Found;
use crate::service::{Key, Refusal};

const LOAN: &str = "/loans/{loan|external-id}";
const EXPECTED: (&str, &str) = ("disbursed_on", "expectedDisbursementDate");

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

impl Operation for Submit {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post("/loans", "CREATE_LOAN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (catalog, today) = (context.tenant.store.catalog().await?, context.tenant.store.business_date().await?);
        let client = find::<Client>(context.tenant, &Key::Id(self.client_id)).await?.fields;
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
        let (terms, mut charges) = (self.terms(listing, &catalog, named)?, Vec::new());
        for charge in &self.charges {
            charges.push((charge, charge.definition(context.tenant, terms.currency).await?));
        }

        let mut writer = context.tenant.store.begin().await?;
        let mut loan =
            Loan::submit(writer.next_loan_id().await?, listing.product.clone(), terms, self.submitted_on_date, today)
                .map_err(named)?;
        for (charge, definition) in charges {
            charge.add_to(&mut loan, &definition)?;
        }
        let identity = LoanIdentity {
            external_id: self.external_id.clone(),
            client: Some(self.client_id),
            borrower: client.display_name,
            ..LoanIdentity::default()
        };
        writer.insert_loan(&identity, &loan).await?;
        let done = Done::on_loan(loan.id().0, &Found { loan, identity, catalog, today }, Some(client.office_id));
        Ok(Done { resource_external_id: self.external_id.clone(), ..done }.written(writer))
    }
}

impl Submit {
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

/// Approve an application.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Approve {
    pub loan: Key,
    pub approved_on_date: BusinessDate,
    pub approved_loan_amount: Option<Decimal>,
    pub expected_disbursement_date: Option<BusinessDate>,
}

impl Operation for Approve {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(LOAN, "APPROVE_LOAN").command("approve")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(
            context,
            &self.loan,
            &[("date", "approvedOnDate"), ("amount", "approvedLoanAmount"), EXPECTED],
        )
        .await?;
        let amount = self.approved_loan_amount.map(|amount| change.money(amount)).transpose()?;
        change.apply(|loan| loan.approve(self.approved_on_date, amount, self.expected_disbursement_date))?;
        change.finish_loan().await
    }
}

/// Reject an application.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Reject {
    pub loan: Key,
    pub rejected_on_date: BusinessDate,
}

impl Operation for Reject {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(LOAN, "REJECT_LOAN").command("reject")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(context, &self.loan, &[("date", "rejectedOnDate")]).await?;
        change.apply(|loan| loan.reject(self.rejected_on_date))?;
        change.finish_loan().await
    }
}

/// Pay an approved loan out.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Disburse {
    pub loan: Key,
    pub actual_disbursement_date: BusinessDate,
    pub transaction_amount: Option<Decimal>,
    pub external_id: Option<String>,
}

impl Operation for Disburse {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(LOAN, "DISBURSE_LOAN").command("disburse")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(
            context,
            &self.loan,
            &[
                ("date", "actualDisbursementDate"),
                ("amount", "transactionAmount"),
                ("first_due_on", "repaymentsStartingFromDate"),
            ],
        )
        .await?;
        change.require_active_client()?;
        let amount = self.transaction_amount.map(|amount| change.money(amount)).transpose()?;
        let id = change.apply(|loan| loan.disburse(self.actual_disbursement_date, amount))?;
        let (mut writer, done) = change.store_loan().await?;
        super::transactions::name(&mut writer, id, &self.external_id).await?;
        Ok(done.written(writer))
    }
}

/// Take an approval back, or a disbursement with all that followed it.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Undo {
    pub loan: Key,
}

impl Operation for Undo {
    type Reply = Done;
    const ROUTES: &[Route] = &[
        Route::post(LOAN, "APPROVALUNDO_LOAN").command("undoapproval"),
        Route::post(LOAN, "DISBURSALUNDO_LOAN").command("undodisbursal"),
    ];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(context, &self.loan, &[]).await?;
        if context.route.command == Some("undoapproval") {
            change.apply(Loan::undo_approval)?;
        } else {
            let all = context.tenant.store.transactions(&change.found.loan).await?;
            change.apply(|loan| loan.undo_disbursement(all))?;
        }
        change.finish_loan().await
    }
}

/// Set or clear the mark that sends a charge-off to the fraud account.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct MarkAsFraud {
    pub loan: Key,
    pub fraud: bool,
}

impl Operation for MarkAsFraud {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::put(LOAN, "SETFRAUD_LOAN").command("markAsFraud")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(context, &self.loan, &[]).await?;
        change.apply(|loan| loan.mark_as_fraud(self.fraud))?;
        let (writer, done) = change.store_loan().await?;
        Ok(Done { changes: Some(json!({"fraud": self.fraud})), ..done }.written(writer))
    }
}
