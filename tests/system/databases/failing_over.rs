use serde_json::json;

use super::{at, postgres, postgres_url, undisturbed};
use crate::harness::{Book, Engine, LOANS, Moments, OwnServer, Proxy, Server, wait_for};

/// A primary and its synchronous standby, each with a way to ask it.
async fn pair() -> Option<[(OwnServer, Book); 2]> {
    let primary = postgres()?.listening().await;
    let book = Book::at(Engine::Postgres, &postgres_url(primary.port)).await;
    let standby = postgres()?.with(primary.port).listening().await;
    let copy = Book::at(Engine::Postgres, &postgres_url(standby.port)).await;
    book.sql("ALTER SYSTEM SET synchronous_standby_names = '*'").await;
    book.sql("SELECT pg_reload_conf()").await;
    wait_for("the standby", async || book.count("pg_stat_replication WHERE sync_state = 'sync'").await == 1).await;
    book.ok("date set 2024-03-01");
    Some([(primary, book), (standby, copy)])
}

/// With `vanishes`, the old primary's connections stay open and silent, as when its host loses power.
async fn a_promotion_in_mid_night(vanishes: bool) {
    let Some([(mut primary, book), (standby, copy)]) = pair().await else { return };
    book.ok("generate --loans 100");
    let (proxy, moments) = (Proxy::before_database(&book.database.url).await.0, Moments::new());
    let hosts = format!("127.0.0.1:{},127.0.0.1:{}", standby.port, proxy.port);
    let url = at(&format!("postgres://dayend@{hosts}/postgres?target_session_attrs=read-write"));
    let settings = format!("{url} DAYEND_CHANNEL_URL=database: DAYEND_PARTITION_SIZE=10 DAYEND_LEASE_SECONDS=4");
    let close = book.start(&format!("{settings} close --json"));
    moments.arm("after-chunk");
    let worker = book.start(&format!("{settings} {} worker", moments.variable()));
    moments.catch("after-chunk", &[&worker]).await;
    moments.arm("writing-chunk");
    moments.wake(&worker);
    moments.catch("writing-chunk", &[&worker]).await;

    if vanishes {
        proxy.swallow();
    }
    primary.stop_at_once().await;
    moments.wake(&worker);
    copy.sql("SELECT pg_promote()").await;
    wait_for("the night", async || copy.closed_loans().await == 100).await;
    assert_eq!(close.wait().exits(0).json()["closed"], 100);
    assert_eq!(copy.trial_balance(), undisturbed().await);
}

#[tokio::test(flavor = "multi_thread")]
async fn the_primary_crashes_in_mid_night() {
    a_promotion_in_mid_night(false).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn the_primary_vanishes_in_mid_night() {
    a_promotion_in_mid_night(true).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn connections_to_a_standby_do_not_stay_in_the_pool() {
    let Some([(primary, book), (standby, copy)]) = pair().await else { return };
    book.import("loans", LOANS, "").exits(0);
    let (name, url) = Proxy::before_database(&book.database.url).await;
    let server = Server::start(&book, &at(&url)).await;
    let payment = json!({"transactionDate": "2024-03-01", "transactionAmount": 1});
    let pay = async || server.post("/loans/1/transactions?command=repayment", payment.clone()).await.status;
    assert_eq!(pay().await, 200);

    name.lead_to(standby.port);
    name.cut_all();
    assert_eq!(futures_util::future::join_all([(); 8].map(|()| pay())).await, [503; 8]);
    assert_eq!(server.status_of("/health/ready").await, 503);
    copy.ok("report trial-balance");

    name.lead_to(primary.port);
    for _ in 0..20 {
        assert_eq!(pay().await, 200);
    }
    assert_eq!(server.status_of("/health/ready").await, 200);
}
