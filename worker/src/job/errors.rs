//! What an error of a lender's code means for its step.

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};

use dayend_batch::{BatchError, ErrorKind};
use dayend_store::StoreError;

use crate::StepError;
use crate::error::panicked;

/// Marks an error that may pass, such as a timeout. Its chunk or task is tried again with growing pauses.
pub fn temporary(error: impl Into<StepError>) -> StepError {
    Box::new(Temporary(error.into()))
}

#[derive(Debug)]
struct Temporary(StepError);

impl fmt::Display for Temporary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for Temporary {}

/// `otherwise` is for an error that is neither marked nor the database's.
pub(super) fn classify(error: &StepError, otherwise: ErrorKind) -> BatchError {
    let of_database = error.downcast_ref::<StoreError>().map(StoreError::kind);
    let kind = if error.is::<Temporary>() { ErrorKind::Temporary } else { of_database.unwrap_or(otherwise) };
    BatchError::new(kind, error)
}

/// For an error that no one row is to blame for.
pub(super) fn halting(error: impl Into<StepError>) -> BatchError {
    for_good(classify(&error.into(), ErrorKind::Halting))
}

/// For an error of writing a chunk, which may do without one of its rows.
pub(super) fn of_writing(error: impl Into<StepError>) -> BatchError {
    let error = classify(&error.into(), ErrorKind::Rejected);
    if error.kind == ErrorKind::Rejected { error } else { for_good(error) }
}

fn for_good(error: BatchError) -> BatchError {
    if error.is_temporary() { error } else { BatchError::new(ErrorKind::Halting, error) }
}

/// A panic over one item is that item's error.
pub(super) fn guarded<T>(work: impl FnOnce() -> Result<T, StepError>) -> Result<T, StepError> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| Err(panicked(panic.as_ref())))
}
