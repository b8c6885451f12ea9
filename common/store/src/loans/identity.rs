use std::collections::HashMap;

use dayend_loans::{Currency, LoanId, Money, TransactionId};
use sea_query::{Expr, ExprTrait, Order, Query, SelectStatement};

use super::tables::LOAN;
use super::{ImportedPayment, among};
use crate::database::{Row, insert};
use crate::{Catalog, HEAD_OFFICE, OFFICE, Page, Sorted, Store, StoreError, Writer};

const TRANSACTION_NAMES: &str = "transaction_external_id";

/// What the lender knows a loan by. No rule depends on it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct LoanIdentity {
    pub external_id: Option<String>,
    pub client: Option<i64>,
    pub borrower: Option<String>,
    pub paid_before_import: Money,
    /// That of its client, if it has one.
    pub office: i64,
}

impl Default for LoanIdentity {
    fn default() -> Self {
        Self { external_id: None, client: None, borrower: None, paid_before_import: Money::ZERO, office: HEAD_OFFICE }
    }
}

#[derive(Debug, Clone, Default)]
pub struct LoanFilter<'a> {
    pub id: Option<i64>,
    pub external_id: Option<&'a str>,
    pub client: Option<i64>,
    pub status: Option<i16>,
    pub sorted: Sorted<LoanOrder>,
}

#[derive(Debug, Clone, Copy, Default)]
pub enum LoanOrder {
    #[default]
    Id,
    ExternalId,
    Client,
    Principal,
    Status,
    DisbursedOn,
}

impl Store {
    /// How many loans match, and the ids of one page of them.
    pub async fn find_loans(&self, filter: &LoanFilter<'_>, page: Page) -> Result<(u64, Vec<LoanId>), StoreError> {
        let mut matching = Query::select();
        matching.from(LOAN.name).inner_join("loan_state", Expr::col("loan_id").equals("id"));
        matching.and_where_option(self.reach.holds(OFFICE));
        matching.and_where_option(filter.id.map(|id| Expr::col("id").eq(id)));
        matching.and_where_option(filter.external_id.map(|id| known_as(&[id])));
        matching.and_where_option(filter.client.map(|client| Expr::col("client_id").eq(client)));
        matching.and_where_option(filter.status.map(|status| Expr::col("status").eq(status)));
        let mut session = self.database.scanner().await?;
        let count = session.value(matching.clone().expr(Expr::cust("count(*)"))).await?;
        let column = match filter.sorted.by {
            LoanOrder::Id => "id",
            LoanOrder::ExternalId => "external_id",
            LoanOrder::Client => "client_id",
            LoanOrder::Principal => "principal",
            LoanOrder::Status => "status",
            LoanOrder::DisbursedOn => "disbursed_on",
        };
        filter.sorted.apply(matching.column("id"), column).offset(page.offset).limit(page.limit);
        Ok((count, session.fetch(&mut matching, Row::next).await?))
    }

    /// The external ids of these loans' transactions. It may give those of other loans between them too.
    pub async fn transaction_names(&self, loans: &[LoanId]) -> Result<HashMap<TransactionId, String>, StoreError> {
        let Some((&first, &last)) = loans.iter().min().zip(loans.iter().max()) else { return Ok(HashMap::new()) };
        let mut query = Query::select();
        query.columns(["transaction_id", "external_id"]).from(TRANSACTION_NAMES);
        query.and_where(
            Expr::col("transaction_id")
                .between(*TransactionId::range_of(first).start(), *TransactionId::range_of(last).end()),
        );
        Ok(self
            .database
            .fetch(&mut query, |row| Ok((TransactionId(row.next()?), row.next()?)))
            .await?
            .into_iter()
            .collect())
    }

    /// The same, and the references that payment files have given.
    pub async fn transaction_references(&self, loans: &[LoanId]) -> Result<HashMap<TransactionId, String>, StoreError> {
        let imported = self.all_imported_payments(loans).await?.into_iter().filter(ImportedPayment::has_own_reference);
        let names = self.transaction_names(loans).await?;
        Ok(imported.map(|payment| (payment.transaction, payment.reference)).chain(names).collect())
    }

