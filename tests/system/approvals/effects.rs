//! Policies meet what a command does, and keep meaning what they meant.

use serde_json::{Value, json};

use super::{WRITE_OFF, act, guarded, member, request, today};
use crate::harness::{Api, Book, Server};

const REPAY: &str = "/loans/3/transactions?command=repayment";

fn paying(amount: i64) -> Value {
    json!({"transactionDate": "2024-03-01", "transactionAmount": amount})
}

async fn guard(server: &Server, task: &str, when: Value) {
    let policy = json!({"task": task, "when": when, "stages": [{"needs": [{}]}]});
    server.put(&format!("/api/v1/policies/{task}"), policy).await.is(200);
}

async fn guard_above(server: &Server, task: &str, amount: i64) {
    guard(server, task, json!({"field": "amount", "op": ">", "value": amount})).await;
}

/// What the request would do, or nothing if the command has run.
async fn effects(api: &Api, path: &str, body: Value) -> String {
    let Some(id) = api.post(path, body).await.is(200).json["commandId"].as_i64() else { return String::new() };
    let held = api.get(&format!("/api/v1/approvals/{id}")).await;
    let each = held["effects"].as_array().unwrap().iter();
    Vec::from_iter(each.map(|effect| format!("{} {}", effect["task"].as_str().unwrap(), effect["amount"]))).join(", ")
}

