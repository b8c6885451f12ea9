//! Charges as a lender sets them up and changes them, over the API and on the command line.

use serde_json::{Value, json};

use crate::extensions::each;
use crate::harness::{Book, Server};

const TODAY: &str = "2024-03-01";

async fn apply(server: &Server, charges: Value) {
    let client = server
        .create("/clients", json!({"officeId": 1, "fullname": "Shop", "active": true, "activationDate": TODAY}))
        .await;
    let application = json!({
        "clientId": client, "productId": 1, "currencyCode": "EUR", "principal": 900, "interestRatePerPeriod": 12,
        "numberOfRepayments": 4, "submittedOnDate": TODAY, "expectedDisbursementDate": TODAY, "charges": charges,
    });
    server.create("/loans", application).await;
}

on_each_database! {
    async fn fees_of_each_time_are_stored_waived_and_adjusted(book) {
        book.ok("products add-charge setup '2% of principal' --due disbursement --min 20");
        book.ok("products add-charge service '5% of interest' --due installment");
        book.ok("products charges").says("fee at disbursement").says("2% of principal, at least 20");
        book.run("products add-charge odd 5 --due disbursement --penalty").exits(1).says("cannot be a penalty");
        book.run("products add-charge odd 5 --max 9").exits(1).says("maxCap needs a charge that is a percentage");
        let server = Server::start(book, "").await;
        apply(&server, json!([{"chargeId": 1}, {"chargeId": 2, "externalId": "monthly"}])).await;
        book.ok("loan approve 1");
        book.ok("loan disburse 1");
        server.post("/loans/1/charges", json!({"chargeId": 1})).await.is(403).says("due.at.disbursement.and.loan.is.disbursed");

        let monthly = "/loans/1/charges/external-id/monthly?command=";
        server.post(&format!("{monthly}waive"), json!({"installmentNumber": 3})).await.is(200);
        book.ok("loan waive 1 1000002");
        server.put("/loans/1/transactions/1000004", json!({})).await.is(200);
        server.post(&format!("{monthly}adjustment"), json!({"amount": 1.14})).await.is(403).says("loan.charge.adjustment.invalid.amount");
        let adjusted = server.post(&format!("{monthly}adjustment"), json!({"amount": 1, "externalId": "sorry"})).await.is(200).json;
        assert_eq!([&adjusted["resourceId"], &adjusted["subResourceExternalId"]], [&json!(1_000_002), &json!("sorry")]);
        server.post("/loans/1/transactions/external-id/sorry", json!({"transactionAmount": 0, "reversalExternalId": "not"})).await.is(200);
        book.ok("loan adjust-charge 1 1000001 20");

        let loan = server.get("/loans/1?associations=all").await;
        let figures = ["amount", "amountPaid", "amountWaived", "amountAdjusted", "percentage", "dueDate"];
        assert_eq!(
            figures.map(|figure| each(&loan["charges"], figure).to_string()),
            ["[20.00,1.13]", "[20.00,0.45]", "[0.00,0.23]", "[20.00,0.00]", "[2,5]", "[null,null]"]
        );
        assert_eq!([&loan["netDisbursalAmount"], &loan["summary"]["feeChargesCharged"]].map(Value::to_string), ["880.00", "21.13"]);
        assert!(each(&loan["transactions"], "reversalExternalId").as_array().unwrap().contains(&json!("not")));
        book.ok("loan show 1").says("each installment");
        book.ok("close --nights 40");
        book.ok("verify");
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_setting_makes_new_charges_income_when_they_are_added() {
    let book = Book::sqlite().await;
    book.ok("products add-charge letter 10");
    let server = Server::start(&book, "").await;
    let setting = "/configurations/name/charge-accrual-date";
    server.put(setting, json!({"stringValue": "never"})).await.is(400).says("due-date or submitted-date");
    book.ok("config set charge-accrual-date submitted-date");
    apply(&server, json!([{"chargeId": 1, "dueDate": "2024-05-20"}])).await;
    book.ok("versions rollback setting:charge-accrual-date 1");
    assert_eq!(server.get(setting).await["stringValue"], "due-date");
    for command in ["loan approve 1", "loan disburse 1", "loan charge 1 letter --on 2024-05-21", "close --nights 1"] {
        book.ok(command);
    }
    assert_eq!(book.database.numbers("SELECT fees FROM loan_transaction WHERE kind = 10").await, [1_000]);

    book.ok("loan write-off 1");
    book.ok("loan recover 1 100");
    let loan = server.get("/loans/1").await;
    assert_eq!(
        [&loan["summary"]["totalRecovered"], &loan["timeline"]["closedOnDate"]].map(Value::to_string),
        ["100.00", "[2024,3,2]"]
    );
    book.ok("verify");
}
