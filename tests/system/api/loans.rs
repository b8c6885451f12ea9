//! Products and loans, made and changed over the API.

use serde_json::{Value, json};

use super::with;
use crate::harness::{Api, Book, Server};

/// The built-in product under another name, with buy down fees.
async fn product(api: &Api) -> Value {
    let mut standard = api.get("/loanproducts/1").await;
    standard.as_object_mut().unwrap().remove("id");
    with(
        standard,
        json!({"name": "shop", "currencyCode": "EUR", "principal": 1000, "numberOfRepayments": 3, "interestRatePerPeriod": 12, "enableBuyDownFee": true,
    "buyDownFeeCalculationType": "FLAT", "buyDownFeeStrategy": "EQUAL_AMORTIZATION", "buyDownFeeIncomeType": "FEE"}),
    )
}

/// For client 1 and that product.
pub async fn application(api: &Api) -> Value {
    let client = api.create("/clients", json!({"officeId": 1, "fullname": "Shop Ltd", "active": true})).await;
    let product = api.create("/loanproducts", product(api).await).await;
    json!({"clientId": client, "productId": product, "submittedOnDate": "2024-01-01", "expectedDisbursementDate": "2024-01-01"})
}

async fn disburse(api: &Api, application: Value) {
    let loan = api.create("/loans", application).await;
    api.create(&format!("/loans/{loan}?command=approve"), json!({"approvedOnDate": "2024-01-01"})).await;
    api.create(&format!("/loans/{loan}?command=disburse"), json!({"actualDisbursementDate": "2024-01-01"})).await;
}

fn amount(on: &str, amount: i64) -> Value {
    json!({"transactionDate": on, "transactionAmount": amount})
}

