//! The journal's lines, as Apache Fineract lists them.

use std::collections::{BTreeSet, HashMap};

use dayend_loans::{BusinessDate, Loan, LoanId, TransactionId};
use dayend_store::{Catalog, JournalFilter, JournalRow, Page, Span};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::service::account;
use crate::plumbing::shapes::{Coded, Day, Paged, Paging, SortOrder, Sorting};
use crate::plumbing::{Refusal, Result, Tenant};

/// List journal lines, by date and transaction.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListEntries {
    /// `L` and the id of a loan transaction. Its reversal's lines are listed too. Or `I` and that of a transfer.
    pub transaction_id: Option<String>,
    pub loan_id: Option<i64>,
    pub gl_account_id: Option<i32>,
    pub from_date: Option<BusinessDate>,
    pub to_date: Option<BusinessDate>,
    /// The first and the last booking date.
    pub submitted_on_date_from: Option<BusinessDate>,
    pub submitted_on_date_to: Option<BusinessDate>,
    pub office_id: Option<i64>,
    /// None is.
    pub manual_entries_only: Option<bool>,
    #[serde(flatten)]
    pub sorting: Sorting,
    #[serde(flatten)]
    pub paging: Paging,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct JournalEntry {
    pub transaction_id: String,
    /// Counts within the transaction.
    pub line: i16,
    /// The ledger date.
    pub transaction_date: Day,
    /// The business date on which it was posted.
    pub submitted_on_date: Day,
    pub entity_id: LoanId,
    pub office_id: i64,
    pub office_name: String,
    pub gl_account_id: i32,
    pub gl_account_code: String,
    pub gl_account_name: String,
    pub entry_type: Coded,
    pub currency_code: String,
    pub amount: Decimal,
    /// Whether it is the opposite of an earlier line.
    pub reversal: bool,
    /// The investor who owned the loan when it was posted.
    pub external_asset_owner: Option<String>,
}

impl ListEntries {
    pub async fn find(&self, tenant: &Tenant) -> Result<Paged<JournalEntry>> {
        let (catalog, page) = (tenant.store.catalog().await?, self.paging.page()?);
        let transactions = match self.manual_entries_only {
            Some(true) => Some(Vec::new()),
            _ => self.transactions(tenant, &catalog).await?,
        };
        let filter = JournalFilter {
            span: Span { from: self.from_date, to: self.to_date, booked_on: None },
            account: self.gl_account_id,
            booked: [self.submitted_on_date_from, self.submitted_on_date_to],
            office: self.office_id,
            transactions,
            ..JournalFilter::default()
        };
        let keys = ["transactionDate", "entryDate", "id"].map(|name| (name, ()));
        let (store, descends) =
            (tenant.at_office(self.office_id).await?.store, self.sorting.among(keys, SortOrder::Asc)?.descends);
        let total_filtered_records = store.count_journal(&catalog, &filter).await?;
        let end = total_filtered_records.saturating_sub(page.offset);
        let page =
            if descends { Page { offset: end.saturating_sub(page.limit), limit: end.min(page.limit) } } else { page };
        let mut rows = store.journal(&catalog, &filter, page).await?;
        if descends {
            rows.reverse();
        }
        let ids = Vec::from_iter(BTreeSet::from_iter(rows.iter().map(|row| row.loan)));
        let sold = tenant.store.loans(&catalog, &tenant.store.loans_with_deals(&ids).await?).await?;
        let sold = sold.into_iter().map(|read| Ok((read.id, read.loan?))).collect::<Result<HashMap<_, _>>>()?;
        let entry = |row: JournalRow| match sold.get(&row.loan) {
            Some(loan) => JournalEntry::owned(&catalog, loan, row),
            None => JournalEntry::of(&catalog, row),
        };
        Ok(Paged { total_filtered_records, page_items: rows.into_iter().map(entry).collect() })
    }

    async fn transactions(
        &self,
        tenant: &Tenant,
        catalog: &Catalog,
    ) -> Result<Option<Vec<(BusinessDate, TransactionId)>>> {
        let read = |text: &str| {
            text.strip_prefix(['L', 'I'])
                .and_then(|id| id.parse().ok())
                .map(TransactionId)
                .ok_or_else(|| Refusal::invalid("transactionId", "must be L or I, and a number"))
        };
        let wanted = self.transaction_id.as_deref().map(read).transpose()?;
        let Some(id) = self.loan_id.map(LoanId).or(wanted.map(TransactionId::loan)) else { return Ok(None) };
        let Some(read) = tenant.store.loans(catalog, &[id]).await?.pop() else { return Ok(Some(Vec::new())) };
        let (loan, is_transfer) = (read.loan?, self.transaction_id.as_ref().is_some_and(|text| text.starts_with('I')));
        let settled = |id: TransactionId| {
            Some(loan.transfers().get(usize::try_from(id.number() - 1).ok()?)?.settlement?.transaction)
        };
        let wanted = wanted.map(|id| if is_transfer { settled(id).unwrap_or(TransactionId(0)) } else { id });
        let all = tenant.store.transactions(&loan).await?.into_iter();
        Ok(Some(
            all.filter(|one| wanted.is_none_or(|id| one.id == id || one.reverses == Some(id)))
                .map(|one| (one.dated_on, one.id))
                .collect(),
        ))
    }
}

impl JournalEntry {
    /// Whose a line is follows from the loan's transfers, so no line stores it.
    pub fn owned(catalog: &Catalog, loan: &Loan, row: JournalRow) -> Self {
        let Some(index) = loan.transfer_settled_by(row.transaction) else {
            return Self {
                external_asset_owner: loan.owner_at(row.transaction).map(str::to_owned),
                ..Self::of(catalog, row)
            };
        };
        let stage = &loan.transfers()[index];
        // What is owed leaves by a credit, and what is overpaid by a debit.
        let is_received =
            row.amount.is_positive() == stage.settlement.is_some_and(|settled| settled.overpaid.is_zero());
        let owner = stage.parties()[usize::from(is_received)].filter(|_| row.account != stage.deal.terms.account);
        let transaction_id = format!("I{}", TransactionId::range_of(loan.id()).start() + index as i64 + 1);
        Self { transaction_id, external_asset_owner: owner.map(str::to_owned), ..Self::of(catalog, row) }
    }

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
            submitted_on_date: row.booked_on.into(),
            entity_id: row.loan,
            office_id: row.office,
            office_name: catalog.offices.name(row.office).to_owned(),
            gl_account_id: row.account.0,
            gl_account_code,
            gl_account_name,
            entry_type,
            currency_code: row.currency.to_string(),
            amount: row.currency.major(row.amount).abs(),
            reversal: row.is_reversal,
            external_asset_owner: None,
        }
    }
}
