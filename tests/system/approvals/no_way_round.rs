use serde_json::json;

use super::{MAIN_SWITCH, WRITE_OFF, act, guarded, history, member, request, status_of_loan, today, write_off};
use crate::harness::{Book, PASSWORD};

const PAYMENTS: &str = "external_id,amount,paid_on\nA-3,10.00,2024-03-01\n";

on_each_database! {
    async fn not_by_the_command_line_an_import_a_bulk_call_or_a_repeated_key(book) {
        let (server, checker) = guarded(book, "", &["WRITEOFF_LOAN", "REPAYMENT_LOAN", "UPDATE_BUSINESS_DATE", "CREATE_LOAN"]).await;
        let local = book.json("loan write-off 2")["commandId"].as_i64().unwrap();
        book.run(&format!("USER=someone-else approvals approve {local}")).exits(1).says("needs a login");
        book.ok("close --nights 1").says("Nothing has changed yet");
        book.ok("generate --loans 5").says("Nothing has changed yet");
        request(&server, "POST", "/jobs/short-name/BDT_INC1?command=executeJob", json!({})).await;
        let import = book.import("payments", PAYMENTS, "--json").exits(0).json()["commandId"].as_i64().unwrap();
        book.write("file.csv", PAYMENTS.replace("10.00", "9999.00"));

        let keyed = server.with("Idempotency-Key", "once");
        let id = write_off(&keyed, 1).await;
        assert_eq!(write_off(&keyed, 1).await, id);
        server.post("/api/v1/approvals?command=approve", json!({"ids": [id, id]})).await.is(200).says("the maker");
        assert_eq!(book.count("loan_state WHERE status = 300 AND version = 1").await, book.count("loan").await);
        assert_eq!(book.json("date")["businessDate"], "2024-03-01");

        assert_eq!(act(&checker, "approve", id).await, "approved");
        assert_eq!((write_off(&keyed, 1).await, book.count("loan_transaction WHERE kind = 6").await), (id, 1));
        let as_checker = format!("DAYEND_SERVER={} DAYEND_USER=checker DAYEND_PASSWORD='{PASSWORD}'", server.url);
        book.ok(&format!("{as_checker} approvals inbox")).says("IMPORT_REPAYMENT");
        book.ok(&format!("{as_checker} approvals approve {import} {local}")).says("approved");
        assert_eq!([book.count("loan_transaction WHERE kind = 2 AND amount = 1000").await, book.count("change_file").await], [1, 0]);
    }

    async fn not_by_a_delegation_an_edit_or_a_lost_permission(book) {
        let (server, first) = guarded(book, "", &[]).await;
        let (second, third) = (member(&server, "second", "checker").await, server.user("third", &["WRITEOFF_LOAN_CHECKER"]).await);
        let (stand_in, maker) = (server.user("stand-in", &["CREATE_LOAN_CHECKER"]).await, server.user("maker", &["WRITEOFF_LOAN", "CREATE_LOAN_CHECKER"]).await);
        server.put("/api/v1/policies/two", json!({"task": "WRITEOFF_LOAN", "stages": [{"needs": [{"count": 2}]}]})).await.is(200);
        let delegate = async |from: &crate::harness::Api, to: &str| from.create("/api/v1/delegations", json!({"to": to, "ends": "2199-01-01T00:00:00Z"})).await;
        let id = write_off(&maker, 1).await;
        delegate(&first, "maker").await;
        assert_eq!([act(&maker, "approve", id).await, act(&stand_in, "approve", id).await], ["403", "403"]);

        assert_eq!(act(&first, "approve", id).await, "partiallyApproved");
        first.put(&format!("/api/v1/approvals/{id}"), json!({"proposed": {"loan": 2}})).await.is(403);
        assert_eq!(maker.put(&format!("/api/v1/approvals/{id}"), json!({"proposed": {"loan": 2}})).await.is(200).json["approvals"], json!([]));
        third.post(&format!("/api/v1/approvals/{id}?command=approve"), json!({"edits": 0})).await.is(409).says("edited");
        assert_eq!(act(&third, "approve", id).await, "partiallyApproved");

        server.put("/roles/name/third/permissions", json!({"permissions": {"WRITEOFF_LOAN_CHECKER": false}})).await.is(200);
        delegate(&second, "stand-in").await;
        assert_eq!([act(&stand_in, "approve", id).await, act(&second, "approve", id).await], ["partiallyApproved", "403"]);

        server.put("/roles/name/maker/permissions", json!({"permissions": {"WRITEOFF_LOAN": false}})).await.is(200);
        assert_eq!(act(&first, "approve", id).await, "failed");
        let expected = ["submitted", "approved", "edited", "approved", "an approval lapsed", "approved for second", "approved", "failed"];
        assert_eq!(history(&server, id).await, expected);
        assert_eq!(book.count("loan_state WHERE status = 300").await, 3);
    }

    async fn not_by_loosening_the_rules_and_only_the_databases_owner_gets_back_in(book) {
        let (server, checker) = guarded(book, "", &["WRITEOFF_LOAN"]).await;
        let policy = |task: &str, priority: i32| json!({"task": task, "priority": priority, "stages": [{"needs": [{}]}]});
        server.put("/api/v1/policies/charge-offs", policy("CHARGEOFF_LOAN", 0)).await.is(200);
        let tasks = server.get("/makercheckers/tasks").await;
        let task = tasks.as_array().unwrap().iter().find(|task| task["makerCheckerTask"] == true).unwrap();
        let mut lenient = policy("WRITEOFF_LOAN", 0);
        lenient["deadline"] = json!({"seconds": 1, "then": "approve"});
        for (method, path, body) in [
            ("PUT", MAIN_SWITCH, json!({"enabled": false})),
            ("PUT", "/permissions", json!({"permissions": {"WRITEOFF_LOAN": false}})),
            ("PUT", &format!("/makercheckers/{}", task["id"]), json!({"makerCheckerTask": false})),
            ("PUT", "/api/v1/policies/charge-offs", policy("CREATE_CODE", 0)),
            ("PUT", "/api/v1/policies/higher", policy("CHARGEOFF_LOAN", 9)),
            ("PUT", "/api/v1/policies/lenient", lenient),
            ("DELETE", "/api/v1/policies/charge-offs", json!({})),
            ("POST", "/api/v1/versions/setting:maker-checker/rollback", json!({"version": 1})),
        ] {
            let id = request(&server, method, path, body).await;
            assert_eq!([act(&server, "approve", id).await, act(&checker, "reject", id).await], ["403", "rejected"]);
        }
        let draft = request(&server.with("Dayend-Draft", "true"), "POST", WRITE_OFF, today()).await;
        assert_eq!([act(&checker, "approve", draft).await, act(&server, "submit", draft).await], ["409", "pending"]);

        server.post("/api/v1/suspension", json!({"why": "impatience"})).await.is(403);
        book.ok("policies suspend --reason 'the only checker has left'");
        book.ok("audit --json").says("SUSPEND_APPROVALS").says("the only checker has left");
        server.post(WRITE_OFF, today()).await.is(200);
        assert_eq!(status_of_loan(&server, 1).await, "writtenOff");
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_new_record_is_unseen_until_it_is_approved() {
    let book = Book::sqlite().await;
    let (server, checker) = guarded(&book, "", &["CREATE_CLIENT", "CREATE_DATATABLE"]).await;
    let table =
        json!({"datatableName": "notes", "apptableName": "m_loan", "columns": [{"name": "note", "type": "Text"}]});
    let ids = [
        request(&server, "POST", "/clients", json!({"officeId": 1, "fullname": "Acme"})).await,
        request(&server, "POST", "/datatables", table).await,
    ];
    assert_eq!([server.status_of("/clients/1").await, server.status_of("/datatables/notes").await], [404, 404]);
    assert_eq!(
        [act(&checker, "approve", ids[0]).await, act(&checker, "approve", ids[1]).await],
        ["approved", "approved"]
    );
    assert_eq!([server.status_of("/clients/1").await, server.status_of("/datatables/notes").await], [200, 200]);
}

#[tokio::test(flavor = "multi_thread")]
async fn not_by_another_spelling_of_a_value_or_by_a_correction() {
    let book = Book::sqlite().await;
    let (server, _) = guarded(&book, "", &[]).await;
    let table = json!({"datatableName": "limits", "apptableName": "m_loan", "columns": [{"name": "credit limit", "type": "Decimal"}]});
    server.post("/datatables", table).await.is(200);
    let when = json!({"field": "payload.credit limit", "op": ">", "value": 500});
    server
        .put("/api/v1/policies/limits", json!({"task": "WRITE_limits", "when": when, "stages": [{"needs": [{}]}]}))
        .await
        .is(200);
    assert_eq!(
        server.post("/datatables/limits/1", json!({"credit limit": 500})).await.is(200).json["commandId"],
        json!(null)
    );
    request(&server, "PUT", "/datatables/limits/1", json!({"CREDIT_LIMIT": "1.000,00", "locale": "de"})).await;
    request(&server, "PUT", "/api/v1/loans/1/corrections/limits.credit_limit", json!({"value": 501})).await;
    request(&server, "POST", "/datatables/deregister/limits", json!({})).await;
    assert_eq!(server.get("/datatables/limits/1").await[0]["credit limit"], 500);
}
