use futures_util::future::join_all;
use serde_json::{Value, json};

use super::{WRITE_OFF, act, guarded, member, request, status_of_loan, today, write_off};
use crate::harness::{Book, Moments, PASSWORD, Server};

const WRITTEN_OFF: &str = "loan_transaction WHERE kind = 6";

on_each_database! {
    async fn a_write_off_waits_for_someone_other_than_its_maker(book) {
        let (server, checker) = guarded(book, "", &["WRITEOFF_LOAN"]).await;
        let other = server.user("other", &["REPAYMENT_LOAN_CHECKER"]).await;
        server.post(WRITE_OFF, json!({"transactionDate": "2031-01-01"})).await.is(403).says("after the business date");
        let ids = [write_off(&server, 1).await, write_off(&server, 2).await, write_off(&server, 3).await];
        server.post(WRITE_OFF, today()).await.is(409).says("identical");
        assert_eq!(book.count("loan_state WHERE status = 300 AND version = 1").await, 3);
        let lengths = join_all([&*server, &checker, &other].map(async |who| who.get("/makercheckers").await.as_array().unwrap().len())).await;
        assert_eq!(lengths, [0, 3, 0]);

        let decide = |id: i64, command: &str| format!("/makercheckers/{id}?command={command}");
        server.post(&decide(ids[0], "approve"), json!({})).await.is(403).says("the maker");
        other.post(&decide(ids[0], "approve"), json!({})).await.is(403);
        book.ok("close");
        assert_eq!(checker.post(&decide(ids[0], "approve"), json!({})).await.is(200).json["loanId"], 1);
        checker.post(&format!("/audits/{}?command=reject", ids[1]), json!({})).await.is(200);
        assert_eq!([status_of_loan(&server, 1).await, status_of_loan(&server, 2).await], ["writtenOff", "active"]);

        let audits = server.get("/audits?actionName=WRITEOFF&entityName=LOAN").await;
        let seen = Value::from_iter(audits.as_array().unwrap().iter().map(|entry| json!([entry["processingResult"], entry["checker"]])));
        assert_eq!(seen, json!([["error", null], ["awaiting.approval", null], ["rejected", "checker"], ["processed", "checker"], ["error", null]]));
        assert_eq!(server.get("/audits?processingResult=1&checkerId=2&makerId=1").await[0]["id"], ids[0]);
        assert_eq!(server.get(&format!("/audits/{}", ids[1])).await["resourceId"], 2);

        server.post("/loans/3/transactions?command=repayment", json!({"transactionDate": "2024-03-01", "transactionAmount": 1})).await.is(200);
        checker.post(&decide(ids[2], "approve"), json!({})).await.is(409).says("stale");
        assert_eq!([act(&server, "submit", ids[2]).await, act(&server, "submit", ids[1]).await], ["pending", "pending"]);
        server.send("DELETE", &format!("/makercheckers/{}", ids[1]), "").await.is(200);
        let bulk = checker.post("/api/v1/approvals?command=approve", json!({"ids": [ids[1], ids[2]]})).await.is(200).says("is cancelled").json;
        assert_eq!([&bulk[0]["state"], &bulk[1]["state"]], [&Value::Null, &json!("approved")]);
        book.ok("verify");
    }

    async fn waivers_over_500_need_two_of_risk_then_one_of_finance(book) {
        let (server, _) = guarded(book, "", &[]).await;
        for role in ["risk", "finance"] {
            server.create("/roles", json!({"name": role, "permissions": ["WAIVE_LOANCHARGE_CHECKER"]})).await;
        }
        let (first, finance) = (member(&server, "risk1", "risk").await, member(&server, "finance1", "finance").await);
        let stages = json!([{"needs": [{"count": 2, "role": "risk"}]}, {"needs": [{"role": "finance"}]}]);
        let policy = |field: &str| json!({"task": "WAIVE_LOANCHARGE", "when": {"field": field, "op": ">", "value": 500}, "stages": stages});
        server.put("/api/v1/policies/waivers", policy("amount")).await.is(400).says("lock everyone out");
        let second = member(&server, "risk2", "risk").await;
        server.put("/api/v1/policies/waivers", policy("amont")).await.is(400).says("target.totalOutstanding");
        let deep = (0..6).fold(json!({"field": "amount", "op": "is_null"}), |inner, _| json!({"any": [inner]}));
        server.put("/api/v1/policies/deep", json!({"task": "WAIVE_LOANCHARGE", "when": deep, "stages": stages})).await.is(400).says("5 deep");
        server.put("/api/v1/policies/waivers", policy("amount")).await.is(200);

        let fee = json!({"name": "fee", "amount": 1, "chargeCalculationType": 1, "chargeTimeType": 2, "currencyCode": "EUR", "active": true});
        let (fee, mut waivers) = (server.create("/charges", fee).await, Vec::new());
        for amount in [500, 501] {
            let charge = server.create("/loans/1/charges", json!({"chargeId": fee, "amount": amount, "dueDate": "2024-03-01"})).await;
            waivers.push(format!("/loans/1/charges/{charge}?command=waive"));
        }
        assert_eq!(server.post(&waivers[0], json!({})).await.is(200).json["loanId"], 1);
        let (id, mut states) = (request(&server, "POST", &waivers[1], json!({})).await, Vec::new());
        for who in [&finance, &first, &first, &finance, &second, &finance] {
            states.push(act(who, "approve", id).await);
        }
        assert_eq!(states, ["403", "partiallyApproved", "403", "403", "partiallyApproved", "approved"]);
        assert_eq!(server.get("/api/v1/loans/1").await["charges"][1]["waived"].to_string(), "501.00");
    }

    async fn twenty_checkers_on_two_managers_run_the_command_once(book) {
        let (server, _) = guarded(book, "", &["REPAYMENT_LOAN"]).await;
        let (second, mut checkers) = (Server::start(book, "").await, Vec::new());
        for number in 0..20 {
            member(&server, &format!("checker{number}"), "checker").await;
            checkers.push([&server, &second][number % 2].logged_in(&format!("checker{number}"), PASSWORD));
        }
        join_all(checkers.iter().map(|checker| checker.get("/makercheckers"))).await;
        let payment = json!({"transactionDate": "2024-03-01", "transactionAmount": 10});
        let id = request(&server, "POST", "/loans/1/transactions?command=repayment", payment).await;
        let mut states = join_all(checkers.iter().map(|checker| act(checker, "approve", id))).await;
        states.sort();
        assert_eq!(states, [vec!["409"; 19], vec!["approved"]].concat());
        assert_eq!(book.count("loan_transaction WHERE kind = 2").await, 1);
    }

    async fn a_crash_in_the_last_approval_leaves_it_wholly_waiting_or_wholly_done(book) {
        let (server, _) = guarded(book, "", &["WRITEOFF_LOAN"]).await;
        let id = write_off(&server, 1).await;
        for (moment, state, posted) in [("approving", "pending", 0), ("after-approving", "approved", 1)] {
            let moments = Moments::new();
            moments.arm(moment);
            let doomed = Server::start(book, &moments.variable()).await;
            let checker = doomed.logged_in("checker", PASSWORD);
            let approving = tokio::spawn(async move { act(&checker, "approve", id).await });
            moments.catch(moment, &[&doomed.process]).await;
            approving.abort();
            drop(doomed);
            assert_eq!((server.get(&format!("/api/v1/approvals/{id}")).await["state"].take(), book.count(WRITTEN_OFF).await), (json!(state), posted));
        }
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn only_a_change_of_a_guarded_field_waits_and_no_password_is_kept() {
    let book = Book::sqlite().await;
    let (server, checker) = guarded(&book, "", &[]).await;
    let policy = json!([{"name": "passwords", "task": "UPDATE_USER", "guardedFields": ["password"], "stages": [{"needs": [{}]}]}]);
    book.write("policies.json", policy.to_string());
    book.ok("policies import policies.json").says("passwords");
    book.write("policies.json", book.ok("policies --json").stdout);
    book.ok("policies import policies.json");
    assert_eq!(book.json("versions")["policy:passwords"], 1);

    member(&server, "clerk", "Reader").await;
    assert_eq!(server.put("/users/name/clerk", json!({"lastname": "Changed"})).await.is(200).json["resourceId"], 3);
    let id = request(&server, "PUT", "/users/name/clerk", json!({"password": "the new password"})).await;
    server.post("/api/v1/tokens", json!({"user": "checker", "label": "borrowed"})).await.is(403);
    assert_eq!(book.count("change_request WHERE details LIKE '%new password%'").await, 0);
    assert!(!book.ok(&format!("approvals show {id} --json")).stdout.contains("argon2"));
    assert_eq!(act(&checker, "approve", id).await, "approved");
    assert_eq!(server.logged_in("clerk", "the new password").status_of("/loans").await, 200);

    let csv = book.ok("audit --export csv").stdout;
    assert!(csv.contains(",done,checker,") && !csv.contains("new password"), "{csv}");
    assert_eq!(book.ok("audit --export json").json().as_array().unwrap().len() + 1, csv.lines().count());
}
