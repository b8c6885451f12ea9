//! Apache Fineract's shapes for a new tenant, and the first release's for those who choose them.

use serde_json::{Value, json};

use super::{advanced_allocation, client, product, with};
use crate::extensions::each;
use crate::harness::{Book, LOANS, Server};

#[tokio::test(flavor = "multi_thread")]
async fn the_setting_chooses_the_shape_and_either_can_be_sent_back() {
    let book = Book::sqlite().await;
    book.ok("products add-charge setup 1% --due disbursement");
    let server = Server::start(&book, "").await;
    server.create("/clients", client()).await;
    server.create("/offices", json!({"name": "North", "openingDate": "2020-02-03"})).await;
    let options = json!({"isInterestRecalculationEnabled": true, "supportedInterestRefundTypes": ["PAYOUT_REFUND"], "charges": [{"id": 1}]});
    server.create("/loanproducts", product(&server, with(advanced_allocation(), options)).await).await;
    let coded = |id: i64, code: &str, value: &str| json!({"id": id, "code": code, "value": value});
    let fields = [
        ("/clients/1", "activationDate", json!([2024, 1, 1]), json!("2024-01-01")),
        ("/offices/2", "openingDate", json!([2020, 2, 3]), json!("2020-02-03")),
        ("/loanproducts/3", "interestType", coded(0, "interestType.declining.balance", "Declining Balance"), json!(0)),
        ("/glaccounts/1", "type", coded(1, "accountType.asset", "ASSET"), json!(1)),
        ("/charges/1", "chargeTimeType", coded(1, "chargeTimeType.disbursement", "Disbursement"), json!(1)),
    ];
    for (path, field, fineracts, _) in &fields {
        let read = server.get(path).await;
        assert_eq!(read[field], *fineracts);
        server.put(path, read.clone()).await.is(200);
        assert_eq!(server.get(path).await, read);
    }
    assert_eq!(server.get("/audits").await[0]["processingResult"], "processed");
    book.ok(&format!("{} products", server.variables())).says("other");

    book.ok("config set reply-shapes released");
    for (path, field, _, released) in &fields {
        assert_eq!(server.get(path).await[field], *released);
    }
    assert_eq!(server.get("/audits").await[0]["processingResult"], Value::from(1));
}

#[tokio::test(flavor = "multi_thread")]
async fn a_clients_forms_find_their_choices() {
    let book = Book::sqlite().await;
    book.import("loans", LOANS, "").exits(0);
    let server = Server::start(&book, "").await;
    server.put("/currencies", json!({"currencies": ["XYZ"]})).await.is(400).names(&["currencies"]);
    server.put("/currencies", json!({"currencies": ["KES"]})).await.is(200);
    assert_eq!(each(&server.get("/currencies").await["selectedCurrencyOptions"], "code"), json!(["EUR", "KES"]));
    assert_eq!(each(&server.get("/paymenttypes?onlyWithCode=false").await, "name"), json!(["Money Transfer"]));
    let template = server.get("/loans/template?templateType=individual").await;
    assert_eq!(template["productOptions"][0], json!({"id": 1, "name": "standard"}));
    let steps =
        async |job: &str| server.get(&format!("/jobs/{job}/available-steps")).await["availableBusinessSteps"].take();
    assert_eq!(steps("LOAN").await, steps("LOAN_CLOSE_OF_BUSINESS").await);
}
