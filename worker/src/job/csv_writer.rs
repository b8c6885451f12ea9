use async_trait::async_trait;
use dayend_tables::SafeCsv;

use super::errors::guarded;
use super::parts::{Destination, Task, Writer};
use super::path::{PendingFile, fill};
use super::transaction::Transaction;
use crate::StepError;

/// Writes a CSV file in UTF-8, in the order of the keys. It appears whole or not at all, and replaces any that is there.
///
/// Each chunk's rows commit to the database. A further step then writes the file, on any one worker. A cell that a
/// spreadsheet would run as a formula gets an apostrophe before it.
pub struct CsvWriter<F> {
    destination: Destination,
    cells: F,
}

impl<F> CsvWriter<F> {
    /// `path` may have a `{name}` for any parameter, such as `{date}` or `{tenant}`.
    pub fn new<T>(path: &str, header: &[&str], cells: F) -> Self
    where
        F: Fn(&T) -> Vec<String>,
    {
        let header = header.iter().map(|&name| name.to_owned()).collect();
        Self { destination: Destination { path: path.to_owned(), header }, cells }
    }
}

#[async_trait]
impl<T: Sync, F: Fn(&T) -> Vec<String> + Send + Sync + 'static> Writer<T> for CsvWriter<F> {
    async fn write(&self, items: &[T], transaction: &mut Transaction) -> Result<(), StepError> {
        let text = guarded(|| self.destination.text_of(items.iter().map(&self.cells)))?;
        let (partition, first_key) = (transaction.run.partition, transaction.first_key);
        Ok(transaction.writer().await?.add_file_part(partition.execution, partition.step, first_key, &text).await?)
    }

    fn destination(&self) -> Option<Destination> {
        Some(self.destination.clone())
    }
}

impl Destination {
    fn text_of(&self, rows: impl IntoIterator<Item = Vec<String>>) -> Result<Vec<u8>, StepError> {
        let mut text = Vec::new();
        let mut csv = SafeCsv::new(&mut text, b',');
        for cells in rows {
            if cells.len() != self.header.len() {
                return Err(format!("it has {} cells for {} columns", cells.len(), self.header.len()).into());
            }
            csv.write_row(cells)?;
        }
        csv.finish()?;
        Ok(text)
    }
}

/// It writes the file of the step before.
#[async_trait]
impl Task for Destination {
    async fn run(&self, transaction: &mut Transaction) -> Result<(), StepError> {
        let run = transaction.run.clone();
        let (execution, step) = (run.partition.execution, run.partition.step - 1);
        let mut file = PendingFile::create(run.folder.join(fill(&self.path, &run.parameters)?)).await?;
        file.append(&self.text_of([self.header.clone()])?).await?;
        let mut parts = run.store.file_parts(execution, step, None).await?;
        while let Some(last) = parts.last() {
            for part in &parts {
                file.append(&part.bytes).await?;
            }
            dayend_batch::moment("writing-file");
            parts = run.store.file_parts(execution, step, Some(last)).await?;
        }
        file.sync().await?;
        transaction.file = Some(file);
        Ok(transaction.writer().await?.remove_file_parts(execution, step).await?)
    }
}
