use url::Url;

use super::{at, undisturbed};
use crate::harness::{Book, Engine, OwnServer};

async fn a_night_through_pgbouncer(settings: &str) {
    let pooler = OwnServer::new("pgbouncer", "DAYEND_TEST_PGBOUNCER");
    let (Some(book), Some(pooler)) = (Book::blank(Engine::Postgres).await, pooler) else { return };
    pooler.write("extra.conf", settings);
    let pooler = pooler.with(std::env::var("DAYEND_TEST_POSTGRES_URL").unwrap()).listening().await;
    let mut url = Url::parse(&book.database.url).unwrap();
    url.set_host(Some("127.0.0.1")).unwrap();
    url.set_port(Some(pooler.port)).unwrap();
    let variables = format!("{} DAYEND_CHANNEL_URL=database: DAYEND_PARTITION_SIZE=10", at(url.as_str()));

    // All three set the database up at once.
    let workers = [(); 2].map(|()| book.start(&format!("{variables} worker")));
    for line in ["date set 2024-03-01", "generate --loans 100", "close", "verify"] {
        book.ok(&format!("{variables} DAYEND_RETRY_LIMIT=0 {line}"));
    }
    assert_eq!(book.json(&format!("{variables} report trial-balance")), undisturbed().await);
    for log in workers.map(|worker| worker.stderr()) {
        assert!(!log.contains("WARN") && !log.contains("ERROR"), "{log}");
    }

    let mut psql = std::process::Command::new(std::env::var("DAYEND_TEST_POSTGRES_PROGRAMS").unwrap() + "/psql");
    let left = "SELECT current_setting('enable_seqscan'), count(*) FROM pg_prepared_statements";
    assert_eq!(psql.args(["-XAtc", left, url.as_str()]).output().unwrap().stdout, b"on|0\n");
}

#[tokio::test(flavor = "multi_thread")]
async fn with_its_default_settings() {
    a_night_through_pgbouncer("").await;
}

#[tokio::test(flavor = "multi_thread")]
async fn in_transaction_mode_with_few_connections() {
    a_night_through_pgbouncer("pool_mode = transaction\ndefault_pool_size = 3\nserver_round_robin = 1").await;
}
