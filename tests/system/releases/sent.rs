//! What an outside service is sent. The messages on a channel and the stored shapes have such tests in their crates.

use serde_json::json;

use crate::extensions::ALLOWED;
use crate::harness::{Book, LOANS, MockService, Reaction};

/// As format 1 sent it. A loan may get more figures.
const STEP_REQUEST: &str = r#"{"date":"2024-02-29","loans":[{"annualRate":9.99,"borrower":"José Peña","chargedOff":false,
"clientId":null,"currency":"EUR","datatables":{},"delinquencyRange":null,"delinquentDays":0,"disbursedOn":"2024-02-03",
"externalId":"A-2","fraud":false,"id":2,"interestAccrued":0.00,"key":"default:ASK:2:2024-02-29","maturesOn":"2025-02-03",
"pastDueDays":0,"principal":1000.00,"principalOutstanding":1000.00,"product":"standard","repayments":12,"status":"active",
"tags":[],"totalOutstanding":1054.94,"totalOverdue":0.00}],"rehearsal":false,"settings":{},"step":"ASK","tenant":"default",
"version":1}"#;

#[tokio::test(flavor = "multi_thread")]
async fn version_1_of_an_http_step_stays_as_it_is() {
    let answer = json!({"id": 2, "error": null, "tags": {"seen": true}, "datatables": {}, "charges": [{"amount": "1.50", "penalty": true}]});
    let (book, service) =
        (Book::sqlite().await, MockService::start(move |_, _| Reaction::Json(json!({"loans": [answer]}))).await);
    book.import("loans", LOANS, "").exits(0);
    book.ok(&format!("{ALLOWED} steps define ASK --url {}", service.url));
    book.ok("steps set ASK");
    book.ok(&format!("{ALLOWED} inline 2"));
    assert_eq!(service.requests()[0].to_string(), STEP_REQUEST.replace('\n', ""));
    let loan = book.json("loan show 2");
    assert_eq!(json!([loan["tags"], loan["outstanding"]["penalties"]]).to_string(), r#"[["seen"],1.50]"#);
}
