//! A step of a reader, processors and a writer.

use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use async_trait::async_trait;
use dayend_batch::{BatchError, ErrorKind, IdRange};
use dayend_jobs::{Rows, StepDefinition};
use futures_util::FutureExt;

use super::errors::{classify, halting, of_writing};
use super::parts::{Destination, Items, Processor, Reader, Writer};
use super::transaction::{Run, Transaction};
use super::work::{Opener, Taken, Work};
use crate::StepError;
use crate::error::panicked;

/// A step that has its reader, and lacks its writer. Its items are of the type `T` so far.
#[must_use]
pub struct ChunkStep<T> {
    definition: StepDefinition,
    path: Option<String>,
    feed: Arc<dyn Fn() -> Box<dyn Feed<T>> + Send + Sync>,
}

/// A step that is ready for a job.
#[must_use]
pub struct JobStep {
    pub(super) definition: StepDefinition,
    pub(super) open: Opener,
    /// Of the file that it reads.
    pub(super) path: Option<String>,
    pub(super) destination: Option<Destination>,
}

impl<T: Send + Sync + 'static> ChunkStep<T> {
    /// A run that carries on knows the step by its name.
    pub fn new(name: &str, reader: impl Reader<Item = T>) -> Self {
        Self {
            definition: StepDefinition {
                name: name.to_owned(),
                rows: Some(reader.rows()),
                ..StepDefinition::default()
            },
            path: reader.path().map(str::to_owned),
            feed: Arc::new(move || Box::new(Read(reader.clone()))),
        }
    }

    /// Passes each item through a processor.
    pub fn process<P: Processor<T>>(self, processor: P) -> ChunkStep<P::Output> {
        let (Self { definition, path, feed }, processor) = (self, Arc::new(processor));
        ChunkStep { definition, path, feed: Arc::new(move || Box::new(Processed(feed(), processor.clone()))) }
    }

    /// The same with a function that waits for nothing.
    pub fn map<U: Send + Sync + 'static>(
        self,
        process: impl Fn(T, &Run) -> Result<Option<U>, StepError> + Send + Sync + 'static,
    ) -> ChunkStep<U> {
        self.process(Function(process))
    }

    /// How many items may fail before the step does. It is 0 unless it is set.
    pub fn skip_limit(mut self, items: u32) -> Self {
        self.definition.skip_limit = items;
        self
    }

    /// How often a chunk is tried again after a [temporary](super::temporary) error, before the run fails.
    pub fn retry_limit(mut self, retries: u32) -> Self {
        self.definition.retry_limit = Some(retries);
        self
    }

    pub fn write(self, writer: impl Writer<T>) -> JobStep {
        let (Self { definition, path, feed }, destination, writer) = (self, writer.destination(), Arc::new(writer));
        let is_in_database = definition.rows != Some(Rows::Sequence {});
        let open: Opener = Arc::new(move || Box::new(Flow { feed: feed(), writer: writer.clone(), is_in_database }));
        JobStep { definition, open, path, destination }
    }
}

/// A reader with the processors after it. An item that is nothing has been left out.
#[async_trait]
trait Feed<T>: Send {
    async fn next(&mut self, run: &Run, keys: IdRange, limit: u32) -> Result<Items<Option<T>>, BatchError>;

    /// Without processing its item.
    async fn first_key(&mut self, run: &Run, keys: IdRange) -> Result<Option<i64>, BatchError>;

    fn bookmark(&self, key: i64) -> Option<String>;
}

struct Read<R>(R);

#[async_trait]
impl<R: Reader> Feed<R::Item> for Read<R> {
    async fn next(&mut self, run: &Run, keys: IdRange, limit: u32) -> Result<Items<Option<R::Item>>, BatchError> {
        let (keys, limit) = (keys.first..=keys.last, limit as usize);
        let items = self.0.read(run, keys.clone(), limit).await.map_err(halting)?;
        let is_orderly =
            items.is_sorted_by(|one, next| one.0 < next.0) && items.iter().all(|item| keys.contains(&item.0));
        if !is_orderly || items.len() > limit {
            return Err(halting(format!(
                "its reader must give at most {limit} items, with rising keys from {}",
                keys.start()
            )));
        }
        items.into_iter().map(|(key, item)| Ok((key, unless_temporary(item.map(Some))?))).collect()
    }