on_each_database! {
    async fn buy_down_fees_work_by_every_id(book) {
        let server = Server::start(book, "").await;
        disburse(&server, with(application(&server).await, json!({"externalId": "shop/1"}))).await;
        let by_name = "/loans/external-id/shop%2F1/transactions";
        let fee = with(amount("2024-01-01", 50), json!({"externalId": "fee-1"}));
        let id = server.create(&format!("{by_name}?command=buyDownFee"), fee.clone()).await;
        server.post(&format!("{by_name}?command=buyDownFee"), fee).await.is(403).names(&["externalId"]);

        let mut adjustments = Vec::new();
        for loan in [by_name, "/loans/1/transactions"] {
            for fee in [id.to_string(), "external-id/fee-1".into()] {
                let path = format!("{loan}/{fee}?command=buyDownFeeAdjustment");
                server.post(&path, amount("2024-01-05", 51)).await.is(403).says("cannot.be.more.than.remaining.amount");
                adjustments.push(server.create(&path, amount("2024-01-05", 5)).await);
            }
        }
        assert_eq!(server.get("/loans/external-id/shop%2F1/buydown-fees").await[0]["adjustedAmount"].to_string(), "20.00");

        let (fee, reversal) = (format!("{by_name}/{id}"), json!({"transactionAmount": 0}));
        server.post(&fee, reversal.clone()).await.is(403).says("has.adjustments");
        for adjustment in adjustments {
            server.create(&format!("{by_name}/{adjustment}"), reversal.clone()).await;
        }
        server.create(&fee, reversal).await;
        assert_eq!(server.get("/loans/1/buydown-fees").await, json!([]));
        assert_eq!(server.get(&format!("/journalentries?transactionId=L{id}")).await["totalFilteredRecords"], 4);
        assert_eq!(book.count("event_outbox WHERE name LIKE 'LoanBuyDownFee%'").await, 5);
        book.ok("verify");
    }

    async fn a_refused_command_names_its_field_and_changes_nothing(book) {
        let server = Server::start(book, "").await;
        let application = application(&server).await;
        disburse(&server, application.clone()).await;
        let before = server.get("/loans/1?associations=all").await;
        for (field, value) in [
            ("numberOfRepayments", json!(100_000)),
            ("numberOfRepayments", json!(2_001)),
            ("principal", json!("99999999999999999999")),
            ("principal", json!(-5)),
            ("interestRatePerPeriod", json!(1e20)),
            ("expectedDisbursementDate", json!("9999-01-01")),
            ("loanTermFrequency", json!(7)),
            ("graceOnPrincipalPayment", json!(1_000)),
            ("disbursementData", json!([{"principal": 5, "expectedDisbursementDate": "2024-01-01"}])),
        ] {
            server.post("/loans", with(application.clone(), json!({field: value}))).await.is(400).names(&[field]);
        }
        let (fee, pay) = ("/loans/1/transactions?command=buyDownFee", "/loans/1/transactions?command=repayment");
        server.post(pay, amount("2024-02-01", i64::MAX)).await.is(400).names(&["transactionAmount"]);
        server.post(pay, amount("2024-03-02", 5)).await.is(403).names(&["transactionDate"]).says("future");
        server.post(pay, json!({"transactionAmount": 5})).await.is(400).names(&["transactionDate"]);
        server.post(fee, amount("2023-12-31", 5)).await.is(403).says("cannot.be.before.first.disbursement.date");
        server.post("/loans/1/transactions/7", amount("2024-02-01", 0)).await.is(404).says("loan.transaction.not.found");
        server.put("/clients/1", json!({"active": false})).await.is(200);
        server.post(fee, amount("2024-02-01", 5)).await.is(403).says("client is not active");
        assert_eq!((server.get("/loans/1?associations=all").await, book.count("loan").await), (before, 1));
    }

    async fn a_changed_product_leaves_its_loans_alone(book) {
        let server = Server::start(book, "").await;
        let application = application(&server).await;
        disburse(&server, application.clone()).await;
        server.put("/loanproducts/3", json!({"enableBuyDownFee": false, "principal": 500})).await.is(200);
        disburse(&server, application).await;
        server.create("/loans/1/transactions?command=buyDownFee", amount("2024-02-01", 5)).await;
        let refused = server.post("/loans/2/transactions?command=buyDownFee", amount("2024-02-01", 5)).await;
        refused.is(403).says("buy.down.fee.not.enabled");
        assert_eq!(server.get("/loans?offset=1&clientId=1").await["pageItems"][0]["principal"].to_string(), "500.00");
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_product_is_refused_with_all_that_is_wrong_and_no_option_is_ignored() {
    let book = Book::sqlite().await;
    let server = Server::start(&book, "").await;
    let product = product(&server).await;
    let refused = async |changes| server.post("/loanproducts", with(product.clone(), changes)).await.is(400);
    let broken = json!({"loanScheduleType": "CUMULATIVE", "buyDownFeeStrategy": null, "deferredIncomeLiabilityAccountId": 1, "buyDownExpenseAccountId": null});
    refused(broken).await.names(&[
        "enableBuyDownFee",
        "buyDownFeeStrategy",
        "deferredIncomeLiabilityAccountId",
        "buyDownExpenseAccountId",
    ]);
    for (field, value) in [
        ("allowVariableInstallments", json!(true)),
        ("interestRecalculationCompoundingMethod", json!(1)),
        ("transactionProcessingStrategyCode", json!("early-repayment-strategy")),
        ("accountingRule", json!(4)),
        ("chargeOffBehaviour", json!("ZERO_INTEREST")),
    ] {
        refused(json!({field: value})).await.names(&[field]);
    }
    let harmless =
        json!({"multiDisburseLoan": false, "fundId": 3, "merchantBuyDownFee": false, "buyDownExpenseAccountId": null});
    server.create("/loanproducts", with(product.clone(), harmless)).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn another_amount_replaces_a_payment() {
    let book = Book::sqlite().await;
    let server = Server::start(&book, "").await;
    disburse(&server, application(&server).await).await;
    let payment = server.create("/loans/1/transactions?command=repayment", amount("2024-02-01", 340)).await;
    server.create(&format!("/loans/1/transactions/{payment}"), amount("2024-02-01", 34)).await;
    let listed = server.get("/loans/1?associations=transactions").await["transactions"].take();
    let facts: Vec<_> = listed
        .as_array()
        .unwrap()
        .iter()
        .map(|one| format!("{} {} {}", one["amount"], one["outstandingLoanBalance"], one["manuallyReversed"]))
        .collect();
    assert_eq!(facts, ["1000.00 1000.00 false", "340.00 670.00 true", "34.00 976.00 false"]);
}
