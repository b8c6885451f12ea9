//! Nights on worker processes.

use std::time::Duration;

use anyhow::Result;
use dayend_loans::steps::DEFAULT_CHAIN;
use dayend_worker::{BusinessStep, Loan, Night, StepError};

use crate::book::{self, Book, Engine};
use crate::figures::{SAMPLES, beside, figure, heading, median, megabytes, ratio};
use crate::process::{self, Background};

/// Set, it makes this program a worker with the step [`Wait`].
pub const SLOW_WORKER: &str = "DAYEND_BENCH_SLOW_WORKER";
const WAIT: Duration = Duration::from_millis(20);
/// So small that the wait outweighs a chunk's work on few cores.
const SLOW_CHUNK_SIZE: i64 = 100;

/// Returns when they are all on the roster.
async fn start(book: &Book, count: u64, mut start: impl FnMut() -> Result<Background>) -> Result<Vec<Background>> {
    // Those that were killed before would count until their leases ran out.
    sqlx::raw_sql("DELETE FROM batch_worker").execute(&mut book.connect().await?).await?;
    let workers = (0..count).map(|_| start()).collect::<Result<_>>()?;
    process::until("the workers", async || Ok(book.number("SELECT count(*) FROM batch_worker").await? == count))
        .await?;
    Ok(workers)
}

pub async fn channels(book: &Book) -> Result<()> {
    heading("Two workers behind a broker");
    for (name, variable) in [("RabbitMQ", "DAYEND_TEST_AMQP_URL"), ("Kafka", "DAYEND_TEST_KAFKA_URL")] {
        let (url, queue) = (book::server(variable)?, format!("dayend.bench.{}", std::process::id()));
        let settings = [("DAYEND_CHANNEL_URL", url.as_str()), ("DAYEND_CHANNEL_NAME", &queue)];
        let mut workers = start(book, 2, || Background::start(book.program("dayend-worker")?.envs(settings))).await?;
        book.night(&settings)?;
        // In turns, since the book changes from night to night.
        let (mut remote, mut local) = (Vec::new(), Vec::new());
        for _ in 0..SAMPLES {
            remote.push(book.night(&settings)?.time);
            local.push(book.night(&[])?.time);
        }
        let peak = workers.iter_mut().map(Background::end).collect::<Result<Vec<_>>>()?.into_iter().max();
        figure(
            name,
            format!(
                "{}; {} a worker",
                beside(median(&remote), median(&local), "in process"),
                megabytes(peak.unwrap_or_default())
            ),
        );
    }
    Ok(())
}

pub async fn scaling(loans: u64) -> Result<()> {
    heading(format!("{loans} loans in chunks of {SLOW_CHUNK_SIZE}, with a step that waits {WAIT:?} a chunk"));
    let (book, chunk_size) = (Book::warm(Engine::Postgres, loans).await?, SLOW_CHUNK_SIZE.to_string());
    let settings = [
        ("DAYEND_CHANNEL_URL", "database:"),
        ("DAYEND_CONCURRENCY", "1"),
        ("DAYEND_CHUNK_SIZE", &chunk_size),
        ("DAYEND_PARTITION_SIZE", "2500"),
    ];
    let mut alone = None;
    for count in [1, 2, 4, 8] {
        let _workers = start(&book, count, || {
            Background::start(book.program("dayend-bench")?.env(SLOW_WORKER, "1").envs(settings))
        })
        .await?;
        book.run(&format!("steps set {},{}", DEFAULT_CHAIN.map(|step| step.name).join(","), Wait.name()))?;
        let night = book.night(&settings)?.time;
        figure(
            format!("Workers with one slot each: {count}"),
            format!("{night:.2?}, {} times as fast as one", ratio(*alone.get_or_insert(night), night)),
        );
    }
    Ok(())
}

/// Waits once a chunk, as for an outside service.
pub struct Wait;

impl BusinessStep for Wait {
    fn name(&self) -> &str {
        "WAIT"
    }

    fn description(&self) -> &str {
        "Waits once a chunk"
    }

    fn execute(&self, loan: &mut Loan, _: &Night) -> Result<(), StepError> {
        if loan.id() % SLOW_CHUNK_SIZE == 0 {
            std::thread::sleep(WAIT);
        }
        Ok(())
    }
}
