//! From terms to installments.

mod amortize;
mod day_count;
mod digits;
mod flat;
mod installment;
mod levelling;
mod period;
mod timeline;

pub use amortize::annuity_rounded_up;
pub(crate) use amortize::{Later, Planned, constant_rate, down_payment, plan};
pub(crate) use digits::share_of;
pub use installment::Installment;
pub(crate) use levelling::{annuity, annuity_with, even_out, even_share, rounding_unit};
use period::Period;
pub(crate) use period::ends_off_the_grid;
pub(crate) use timeline::{Balance, Outlook};
pub use timeline::{Timeline, Turn};
