//! What holds for every request: limits, idempotency and the audit trail.

use futures_util::future::join_all;
use serde_json::json;
use tokio::io::{AsyncReadExt, AsyncWriteExt};

use crate::harness::{Book, LOANS, Server};

const PAY: &str = "/loans/1/transactions?command=repayment";
const REPAYMENTS: &str = "loan_transaction WHERE kind = 2";

on_each_database! {
    async fn twenty_repeats_on_two_managers_post_once(book) {
        book.import("loans", LOANS, "").exits(0);
        let servers = [Server::start(book, "").await, Server::start(book, "").await];
        let callers = servers.each_ref().map(|server| server.with("Idempotency-Key", "payment-1"));
        let payment = json!({"transactionDate": "2024-03-01", "transactionAmount": 100, "externalId": "bank-1"});
        let replies = join_all((0..20).map(|turn| callers[turn % 2].post(PAY, payment.clone()))).await;
        assert!(replies.iter().all(|reply| (reply.status, &reply.json) == (200, &replies[0].json)), "{replies:?}");
        assert_eq!(replies.iter().filter(|reply| reply.headers.contains_key("x-served-from-cache")).count(), 19);
        assert_eq!([book.count(REPAYMENTS).await, book.count("command_log WHERE maker = 'admin'").await], [1, 1]);
        callers[0].post(PAY, json!({"transactionDate": "2024-03-01", "transactionAmount": 5})).await.is(409);
    }

    async fn twenty_payments_at_once_all_post(book) {
        book.import("loans", LOANS, "").exits(0);
        let server = Server::start(book, "").await;
        let payment = |amount| json!({"transactionDate": "2024-03-01", "transactionAmount": amount});
        join_all((1..=20).map(|amount| server.create(PAY, payment(amount)))).await;
        assert_eq!(server.get("/loans/1").await["summary"]["totalRepayment"].to_string(), "210.00");
        book.ok("verify");
    }

    async fn a_command_stands_or_falls_with_its_audit_entry(book) {
        book.import("loans", LOANS, "").exits(0);
        let server = Server::start(book, "").await;
        let caller = server.with("Idempotency-Key", "payment-1");
        let payment = json!({"transactionDate": "2024-03-01", "transactionAmount": 100, "note": "at the desk"});
        book.refuse_rows("command_log", "NEW.result = 1").await;
        assert_ne!(caller.post(PAY, payment.clone()).await.status, 200);
        assert_eq!(book.count(REPAYMENTS).await, 0);

        book.accept_rows().await;
        caller.create(PAY, payment).await;
        let entry = &server.get("/api/v1/audits?resourceId=1").await[0];
        let facts = json!([entry["maker"], entry["permission"], entry["payload"]["note"]]);
        assert_eq!(facts, json!(["admin", "REPAYMENT_LOAN", "at the desk"]));
    }

    async fn a_task_with_a_key_runs_once(book) {
        let server = Server::start(book, "").await;
        for _ in 0..2 {
            server.with("Idempotency-Key", "night-1").post("/api/v1/close", json!({"nights": 1})).await.is(200);
        }
        assert_eq!(server.get("/businessdate/BUSINESS_DATE").await["date"], json!([2024, 3, 2]));
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn each_limit_has_its_refusal() {
    let book = Book::sqlite().await;
    let server = Server::start(&book, "DAYEND_REQUEST_SECONDS=2").await;
    let nested = |depth| format!(r#"{{"note": {}{}}}"#, "[".repeat(depth), "]".repeat(depth));
    server.post("/offices", json!({"name": "x".repeat(2 << 20)})).await.is(413).says("1 MiB");
    server.post("/offices", json!({"name": "x".repeat(1_001)})).await.is(400).names(&["name"]);
    server.post("/offices", json!({"name": "a\0b"})).await.is(400).says("NUL");
    server.send("POST", "/offices", nested(17)).await.is(400).says("16 deep");
    server.send("POST", "/offices", nested(100_000)).await.is(400);
    server.send("POST", "/offices", "[1]").await.is(400).says("JSON object");
    server.post("/jobs/LOAN_COB/inline", json!({"loanIds": vec![1; 1_001]})).await.is(400).says("at most 1000");
    server.post("/jobs/LOAN_COB/inline", json!({"loanIds": vec![1; 10_001]})).await.is(400).says("10000 items");
    server.send("GET", "/loans?limit=10001", "").await.is(400).names(&["limit"]);
    server.send("GET", "/nothing", "").await.is(404).says("no such route");
    server.send("DELETE", "/jobs", "").await.is(405);

    let token = server.post("/api/v1/tokens", json!({"label": "slow"})).await.is(200).json["token"].take();
    let mut slow = tokio::net::TcpStream::connect(server.url.trim_start_matches("http://")).await.unwrap();
    let head = format!(
        "POST /api/v1/close HTTP/1.1\r\nAuthorization: Bearer {}\r\nContent-Length: 9\r\n\r\n{{",
        token.as_str().unwrap()
    );
    slow.write_all(head.as_bytes()).await.unwrap();
    let mut answer = [0; 12];
    slow.read_exact(&mut answer).await.unwrap();
    assert_eq!(&answer, b"HTTP/1.1 408");
}

#[tokio::test(flavor = "multi_thread")]
async fn dates_and_numbers_are_read_as_the_request_spells_them() {
    let book = Book::sqlite().await;
    book.import("loans", LOANS, "").exits(0);
    let server = Server::start(&book, "").await;
    let payment = |locale| json!({"locale": locale, "dateFormat": "dd.MM.yyyy", "transactionDate": "1.3.2024", "transactionAmount": "1.234,50"});
    server.post(PAY, payment("en")).await.is(400).names(&["transactionAmount"]);
    let posted = server.get(&format!("/loans/1/transactions/{}", server.create(PAY, payment("de")).await)).await;
    assert_eq!(format!("{} {}", posted["date"], posted["amount"]), "[2024,3,1] 1234.50");
}
