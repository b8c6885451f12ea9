//! The parts of a step that you can write yourself.

use std::ops::RangeInclusive;

use async_trait::async_trait;
use dayend_jobs::Rows;

use super::transaction::{Run, Transaction};
use crate::StepError;

/// Each with its key. One that is an error is skipped.
pub type Items<T> = Vec<(i64, Result<T, StepError>)>;

/// Where a step's items come from. Those of your own reader are one partition, with keys from 1 up.
///
/// Each partition reads with a clone.
#[async_trait]
pub trait Reader: Clone + Send + Sync + 'static {
    type Item: Send + Sync + 'static;

    /// Up to `limit` of the first items among `keys`, in ascending order. Giving none ends the step.
    ///
    /// It is asked for the same keys again after an error or a crash, and must then give the same items.
    async fn read(
        &mut self,
        run: &Run,
        keys: RangeInclusive<i64>,
        limit: usize,
    ) -> Result<Items<Self::Item>, StepError>;

    #[doc(hidden)]
    fn rows(&self) -> Rows {
        Rows::Sequence {}
    }

    /// What shows later that the item with this key is still the same.
    #[doc(hidden)]
    fn bookmark(&self, _key: i64) -> Option<String> {
        None
    }

    #[doc(hidden)]
    fn path(&self) -> Option<&str> {
        None
    }
}

/// Turns one item into another. No transaction is open meanwhile, so it may call a service.
#[async_trait]
pub trait Processor<T>: Send + Sync + 'static {
    type Output: Send + Sync + 'static;

    /// Nothing leaves the item out, and an error or a panic skips it. It may get an item more than once.
    async fn process(&self, item: T, run: &Run) -> Result<Option<Self::Output>, StepError>;
}

/// Where a step's items go.
#[async_trait]
pub trait Writer<T>: Send + Sync + 'static {
    /// What it does with `transaction` commits with the step's progress, and so happens once.
    ///
    /// After an error it gets fewer and fewer items, until the one at fault is alone and is skipped.
    async fn write(&self, items: &[T], transaction: &mut Transaction) -> Result<(), StepError>;

    #[doc(hidden)]
    fn destination(&self) -> Option<Destination> {
        None
    }
}

/// The file that a writer's chunks make up.
#[derive(Clone)]
pub struct Destination {
    pub(super) path: String,
    pub(super) header: Vec<String>,
}

/// A step that is not cut into chunks.
#[async_trait]
pub trait Task: Send + Sync + 'static {
    /// What it does with `transaction` commits with the step's end, and so happens once. An error fails the run.
    async fn run(&self, transaction: &mut Transaction) -> Result<(), StepError>;
}
