//! Jobs of your own, with the partitions, exactly-once commits, recovery, schedule and console that the close has.
//!
//! A [`Job`] is a list of steps. A [`Task`] runs once, in one transaction. A [`ChunkStep`] takes items from a
//! [`Reader`], passes them through any [`Processor`]s, and hands each chunk to a [`Writer`].
//!
//! ```
//! use dayend_worker::job::{ChunkStep, Job, JobTest, QueryReader, SqlWriter, ValueType};
//!
//! let read = QueryReader::new("SELECT id FROM office WHERE id >= :from", "id", |row| row.integer());
//! let write = SqlWriter::new("INSERT INTO visit VALUES (:date, ?)", |id: &Option<i64>| vec![(*id).into()]);
//! let job = Job::new("VISIT_OFFICES")
//!     .parameter_with_default("from", ValueType::Integer, "1")
//!     .sql("prepare", "CREATE TABLE IF NOT EXISTS visit (day date, office bigint)")
//!     .step(ChunkStep::new("visit", read).write(write));
//!
//! assert_eq!(JobTest::new()?.run(&job, &[])?.written, 1);
//! # Ok::<(), dayend_worker::StepError>(())
//! ```

pub(crate) mod builder;
mod chunk_step;
mod csv_reader;
mod csv_writer;
mod errors;
mod kit;
pub(crate) mod launch;
mod parts;
mod path;
pub(crate) mod pinned;
mod query_reader;
pub(crate) mod row_job;
mod sql_step;
mod sql_writer;
mod transaction;
mod work;

pub use builder::Job;
pub use chunk_step::{ChunkStep, JobStep};
pub use csv_reader::CsvReader;
pub use csv_writer::CsvWriter;
pub use dayend_jobs::{ValueType, Values};
pub use errors::temporary;
pub use kit::{JobResult, JobTest};
pub use parts::{Items, Processor, Reader, Task, Writer};
pub use query_reader::QueryReader;
pub use sql_writer::SqlWriter;
pub use transaction::{Run, Transaction};
