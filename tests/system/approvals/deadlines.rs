use std::sync::{Arc, Mutex};

use serde_json::{Value, json};
use tokio::io::{AsyncBufReadExt, AsyncWriteExt, BufReader};
use tokio::net::TcpListener;

use super::{act, guarded, history, member, request};
use crate::harness::{Book, MockService, Reaction, wait_for};

/// Speaks enough SMTP to take mail. It returns its URL, and each line that it hears.
async fn mail_server() -> (String, Arc<Mutex<Vec<String>>>) {
    let (listener, heard) = (TcpListener::bind("127.0.0.1:0").await.unwrap(), Arc::<Mutex<Vec<_>>>::default());
    let (url, kept) = (format!("smtp://{}", listener.local_addr().unwrap()), heard.clone());
    tokio::spawn(async move {
        while let Ok((stream, _)) = listener.accept().await {
            let (reader, mut writer) = stream.into_split();
            let (mut lines, mut is_in_data) = (BufReader::new(reader).lines(), false);
            writer.write_all(b"220 here\r\n").await.unwrap();
            while let Ok(Some(line)) = lines.next_line().await {
                let reply = match (is_in_data, line.as_str()) {
                    (false, "DATA") => "354 go on\r\n",
                    (false, "QUIT") => "221 bye\r\n",
                    (false, _) | (true, ".") => "250 fine\r\n",
                    (true, _) => "",
                };
                is_in_data = reply.is_empty() || line == "DATA";
                kept.lock().unwrap().push(line);
                let _ = writer.write_all(reply.as_bytes()).await;
            }
        }
    });
    (url, heard)
}

on_each_database! {
    async fn each_deadline_has_its_end_and_those_concerned_are_told(book) {
        let ((smtp, heard), hook) = (mail_server().await, MockService::start(|_, _| Reaction::Text(String::new())).await);
        let variables = format!("DAYEND_SMTP_URL={smtp} DAYEND_MAIL_FROM=dayend@example.com DAYEND_EVENTS_URL={} DAYEND_EVENTS_SECRET=any", hook.url);
        let (server, checker) = guarded(book, &variables, &[]).await;
        let (boss, mut ids) = (member(&server, "boss", "checker").await, Vec::new());
        for then in ["escalate", "reassign", "reject", "expire", "approve"] {
            let to = if ids.len() < 2 { json!([{"users": ["boss"]}]) } else { json!([]) };
            let policy = json!({"task": "CREATE_CODE", "when": {"field": "payload.name", "op": "=", "value": then},
                "stages": [{"needs": [{"users": ["checker"]}]}], "deadline": {"seconds": 1, "then": then, "to": to}});
            if let Some(id) = server.put(&format!("/api/v1/policies/{then}"), policy).await.is(200).json["commandId"].as_i64() {
                assert_eq!(act(&checker, "approve", id).await, "approved");
            }
            ids.push(request(&server, "POST", "/codes", json!({"name": then})).await);
        }
        wait_for("the deadlines", async || book.count("change_request WHERE wake_at_ms IS NOT NULL").await == 0).await;
        let mut ends = Vec::new();
        for &id in &ids {
            let request = server.get(&format!("/api/v1/approvals/{id}")).await;
            ends.push(json!([history(&server, id).await.pop(), request["state"], request["waitsFor"]]));
        }
        let expected = json!([
            ["escalated", "pending", ["checker", "boss"]],
            ["reassigned", "pending", ["boss"]],
            ["rejected by deadline", "rejected", []],
            ["expired", "expired", []],
            ["approved by deadline", "approved", []],
        ]);
        assert_eq!(Value::from(ends), expected);
        assert_eq!(server.get(&format!("/audits/{}", ids[4])).await["checker"], "(deadline)");
        assert_eq!([act(&checker, "approve", ids[1]).await, act(&boss, "approve", ids[1]).await], ["403", "approved"]);
        assert_eq!(server.get("/codes").await, json!([{"id": 1, "name": "approve"}, {"id": 2, "name": "reassign"}]));

        let subject = format!("Subject: [default] Request {} for CREATE_CODE: escalated", ids[0]);
        wait_for("the mail", async || heard.lock().unwrap().contains(&subject)).await;
        assert!(heard.lock().unwrap().contains(&"RCPT TO:<boss@example.com>".to_owned()));
        let is_expiry = |event: &Value| event["data"]["state"] == "expired" && event["data"]["concerned"] == json!(["admin"]);
        wait_for("the event", async || hook.all("events").iter().any(is_expiry)).await;
    }
}
