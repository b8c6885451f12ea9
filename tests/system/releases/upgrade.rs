//! An upgrade that is killed, and the processes that it leaves behind.

use sqlx::Connection;

use super::Recording;
use crate::harness::{Book, Engine, Moments, wait_for};

const UPGRADED: &str = "_sqlx_migrations WHERE version > 1 AND success";

/// On a server, a lock holds it at its last statement.
pub async fn kill_halfway(book: &Book) {
    let is_halfway = match book.engine {
        Engine::Sqlite => return Moments::kill_at(book, "migrate", "migrating").await,
        Engine::Postgres => "pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'",
        Engine::MySql => {
            "information_schema.columns WHERE table_schema = database() AND table_name = 'change_request' AND column_name = 'resource_id'"
        }
    };
    let mut holder = book.database.connect().await;
    sqlx::raw_sql("BEGIN; UPDATE loan_state SET version = version").execute(&mut holder).await.unwrap();
    let upgrade = book.start("migrate");
    wait_for("the upgrade", async || book.count(is_halfway).await > 0).await;
    upgrade.kill();
    holder.close().await.unwrap();
    assert_eq!(book.count(UPGRADED).await, 0);
}

/// Returns whether it has died before it was done.
async fn kill_set_up(blank: &Book) -> bool {
    if blank.engine != Engine::MySql {
        Moments::kill_at(blank, "date", "migrating").await;
        return true;
    }
    let is_under_way = "information_schema.tables WHERE table_schema = database() AND table_name = 'loan'";
    let set_up = blank.start("date");
    wait_for("the set-up", async || blank.count(is_under_way).await > 0).await;
    set_up.kill();
    blank.count(UPGRADED).await == 0
}

on_each_database! {
    async fn a_set_up_that_is_killed_is_finished_by_the_next(book) {
        let mut blank = None;
        wait_for("a kill in time", async || kill_set_up(blank.insert(Book::blank(book.engine).await.unwrap())).await).await;
        assert_eq!(blank.unwrap().json("products"), book.json("products"));
    }

    async fn the_journal_of_format_1_gets_its_totals_once_although_that_is_killed(book) {
        let old = Book::blank(book.engine).await.unwrap();
        Recording::of("format-1").restore(&old).await;
        Moments::kill_at(&old, "migrate", "upgrading-journal").await;
        assert!(old.count("dayend_upgrade").await == 1 && old.count("dayend_total").await > 0);

        for process in [old.start("migrate"), old.start("date")] {
            process.wait().exits(0);
        }
        let checks = old.run("verify --json").json()["checks"].take();
        let totals = checks.as_array().unwrap().iter().find(|result| result["check"] == "totals-match-journal").unwrap();
        assert_eq!(totals["failures"], 0);
        assert_eq!(old.count("configuration WHERE name = 'reply-shapes' AND value = 'released'").await, 1);
        let lines = old.json("report journal --to 2024-12-31");
        let booked = |kind: &str, day: &str| {
            let is_it = |line: &&serde_json::Value| line["type"] == kind && line["date"] == day;
            lines.as_array().unwrap().iter().find(is_it).unwrap()["bookedOn"].clone()
        };
        assert_eq!([booked("accrual", "2024-02-01"), booked("disbursement", "2024-01-01")], ["2024-02-02", "2024-01-30"]);
    }

    async fn a_view_of_the_lenders_own_shows_the_nights_after_the_upgrade_too(book) {
        let old = Book::blank(book.engine).await.unwrap();
        Recording::of("format-1").restore(&old).await;
        old.sql("CREATE VIEW accruals AS SELECT loan_id, amount FROM loan_transaction WHERE kind = 10").await;
        if old.engine == Engine::Postgres {
            old.sql("GRANT SELECT ON journal_transfer TO PUBLIC; CREATE MATERIALIZED VIEW kept AS TABLE journal_transfer").await;
            old.run("migrate").exits(1).says("the materialized view kept would miss the accruals");
            old.sql("DROP MATERIALIZED VIEW kept").await;
        }
        old.run("close --nights 2");
        assert!(old.count("dayend_block").await > 0);
        assert_eq!(old.count("accruals").await, old.count("loan_transaction WHERE kind = 10").await);
        let joined = "loan JOIN loan_state state ON state.loan_id = id JOIN loan_schedule schedule ON schedule.loan_id = id";
        assert_eq!(old.count(&format!("{joined} WHERE currency <> '' AND product_id > 0")).await, old.count("loan").await);
        assert_eq!(old.count("journal_line").await, 2 * old.count("journal_transfer").await);
        if old.engine == Engine::Postgres {
            assert_eq!(old.count("pg_class WHERE has_table_privilege('public', oid, 'SELECT') AND relname = 'journal_transfer'").await, 1);
        }
    }

    async fn a_day_with_more_transfers_than_a_piece_is_upgraded_whole(book) {
        let old = Book::blank(book.engine).await.unwrap();
        Recording::of("format-1").restore(&old).await;
        let numbers = "(SELECT id FROM gl_account WHERE id <= 20)";
        old.sql(&format!(
            "INSERT INTO journal_transfer (id, transaction_id, amount, dated_on, debit_account_id, credit_account_id, currency)
            SELECT 900000000001 + number * 100, 9000000000 + number, 1, '2020-01-01', 1, 2, 'USD' FROM (
                SELECT ((one.id * 20 + two.id) * 20 + three.id) * 20 + four.id AS number
                FROM {numbers} one, {numbers} two, {numbers} three, {numbers} four WHERE four.id <= 3) many"
        )).await;
        Moments::kill_at(&old, "migrate", "upgrading-journal").await;
        assert_eq!(old.count("dayend_upgrade WHERE dated_on = '2020-01-01' AND last_id > 0").await, 1);
        assert_eq!(old.json("report trial-balance --as-of 2020-01-01")[0]["debit"].to_string(), "240.00");
    }

    async fn format_1_can_take_no_partition_after_the_upgrade_and_is_told_why(book) {
        let old = Book::blank(book.engine).await.unwrap();
        Recording::of("format-1").restore(&old).await;
        // Format 1 reads this view in each claim, renewal and commit.
        let claim = "UPDATE batch_partition SET lease_until_ms = (SELECT now_ms FROM database_clock)";
        let epochs = "SELECT epoch FROM batch_partition WHERE status = 'STARTED'";
        let held = old.database.numbers(epochs).await;
        old.sql(claim).await;

        old.ok("migrate");
        let refusal = sqlx::raw_sql(claim).execute(&mut old.database.connect().await).await.unwrap_err().to_string();
        assert!(refusal.contains("a newer dayend has upgraded this database"), "{refusal}");
        assert_eq!(old.database.numbers(epochs).await, [held[0] + 1]);
    }

    async fn a_worker_that_meets_a_newer_database_writes_nothing_and_says_why(book) {
        const CHANNEL: &str = "DAYEND_CHANNEL_URL=database: DAYEND_CONCURRENCY=1";
        book.ok("generate --loans 5");
        let (moments, transactions) = (Moments::new(), book.count("loan_transaction").await);
        moments.arm("before-chunk");
        let (worker, _close) = (book.start(&format!("{} {CHANNEL} worker", moments.variable())), book.start(&format!("{CHANNEL} close")));
        moments.catch("before-chunk", &[&worker]).await;

        book.sql("UPDATE _sqlx_migrations SET version = 999 WHERE version = 2").await;
        moments.wake(&worker);
        worker.logs("newer dayend").await;
        assert_eq!([book.count("loan_transaction").await, book.closed_loans().await], [transactions, 0]);
        book.run("date").exits(1).says("newer dayend");
    }
}
