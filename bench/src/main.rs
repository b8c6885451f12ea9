//! Measures the real binaries on scratch databases, beside plain SQL in the same run. `bench/run` starts it.

mod baseline;
mod book;
mod figures;
mod import;
mod nights;
mod own_jobs;
mod process;
mod requests;
mod round_trips;
mod workers;
mod year;

use std::process::ExitCode;

use anyhow::Result;
use clap::{Parser, ValueEnum};

use crate::book::{Book, Engine};

/// Measures dayend beside plain SQL, and prints each figure as it comes.
#[derive(Parser)]
struct Arguments {
    #[arg(default_value = "night")]
    measures: Vec<Measure>,
    /// The size of the book. The measures of many nights take a tenth of it
    #[arg(long, default_value_t = 1_000_000, value_parser = clap::value_parser!(u64).range(10_000..))]
    loans: u64,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Measure {
    /// A night on PostgreSQL, beside SQL baselines, Spring Batch and a book of a tenth the size
    Night,
    /// A night of a book whose borrowers pay, and their payments
    Paying,
    /// A night of a book with every feature, beside the usual one
    Mix,
    /// Reports, the export and verify
    Reports,
    /// Two workers over RabbitMQ, and over Kafka
    Channels,
    /// Repayments and inline closes over HTTP, idle and during a close
    Requests,
    /// Importing a CSV file
    Import,
    /// Jobs of one's own, in SQL and in Rust
    Jobs,
    /// SQLite and MySQL
    Databases,
    /// Nights, reports and verify after a year
    Year,
    /// A night of five times the loans, beside one of half as many
    Size,
    /// Catching up thirty days
    CatchUp,
    /// One to eight workers, with a step that waits
    Scaling,
    /// Each of them
    All,
}

fn main() -> Result<ExitCode> {
    if std::env::var_os(workers::SLOW_WORKER).is_some() {
        return Ok(dayend_worker::Worker::new().step(workers::Wait).main());
    }
    measure(Arguments::parse()).map(|()| ExitCode::SUCCESS)
}

#[tokio::main]
async fn measure(Arguments { measures, loans }: Arguments) -> Result<()> {
    let wants = |measure| measures.contains(&measure) || measures.contains(&Measure::All);
    if [Measure::Night, Measure::Reports, Measure::Channels, Measure::Requests, Measure::Import, Measure::Databases]
        .into_iter()
        .any(wants)
    {
        let book = Book::warm(Engine::Postgres, loans).await?;
        let night = nights::night(&book).await?;
        let statement = if wants(Measure::Night) { Some(nights::yardsticks(&book, night).await?) } else { None };
        if wants(Measure::Reports) {
            nights::reports(&book).await?;
        }
        if wants(Measure::Channels) {
            workers::channels(&book).await?;
        }
        if wants(Measure::Requests) {
            requests::measure(&book).await?;
        }
        drop(book);
        if wants(Measure::Import) {
            import::measure(loans, statement.map_or((night, "a night"), |time| (time, "the statement"))).await?;
        }
        if wants(Measure::Databases) {
            nights::other_databases(loans, night).await?;
        }
    }
    if wants(Measure::Mix) {
        nights::full_mix(loans).await?;
    }
    if wants(Measure::Jobs) {
        own_jobs::measure(&Book::warm(Engine::Postgres, loans).await?).await?;
    }
    if wants(Measure::Paying) {
        nights::paying(loans).await?;
    }
    if wants(Measure::Year) {
        year::measure(loans / 10).await?;
    }
    if wants(Measure::Size) {
        nights::sizes(loans * 5).await?;
    }
    if wants(Measure::CatchUp) {
        nights::catching_up(loans / 10).await?;
    }
    if wants(Measure::Scaling) {
        workers::scaling(loans / 10).await?;
    }
    Ok(())
}
