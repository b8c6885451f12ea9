//! A job of each form, run after run, each with a fault.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use dayend_loans::BusinessDate;

use super::cluster::{Cluster, Route};
use super::fault::{Blow, Deck, Fault};
use super::setting;
use crate::harness::Book;
use crate::own_jobs::{prepare_copy, write_rates};

const ROWS: i64 = 45;
const COPY: &str = "COPY";
const EXTRACT: &str = "BALANCE_EXTRACT";
const LOAD: &str = "RATE_LOAD";
const ROW_JOB: &str = "CLIENT_EXPOSURE";

/// What only these jobs can meet. The deck has the rest.
const OWN_MOMENTS: [(&str, &str); 4] =
    [(COPY, "after-task"), (EXTRACT, "writing-file"), (EXTRACT, "after-publishing-file"), (LOAD, "after-chunk")];

async fn fill(book: &Book) {
    let loans: String = (1..=ROWS).map(|id| format!("P{id},{id}000,9.5,60,2024-01-15\n")).collect();
    book.import("loans", format!("id,amount,rate,term,date\n{loans}"), "").exits(0);
    prepare_copy(book, (1..=ROWS).map(|number| number * number)).await;
    let clients: String =
        (1..=ROWS).map(|id| format!("INSERT INTO client (id, name, details) VALUES ({id}, 'c', '{{}}');")).collect();
    book.sql(&format!(
        "{clients} UPDATE loan SET client_id = id; UPDATE item SET amount = -1 WHERE id = 49;
        CREATE TABLE extract_log (as_of date, file_name varchar(100));
        CREATE TABLE exchange_rate (currency char(3), quoted_on date, rate decimal(18, 6));
        CREATE TABLE client_exposure (client_id bigint, as_of date, loans bigint, principal bigint)"
    ))
    .await;
}

/// Reads the file again and again, until the function that it returns is called.
fn watch_extract(path: PathBuf) -> impl FnOnce() {
    let rows: String = (1..=ROWS).map(|id| format!("{id},P{id},{id}00000\n")).collect();
    let (whole, is_over) = (format!("loan,external_id,principal\n{rows}"), Arc::new(AtomicBool::new(false)));
    let told = is_over.clone();
    let watching = std::thread::spawn(move || {
        while !told.load(Ordering::Relaxed) {
            assert!(
                std::fs::read_to_string(&path).ok().is_none_or(|seen| seen == whole),
                "a part of the file was there"
            );
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
        assert_eq!(std::fs::read_to_string(&path).unwrap(), whole);
    });
    move || {
        is_over.store(true, Ordering::Relaxed);
        watching.join().unwrap();
    }
}

/// For each table: all of the date's rows, and how many differ.
async fn assert_written_once(book: &Book, job: &str, date: BusinessDate) {
    let (expected, skipped): (&[_], _) = match job {
        COPY => (&[("start_log", "as_of", "as_of", 1), ("copy", "as_of", "id", ROWS - 1)], 1),
        EXTRACT => (&[("extract_log", "as_of", "as_of", 1)], 0),
        LOAD => (&[("exchange_rate", "quoted_on", "rate", ROWS - 1)], 1),
        _ => (&[("client_exposure", "as_of", "client_id", ROWS)], 0),
    };
    for (table, day, key, rows) in expected {
        let of_date = format!("FROM {table} WHERE {day} = '{date}'");
        let counts = format!("SELECT count(*) {of_date} UNION ALL SELECT count(DISTINCT {key}) {of_date}");
        assert_eq!(book.database.numbers(&counts).await, [*rows; 2], "{table}");
    }
    let run = book.json("runs show");
    assert_eq!([&run["rows"]["read"], &run["rows"]["skipped"]], [ROWS, skipped]);
    assert_eq!(book.json("runs skipped").as_array().unwrap().len() as i64, skipped);
}

on_each_database! {
    async fn each_row_is_written_once_a_task_runs_once_and_a_file_is_whole(book) {
        fill(book).await;
        let (mut route, mut deck) = (Route::Database, Deck::new(setting("DAYEND_TEST_SEED", 1) * 10 + book.engine as u64));
        let mut cluster = Cluster::start(book, &mut route, "own-worker").await;
        crate::harness::wait_for("the workers", async || book.count("batch_worker").await == 2).await;
        let is_of_close = |fault| matches!(fault, Fault::At(at, _) | Fault::LeaderAt(at, _) if at.ends_with("outbox") || at.ends_with("transfer"));
        let blows = [Blow::Kill, Blow::FreezeAllNight];
        let mut rounds = Vec::from_iter(OWN_MOMENTS.into_iter().flat_map(|(job, at)| blows.map(|blow| (job, Fault::At(at, blow)))));
        rounds.extend([(COPY, Fault::At("after-publishing", Blow::Kill)), (EXTRACT, Fault::At("after-publishing", Blow::FreezeAllNight))]);
        let dealt = [ROW_JOB, COPY, EXTRACT, LOAD].into_iter().cycle().take(setting("DAYEND_TEST_FAULTS", 5) as usize);
        rounds.extend(dealt.map(|job| (job, deck.deal(|fault| cluster.can_have(fault) && !is_of_close(fault)))));

        for (days, (job, fault)) in (0..).zip(rounds) {
            let date = "2024-03-01".parse::<BusinessDate>().unwrap() + days;
            println!("{job} for {date}: {fault:?}");
            let rates: String = (0..ROWS).map(|rate| format!("EUR,{date},{rate}\n")).collect();
            write_rates(book, "rates.csv", format!("currency,day,rate\n{rates}"));
            let extract = (job == EXTRACT).then(|| watch_extract(book.path(&format!("extracts/balances-{date}.csv"))));
            let file = if job == LOAD { "--param file=rates.csv" } else { "" };
            cluster.run(&format!("jobs run {job} --param date={date} {file}"), &date.to_string(), fault).await;
            extract.into_iter().for_each(|finish| finish());
            assert_written_once(book, job, date).await;
        }
        assert_eq!(book.count("dayend_file_part").await, 0);
    }
}
