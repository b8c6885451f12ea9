//! The journal, the days under which it counts, and its totals.

mod blocks;
mod checking;
mod days;
mod journal;
mod moves;
mod periods;
mod posting;
mod provisions;
mod suspense;
mod totals;
mod transfers;
mod upgrade;
mod whereabouts;

pub(crate) use blocks::{BLOCK, Block, BlockEntry, LOANS_PER_BLOCK, NewBlock};
pub use days::LedgerDays;
pub use journal::{JournalFilter, JournalRow};
pub use moves::Move;
pub use periods::Period;
pub(crate) use posting::{NewTransfer, Posting};
pub(crate) use provisions::provided;
pub use provisions::{Provision, Provisions};
pub(crate) use suspense::suspended;
pub use suspense::{Clearing, SuspenseItem, SuspenseState, Unmatched};
pub(crate) use totals::ledger_dates_booked_since;
pub use totals::{AccountTotal, DailyTotal, Span};
pub(crate) use transfers::{CurrencyCode, IDS_PER_ENTRY, JOURNAL, StoredTransfer};
