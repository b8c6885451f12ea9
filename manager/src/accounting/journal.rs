//! The journal's lines, as Apache Fineract lists them.

use dayend_loans::{BusinessDate, LoanId, TransactionId};
use dayend_store::{Catalog, JournalFilter, JournalRow};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::service::account;
use crate::plumbing::shapes::{Coded, Day, Paged, Paging};
use crate::plumbing::{Refusal, Result, Tenant};

/// List journal lines, by date and transaction.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListEntries {
    /// `L` and the id of a loan transaction. Its reversal's lines are listed too.
    pub transaction_id: Option<String>,
    pub loan_id: Option<i64>,
    pub gl_account_id: Option<i32>,
    pub from_date: Option<BusinessDate>,
    pub to_date: Option<BusinessDate>,
    #[serde(flatten)]
    pub paging: Paging,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct JournalEntry {
    pub transaction_id: String,
    /// Counts within the transaction.
    pub line: i16,
    pub transaction_date: Day,
    pub entity_id: LoanId,
    pub gl_account_id: i32,
    pub gl_account_code: String,
    pub gl_account_name: String,
    pub entry_type: Coded,
    pub currency_code: String,
    pub amount: Decimal,
    /// Whether it is the opposite of an earlier line.
    pub reversal: bool,
}

impl ListEntries {
    pub async fn find(&self, tenant: &Tenant) -> Result<Paged<JournalEntry>> {
        let (catalog, page) = (tenant.store.catalog().await?, self.paging.page()?);
        let transactions = self.transactions(tenant, &catalog).await?;
        let filter = JournalFilter {
            from: self.from_date,
            to: self.to_date,
            account: self.gl_account_id,
            transactions,
            after: None,
        };
        let page_items = tenant
            .store
            .journal(&catalog, &filter, page)
            .await?
            .into_iter()
            .map(|row| JournalEntry::of(&catalog, row))
            .collect();
        Ok(Paged { total_filtered_records: tenant.store.count_journal(&filter).await?, page_items })
    }

    async fn transactions(
        &self,
        tenant: &Tenant,
        catalog: &Catalog,
    ) -> Result<Option<Vec<(BusinessDate, TransactionId)>>> {
        let read = |text: &str| {
            text.strip_prefix('L')
                .and_then(|id| id.parse().ok())
                .map(TransactionId)
                .ok_or_else(|| Refusal::invalid("transactionId", "must be L and a number"))
        };
        let wanted = self.transaction_id.as_deref().map(read).transpose()?;
        let Some(id) = self.loan_id.map(LoanId).or(wanted.map(TransactionId::loan)) else { return Ok(None) };
        let Some(read) = tenant.store.loans(catalog, &[id]).await?.pop() else { return Ok(Some(Vec::new())) };
        let all = tenant.store.transactions(&read.loan?).await?.into_iter();
        Ok(Some(
            all.filter(|one| wanted.is_none_or(|id| one.id == id || one.reverses == Some(id)))
                .map(|one| (one.dated_on, one.id))
                .collect(),
        ))
    }
}

impl JournalEntry {
    fn of(catalog: &Catalog, row: JournalRow) -> Self {
        let (gl_account_code, gl_account_name) = account(catalog, row.account);
        let entry_type = if row.amount.is_positive() {
            Coded::new(2, "journalEntryType.debit", "DEBIT")
        } else {
            Coded::new(1, "journalEntryType.credit", "CREDIT")
        };
        Self {
            transaction_id: format!("L{}", row.transaction.0),
            line: row.line,
            transaction_date: row.date.into(),
            entity_id: row.loan,
            gl_account_id: row.account.0,
            gl_account_code,
            gl_account_name,
            entry_type,
            currency_code: row.currency.to_string(),
            amount: row.currency.major(row.amount).abs(),
            reversal: row.reverses.is_some(),
        }
    }
}
