//! The journal, the days under which it counts, and its totals.

mod days;
mod journal;
mod periods;
mod posting;
mod totals;
mod upgrade;

pub use days::LedgerDays;
pub use journal::{JournalFilter, JournalRow};
pub use periods::Period;
pub(crate) use posting::{NewTransfer, Posting};
pub use totals::{AccountTotal, DailyTotal, Span};
