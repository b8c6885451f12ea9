//! Night after night, each with a fault and with payments, must end like the same nights without faults.
//!
//! `DAYEND_TEST_FAULTS` is the number of nights for each channel and database, and `DAYEND_TEST_SEED` picks the faults.

mod cluster;
mod fault;
mod own_jobs;
mod relay;

use std::time::Instant;

use cluster::{Cluster, Route};
use dayend_loans::BusinessDate;
use fault::Deck;

use crate::harness::{Book, Broker, Engine, Protocol};

/// They have no late fee, so a payment has the same effect before and after the close.
const PAYING_LOANS: u32 = 60;
const OTHER_LOANS: u32 = 100;
const SALES: i64 = 5;

pub fn setting(variable: &str, default: u64) -> u64 {
    std::env::var(variable).map_or(default, |number| number.parse().unwrap())
}

fn fill(book: &Book) {
    let loans: String =
        (1..=PAYING_LOANS).map(|id| format!("P{id},{id}000,9.5,60,2024-01-{:02}\n", id % 28 + 1)).collect();
    book.import("loans", format!("id,amount,rate,term,date\n{loans}"), "").exits(0);
    book.ok(&format!("generate --loans {OTHER_LOANS} --mix full"));
    // So that each of the first nights has a sale.
    for day in 1..=SALES {
        book.ok(&format!("investors sell {} fund --settles 2024-03-{day:02}", day * 11));
    }
    book.ok("close");
}

async fn survive(mut route: Route, channel: u64) {
    let mut deck = Deck::new(setting("DAYEND_TEST_SEED", 1) * 10 + channel);
    for engine in [Engine::Postgres, Engine::MySql, Engine::Sqlite] {
        let Some(book) = Book::on(engine).await else { continue };
        let undisturbed = Book::sqlite().await;
        fill(&book);
        fill(&undisturbed);
        let mut cluster = Cluster::start(&book, &mut route, "worker").await;
        for night in 0..setting("DAYEND_TEST_FAULTS", 5) as i32 {
            let date = "2024-03-01".parse::<BusinessDate>().unwrap() + night;
            let payments: String = (1..=PAYING_LOANS).map(|id| format!("P{id},{id}.25,{}\n", date + 1)).collect();
            for book in [&book, &undisturbed] {
                book.write("bank.csv", format!("loan,amount,date\n{payments}"));
                book.ok(&format!("date set {}", date + 1));
            }
            let (fault, started) = (deck.deal(|fault| cluster.can_have(fault)), Instant::now());
            println!("{engine:?}, {date}: {fault:?}");
            cluster.run("close", &date.to_string(), fault).await;
            println!("  survived in {:.1?}", started.elapsed());
            assert_counted_once(&book, date);
            undisturbed.ok("import payments bank.csv");
            undisturbed.ok("close");
        }
        assert_eq!(book.trial_balance(), undisturbed.trial_balance());
        let (sales, told) = ("loan_transaction WHERE kind = 111", "event_outbox WHERE name LIKE 'LoanOwnership%'");
        for rows in ["event_outbox WHERE loan_id > 60", "loan_transaction WHERE loan_id > 60", sales, told] {
            assert_eq!(book.count(rows).await, undisturbed.count(rows).await, "{rows}");
        }
        assert!(book.count(sales).await > 0);
        assert!(book.is_at_rest().await);
    }
}

/// A restart includes the totals of the run that it continues.
fn assert_counted_once(book: &Book, date: BusinessDate) {
    let runs = book.json("runs list --limit 10");
    let completed =
        runs.as_array().unwrap().iter().filter(|run| run["key"] == date.to_string() && run["status"] == "COMPLETED");
    assert_eq!(
        completed.map(|run| run["tally"]["done"].as_u64().unwrap()).sum::<u64>(),
        u64::from(PAYING_LOANS + OTHER_LOANS)
    );
}

async fn survive_over(protocol: Protocol) {
    if let Some(broker) = Broker::start(protocol).await {
        survive(Route::Broker(broker), 2 + protocol as u64).await;
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn in_process() {
    survive(Route::InProcess, 0).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn over_the_database() {
    survive(Route::Database, 1).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn over_amqp() {
    survive_over(Protocol::Amqp).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn over_kafka() {
    survive_over(Protocol::Kafka).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn over_activemq() {
    survive_over(Protocol::ActiveMq).await;
}
