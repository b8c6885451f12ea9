use serde_json::{Value, json};

use super::{act, guarded, request};
use crate::harness::{Book, Server, wait_for};

on_each_database! {
    async fn a_chain_goes_from_draft_into_a_run_and_is_rolled_back(book) {
        let (server, checker) = guarded(book, "", &["UPDATE_BATCH_BUSINESS_STEP"]).await;
        let night = || {
            let run = book.json("close --nights 1")["runs"][0].take();
            let plan = book.json(&format!("runs show {run}"))["parameters"].take();
            (plan["versions"]["chain"].as_i64().unwrap(), plan["chain"].as_array().unwrap().len())
        };
        let remote = server.variables();
        let id = book.json(&format!("{remote} steps set UPDATE_LOAN_ARREARS_AGING --draft --reason 'keine Zinsen für März'"))["commandId"].as_i64().unwrap();
        book.ok("versions show chain").says(&format!("Request {id} is a draft"));
        book.ok("versions compare chain 1 draft").says("businessSteps.1.stepName").says("ADD_PERIODIC_ACCRUAL_ENTRIES");

        let shown = async || checker.get(&format!("/api/v1/approvals/{id}")).await;
        wait_for("the rehearsal", async || shown().await["awaitsRehearsal"] == false).await;
        assert_eq!(act(&server, "submit", id).await, "pending");
        let rehearsal = shown().await["rehearsal"]["rehearsal"].take();
        assert!(rehearsal["current"]["accounts"][0].is_object() && rehearsal["proposed"]["accounts"] == json!([]), "{rehearsal}");
        book.ok(&format!("approvals show {id}")).says("Interest income").says("would end differently");
        assert_eq!(night(), (1, 12));
        assert_eq!(act(&checker, "approve", id).await, "approved");
        assert_eq!(night(), (2, 1));

        let back = request(&server, "POST", "/api/v1/versions/chain/rollback", json!({"version": 1})).await;
        assert_eq!(night(), (2, 1));
        assert_eq!(act(&checker, "approve", back).await, "approved");
        assert_eq!(night(), (3, 12));
        let versions = server.get("/api/v1/versions/chain").await["versions"].take();
        let seen = Value::from_iter(versions.as_array().unwrap().iter().map(|one| json!([one["maker"], one["commandId"], one["reason"]])));
        assert_eq!(seen, json!([["admin", back, "Back to version 1"], ["admin", id, "keine Zinsen für März"], [null, null, null]]));
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn every_kind_of_subject_comes_back_as_it_was() {
    let book = Book::sqlite().await;
    let server = Server::start(&book, "DAYEND_ALLOWED_HOSTS=127.0.0.1").await;
    server.create("/charges", json!({"name": "fee", "amount": 1, "chargeCalculationType": 1, "chargeTimeType": 2, "currencyCode": "EUR", "active": true})).await;
    let policy = |priority| json!({"task": "CREATE_CODE", "priority": priority, "stages": [{"needs": [{}]}]});
    server.put("/api/v1/policies/codes", policy(1)).await.is(200);
    server.put("/api/v1/http-steps/ASK", json!({"url": server.url})).await.is(200);
    let rules = json!({"settings": {"rules": [{"tag": "all", "when": {"field": "id", "op": "is_not_null"}}]}});
    for (subject, path, change, read) in [
        ("setting:penalty-wait-period", "/configurations/name/penalty-wait-period", json!({"value": 9}), None),
        ("schedule:DE_CATCH", "/jobs/4", json!({"cronExpression": "0 0 4 * * ?"}), None),
        ("product:1", "/loanproducts/1", json!({"name": "renamed", "graceOnArrearsAgeing": 3}), None),
        ("charge:1", "/charges/1", json!({"amount": 2}), None),
        ("step-settings:LOAN_TAGGING", "/api/v1/steps/LOAN_TAGGING/settings", rules, None),
        ("policy:codes", "/api/v1/policies/codes", policy(2), Some("/api/v1/policies")),
        (
            "http-step:ASK",
            "/api/v1/http-steps/ASK",
            json!({"url": server.url, "retries": 9, "description": "new"}),
            Some("/api/v1/http-steps"),
        ),
    ] {
        let (read, versions) = (read.unwrap_or(path), format!("/api/v1/versions/{subject}"));
        let before = server.get(read).await;
        server.put(path, change).await.is(200);
        assert_ne!(server.get(&format!("{versions}/comparison?from=1&to=2")).await, json!([]), "{subject}");
        server.post(&format!("{versions}/rollback"), json!({"version": 1})).await.is(200);
        assert_eq!(server.get(read).await, before, "{subject}");
        assert_eq!(server.get(&format!("{versions}/comparison?from=1&to=3")).await, json!([]), "{subject}");
    }
}
