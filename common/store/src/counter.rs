use sea_query::{Expr, ExprTrait, Query};
use strum::VariantArray;

use crate::{Register, StoreError, Writer};

#[derive(Debug, Clone, Copy)]
pub(crate) enum Counter {
    Execution,
    Loan,
    Product,
    Reschedule,
    /// For the journal's entries that belong to no loan.
    Entry,
    Suspense,
    /// Counts the changes to the catalog, so that a copy of it can be kept.
    Catalog,
    Of(Register),
}

impl Counter {
    pub(crate) fn all() -> impl Iterator<Item = Self> + Send {
        [Self::Execution, Self::Loan, Self::Product, Self::Reschedule, Self::Entry, Self::Suspense, Self::Catalog]
            .into_iter()
            .chain(Register::VARIANTS.iter().copied().map(Self::Of))
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Execution => "execution",
            Self::Loan => "loan",
            Self::Product => "product",
            Self::Reschedule => "reschedule",
            Self::Entry => "entry",
            Self::Suspense => "suspense",
            Self::Catalog => "catalog",
            Self::Of(register) => register.layout().0,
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