    async fn first_key(&mut self, run: &Run, keys: IdRange) -> Result<Option<i64>, BatchError> {
        Ok(self.next(run, keys, 1).await?.pop().map(|(key, _)| key))
    }

    fn bookmark(&self, key: i64) -> Option<String> {
        self.0.bookmark(key)
    }
}

struct Processed<T, P>(Box<dyn Feed<T>>, Arc<P>);

#[async_trait]
impl<T: Send, P: Processor<T>> Feed<P::Output> for Processed<T, P> {
    async fn next(&mut self, run: &Run, keys: IdRange, limit: u32) -> Result<Items<Option<P::Output>>, BatchError> {
        let mut processed = Vec::new();
        for (key, item) in self.0.next(run, keys, limit).await? {
            let result = match item {
                Ok(Some(item)) => (AssertUnwindSafe(self.1.process(item, run)).catch_unwind().await)
                    .unwrap_or_else(|panic| Err(panicked(panic.as_ref()))),
                other => other.map(|_| None),
            };
            processed.push((key, unless_temporary(result)?));
        }
        Ok(processed)
    }

    async fn first_key(&mut self, run: &Run, keys: IdRange) -> Result<Option<i64>, BatchError> {
        self.0.first_key(run, keys).await
    }

    fn bookmark(&self, key: i64) -> Option<String> {
        self.0.bookmark(key)
    }
}

/// Such an error says nothing against its item.
fn unless_temporary<T>(item: Result<T, StepError>) -> Result<Result<T, StepError>, BatchError> {
    match item.as_ref().map_err(|error| classify(error, ErrorKind::Rejected)) {
        Err(error) if error.is_temporary() => Err(error),
        _ => Ok(item),
    }
}

struct Function<F>(F);

#[async_trait]
impl<T, U, F> Processor<T> for Function<F>
where
    T: Send + 'static,
    U: Send + Sync + 'static,
    F: Fn(T, &Run) -> Result<Option<U>, StepError> + Send + Sync + 'static,
{
    type Output = U;

    async fn process(&self, item: T, run: &Run) -> Result<Option<U>, StepError> {
        self.0(item, run)
    }
}

struct Flow<T, W> {
    feed: Box<dyn Feed<T>>,
    writer: Arc<W>,
    /// Then a short chunk is the last.
    is_in_database: bool,
}

#[async_trait]
impl<T: Send + Sync, W: Writer<T>> Work for Flow<T, W> {
    async fn take(&mut self, transaction: &mut Transaction, keys: IdRange, limit: u32) -> Result<Taken, BatchError> {
        let read = self.feed.next(&transaction.run, keys, limit).await?;
        let is_last = self.is_in_database && read.len() < limit as usize;
        let mut taken = Taken { through: read.last().map(|item| item.0).filter(|_| !is_last), ..Taken::default() };
        let (mut items, mut last_done) = (Vec::new(), None);
        for (key, item) in read {
            match item {
                Ok(item) => {
                    items.extend(item);
                    (taken.done, last_done) = (taken.done + 1, Some(key));
                }
                Err(error) => taken.failed.push((key, error.to_string())),
            }
        }
        if !items.is_empty() {
            self.writer.write(&items, transaction).await.map_err(of_writing)?;
        }
        Ok(Taken { written: items.len() as u64, bookmark: last_done.and_then(|key| self.feed.bookmark(key)), ..taken })
    }

    async fn first_key(&mut self, run: &Run, keys: IdRange) -> Result<Option<i64>, BatchError> {
        self.feed.first_key(run, keys).await
    }
}
