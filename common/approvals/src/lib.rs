//! Who may approve what, and when. Everything here is pure: people and times are passed in.

mod ballot;
mod deadline;
mod people;
mod policy;
mod seats;

pub use ballot::{Ballot, Signature};
pub use deadline::{Alarm, Deadline, Expiry};
pub use people::{ALL_FUNCTIONS, CHECKER_SUPER_USER, Delegation, People, Person, checker_permission};
pub use policy::{Policy, Rules, Stage};
pub use seats::Seats;

#[cfg(test)]
mod tests;
