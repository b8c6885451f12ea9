//! Nights in one process. Nobody pays meanwhile, so more loans are in arrears each night.

use std::time::Duration;

use anyhow::Result;
use dayend_loans::BusinessDate;

use crate::book::{BUSINESS_DATE, Book, Engine};
use crate::figures::{SAMPLES, beside, figure, heading, median, megabytes, ratio};
use crate::process::Cost;
use crate::{baseline, round_trips};

const STORED_BYTES: &str = "SELECT pg_database_size(current_database())";
const WAL_BYTES: &str = "SELECT (pg_current_wal_lsn() - '0/0')::bigint";

fn timed(book: &Book, nights: usize) -> Result<Vec<Cost>> {
    (0..nights).map(|_| book.night(&[])).collect()
}

pub fn median_time(costs: &[Cost]) -> Duration {
    median(&Vec::from_iter(costs.iter().map(|cost| cost.time)))
}

pub fn peak_memory(costs: &[Cost]) -> String {
    megabytes(costs.iter().map(|cost| cost.peak_bytes).max().unwrap_or_default())
}

/// Returns the median, which other measures compare with.
pub async fn night(book: &Book) -> Result<Duration> {
    heading(format!("A night of {} loans on PostgreSQL", book.loans));
    let (stored, wal) = (book.number(STORED_BYTES).await?, book.number(WAL_BYTES).await?);
    let costs = timed(book, SAMPLES)?;
    let (night, loan_nights) = (median_time(&costs), book.loans * SAMPLES as u64);
    figure("Median", format!("{night:.2?} of {:.2?}", Vec::from_iter(costs.iter().map(|cost| cost.time))));
    figure("Loans a second", u128::from(book.loans) * 1_000_000 / night.as_micros());
    figure("CPU time of dayend", format!("{:.2?}", median(&Vec::from_iter(costs.iter().map(|cost| cost.cpu_time)))));
    figure("Peak memory", peak_memory(&costs));
    figure("Bytes stored a loan and night", book.number(STORED_BYTES).await?.saturating_sub(stored) / loan_nights);
    figure("Bytes of WAL a loan and night", (book.number(WAL_BYTES).await? - wal) / loan_nights);
    let idle = (0..SAMPLES).map(|_| book.run("close")).collect::<Result<Vec<_>>>()?;
    figure("A close with nothing to do", beside(median_time(&idle), night, "a night"));
    Ok(night)
}

/// Returns the time of the one statement.
pub async fn yardsticks(book: &Book, night: Duration) -> Result<Duration> {
    let baselines = baseline::measure(book.loans).await?;
    for (name, time) in [("set_based", baselines.set_based), ("row_by_row", baselines.row_by_row)] {
        figure(format!("Baseline {name}"), format!("{time:.2?}; a night takes {} times that", ratio(night, time)));
    }
    let (peer, memory) = (median_time(&baselines.spring_batch), peak_memory(&baselines.spring_batch));
    figure("The same in Spring Batch", format!("{}; {memory}", beside(peer, night, "a night")));
    let small = Book::warm(Engine::Postgres, book.loans / 10).await?;
    let small_night = median_time(&timed(&small, SAMPLES)?);
    figure(
        format!("A night of {} loans", small.loans),
        format!("{small_night:.2?}; a loan of the large book takes {} times as long", ratio(night, small_night * 10)),
    );
    figure("Round trips a chunk, all told", round_trips::per_chunk(&small).await?);
    Ok(baselines.set_based)
}

/// A book of its own, since nobody has paid in the other.
pub async fn paying(loans: u64) -> Result<()> {
    heading(format!("A night of {loans} loans whose borrowers pay"));
    let (book, mut turns) = (Book::opened(Engine::Postgres, loans).await?, Vec::new());
    for _ in 0..2 {
        book.pay().await?;
        book.night(&[])?;
    }
    let (stored, wal) = (book.number(STORED_BYTES).await?, book.number(WAL_BYTES).await?);
    let paid = book.number("SELECT count(*) FROM imported_payment").await?;
    for _ in 0..SAMPLES {
        turns.push((book.pay().await?, book.night(&[])?));
    }
    let ((files, nights), loan_nights): ((Vec<_>, Vec<_>), _) = (turns.into_iter().unzip(), loans * SAMPLES as u64);
    let payments = (book.number("SELECT count(*) FROM imported_payment").await? - paid) / SAMPLES as u64;
    figure("The night", format!("{:.2?}; {}", median_time(&nights), peak_memory(&nights)));
    figure(format!("The day's {payments} payments"), format!("{:.2?}; {}", median_time(&files), peak_memory(&files)));
    figure("Bytes stored a loan and day", book.number(STORED_BYTES).await?.saturating_sub(stored) / loan_nights);
    figure("Bytes of WAL a loan and day", (book.number(WAL_BYTES).await? - wal) / loan_nights);
    Ok(())
}

