//! Whose a loan is: a client's, and an office's.

use dayend_loans::LoanId;
use dayend_store::{LoanFilter, Page};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use utoipa::ToSchema;

use crate::clients::Client;
use crate::loans::moving::move_loan;
use crate::loans::service;
use crate::loans::views::account::{LoanAccount, LoanAccountStatus, Timeline};
use crate::plumbing::codes::LOAN_STATUS;
use crate::plumbing::register::find;
use crate::plumbing::shapes::{Coded, Done, LoanCurrency};
use crate::plumbing::{Context, Key, Operation, Outcome, Result, Route};

/// List a client's loans, in short.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListClientAccounts {
    pub id: Key,
}

#[derive(Debug, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ClientAccounts {
    pub loan_accounts: Vec<ClientLoan>,
    /// Always empty.
    pub savings_accounts: Vec<Value>,
}

#[derive(Debug, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ClientLoan {
    pub id: LoanId,
    pub account_no: String,
    pub external_id: Option<String>,
    pub product_id: Option<i32>,
    pub product_name: String,
    pub status: LoanAccountStatus,
    pub loan_type: Option<Coded>,
    pub currency: LoanCurrency,
    pub timeline: Timeline,
    pub in_arrears: bool,
    pub original_loan: Decimal,
    pub loan_balance: Decimal,
    pub amount_paid: Decimal,
}

impl From<LoanAccount> for ClientLoan {
    fn from(mut loan: LoanAccount) -> Self {
        loan.status.coded = LOAN_STATUS.find(loan.status.coded.id).unwrap_or(loan.status.coded);
        Self {
            id: loan.id,
            account_no: loan.account_no,
            external_id: loan.external_id,
            product_id: loan.loan_product_id,
            product_name: loan.loan_product_name,
            status: loan.status,
            loan_type: loan.loan_type,
            currency: loan.currency,
            timeline: loan.timeline,
            in_arrears: loan.in_arrears,
            original_loan: loan.principal,
            loan_balance: loan.summary.total_outstanding,
            amount_paid: loan.summary.total_repayment,
        }
    }
}

impl Operation for ListClientAccounts {
    type Reply = ClientAccounts;
    const ROUTES: &[Route] = &[Route::get("/clients/{id|external-id}/accounts", "READ_CLIENT").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        context.caller.require("READ_LOAN")?;
        let its_own =
            LoanFilter { client: Some(find::<Client>(context.tenant, &self.id).await?.id), ..LoanFilter::default() };
        let mut loan_accounts = Vec::new();
        for found in service::list(context.tenant, &its_own, Page::ALL).await?.1 {
            loan_accounts.push(LoanAccount::of(context.tenant, &found, false).await?.into());
        }
        Ok(ClientAccounts { loan_accounts, savings_accounts: Vec::new() }.into())
    }
}

/// Move a loan that has no client to another office, today.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct MoveLoan {
    pub loan: Key,
    /// Its id, name or external id.
    pub office: Key,
}

impl Operation for MoveLoan {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post("/api/v1/loans/{loan|external-id}/move", "MOVE_LOAN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        move_loan(context, &self.loan, &self.office).await.map(|(writer, done)| done.written(writer))
    }
}
