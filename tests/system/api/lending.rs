//! Tranches, refunds, days off and a loan's early end, over the API and on the command line.

use serde_json::{Value, json};

use super::{advanced_allocation, application_for, client, product, with};
use crate::extensions::each;
use crate::harness::{Book, Server};

/// 900.00 at 12% for four months from Friday, 1 March 2024, unless `terms` say otherwise.
async fn application(server: &Server, product: i64, terms: Value) -> Value {
    let usual = application_for(server.create("/clients", client()).await);
    with(with(usual, json!({"productId": product})), terms)
}

async fn schedule(server: &Server, loan: i64, column: &str) -> String {
    let loan = server.get(&format!("/loans/{loan}?associations=all")).await;
    each(&loan["repaymentSchedule"]["periods"], column).to_string()
}

on_each_database! {
    async fn tranches_are_planned_paid_out_with_their_fees_and_undone(book) {
        book.ok("products add-charge draw 1% --due tranche");
        let server = Server::start(book, "").await;
        let options = json!({"multiDisburseLoan": true, "maxTrancheCount": 3, "enableDownPayment": true, "disbursedAmountPercentageForDownPayment": 10});
        let id = server.create("/loanproducts", product(&server, options).await).await;
        server.post("/loans", application(&server, id, json!({})).await).await.is(403).says("error.msg.disbursementData.required");
        let plan = json!([{"expectedDisbursementDate": "2024-03-01", "principal": 500}]);
        server.create("/loans", application(&server, id, json!({"disbursementData": plan, "charges": [{"chargeId": 1}]})).await).await;
        for command in ["loan approve 1 --amount 800", "loan disburse 1", "loan plan-tranches 1 2024-03-11=200", "close --nights 10"] {
            book.ok(command);
        }
        book.run("loan disburse 1 --amount 301").exits(1).says("must not exceed 300.00");
        book.ok("loan limit 1 900");
        book.ok("loan disburse 1 --amount 400");
        assert_eq!(schedule(&server, 1, "principalDisbursed").await, "[500.00,0,400.00,0,0,0,0,0]");
        assert_eq!(schedule(&server, 1, "feeChargesPaid").await, "[5.00,0.00,4.00,0.00,0.00,0.00,0.00,0.00]");
        book.ok("loan show 1").says("Tranches").says("900.00 EUR");
        book.ok("verify");
        book.ok("loan undo-last-disbursal 1");
        book.run("loan undo-last-disbursal 1").exits(1).says("only one disbursement");
        assert_eq!(server.get("/loans/1").await["summary"]["principalDisbursed"].to_string(), "500.00");
        book.ok("close --nights 30");
        book.ok("verify");
        assert_eq!(book.count("event_outbox WHERE name IN ('LoanUndoLastDisbursalBusinessEvent', 'LoanApprovedAmountChangedBusinessEvent')").await, 2);
    }

    async fn days_off_move_due_dates_and_refuse_payments(book) {
        book.ok("products add plain --schedule cumulative");
        let server = Server::start(book, "").await;
        server.put("/workingdays", json!({"recurrence": "FREQ=DAILY"})).await.is(400).names(&["recurrence"]);
        book.ok("calendar working-days mo,tu,we,th,fr");
        server.create("/loans", application(&server, 3, json!({})).await).await;
        book.ok("loan approve 1");
        book.ok("loan disburse 1");
        assert_eq!(schedule(&server, 1, "dueDate").await, "[[2024,3,1],[2024,4,1],[2024,5,1],[2024,6,3],[2024,7,1]]");

        book.run("calendar add-holiday Fair 2024-05-01 --move-to 2024-05-04").exits(1).says("must be a working day");
        book.ok("calendar add-holiday Fair 2024-05-01 --until 2024-05-02 --move-to 2024-05-03");
        book.ok("calendar activate 1");
        server.put("/holidays/1", json!({"toDate": "2024-05-01"})).await.is(403).says("can only be renamed");
        book.ok("calendar").says("MO, TU, WE, TH, FR").says("2024-05-03");
        server.run_job("LA_AHOL").await;
        assert!(schedule(&server, 1, "dueDate").await.contains("[2024,5,1]"));
        book.ok("config set reschedule-repayments-on-holidays true");
        for _ in 0..2 {
            assert_eq!(server.run_job("LA_AHOL").await["status"], "success");
        }
        assert_eq!(schedule(&server, 1, "dueDate").await, "[[2024,3,1],[2024,4,1],[2024,5,3],[2024,6,3],[2024,7,1]]");
        assert_eq!(book.count("event_outbox WHERE name = 'LoanRescheduledDueHolidayBusinessEvent'").await, 1);

        server.set_date("2024-05-04").await;
        book.run("loan pay 1 10").exits(1).says("is no working day");
        let on_the_holiday = json!({"transactionDate": "2024-05-02", "transactionAmount": 10});
        server.post("/loans/1/transactions?command=repayment", on_the_holiday).await.is(403).says("repayment.date.on.holiday");
        book.ok("config set allow-transactions-on-non-workingday true");
        book.ok("loan pay 1 10");
        book.ok("calendar remove 1");
        book.ok("loan pay 1 10 --on 2024-05-02");
        book.ok("verify");
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn money_goes_back_and_a_loan_ends_for_a_reason() {
    let book = Book::sqlite().await;
    let server = Server::start(&book, "").await;
    server.create("/codes", json!({"name": "ChargeOffReasons"})).await;
    server.post("/codes/1/codevalues", json!({"name": "deceased"})).await.is(200);
    let mapped = |reason| json!([{"chargeOffReasonCodeValueId": reason, "expenseAccountId": 19}]);
    let options = json!({
        "isInterestRecalculationEnabled": true, "supportedInterestRefundTypes": ["PAYOUT_REFUND"], "chargeOffBehaviour": "ZERO_INTEREST",
        "chargeOffReasonToExpenseAccountMappings": mapped(1),
    });
    let plain = product(&server, options).await;
    server.post("/loanproducts", plain.clone()).await.is(400).names(&["supportedInterestRefundTypes"]);
    let advanced = with(plain, advanced_allocation());
    let unknown = with(advanced.clone(), json!({"chargeOffReasonToExpenseAccountMappings": mapped(2)}));
    server.post("/loanproducts", unknown).await.is(400).says("no value of the code ChargeOffReasons");
    let id = server.create("/loanproducts", advanced).await;
    server.create("/loans", application(&server, id, json!({})).await).await;
    for command in [
        "loan approve 1",
        "loan disburse 1",
        "close --nights 20",
        "loan pay 1 300 --as payout-refund --reference returned",
        "loan chargeback 1 returned 40",
        "close --nights 9",
        "loan waive-interest 1 1",
        "loan pay 1 2 --as interest-payment-waiver",
        "loan terminate 1",
    ] {
        book.ok(command);
    }
    book.run("loan refund-interest 1 returned 1").exits(1).says("has an interest refund already");
    let loan = server.get("/loans/1?associations=all").await;
    let figures = [
        "totalChargeback",
        "principalAdjustments",
        "totalInterestRefund",
        "totalInterestPaymentWaiver",
        "interestWaived",
    ];
    assert_eq!(figures.map(|figure| loan["summary"][figure].to_string()), ["40.00", "40.00", "1.94", "2.00", "1.00"]);
    assert_eq!(loan["subStatus"]["id"], 900);
    let relations = each(&loan["transactions"], "transactionRelations").to_string();
    assert!(relations.contains("CHARGEBACK") && relations.contains("RELATED"), "{relations}");

    book.ok("loan undo-termination 1");
    let charge_off = json!({"transactionDate": "2024-03-21", "chargeOffReasonId": 7});
    server.post("/loans/1/transactions?command=charge-off", charge_off).await.is(404);
    book.ok("loan charge-off 1 --because deceased");
    assert_eq!(server.get("/loans/1").await["summary"]["chargeOffReason"], "deceased");
    assert_eq!(book.count("journal_transfer WHERE debit_account_id = 19").await, 1);
    book.ok("verify");
}

#[tokio::test(flavor = "multi_thread")]
async fn a_product_from_the_command_line_keeps_its_further_terms_when_it_is_changed() {
    let book = Book::sqlite().await;
    book.ok("products add micro --schedule cumulative --principal-grace 1 --strategy interest-first --accounting cash --tolerance 900 --tranches 2");
    let server = Server::start(&book, "").await;
    let before = book.json("products")[2].clone();
    server.put("/loanproducts/3", json!({"description": "small loans"})).await.is(200);
    assert_eq!(book.json("products")[2], before);
    server.put("/loanproducts/3", json!({"accountingRule": 4})).await.is(400).names(&["accountingRule"]);

    server.create("/loans", application(&server, 3, json!({})).await).await;
    for command in ["loan approve 1", "loan disburse 1", "close --nights 31"] {
        book.ok(command);
    }
    book.ok("loan show 1").says("no principal for 1 installment, payments go interest-first, cash accounting");
    book.run("loan close 1").exits(1).says("more than its tolerance");
    book.ok("loan pay 1 100");
    book.ok("loan close 1");
    assert_eq!(book.count("loan_transaction WHERE kind = 10").await, 0);
    book.ok("verify");
}

#[tokio::test(flavor = "multi_thread")]
async fn a_rate_may_be_for_a_week_or_for_the_whole_term() {
    let book = Book::sqlite().await;
    let server = Server::start(&book, "").await;
    for (unit, rate, repayments, annual, interest) in
        [(1, "0.5", 4, "26", "78.00"), (4, "10", 7, "17.142857142857", "90.00")]
    {
        let terms = json!({"interestRateFrequencyType": unit, "interestRatePerPeriod": rate, "numberOfRepayments": repayments, "interestType": 1});
        let product = server
            .create("/loanproducts", product(&server, json!({"name": rate, "loanScheduleType": "CUMULATIVE"})).await)
            .await;
        let id = server.create("/loans", application(&server, product, terms).await).await;
        let loan = server.get(&format!("/loans/{id}?associations=all")).await;
        assert_eq!(
            [&loan["annualInterestRate"], &loan["repaymentSchedule"]["totalInterestCharged"]].map(Value::to_string),
            [annual, interest]
        );
    }
}
