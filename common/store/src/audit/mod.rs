//! `dayend verify`. It takes the book slice by slice, and sees each at one moment, so a close may run meanwhile.

mod case;
mod memory;
mod postings;
mod slice;

use std::sync::Arc;

use dayend_loans::LoanId;
use dayend_loans::audit::Check;
use futures_util::{StreamExt, stream};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{Catalog, Store, StoreError};
use memory::Memory;
use slice::{LOANS_PER_SLICE, Slice};

/// One is read while another is judged.
const SLICES_AT_ONCE: usize = 3;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Discrepancy {
    pub check: Check,
    /// 0 if it is about no one loan.
    pub loan_id: LoanId,
    pub detail: String,
}

/// Which transactions and entries are read. Each loan's balances and schedule always are.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    /// Those that no audit has found sound yet.
    New,
    All,
}

impl Store {
    /// Reports every discrepancy, and returns the number of loans. `examined` hears that number grow.
    pub async fn audit(
        &self,
        catalog: &Arc<Catalog>,
        depth: Depth,
        mut report: impl FnMut(Discrepancy),
        mut examined: impl FnMut(u64),
    ) -> Result<u64, StoreError> {
        let (today, since) = (self.business_date().await?, self.totals_audited_on().await?);
        let mut wrong = self.wrong_totals(since.filter(|_| depth == Depth::New).map(|since| since.min(today))).await?;
        if wrong.is_empty() && depth == Depth::All && catalog.offices.has_branches() {
            wrong = self.misplaced_totals(catalog).await?;
        }
        let mut remembering = self.remember(&[Memory::of_totals(wrong.is_empty().then_some(today))]).await;
        for detail in wrong {
            report(Discrepancy { check: Check::TotalsMatchJournal, loan_id: LoanId::NONE, detail });
        }
        let last: i64 = self.database.value("SELECT last_id FROM id_counter WHERE name = 'loan'").await?;
        let may_write = remembering.is_ok();
        let start = |first| {
            let (store, catalog) = (self.clone(), catalog.clone());
            // It ends by itself if the audit is given up. Cut off in a COPY, it would leave its connection out of step.
            tokio::spawn(async move {
                let slice = Slice::audit(&store, &catalog, first, depth).await?;
                let remembered = if may_write { store.remember(&slice.memories).await } else { Ok(()) };
                Ok::<_, StoreError>((slice.loans, slice.found, remembered))
            })
        };
        let mut slices = stream::iter((0..=last).step_by(LOANS_PER_SLICE as usize)).map(start).buffered(SLICES_AT_ONCE);
        let mut loans = 0;
        while let Some(slice) = slices.next().await {
            let (count, found, remembered) = slice.map_err(StoreError::unreadable)??;
            found.into_iter().for_each(&mut report);
            (loans, remembering) = (loans + count, remembering.and(remembered));
            examined(loans);
        }
        if let Err(error) = remembering {
            tracing::warn!("the audit could not note what it has seen, so the next will read that again: {error}");
        }
        Ok(loans)
    }
}