#[tokio::test(flavor = "multi_thread")]
async fn the_amount_is_the_money_at_stake() {
    let book = Book::sqlite().await;
    let (server, _) = guarded(&book, "", &[]).await;
    book.ok("products add-charge share '1% of principal'");
    server
        .put(
            "/loanproducts/1",
            json!({"currencyCode": "EUR", "principal": 5000, "numberOfRepayments": 3, "interestRatePerPeriod": 9}),
        )
        .await
        .is(200);
    let client = server.create("/clients", json!({"officeId": 1, "fullname": "Shop", "active": true})).await;
    let [small, large] = [server.create(REPAY, paying(10)).await, server.create(REPAY, paying(40_000)).await];
    for task in ["ADJUST_LOAN", "CREATE_LOANCHARGE", "CREATE_LOAN"] {
        guard_above(&server, task, 1_000).await;
    }
    guard_above(&server, "REPAYMENT_LOAN", 100).await;

    let adjust = async |id, to| effects(&server, &format!("/loans/3/transactions/{id}"), paying(to)).await;
    assert_eq!(adjust(large, 0).await, "ADJUST_LOAN 40000.00");
    assert_eq!(adjust(small, 101).await, "ADJUST_LOAN 10.00, REPAYMENT_LOAN 101.00");
    assert_eq!(adjust(small, 100).await, "");
    let half = json!({"chargeId": 1, "amount": 50, "dueDate": "2024-03-01"});
    assert_eq!(effects(&server, "/loans/2/charges", half.clone()).await, "");
    assert_eq!(effects(&server, "/loans/3/charges", half).await, "CREATE_LOANCHARGE 125000.00");
    let application = json!({"clientId": client, "productId": 1, "submittedOnDate": "2024-03-01", "expectedDisbursementDate": "2024-03-01"});
    assert_eq!(effects(&server, "/loans", application).await, "CREATE_LOAN 5000.00");
    guard_above(&server, "EXECUTE_INLINE_JOB", 1_000).await;
    request(&server, "POST", "/jobs/LOAN_COB/inline", json!({"loanIds": [1]})).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn a_payment_does_not_slip_past_the_checker_of_a_charge_off_that_it_drops() {
    let book = Book::sqlite().await;
    let (server, checker) = guarded(&book, "", &["UNDOCHARGEOFF_LOAN", "GOODWILLCREDIT_LOAN"]).await;
    let early = json!({"transactionDate": "2024-02-10", "transactionAmount": 2000});
    let id = request(&server, "POST", "/loans/2/transactions?command=goodwillCredit", early).await;
    book.ok("loan charge-off 2");
    assert_eq!(act(&checker, "approve", id).await, "failed");
    book.import("payments", "external_id,amount,paid_on\nA-2,2000,2024-02-10\n", "")
        .exits(1)
        .says("UNDOCHARGEOFF_LOAN");
    assert_eq!(book.json("loan show 2")["chargedOffOn"], "2024-03-01");
}

on_each_database! {
    async fn the_audit_trail_shows_what_an_approval_would_post(book) {
        let (server, checker) = guarded(book, "", &["REPAYMENT_LOAN"]).await;
        let id = request(&server, "POST", REPAY, paying(10)).await;
        server.put(&format!("/api/v1/approvals/{id}"), json!({"proposed": {"loan": 2, "transactionAmount": 900}})).await.is(200);

        let entry = server.get(&format!("/audits/{id}")).await;
        let shown = [&entry["payload"]["transactionAmount"], &entry["firstPayload"]["transactionAmount"], &entry["resourceId"]];
        assert_eq!(shown, [900, 10, 2]);
        assert_eq!([server.get("/audits?resourceId=2&entityName=LOAN").await, server.get("/audits?resourceId=3&entityName=LOAN").await], [json!([entry]), json!([])]);
        checker.post(&format!("/audits/{id}?command=approve"), json!({"edits": 0})).await.is(409).says("edited");
        assert_eq!(checker.post(&format!("/audits/{id}?command=approve"), json!({"edits": 1})).await.is(200).json["loanId"], 2);
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn moving_the_date_or_stopping_the_scheduler_takes_that_permission_by_any_route() {
    let book = Book::sqlite().await;
    let server = Server::start(&book, "").await;
    let planner = server.user("planner", &["UPDATE_SCHEDULER", "EXECUTEJOB_SCHEDULER"]).await;
    planner.put("/jobs/3", json!({"active": true})).await.is(403).says("UPDATE_BUSINESS_DATE");
    planner.post("/jobs/2?command=executeJob", json!({})).await.is(403).says("UPDATE_BUSINESS_DATE");
    planner.post("/api/v1/close", json!({"nights": 1})).await.is(403).says("UPDATE_BUSINESS_DATE");
    planner.put("/jobs/1", json!({"active": true})).await.is(200);
    let tuner = server.user("tuner", &["UPDATE_CONFIGURATION"]).await;
    tuner
        .put("/configurations/name/scheduler-active", json!({"enabled": false}))
        .await
        .is(403)
        .says("UPDATE_SCHEDULER");
    assert_eq!(
        [&book.json("date")["businessDate"], &server.get("/scheduler").await["active"]],
        [&json!("2024-03-01"), &json!(true)]
    );
}

#[tokio::test(flavor = "multi_thread")]
async fn no_renaming_defeats_a_policy() {
    let book = Book::sqlite().await;
    let (server, checker) = guarded(&book, "", &[]).await;
    member(&server, "ann", "checker").await;
    let columns = json!([{"name": "credit limit", "type": "Decimal"}, {"name": "note", "type": "Text"}]);
    server
        .post("/datatables", json!({"datatableName": "limits", "apptableName": "m_loan", "columns": columns}))
        .await
        .is(200);
    let limits =
        json!({"task": "WRITE_limits", "guardedFields": ["credit limit"], "stages": [{"needs": [{"users": ["ann"]}]}]});
    server.put("/api/v1/policies/limits", limits).await.is(200);
    let losses = json!({"task": "WRITEOFF_LOAN", "stages": [{"needs": [{"role": "checker"}]}]});
    server.put("/api/v1/policies/losses", losses).await.is(200);

    let renaming = |name: &str| json!({"changeColumns": [{"name": name, "newName": "other"}]});
    server.put("/datatables/limits", renaming("CREDIT_LIMIT")).await.is(400).says("the policy");
    server
        .put("/datatables/limits", json!({"dropColumns": [{"name": "credit limit"}]}))
        .await
        .is(400)
        .says("the policy");
    server.put("/datatables/limits", renaming("note")).await.is(200);
    server.put("/users/name/ann", json!({"username": "other"})).await.is(400).says("the policy");
    server.put("/roles/name/checker", json!({"name": "other"})).await.is(400).says("the policy");

    let waiting = request(&server, "POST", WRITE_OFF, today()).await;
    act(&checker, "approve", request(&server, "DELETE", "/api/v1/policies/losses", json!({})).await).await;
    server.put("/roles/name/checker", json!({"name": "other"})).await.is(400).says("the waiting request");
    act(&server, "cancel", waiting).await;
    server.put("/roles/name/checker", json!({"name": "other"})).await.is(200);

    guard(&server, "CHARGEOFF_LOAN", json!({"field": "maker", "op": "!=", "value": "robot"})).await;
    guard(&server, "ADJUST_LOAN", json!({"field": "target.product", "op": "=", "value": "standard"})).await;
    request(&server, "PUT", "/users/name/admin", json!({"username": "robot"})).await;
    request(&server, "PUT", "/loanproducts/1", json!({"name": "unguarded"})).await;
}
