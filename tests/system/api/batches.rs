//! Several requests in one.

use serde_json::{Value, json};

use super::{application_for, client};
use crate::extensions::each;
use crate::harness::{Book, LOANS, Server};

const ENCLOSED: &str = "/batches?enclosingTransaction=true";

/// A client, its loan, and a payment on that.
fn lending(paid_on: &str) -> Value {
    let one = |id: i64, method, url, body: Value| json!({"requestId": id, "reference": (id > 1).then(|| id - 1), "method": method, "relativeUrl": url, "body": body.to_string()});
    json!([
        one(1, "POST", "clients", client()),
        one(2, "POST", "loans", application_for("$.clientId")),
        one(3, "POST", "loans/$.loanId?command=approve", json!({"approvedOnDate": "2024-03-01"})),
        one(4, "POST", "v1/loans/$.loanId?command=disburse", json!({"actualDisbursementDate": "2024-03-01"})),
        one(
            5,
            "POST",
            "loans/$.loanId/transactions?command=repayment",
            json!({"transactionDate": paid_on, "transactionAmount": 100})
        ),
        one(6, "GET", "loans/$.loanId?associations=all", json!({})),
    ])
}

fn payment(id: i64, loan: i64) -> Value {
    let body = json!({"transactionDate": "2024-03-01", "transactionAmount": 10});
    json!({"requestId": id, "method": "POST", "relativeUrl": format!("loans/{loan}/transactions?command=repayment"), "body": body})
}

on_each_database! {
    async fn an_enclosed_batch_is_stored_whole_or_not_at_all(book) {
        let server = Server::start(book, "").await;
        let failed = server.post(ENCLOSED, lending("2024-04-01")).await.is(200).json;
        assert_eq!((each(&failed, "requestId"), failed[0]["statusCode"] != 200), (json!([5]), true));
        for table in ["client", "loan", "journal_line", "event_outbox"] {
            assert_eq!(book.count(table).await, 0, "{table}");
        }
        assert_eq!(book.count("command_log WHERE permission IN ('EXECUTE_BATCH', 'CREATE_LOAN')").await, 1);

        for _ in 0..2 {
            let replies = server.with("Idempotency-Key", "once").post(ENCLOSED, lending("2024-03-01")).await.is(200).json;
            assert_eq!(each(&replies, "statusCode"), json!([200; 6].to_vec()), "{replies}");
            let loan: Value = serde_json::from_str(replies[5]["body"].as_str().unwrap()).unwrap();
            assert_eq!(loan["summary"]["totalRepayment"].to_string(), "100.00");
        }
        assert_eq!(book.count("loan").await, 1);

        let replies = server.post("/batches", lending("2024-04-01")).await.is(200).json;
        assert_eq!(each(&replies, "statusCode"), json!([200, 200, 200, 200, failed[0]["statusCode"], 409]));
        assert_eq!(book.count("loan").await, 2);
        book.ok("verify");
    }

    async fn enclosed_batches_race_each_other_on_loans_that_are_behind(book) {
        book.import("loans", LOANS, "").exits(0);
        book.ok("close");
        book.ok("date set 2024-03-04");
        let server = Server::start(book, "").await;
        let teller = server.user("teller", &["REPAYMENT_LOAN"]).await;
        let batches = [[1, 2, 3], [3, 2, 1], [2, 3, 1], [1, 1, 1]].map(|loans| Value::from_iter((1..).zip(loans).map(|(id, loan)| payment(id, loan))));
        let replies = futures_util::future::join_all(batches.map(|batch| teller.post(ENCLOSED, batch))).await;
        let stored = replies.iter().filter(|reply| each(&reply.json, "statusCode") == json!([200, 200, 200])).count() as i64;
        assert_eq!(stored, 4, "{replies:?}");
        assert_eq!(book.count("command_log WHERE permission = 'REPAYMENT_LOAN'").await, 12);
        assert_eq!(book.count("loan_state WHERE closed_through = '2024-03-03'").await, 3);
        book.ok("verify");
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn what_a_batch_cannot_hold_is_refused() {
    let book = Book::sqlite().await;
    book.import("loans", LOANS, "").exits(0);
    let server = Server::start(&book, "").await;
    let one = |url: &str| json!([{"requestId": 1, "method": "POST", "relativeUrl": url}]);
    server.post(ENCLOSED, one("jobs/1?command=executeJob")).await.says("cannot be part of one transaction");
    for url in ["batches", "authentication", "../../../api/v1/tokens"] {
        server.post("/batches", one(url)).await.says(r#""statusCode":404"#);
    }
    server.post("/batches", json!([payment(1, 1), payment(1, 2)])).await.is(400).says("given twice");
    server.post("/batches", Value::from_iter((0..1001).map(|id| payment(id, 1)))).await.is(400).says("more than 1000");

    server.put("/configurations/name/maker-checker", json!({"enabled": true})).await.is(200);
    server.put("/permissions", json!({"permissions": {"REPAYMENT_LOAN": true}})).await.is(200);
    server.post(ENCLOSED, json!([payment(1, 1)])).await.says("would wait for approval");
    server.post("/batches", json!([payment(1, 1)])).await.says("rollbackTransaction");
    assert_eq!([book.count("change_request").await, book.count("loan_transaction WHERE amount = 1000").await], [1, 0]);
}
