//! The loan rules, by worked examples and by properties.
#![allow(clippy::unwrap_used)]

mod activities;
mod amendments;
mod applications;
mod audits;
mod buy_down;
mod by_the_day;
mod calendars;
mod capitalized_income;
mod charges;
mod clauses;
mod endings;
mod fixture;
mod late_fees;
mod nights;
mod openings;
mod payments;
mod properties;
mod recalculation;
mod refunds;
mod restructuring;
mod sales;
mod schedules;
mod servicing;
mod stories;
mod strategies;
mod tranches;
