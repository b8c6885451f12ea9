use serde_json::json;

use super::{COPY, SNAPSHOT, prepare_copy, until_completed};
use crate::harness::{Book, LOANS, Moments, Server};

fn after(leader: &str) -> String {
    COPY.replace("\"COPY\"", &format!("\"COPY\"\nafter = \"{leader}\""))
}

on_each_database! {
    async fn each_date_that_is_closed_from_then_on_is_followed_once(book) {
        book.import("loans", LOANS, "").exits(0);
        book.ok("close");
        prepare_copy(book, 1..=2).await;
        book.write("dayend.toml", format!("{SNAPSHOT}{}", after("LOAN_SNAPSHOT")));
        book.ok("close --nights 2").says("LOAN_SNAPSHOT has followed for 2024-03-01").says("COPY has followed for 2024-03-02");
        book.ok("close");
        assert_eq!([book.count("loan_snapshot").await, book.count("start_log").await], [6, 2]);

        let servers = [Server::start(book, "").await, Server::start(book, "").await];
        assert_eq!(servers[0].run_job("DE_NIGHT").await["status"], "success");
        servers[1].run_job("LA_ECOB").await;
        book.ok("close --nights 1");
        until_completed(book, 7 + 4 + 4).await;
        let days = "SELECT count(*) FROM loan_snapshot WHERE as_of >= '2024-03-01' GROUP BY as_of";
        assert_eq!((book.database.numbers(days).await, book.count("start_log").await), (vec![3; 4], 4));
        assert_eq!(book.count("job_run WHERE job_id > 100").await, 8);
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_date_is_followed_although_its_manager_died_between_the_two() {
    let book = Book::sqlite().await;
    prepare_copy(&book, 1..=2).await;
    book.write("dayend.toml", after("LA_ECOB"));
    Moments::kill_at(&book, "close", "after-finishing").await;
    book.ok("date set 2024-03-09");
    let _server = Server::start(&book, "").await;
    until_completed(&book, 2).await;
    assert_eq!(book.count("start_log WHERE as_of = '2024-02-29'").await, 1);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_follower_that_fails_or_follows_nothing_is_named_and_fails_no_close() {
    let book = Book::sqlite().await;
    let concerns = || {
        Vec::from_iter(
            book.json("status")["concerns"]
                .as_array()
                .unwrap()
                .iter()
                .filter(|one| one["job"] == "COPY")
                .map(|one| one["kind"].clone()),
        )
    };
    book.write("dayend.toml", after("LA_COB"));
    assert_eq!(concerns(), [json!("followsNoJob")]);

    book.write("dayend.toml", after("LA_ECOB"));
    book.ok("close").says("COPY, which follows it, has not completed").says("start_log");
    assert_eq!(concerns(), [json!("jobFailed")]);
    prepare_copy(&book, 1..=2).await;
    book.ok("jobs run COPY");
    assert!(concerns().is_empty());
}
