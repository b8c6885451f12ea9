//! From terms to installments.

mod amortize;
mod day_count;
mod digits;
mod installment;
mod levelling;
mod period;
mod timeline;

pub use amortize::annuity_rounded_up;
pub(crate) use amortize::{Planned, plan};
pub use installment::Installment;
pub(crate) use levelling::level;
use period::Period;
pub(crate) use timeline::{Balance, Outlook};
pub use timeline::{Timeline, Turn};