pub async fn reports(book: &Book) -> Result<()> {
    heading("Reading the whole book");
    let all = book.run("verify --all")?;
    let night = book.night(&[])?.time;
    let (today, show) = (book.business_date().await?, |line: &str, cost: Cost| {
        figure(line, format!("{}; {}", beside(cost.time, night, "a night"), megabytes(cost.peak_bytes)));
    });
    let (journal, aging) =
        (format!("report journal --csv --booked {today}"), format!("report aging --as-of {}", today - 1));
    let summary = format!("{journal} --summary");
    for line in [
        "report portfolio",
        "report aging",
        &aging,
        "report income",
        "report trial-balance",
        &summary,
        &journal,
        "verify",
    ] {
        show(line, book.run(line)?);
    }
    show("verify --all", all);
    Ok(())
}

pub async fn other_databases(loans: u64, night: Duration) -> Result<()> {
    heading("Other databases");
    for (name, engine) in [("SQLite", Engine::Sqlite), ("MySQL or MariaDB", Engine::MySql)] {
        let costs = timed(&Book::warm(engine, loans).await?, SAMPLES)?;
        figure(name, format!("{}; {}", beside(median_time(&costs), night, "PostgreSQL"), peak_memory(&costs)));
    }
    Ok(())
}

/// In turns, so that both books meet the same machine.
pub async fn sizes(loans: u64) -> Result<()> {
    heading(format!("A night of {loans} loans, and of a tenth"));
    let (large, small) =
        (Book::opened(Engine::Postgres, loans).await?, Book::opened(Engine::Postgres, loans / 10).await?);
    let turns = (0..SAMPLES).map(|_| Ok((large.night(&[])?, small.night(&[])?)));
    let (large, small): (Vec<_>, Vec<_>) = turns.collect::<Result<_>>()?;
    figure("The large book", format!("{:.2?}; {}", median_time(&large), peak_memory(&large)));
    figure("For each loan", format!("{} times the small one", ratio(median_time(&large), median_time(&small) * 10)));
    Ok(())
}

pub async fn catching_up(loans: u64) -> Result<()> {
    heading(format!("Thirty nights of {loans} loans"));
    let costs = timed(&Book::opened(Engine::Postgres, loans).await?, 30)?;
    let behind = Book::opened(Engine::Postgres, loans).await?;
    behind.run(&format!("date set {}", BUSINESS_DATE.parse::<BusinessDate>()? + 30))?;
    let (catch_up, nightly) = (behind.run("close")?, costs.iter().map(|cost| cost.time).sum());
    figure(
        "Catching up 30 days",
        format!("{}; {}", beside(catch_up.time, nightly, "those 30 nights"), megabytes(catch_up.peak_bytes)),
    );
    Ok(())
}

/// In turns, so that both books meet the same machine.
pub async fn full_mix(loans: u64) -> Result<()> {
    heading(format!("A night of {loans} loans with every feature"));
    let (usual, full) =
        (Book::warm(Engine::Postgres, loans).await?, Book::of_mix(Engine::Postgres, loans, "full").await?);
    full.run("close --nights 2")?;
    let turns = (0..SAMPLES).map(|_| Ok((usual.night(&[])?, full.night(&[])?)));
    let (usual, full): (Vec<_>, Vec<_>) = turns.collect::<Result<_>>()?;
    figure("The usual book", format!("{:.2?}", Vec::from_iter(usual.iter().map(|cost| cost.time))));
    figure("The full mix", format!("{:.2?}", Vec::from_iter(full.iter().map(|cost| cost.time))));
    figure("Median", beside(median_time(&full), median_time(&usual), "the usual book"));
    Ok(())
}
