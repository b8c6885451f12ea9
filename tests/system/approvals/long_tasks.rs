use serde_json::json;

use super::{act, guarded, history, request};
use crate::harness::{Book, LOANS, Moments, PASSWORD, Server, wait_for};

const SHORT_LEASE: &str = "DAYEND_LEASE_SECONDS=2";

/// The only manager dies at a moment after the approval, and the next one must see the request through.
async fn approve_and_die(book: &Book, id: i64, moment: &str) -> Server {
    let moments = Moments::new();
    moments.arm(moment);
    let doomed = Server::start(book, &format!("{SHORT_LEASE} {}", moments.variable())).await;
    let checker = doomed.logged_in("checker", PASSWORD);
    let approving = tokio::spawn(async move { act(&checker, "approve", id).await });
    moments.catch(moment, &[&doomed.process]).await;
    approving.abort();
    drop(doomed);
    let next = Server::start(book, SHORT_LEASE).await;
    wait_for("the request to end", async || history(&next, id).await.len() > 3).await;
    assert_eq!(history(&next, id).await, ["submitted", "approved", "carried on", "completed"]);
    next
}

on_each_database! {
    async fn an_approved_import_outlasts_its_manager(book) {
        let (server, _) = guarded(book, SHORT_LEASE, &["IMPORT_LOAN"]).await;
        let id = request(&server, "POST", "/api/v1/imports/loans", LOANS.replace("A-", "B-")).await;
        drop(server);
        approve_and_die(book, id, "after-approving").await;
        assert_eq!([book.count("loan").await, book.count("change_file").await], [6, 0]);
    }

    async fn approved_nights_move_the_date_once(book) {
        let (mut server, _) = guarded(book, SHORT_LEASE, &["EXECUTEJOB_SCHEDULER"]).await;
        for (moment, date) in [("after-approving", "2024-03-03"), ("after-finishing", "2024-03-05")] {
            let id = request(&server, "POST", "/api/v1/close", json!({"nights": 2})).await;
            drop(server);
            server = approve_and_die(book, id, moment).await;
            let closed = book.json("status");
            assert_eq!((&book.json("date")["businessDate"], &closed["loansBehind"]), (&json!(date), &json!(0)));
        }
        book.ok("verify");
    }
}
