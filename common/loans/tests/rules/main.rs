//! The loan rules, by worked examples and by properties.
#![allow(clippy::unwrap_used)]

mod fixture;
mod nights;
mod payments;
mod properties;
mod schedules;
mod servicing;
