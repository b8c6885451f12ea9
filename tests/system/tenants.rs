//! One pool of workers for several tenants.

use crate::harness::{Book, Broker, Engine, Protocol, Proxy, wait_for};

/// Makes `other` the tenant `acme` for the commands that are run in `book`.
fn add_tenant(book: &Book, other: &str) {
    book.write(
        "dayend.toml",
        format!("poll_interval_ms = 50\n[tenants.acme]\ndatabase_url = '{other}'\ntime_zone = 'Asia/Tokyo'"),
    );
}

#[tokio::test(flavor = "multi_thread")]
async fn runs_at_once_never_mix_and_a_small_book_does_not_queue_behind_a_huge_one() {
    let (Some(huge), Some(small)) = (Book::on(Engine::Postgres).await, Book::on(Engine::MySql).await) else { return };
    let Some(broker) = Broker::start(Protocol::Amqp).await else { return };
    add_tenant(&huge, &small.database.url);
    huge.ok("generate --loans 1500");
    for line in ["date set 2025-06-01", "steps set ADD_PERIODIC_ACCRUAL_ENTRIES", "generate --loans 40"] {
        huge.ok(&format!("--tenant acme {line}"));
    }
    let settings = format!("{} DAYEND_PARTITION_SIZE=5 DAYEND_CONCURRENCY=2", broker.variables(&broker.new_queue()));
    let first = huge.start(&format!("{settings} close --json"));
    first.logs("No worker is alive").await;
    let second = huge.start(&format!("{settings} close --json --tenant acme"));
    second.logs("No worker is alive").await;
    let _worker = huge.start(&format!("{settings} worker"));

    let [first, second] = [first, second].map(|close| close.wait().exits(0).json());
    let facts = |summary: &serde_json::Value| {
        format!(
            "{} {} {} {}",
            summary["runs"],
            summary["date"],
            summary["closed"],
            summary["steps"].as_array().unwrap().len()
        )
    };
    assert_eq!([facts(&first), facts(&second)], [r#"[1] "2024-02-29" 1500 12"#, r#"[1] "2025-05-31" 40 1"#]);
    let last_claim = "SELECT max(started_at_ms) FROM batch_partition";
    assert!(small.database.numbers(last_claim).await < huge.database.numbers(last_claim).await);
    huge.ok("verify");
    small.ok("verify");
}

#[tokio::test(flavor = "multi_thread")]
async fn a_database_that_vanishes_in_mid_run_starves_no_other_tenant() {
    let (book, Some(vanishing)) = (Book::sqlite().await, Book::on(Engine::Postgres).await) else { return };
    let (proxy, url) = Proxy::before_database(&vanishing.database.url).await;
    add_tenant(&book, &url);
    book.ok("generate --loans 50");
    vanishing.ok("generate --loans 2000");
    let settings = "DAYEND_CHANNEL_URL=database: DAYEND_CONCURRENCY=1 DAYEND_CHUNK_SIZE=2 DAYEND_LEASE_SECONDS=4";
    let (worker, _close) = (book.start(&format!("{settings} worker")), vanishing.start(&format!("{settings} close")));
    wait_for("the first chunk", async || vanishing.closed_loans().await > 0).await;
    proxy.swallow();

    assert_eq!(book.json(&format!("{settings} close"))["closed"], 50);
    worker.logs("cannot serve the tenant").await;
    drop(worker);
    let _started_during_the_outage = book.start(&format!("{settings} worker"));
    assert_eq!(book.json(&format!("{settings} close --nights 1"))["closed"], 50);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_zone_is_the_hosts_and_else_the_bundled_one() {
    let book = Book::sqlite().await;
    // A TZif file of version 1, with one offset of five hours and three quarters.
    let counts = [0_u32, 0, 0, 0, 1, 4].map(u32::to_be_bytes).concat();
    std::fs::create_dir_all(book.path("zones/Africa")).unwrap();
    book.write(
        "zones/Africa/Casablanca",
        [&b"TZif"[..], &[0; 16], &counts, &20_700_u32.to_be_bytes(), b"\0\0ABC\0"].concat(),
    );
    let noon = |zone| book.ok(&format!("TZDIR=zones DAYEND_TIME_ZONE={zone} jobs preview '0 0 12 * * ?' --json"));
    noon("africa/casablanca").says("T12:00:00+05:45");
    noon("Asia/Tokyo").says("T12:00:00+09:00");
}
