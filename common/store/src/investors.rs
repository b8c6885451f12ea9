//! Finding the loans of an investor or of a deal. The deals themselves are kept with their loans.

use dayend_loans::{AccountId, BusinessDate, Deal, LoanId, LoanStatus};
use sea_query::{Expr, ExprTrait, Order, Query, SelectStatement};

use crate::database::{Row, Table, Type, cells_of};
use crate::loans::among;
use crate::{Store, StoreError, Writer};

const DEALS: &str = "dayend_deal";
static TABLE: Table<4> = Table {
    name: DEALS,
    columns: [
        ("external_id", Type::Text),
        ("loan_id", Type::BigInt),
        ("owner", Type::Text),
        ("settles_on", Type::Date),
    ],
};
const TRANSFER_ACCOUNT: &str = "transfer-account";

fn loans(condition: Expr) -> SelectStatement {
    Query::select().distinct().column("loan_id").from(DEALS).and_where(condition).order_by("loan_id", Order::Asc).take()
}

fn is_due(day: BusinessDate) -> Expr {
    Expr::col("settles_on").lte(day.calendar())
}

fn settlement_key(product: i32) -> String {
    format!("delayed-settlement-{product}")
}

impl Store {
    pub async fn loan_of_deal(&self, external_id: &str) -> Result<Option<LoanId>, StoreError> {
        let mut query = loans(Expr::col("external_id").eq(external_id));
        Ok(self.database.fetch(query.and_where_option(self.reach.holds_loan(DEALS, "loan_id")), Row::next).await?.pop())
    }

    /// Those that have ever been offered to an investor.
    pub async fn loans_of_owner(&self, owner: &str, after: LoanId, limit: u64) -> Result<Vec<LoanId>, StoreError> {
        let are_its = Expr::col("owner").eq(owner).and(Expr::col("loan_id").gt(after.0));
        self.database
            .fetch(loans(are_its).and_where_option(self.reach.holds_loan(DEALS, "loan_id")).limit(limit), Row::next)
            .await
    }

    /// Those of these loans that have ever been offered to anyone.
    pub async fn loans_with_deals(&self, ids: &[LoanId]) -> Result<Vec<LoanId>, StoreError> {
        self.database.fetch(&mut loans(among("loan_id", ids)), Row::next).await
    }

    pub async fn ended_loans_with_deals_due(
        &self,
        day: BusinessDate,
        after: LoanId,
        limit: u64,
    ) -> Result<Vec<LoanId>, StoreError> {
        let same_loan = Expr::col(("loan_state", "loan_id")).equals((DEALS, "loan_id"));
        let status = Query::select().column("status").from("loan_state").and_where(same_loan).take();
        let has_ended = Expr::from(status).gt(LoanStatus::LAST_OPEN_CODE);
        let wanted = Expr::col("loan_id").gt(after.0).and(is_due(day)).and(has_ended);
        self.database.scanner().await?.fetch(loans(wanted).limit(limit), Row::next).await
    }

    pub async fn has_deals(&self) -> Result<bool, StoreError> {
        Ok(!self.database.fetch(loans(Expr::cust("1 = 1")).limit(1), Row::next::<LoanId>).await?.is_empty())
    }

    /// The one that a change of owner passes through.
    pub async fn transfer_account(&self) -> Result<Option<AccountId>, StoreError> {
        Ok(self.configuration().await?.get(TRANSFER_ACCOUNT).and_then(|id| id.parse().ok()).map(AccountId))
    }

    /// Whether a product's loans are sold through an intermediary, if anybody has said so.
    pub async fn settles_delayed(&self, product: i32) -> Result<Option<bool>, StoreError> {
        Ok(self.configuration().await?.get(&settlement_key(product)).map(|text| text == "true"))
    }
}

impl Writer {
    pub async fn add_deals(&mut self, deals: &[(LoanId, &Deal)]) -> Result<(), StoreError> {
        let rows = deals
            .iter()
            .map(|(loan, deal)| cells_of![deal.external_id.as_str(), loan.0, deal.owner.as_str(), deal.settles_on]);
        match self.session.insert_rows(&TABLE.rows(rows)).await {
            Err(StoreError::NotUnique(_)) => Err(StoreError::Duplicate("transferExternalId")),
            stored => stored,
        }
    }

    /// No later close looks at the deals of these loans that were due through a day.
    pub async fn tick_off_deals(&mut self, loans: &[LoanId], day: BusinessDate) -> Result<(), StoreError> {
        let mut update = Query::update();
        update
            .table(DEALS)
            .value("settles_on", Expr::cust("NULL"))
            .and_where(among("loan_id", loans))
            .and_where(is_due(day));
        self.session.execute(&mut update).await.map(drop)
    }

    pub async fn set_transfer_account(&mut self, account: AccountId) -> Result<(), StoreError> {
        self.configure(TRANSFER_ACCOUNT, account.0.to_string()).await
    }

    pub async fn set_delayed_settlement(&mut self, product: i32, is_delayed: bool) -> Result<(), StoreError> {
        self.configure(&settlement_key(product), is_delayed.to_string()).await
    }
}
