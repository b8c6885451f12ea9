//! Change requests, policies, versions and corrections.

mod corrections;
mod deadlines;
mod deciding;
mod effects;
mod every_write;
mod long_tasks;
mod mail;
mod no_way_round;
mod versions;

use serde_json::{Value, json};

use crate::harness::{Api, Book, LOANS, PASSWORD, Server};

const WRITE_OFF: &str = "/loans/1/transactions?command=writeoff";
const MAIN_SWITCH: &str = "/configurations/name/maker-checker";

/// Three loans, with maker-checker on for these tasks. `admin` makes the requests, and the other one checks anything.
async fn guarded(book: &Book, variables: &str, tasks: &[&str]) -> (Server, Api) {
    book.import("loans", LOANS, "").exits(0);
    let server = Server::start(book, variables).await;
    let checker = server.user("checker", &["CHECKER_SUPER_USER"]).await;
    server.put(MAIN_SWITCH, json!({"enabled": true})).await.is(200);
    server
        .put("/permissions", json!({"permissions": Value::from_iter(tasks.iter().map(|&task| (task, true)))}))
        .await
        .is(200);
    (server, checker)
}

async fn member(server: &Server, name: &str, role: &str) -> Api {
    server
        .create(
            "/users",
            json!({"username": name, "password": PASSWORD, "roles": [role], "email": format!("{name}@example.com")}),
        )
        .await;
    server.logged_in(name, PASSWORD)
}

/// Sends a command that must wait, and returns its request.
pub async fn request(maker: &Api, method: &str, path: &str, body: impl ToString) -> i64 {
    let reply = maker.send(method, path, body).await.is(200).json;
    assert_eq!(
        [&reply["rollbackTransaction"], &reply["resourceId"]],
        [&json!(true), &reply["commandId"]],
        "{path}: {reply}"
    );
    reply["commandId"].as_i64().unwrap()
}

async fn write_off(maker: &Api, loan: i64) -> i64 {
    request(maker, "POST", &format!("/loans/{loan}/transactions?command=writeoff"), today()).await
}

fn today() -> Value {
    json!({"transactionDate": "2024-03-01"})
}

/// The state that it leaves the request in, or the status of the refusal.
pub async fn act(who: &Api, command: &str, id: i64) -> String {
    let reply = who.post(&format!("/api/v1/approvals/{id}?command={command}"), json!({"text": "as discussed"})).await;
    reply.json["state"].as_str().map_or_else(|| reply.status.to_string(), str::to_owned)
}

async fn status_of_loan(server: &Server, loan: i64) -> Value {
    server.get(&format!("/api/v1/loans/{loan}")).await["status"].take()
}

async fn history(server: &Server, id: i64) -> Vec<String> {
    let request = server.get(&format!("/api/v1/approvals/{id}")).await;
    request["history"].as_array().unwrap().iter().map(|one| one["what"].as_str().unwrap().to_owned()).collect()
}
