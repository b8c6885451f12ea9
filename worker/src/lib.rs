//! Build a dayend worker with your own business steps and jobs.
//!
//! ```no_run
//! use dayend_worker::{BusinessStep, Loan, Night, StepError, Worker};
//!
//! struct Watch;
//!
//! impl BusinessStep for Watch {
//!     fn name(&self) -> &str {
//!         "WATCH_LATE_LOANS"
//!     }
//!
//!     fn description(&self) -> &str {
//!         "Tags the loans that are more than ten days late"
//!     }
//!
//!     fn execute(&self, loan: &mut Loan, _: &Night) -> Result<(), StepError> {
//!         loan.set_tag("watch", loan.past_due_days() > 10)
//!     }
//! }
//!
//! fn main() -> std::process::ExitCode {
//!     Worker::new().step(Watch).main()
//! }
//! ```
//!
//! Jobs of your own are in [`job`].
//!
//! What these pages show keeps working in later releases. The other crates of dayend make no such promise.

mod built_in;
mod chain;
mod close;
mod closer;
mod details;
mod details_by_chunk;
mod ended_loans;
mod error;
mod figures;
mod http_step;
mod jobs;
mod loan;
mod night;
mod plan;
mod program;
mod rehearsal;

mod rescheduling;
mod step;
mod tagging;
mod tenancy;

pub mod job;
#[doc(hidden)]
pub mod process;

pub use async_trait::async_trait;
pub use chrono::NaiveDate;
pub use dayend_fields::FieldValue;
pub use dayend_store::{SqlRow, SqlValue};
pub use error::StepError;
pub use job::row_job::{Chunk, RowJob};
pub use loan::Loan;
pub use program::Worker;
pub use rust_decimal::Decimal;
pub use step::{BusinessStep, Night};

/// What the manager shares with the worker. It may change with any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::built_in::{built_in_name, built_in_steps, check_step_name};
    pub use crate::close::close_at_once;
    pub use crate::http_step::{HttpStep, StoredHttpStep};
    pub use crate::job::builder::check_job;
    pub use crate::job::pinned::{OwnJobs, pinned_plan, request_for};
    pub use crate::jobs::Jobs;
    pub use crate::plan::{ClosePlan, SavedSettings};
    pub use crate::program::built_in_worker;
    pub use crate::rehearsal::{
        Findings, Forecast, LoanDifference, LoanResult, RangeMove, RehearsalPlan, Unclosed, rehearse,
    };
    pub use crate::rescheduling::{ReschedulingPlan, interest_added, rehearse_rescheduling};
    pub use crate::tagging::{TAGGING, Tagging};
    pub use crate::tenancy::{OwnSteps, Tenancy};
}
