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

fn median_time(costs: &[Cost]) -> Duration {
    median(&Vec::from_iter(costs.iter().map(|cost| cost.time)))
}

fn peak_memory(costs: &[Cost]) -> String {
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

pub async fn yardsticks(book: &Book, night: Duration) -> Result<()> {
    let baselines = baseline::measure(book.loans).await?;
    for (name, time) in [("set_based", baselines.set_based), ("row_by_row", baselines.row_by_row)] {
        figure(format!("Baseline {name}"), format!("{time:.2?}; a night takes {} times that", ratio(night, time)));
    }
    let small = Book::warm(Engine::Postgres, book.loans / 10).await?;
    let small_night = median_time(&timed(&small, SAMPLES)?);
    figure(
        format!("A night of {} loans", small.loans),
        format!("{small_night:.2?}; a loan of the large book takes {} times as long", ratio(night, small_night * 10)),
    );
    figure("Round trips a chunk, all told", round_trips::per_chunk(&small).await?);
    Ok(())
}

pub fn reports(book: &Book) -> Result<()> {
    heading("Reading the whole book");
    let journal = format!("report journal --csv --booked {}", BUSINESS_DATE.parse::<BusinessDate>()? + 1);
    let summary = format!("{journal} --summary");
    let reports = ["report portfolio", "report aging", "report income", "report trial-balance", &summary, &journal];
    for line in reports.into_iter().chain(["verify"]) {
        let cost = book.run(line)?;
        figure(line, format!("{:.2?}, {}", cost.time, megabytes(cost.peak_bytes)));
    }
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

pub async fn history(loans: u64) -> Result<()> {
    heading(format!("Many nights of {loans} loans"));
    let old = Book::opened(Engine::Postgres, loans).await?;
    let costs = timed(&old, 57)?;
    // In turns, since a machine's speed drifts over the minutes that the nights between take.
    let young = Book::opened(Engine::Postgres, loans).await?;
    let turns = (0..5).map(|_| Ok((young.night(&[])?, old.night(&[])?)));
    let (early, late): (Vec<_>, Vec<_>) = turns.collect::<Result<_>>()?;
    figure("Night 3, with its four neighbours", format!("{:.2?}", median_time(&early)));
    figure("Night 60, likewise", beside(median_time(&late), median_time(&early), "night 3"));
    drop((old, young));

    let behind = Book::opened(Engine::Postgres, loans).await?;
    behind.run(&format!("date set {}", BUSINESS_DATE.parse::<BusinessDate>()? + 30))?;
    let (catch_up, nightly) = (behind.run("close")?, costs[..30].iter().map(|cost| cost.time).sum());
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
