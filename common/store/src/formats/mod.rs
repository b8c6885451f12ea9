//! Every shape that is stored inside a column, frozen as it was released.
//!
//! The types here are never edited, and hold no type of the loan rules. A change takes a new version beside them.

/// A frozen copy of an enum of the loan rules. A new variant there fails to compile here.
macro_rules! twin {
    ($($(#[$attribute:meta])* $name:ident { $($variant:ident $(= $word:literal)?),+ })+) => {$(
        #[derive(Clone, Copy, serde::Serialize, serde::Deserialize)]
        $(#[$attribute])*
        pub(crate) enum $name { $($(#[serde(rename = $word)])? $variant),+ }

        impl From<dayend_loans::$name> for $name {
            fn from(live: dayend_loans::$name) -> Self {
                match live { $(dayend_loans::$name::$variant => Self::$variant),+ }
            }
        }

        impl From<$name> for dayend_loans::$name {
            fn from(frozen: $name) -> Self {
                match frozen { $($name::$variant => Self::$variant),+ }
            }
        }
    )+};
}

/// Converts between a frozen struct and that of the loan rules. A new field there fails to compile here.
macro_rules! same_fields {
    ($name:ident: $($field:ident),+) => {
        same_fields!(@dayend_loans::$name => $name: $($field),+);
        same_fields!(@$name => dayend_loans::$name: $($field),+);
    };
    (@$from:ty => $to:ty: $($field:ident),+) => {
        impl From<$from> for $to {
            #[allow(clippy::useless_conversion)]
            fn from(other: $from) -> Self {
                Self { $($field: other.$field.into()),+ }
            }
        }
    };
}

/// JSON objects that take no key but these.
macro_rules! objects {
    ($($(#[$doc:meta])* $name:ident { $($(#[$attribute:meta])* $field:ident: $type:ty),+ $(,)? })+) => {$(
        $(#[$doc])*
        #[derive(serde::Serialize, serde::Deserialize)]
        #[serde(rename_all = "camelCase", deny_unknown_fields)]
        pub struct $name { $($(#[$attribute])* $field: $type),+ }
    )+};
}

/// JSON texts that are one of these words.
macro_rules! words {
    ($($name:ident $spelling:literal: $($word:ident)|+;)+) => {$(
        #[derive(serde::Serialize, serde::Deserialize)]
        #[serde(rename_all = $spelling)]
        #[allow(clippy::enum_variant_names, reason = "the words are stored")]
        enum $name { $($word),+ }
    )+};
}

mod accounts;
mod clauses;
mod events;
pub(crate) mod json;
mod own_jobs;
pub(crate) mod packed;
mod products;
mod records;
mod requests;
mod runs;
mod terms;

pub(crate) use accounts::StoredAccounts;
pub(crate) use events::{LoanEvent, OwnedEvent};
pub use json::freeze;
pub use own_jobs::JobPlanV2;
pub use runs::{ClosePlanV1, RehearsalPlanV1, ReschedulingPlanV2};

/// The keys that a format adds to the one before.
trait Addition: serde::Serialize + serde::de::DeserializeOwned {
    const KEYS: &[&str];
}