    pub async fn identities(&self, ids: &[LoanId]) -> Result<HashMap<LoanId, LoanIdentity>, StoreError> {
        Ok(self.database.fetch(&mut self.select_identities(among("id", ids)), read).await?.into_iter().collect())
    }

    /// In id order, of those that have one. The ids must be sorted. It may give those of other loans between them too.
    pub async fn external_ids(&self, ids: &[LoanId]) -> Result<Vec<(LoanId, String)>, StoreError> {
        let (mut session, mut found) = (self.database.reader().await?, Vec::with_capacity(ids.len()));
        let mut rest = ids;
        while let Some(first) = rest.first() {
            let are_close = |count: usize| rest[count - 1].0 - first.0 < 8 * count as i64;
            let (some, later) = rest.split_at(if are_close(rest.len()) { rest.len() } else { rest.len().min(512) });
            let those = match are_close(some.len()) {
                true => Expr::col("id").between(first.0, some[some.len() - 1].0),
                false => among("id", some),
            };
            let mut query = Query::select();
            query
                .columns(["id", "external_id"])
                .from(LOAN.name)
                .and_where(those)
                .and_where(Expr::col("external_id").is_not_null());
            found.extend(session.fetch(query.order_by("id", Order::Asc), |row| Ok((row.next()?, row.next()?))).await?);
            rest = later;
        }
        Ok(found)
    }

    pub async fn count_loans(&self) -> Result<u64, StoreError> {
        self.database.scanner().await?.value("SELECT count(*) FROM loan_state").await
    }

    /// The id and currency of each known loan among these external ids.
    pub async fn loan_currencies(
        &self,
        catalog: &Catalog,
        external_ids: &[&str],
    ) -> Result<HashMap<String, (LoanId, Currency)>, StoreError> {
        let mut query = Query::select();
        query.columns(["external_id", "id", "currency"]).from(LOAN.name).and_where(known_as(external_ids));
        query.and_where_option(self.reach.holds_loan(LOAN.name, "id"));
        let read = |row: &mut Row| Ok((row.next()?, (row.next()?, catalog.read_currency(row)?)));
        Ok(self.database.fetch(&mut query, read).await?.into_iter().collect())
    }

    /// The known loans among these external ids.
    pub async fn find_external(
        &self,
        external_ids: &[&str],
    ) -> Result<HashMap<String, (LoanId, LoanIdentity)>, StoreError> {
        let found = self.database.fetch(&mut self.select_identities(known_as(external_ids)), read).await?;
        Ok(found
            .into_iter()
            .filter_map(|(id, identity)| Some((identity.external_id.clone()?, (id, identity))))
            .collect())
    }

    fn select_identities(&self, condition: Expr) -> SelectStatement {
        Query::select()
            .columns(["id", "external_id", "client_id", "borrower", "paid_before_import"])
            .expr(Expr::cust(format!("(SELECT {OFFICE} FROM loan_state WHERE loan_id = loan.id)")))
            .from(LOAN.name)
            .and_where(condition)
            .and_where_option(self.reach.holds_loan(LOAN.name, "id"))
            .take()
    }
}

impl Writer {
    pub async fn name_transaction(&mut self, id: TransactionId, external_id: &str) -> Result<(), StoreError> {
        match self
            .session
            .execute(&mut insert(
                TRANSACTION_NAMES,
                [("external_id", external_id.into()), ("transaction_id", id.0.into())],
            ))
            .await
        {
            Err(StoreError::NotUnique(_)) => Err(StoreError::Duplicate("externalId")),
            named => named.map(drop),
        }
    }
}

fn known_as(external_ids: &[&str]) -> Expr {
    Expr::col("external_id").is_in(external_ids.iter().copied())
}

fn read(row: &mut Row) -> Result<(LoanId, LoanIdentity), StoreError> {
    Ok((
        row.next()?,
        LoanIdentity {
            external_id: row.next()?,
            client: row.next()?,
            borrower: row.next()?,
            paid_before_import: row.next()?,
            office: row.next::<Option<_>>()?.unwrap_or(HEAD_OFFICE),
        },
    ))
}
