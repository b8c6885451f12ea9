//! With every task checked, each write waits for the tasks of all that it does.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::{act, guarded, member, request};
use crate::api::routes::{Write, routes, writes};
use crate::extensions::ALLOWED;
use crate::harness::{Book, Server};

/// Paths with one of these parts are about requests or logins, only read, or spell another path differently.
const NOT_WALKED: [&str; 16] = [
    "batches",
    "preview",
    "reconciliation",
    "approvals",
    "makercheckers",
    "audits",
    "delegations",
    "suspension",
    "session",
    "authentication",
    "tokens",
    "query",
    "rehearsal",
    "external-id",
    "name",
    "short-name",
];

/// All that a command could have changed, in short.
async fn fingerprint(book: &Book) -> Vec<i64> {
    let tables = ["loan", "loan_transaction", "loan_product", "notes", "calls", "batch_job_execution"];
    let counts = tables.map(|table| format!("SELECT count(*) FROM {table} UNION ALL ")).concat();
    let done = "SELECT count(*) FROM command_log WHERE id NOT IN (SELECT id FROM change_request) AND permission NOT LIKE '%_APPROVAL' AND permission <> 'ROLLBACK_VERSION'";
    book.database.numbers(&format!("{counts} {done} UNION ALL SELECT sum(version) FROM loan_state")).await
}

async fn check_every_task(server: &Server) -> BTreeSet<String> {
    let tasks = server.get("/makercheckers/tasks").await;
    let tasks =
        BTreeSet::from_iter(tasks.as_array().unwrap().iter().map(|task| task["code"].as_str().unwrap().to_owned()));
    let all = Value::from_iter(tasks.iter().map(|task| (task.as_str(), true)));
    server.put("/permissions", json!({"permissions": all})).await.is(200);
    tasks
}

#[tokio::test(flavor = "multi_thread")]
async fn each_waits_for_all_that_it_does_and_changes_nothing_meanwhile() {
    let book = Book::sqlite().await;
    crate::own_jobs::prepare_copy(&book, []).await;
    book.ok("jobs");
    book.start("DAYEND_CHANNEL_URL=database: own-worker").logs("serving the tenant").await;
    let (server, first) = guarded(&book, ALLOWED, &[]).await;
    let checkers = [first, member(&server, "second", "checker").await];
    let (writes, mut tasks_left) = (writes(&book, &server).await, check_every_task(&server).await);

    for Write { line, method, path, body, tasks, is_only_tried } in &writes {
        let before = fingerprint(&book).await;
        let id = request(&server, method, path, body).await;
        assert_eq!(fingerprint(&book).await, before, "{line}");

        let held = server.get(&format!("/api/v1/approvals/{id}")).await;
        let stages = held["rules"]["stages"].as_array().unwrap();
        let waits_for = BTreeSet::from_iter(stages.iter().map(|stage| stage["task"].as_str().unwrap()));
        assert_eq!(waits_for, BTreeSet::from_iter(tasks.split(' ')), "{line}");
        let deciders = if *is_only_tried {
            vec![(&*server, "cancel")]
        } else {
            checkers[..stages.len()].iter().map(|one| (one, "approve")).collect()
        };
        let mut state = String::new();
        for (who, command) in deciders {
            state = act(who, command, id).await;
        }
        assert!(["approved", "cancelled"].contains(&state.as_str()), "{line}: {state}");
        tasks_left.remove(held["task"].as_str().unwrap());
    }

    assert_eq!(tasks_left, BTreeSet::new());
    for route in routes(&server).await.iter().filter(|route| route.method != "GET" && !route.has_any(&NOT_WALKED)) {
        assert!(
            writes.iter().any(|write| route.takes(&write.method, &write.path)),
            "{} {}",
            route.method,
            route.template
        );
    }
    book.ok("verify");
}
