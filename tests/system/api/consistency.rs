//! What is wrong only beside another field or record.

use serde_json::{Value, json};

use super::loans::application;
use super::with;
use crate::harness::{Book, Server};

#[tokio::test(flavor = "multi_thread")]
async fn a_products_limits_hold_in_any_unit_and_by_any_route() {
    let book = Book::sqlite().await;
    let server = Server::start(&book, "").await;
    let application = application(&server).await;
    server.put("/loanproducts/3", json!({"maxInterestRatePerPeriod": 20, "maxPrincipal": 5000})).await.is(200);
    let apply = async |changes: Value| server.post("/loans", with(application.clone(), changes)).await;
    let monthly = |rate: Value| json!({"interestRatePerPeriod": rate, "interestRateFrequencyType": 2});
    apply(monthly(json!(15))).await.is(400).names(&["interestRatePerPeriod"]).says("at most 20 percent a year");
    apply(monthly(Value::Null)).await.is(400).says("must be given");
    apply(monthly(json!(1.5))).await.is(200);
    apply(json!({"currencyCode": "USD"})).await.is(400).names(&["currencyCode"]);

    let header = "external_id,principal,annual_rate,repayments,disbursed_on,product,currency";
    for (row, cause) in [
        ("1000,21,3,2024-01-01,shop,EUR", "at most 20"),
        ("5001,9,3,2024-01-01,shop,EUR", "at most 5000"),
        ("1000,9,3,2024-01-01,shop,USD", "the product's"),
    ] {
        book.import("loans", format!("{header}\nB-1,{row}\n"), "").exits(1).says(cause);
    }
    server
        .put("/loanproducts/3", json!({"principal": null, "minPrincipal": 6000}))
        .await
        .is(400)
        .names(&["maxPrincipal"]);

    book.ok("products add-charge share 1%");
    server
        .post("/loans/1/charges", json!({"chargeId": 1, "amount": 101, "dueDate": "2024-02-01"}))
        .await
        .is(400)
        .names(&["amount"]);
    server.put("/clients/1", json!({"activationDate": "2024-01-02"})).await.is(200);
    apply(json!({})).await.is(400).names(&["submittedOnDate"]);
}

#[tokio::test(flavor = "multi_thread")]
async fn offices_and_accounts_stay_trees_and_nothing_is_booked_to_a_header() {
    let book = Book::sqlite().await;
    let server = Server::start(&book, "").await;
    let branch = server.create("/offices", json!({"name": "North", "parentId": 1})).await;
    server.put("/offices/1", json!({"parentId": branch})).await.is(400).says("under itself");

    let account = |changes| with(json!({"name": "Cash", "glCode": "10", "type": 1, "usage": 2}), changes);
    server.post("/glaccounts", account(json!({"parentId": 999}))).await.is(404);
    let header = server.create("/glaccounts", account(json!({}))).await;
    server
        .post("/glaccounts", account(json!({"glCode": "11", "type": 4, "parentId": header})))
        .await
        .is(400)
        .says("same type");
    server.put(&format!("/glaccounts/{header}"), json!({"parentId": header})).await.is(400).says("under itself");
    server.put("/loanproducts/1", json!({"loanPortfolioAccountId": header})).await.is(400).says("header");
    server.put("/glaccounts/1", json!({"usage": 2})).await.is(400).names(&["usage"]);
}
