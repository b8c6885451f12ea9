use std::collections::HashMap;

use dayend_loans::{Currency, LoanId, Money};
use sea_query::{Expr, ExprTrait, Query, SelectStatement};

use super::among;
use super::tables::LOAN;
use crate::database::Row;
use crate::{Catalog, Store, StoreError};

/// What the lender knows a loan by. No rule depends on it.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct LoanIdentity {
    pub external_id: Option<String>,
    pub borrower: Option<String>,
    pub paid_before_import: Money,
}

impl Store {
    pub async fn identities(&self, ids: &[LoanId]) -> Result<HashMap<LoanId, LoanIdentity>, StoreError> {
        Ok(self.database.fetch(&mut select(among("id", ids)), read).await?.into_iter().collect())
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
        let read = |row: &mut Row| Ok((row.next()?, (row.next()?, catalog.read_currency(row)?)));
        Ok(self.database.fetch(&mut query, read).await?.into_iter().collect())
    }

    /// The known loans among these external ids.
    pub async fn find_external(
        &self,
        external_ids: &[&str],
    ) -> Result<HashMap<String, (LoanId, LoanIdentity)>, StoreError> {
        let found = self.database.fetch(&mut select(known_as(external_ids)), read).await?;
        Ok(found
            .into_iter()
            .filter_map(|(id, identity)| Some((identity.external_id.clone()?, (id, identity))))
            .collect())
    }
}

fn known_as(external_ids: &[&str]) -> Expr {
    Expr::col("external_id").is_in(external_ids.iter().copied())
}

fn select(condition: Expr) -> SelectStatement {
    Query::select()
        .columns(["id", "external_id", "borrower", "paid_before_import"])
        .from(LOAN.name)
        .and_where(condition)
        .take()
}

fn read(row: &mut Row) -> Result<(LoanId, LoanIdentity), StoreError> {
    Ok((row.next()?, LoanIdentity { external_id: row.next()?, borrower: row.next()?, paid_before_import: row.next()? }))
}
