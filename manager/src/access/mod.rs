//! Who is calling, and what they may do.

pub mod authenticator;
pub mod people;
mod service;
pub mod sessions;
pub mod throttle;

pub use service::*;
