//! What an operator can do with a tenant. Each function returns plain data, for any front end to show.

pub mod close;
pub mod configuration;
pub mod corrections;
mod crew;
pub mod cron;
pub mod data_rows;
pub mod datatables;
pub mod demo;
pub mod events;
pub mod explain;
pub mod generate;
mod host;
pub mod http_steps;
pub mod import;
mod intake;
pub mod job_run;
mod key;
pub mod leader;
pub mod loans;
mod payments;
pub mod products;
mod recovery;
mod refusal;
pub mod rehearsal;
pub mod report_csv;
pub mod reports;
pub mod runs;
pub mod schedule;
pub mod search;
pub mod servicing;
pub mod sessions;
pub mod status;
pub mod steps;
mod tenant;
pub mod users;
pub mod verify;
mod watcher;

use std::collections::BTreeMap;

pub use crew::Crew;
use dayend_loans::{Currency, Money};
pub use host::Host;
pub use key::Key;
pub use refusal::Refusal;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
pub use tenant::{Dates, Tenant};
pub use users::Caller;
use utoipa::ToSchema;

/// Hears how long work is getting on.
pub trait Progress: Send + Sync {
    /// Starts a stage, of a known number of items or not.
    fn stage(&self, _name: &str, _total: Option<u64>) {}

    fn reached(&self, _done: u64) {}

    /// Something that the operator should know while waiting.
    fn remark(&self, _text: &str) {}
}

impl Progress for () {}

/// For work that nobody watches.
struct Log;

impl Progress for Log {
    fn remark(&self, text: &str) {
        tracing::warn!("{text}");
    }
}

/// Sums in major units, by currency code.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Totals(pub BTreeMap<String, Decimal>);

impl Totals {
    fn add(&mut self, currency: Currency, amount: Money) {
        *self.0.entry(currency.code().to_owned()).or_default() += currency.major(amount);
    }
}

fn seconds(duration: std::time::Duration) -> Decimal {
    Decimal::new(i64::try_from(duration.as_millis()).unwrap_or(i64::MAX), 3)
}
