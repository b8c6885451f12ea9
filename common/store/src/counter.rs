use sea_query::{Expr, ExprTrait, Query};

use crate::{StoreError, Writer};

#[derive(Debug, Clone, Copy)]
pub(crate) enum Counter {
    Execution,
    Loan,
    Product,
}

impl Counter {
    pub(crate) const ALL: [Self; 3] = [Self::Execution, Self::Loan, Self::Product];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Execution => "execution",
            Self::Loan => "loan",
            Self::Product => "product",
        }
    }
}

impl Writer {
    /// Takes `count` ids and returns the first. Whoever else wants some waits until this transaction ends.
    pub(crate) async fn take_ids(&mut self, counter: Counter, count: i64) -> Result<i64, StoreError> {
        let named = Expr::col("name").eq(counter.name());
        let raised = Expr::col("last_id").add(count);
        self.session
            .execute(Query::update().table("id_counter").value("last_id", raised).and_where(named.clone()))
            .await?;
        let last: i64 =
            self.session.value(Query::select().column("last_id").from("id_counter").and_where(named)).await?;
        Ok(last - count + 1)
    }
}
