//! Looking at loans.

use dayend_loans::{LoanId, LoanStatus};
use dayend_store::{LoanFilter, LoanOrder, LoanSearch};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::transactions::ONE;
use crate::loans::details::{self, LoanView};
use crate::loans::search::{LoanPage, search};
use crate::loans::service::{self, Found};
use crate::loans::views::account::LoanAccount;
use crate::loans::views::charges;
use crate::loans::views::delinquency::looks_ahead;
use crate::loans::views::schedule::RepaymentSchedule;
use crate::loans::views::shape;
use crate::loans::views::tranches::LoanTranche;
use crate::loans::views::transactions::{self, LoanTransaction};
use crate::loans::views::variations::TermVariation;
use crate::offices::OfficeChoice;
use crate::plumbing::recast::Recast;
use crate::plumbing::shapes::{Paged, Paging, SortOrder, Sorting, sought};
use crate::plumbing::{Context, Key, Operation, Outcome, Refusal, Result, Route, Tenant};

/// List loans, in the order of their ids unless another is asked for.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListLoans {
    pub external_id: Option<String>,
    pub account_no: Option<String>,
    pub client_id: Option<i64>,
    pub office_id: Option<i64>,
    /// Such as 300 for active loans.
    pub status: Option<i16>,
    /// Only `l.client_id=ID`.
    pub sql_search: Option<String>,
    #[serde(flatten)]
    pub parts: Associations,
    #[serde(flatten)]
    pub sorting: Sorting,
    #[serde(flatten)]
    pub paging: Paging,
}

impl ListLoans {
    fn filter(&self) -> Result<LoanFilter<'_>, Refusal> {
        // No loan or client has the id 0.
        let id = |text: &str| text.parse().ok().filter(|_| text.bytes().all(|byte| byte.is_ascii_digit())).unwrap_or(0);
        let searched = self.sql_search.as_deref().map(|search| sought(search, "l.client_id").map(id)).transpose()?;
        let keys = [
            ("id", LoanOrder::Id),
            ("accountNo", LoanOrder::Id),
            ("externalId", LoanOrder::ExternalId),
            ("clientId", LoanOrder::Client),
            ("principal", LoanOrder::Principal),
            ("status", LoanOrder::Status),
            ("disbursedOnDate", LoanOrder::DisbursedOn),
        ];
        Ok(LoanFilter {
            id: self.account_no.as_deref().map(id),
            external_id: self.external_id.as_deref(),
            client: self.client_id.into_iter().chain(searched).reduce(|one, other| if one == other { one } else { 0 }),
            status: self.status,
            sorted: self.sorting.among(keys, SortOrder::Asc)?,
        })
    }
}

impl Operation for ListLoans {
    type Reply = Paged<LoanAccount>;
    const ROUTES: &[Route] = &[Route::get("/loans", "READ_LOAN").for_branches()];
    const RECAST: Option<Recast> = Some(shape::loan);

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let tenant = &context.tenant.at_office(self.office_id).await?;
        let (total_filtered_records, found) = service::list(tenant, &self.filter()?, self.paging.page()?).await?;
        let (mut page_items, looks_ahead) = (Vec::new(), looks_ahead(tenant).await?);
        for found in &found {
            page_items.push(self.parts.of(tenant, found, looks_ahead).await?);
        }
        Ok(Paged { total_filtered_records, page_items }.into())
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Associations {
    /// `all`, or any of `repaymentSchedule`, `transactions`, `charges`, `multiDisburseDetails` and
    /// `loanTermVariations`, with commas between.
    pub associations: Option<String>,
    /// Those that `all` is to leave out.
    pub exclude: Option<String>,
}

impl Associations {
    async fn of(&self, tenant: &Tenant, found: &Found, looks_ahead: bool) -> Result<LoanAccount> {
        let has =
            |list: &Option<String>, name| list.iter().flat_map(|list| list.split(',')).any(|one| one.trim() == name);
        let wants =
            |name| (has(&self.associations, "all") || has(&self.associations, name)) && !has(&self.exclude, name);
        let loan = &found.loan;
        Ok(LoanAccount {
            transactions: if wants("transactions") { Some(transactions::list(tenant, loan).await?) } else { None },
            repayment_schedule: wants("repaymentSchedule")
                .then(|| RepaymentSchedule::of(loan, found.today))
                .transpose()?,
            charges: wants("charges").then(|| charges::views(found)),
            disbursement_details: wants("multiDisburseDetails").then(|| LoanTranche::all_of(loan)),
            loan_term_variations: wants("loanTermVariations").then(|| TermVariation::all_of(loan)),
            ..LoanAccount::of(tenant, found, looks_ahead).await?
        })
    }
}

/// Search loans, in the order of their ids. Those that the text names exactly come first.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct SearchLoans {
    /// An id, or a part of the external id or the borrower.
    pub search: Option<String>,
    pub status: Option<LoanStatus>,
    /// Only those in arrears.
    #[serde(default)]
    pub overdue: bool,
    pub tag: Option<String>,
    #[serde(flatten)]
    pub office: OfficeChoice,
    pub after: Option<LoanId>,
    pub limit: Option<u32>,
}

impl Operation for SearchLoans {
    type Reply = LoanPage;
    const ROUTES: &[Route] = &[Route::get("/api/v1/loans", "READ_LOAN").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let text = self.search.as_deref().map(str::trim).filter(|text| !text.is_empty());
        let Self { status, overdue: only_overdue, after, limit, .. } = *self;
        let wanted = LoanSearch { text, status, only_overdue, tag: self.tag.as_deref(), after };
        Ok(search(&self.office.of(context.tenant).await?, &wanted, Paging { offset: None, limit }.page()?.limit)
            .await?
            .into())
    }
}

/// Read a loan.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadLoan {
    pub loan: Key,
    #[serde(flatten)]
    pub parts: Associations,
}

impl Operation for ReadLoan {
    type Reply = LoanAccount;
    const ROUTES: &[Route] = &[Route::get("/loans/{loan|external-id}", "READ_LOAN")];
    const RECAST: Option<Recast> = Some(shape::loan);

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let found = service::find(context.tenant, &self.loan).await?;
        Ok(self.parts.of(context.tenant, &found, looks_ahead(context.tenant).await?).await?.into())
    }
}

/// Read a loan as `dayend loan show` gives it.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ShowLoan {
    pub loan: Key,
    /// With false, their list is empty, and the time does not grow with the loan's age.
    pub with_transactions: Option<bool>,
}

impl Operation for ShowLoan {
    type Reply = LoanView;
    const ROUTES: &[Route] = &[Route::get("/api/v1/loans/{loan|external-id}", "READ_LOAN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(details::show(context.tenant, context.caller, &self.loan, self.with_transactions != Some(false))
            .await?
            .into())
    }
}

/// Read a transaction.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadTransaction {
    pub loan: Key,
    pub transaction: Key,
}

impl Operation for ReadTransaction {
    type Reply = LoanTransaction;
    const ROUTES: &[Route] = &[Route::get(ONE, "READ_LOAN")];
    const RECAST: Option<Recast> = Some(shape::transaction);

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let loan = service::find(context.tenant, &self.loan).await?.loan;
        let id = service::transaction(context.tenant, &loan, &self.transaction).await?;
        let found = transactions::list(context.tenant, &loan)
            .await?
            .into_iter()
            .find(|listed| listed.id == id || listed.original_id == Some(id));
        Ok(found.ok_or_else(|| Refusal::unknown("loan transaction", format!("{id} that stands", id = id.0)))?.into())
    }
}
