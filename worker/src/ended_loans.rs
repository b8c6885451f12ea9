//! A loan that has ended has no nights, and an investor may still have to sell it back.

use dayend_batch::{BatchError, ExecutionId};
use dayend_loans::{BusinessDate, LoanId};
use dayend_store::{ChangedLoans, Store};

const LOANS_AT_ONCE: u64 = 1_000;

/// Settles their requests that are due through a day. One that fails or changes meanwhile waits for the next close.
pub(crate) async fn settle_transfers(store: &Store, day: BusinessDate, run: ExecutionId) -> Result<(), BatchError> {
    let mut after = LoanId(0);
    loop {
        let ids = store.ended_loans_with_deals_due(day, after, LOANS_AT_ONCE).await?;
        let Some(&last) = ids.last() else { return Ok(()) };
        let mut seen = Vec::new();
        for read in store.loans_with_history(&*store.catalog().await?, &ids).await? {
            let settled = read.loan.map_err(|error| error.to_string()).and_then(|mut loan| {
                loan.at(day).settle_transfers_through(day).map_err(|error| error.to_string()).map(|()| loan)
            });
            match settled {
                Ok(loan) => seen.push(loan),
                Err(error) => {
                    tracing::warn!(loan = read.id.0, error, "cannot settle the transfer of a loan that has ended")
                }
            }
        }
        let mut writer = store.begin().await?;
        let changed = seen.iter().filter(|loan| loan.changes().schedule_changed);
        let stale = writer.update_loans(ChangedLoans::of(changed, Some(run))?).await?;
        let done = Vec::from_iter(seen.iter().map(|loan| loan.id()).filter(|id| !stale.contains(id)));
        writer.tick_off_deals(&done, day).await?;
        writer.commit().await?;
        after = last;
    }
}
