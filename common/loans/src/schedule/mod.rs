//! From terms to installments.

mod amortize;
mod day_count;
mod digits;
mod installment;
mod period;

pub use amortize::annuity_rounded_up;
pub(crate) use amortize::{Planned, plan};
pub use installment::Installment;
pub(crate) use period::{Period, Piece};
