//! Who gets in, and what they may do.

use std::collections::BTreeSet;

use serde_json::json;

use super::routes::routes;
use crate::harness::{Book, LOANS, PASSWORD, Server, certificate, wait_for};

#[tokio::test(flavor = "multi_thread")]
async fn every_route_checks_login_permission_and_tenant() {
    let (book, other) = (Book::sqlite().await, Book::sqlite().await);
    book.write("dayend.toml", format!("[tenants.acme]\ndatabase_url = '{}'", other.database.url));
    book.import("loans", LOANS, "").exits(0);
    let server = Server::start(&book, "").await;
    let (nobody, reader) = (server.user("nobody", &[]).await, server.user("reader", &["ALL_FUNCTIONS_READ"]).await);
    let acme = server.with("Fineract-Platform-TenantId", "acme");
    acme.user("stranger", &["ALL_FUNCTIONS"]).await;
    let token = acme.post("/api/v1/tokens", json!({"label": "acme"})).await.is(200).json["token"].take();
    let with_token = server.anonymous().with("Authorization", &format!("Bearer {}", token.as_str().unwrap()));
    assert_eq!(with_token.get("/loans?tenantIdentifier=acme").await["totalFilteredRecords"], 0);

    let (mut requests, audited, mut refused) = (Vec::new(), book.count("command_log").await, 0);
    for route in routes(&server.anonymous()).await.iter().filter(|route| route.template != "/authentication") {
        requests.extend(route.paths(|_, _| "1").into_iter().map(|path| (route.method.clone(), path)));
    }
    assert!(requests.len() > 150, "{}", requests.len());
    for (method, path) in &requests {
        assert_eq!(server.anonymous().send(method, path, "{}").await.status, 401, "{method} {path}");
        assert_eq!(with_token.send(method, path, "{}").await.status, 401, "{method} {path}");
        assert!(
            [401, 429].contains(&server.logged_in("stranger", PASSWORD).send(method, path, "{}").await.status),
            "{method} {path}"
        );
        let only_reads = method == "GET" || ["/query", "/reconciliation"].iter().any(|end| path.ends_with(end));
        for user in [&nobody, &reader].into_iter().take(if only_reads { 1 } else { 2 }) {
            if path == "/batches" {
                let one = json!([{"requestId": 1, "method": "POST", "relativeUrl": "clients"}]);
                user.post(path, one).await.says(r#""statusCode":403"#).says("lacks the permission");
            } else {
                user.send(method, path, "{}").await.is(403).says("lacks the permission");
            }
            refused += 1;
        }
    }
    let of_refusals = book.count("command_log WHERE error LIKE '%lacks the permission%'").await;
    assert_eq!([book.count("command_log").await - audited, of_refusals], [refused; 2]);
    assert_eq!(reader.get("/loans").await["totalFilteredRecords"], 3);
    assert_eq!(server.with("Fineract-Platform-TenantId", "unknown").status_of("/jobs").await, 401);
    assert_eq!(acme.status_of("/jobs?tenantIdentifier=default").await, 400);
    server.with("Sec-Fetch-Site", "cross-site").post("/scheduler?command=stop", json!({})).await.is(403);
}

#[tokio::test(flavor = "multi_thread")]
async fn the_document_is_whole_and_can_be_browsed() {
    let book = Book::sqlite().await;
    let server = Server::start(&book, "").await;
    let document = server.get("/api/v1/openapi.json").await;
    let text = document.to_string();
    let referred: BTreeSet<_> =
        text.split("\"#/components/schemas/").skip(1).map(|rest| rest.split('"').next().unwrap()).collect();
    let missing: Vec<_> =
        referred.iter().filter(|name| document["components"]["schemas"].get(name).is_none()).collect();
    assert!(missing.is_empty() && referred.contains("Summary"), "{missing:?}");
    assert_eq!(server.anonymous().status_of("/api/docs/").await, 200);
}

on_each_database! {
    async fn what_is_revoked_stops_working(book) {
        let server = Server::start(book, "").await;
        let clerk = server.user("clerk", &["READ_LOAN", "READ_SCHEDULER", "CREATE_TOKEN"]).await;
        let mut bearers = Vec::new();
        for label in ["first", "second"] {
            let token = clerk.post("/api/v1/tokens", json!({"label": label})).await.is(200).json["token"].take();
            bearers.push(server.anonymous().with("Authorization", &format!("Bearer {}", token.as_str().unwrap())));
        }
        assert_eq!([bearers[0].status_of("/loans").await, clerk.status_of("/jobs").await], [200, 200]);

        server.send("DELETE", "/api/v1/tokens/1", "").await.is(200);
        server.put("/roles/name/clerk/permissions", json!({"permissions": {"READ_SCHEDULER": false}})).await.is(200);
        wait_for("the token to lapse", async || bearers[0].status_of("/loans").await == 401).await;
        wait_for("the permission to lapse", async || clerk.status_of("/jobs").await == 403).await;

        server.put("/users/name/clerk", json!({"password": "another password"})).await.is(200);
        wait_for("the password to lapse", async || clerk.status_of("/loans").await == 401).await;
        let clerk = server.logged_in("clerk", "another password");
        assert_eq!([bearers[1].status_of("/loans").await, clerk.status_of("/loans").await], [200, 200]);

        server.send("DELETE", "/users/name/clerk", "").await.is(200);
        wait_for("the user to be out", async || clerk.status_of("/loans").await == 401).await;
        wait_for("its token to be out", async || bearers[1].status_of("/loans").await == 401).await;
        assert_eq!(book.count("app_user WHERE details LIKE '%$argon2id$%'").await, 2);
        assert_eq!(book.count("command_log WHERE payload LIKE '% password%' OR reply LIKE '%dayend%'").await, 0);
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn guessing_is_throttled_but_one_stale_password_locks_nobody_out() {
    let book = Book::sqlite().await;
    let server = Server::start(&book, "").await;
    let mut statuses = Vec::new();
    for _ in 0..11 {
        statuses.push(server.logged_in("admin", "stale").status_of("/jobs").await);
    }
    assert_eq!((&statuses[9..], server.status_of("/jobs").await), (&[401, 429][..], 200));

    for guess in 0..9 {
        assert_eq!(server.logged_in("admin", &format!("guess {guess}")).status_of("/jobs").await, 401);
    }
    assert_eq!(server.send("GET", "/jobs", "").await.is(429).headers["retry-after"], "60");
}

#[tokio::test(flavor = "multi_thread")]
async fn nobody_hands_out_more_than_they_hold() {
    let book = Book::sqlite().await;
    let server = Server::start(&book, "").await;
    let desk = server
        .user("desk", &["CREATE_USER", "UPDATE_USER", "CREATE_ROLE", "PERMISSIONS_ROLE", "CREATE_TOKEN", "READ_LOAN"])
        .await;
    desk.post("/users", json!({"username": "new", "password": PASSWORD, "roles": [1]})).await.is(403);
    desk.put("/users/name/admin", json!({"password": "taken over"})).await.is(403);
    desk.post("/api/v1/tokens", json!({"user": "admin", "label": "taken over"})).await.is(403);
    desk.put("/roles/name/desk/permissions", json!({"permissions": {"ALL_FUNCTIONS": true}})).await.is(403);
    desk.put("/roles/1/permissions", json!({"permissions": {"ALL_FUNCTIONS": false}})).await.is(403);
    assert_eq!(desk.user("helper", &["READ_LOAN"]).await.status_of("/loans").await, 200);
}

#[tokio::test(flavor = "multi_thread")]
async fn there_is_no_default_password_and_the_variable_changes_no_user() {
    let book = Book::sqlite().await;
    let first = Server::start(&book, "DAYEND_ADMIN_PASSWORD=").await;
    first.process.logs("nobody can log in").await;
    assert_eq!(first.logged_in("admin", "").status_of("/jobs").await, 401);
    book.ok("DAYEND_ADMIN_PASSWORD=earlier date");
    let second = Server::start(&book, "").await;
    assert_eq!(
        [second.status_of("/jobs").await, second.logged_in("admin", "earlier").status_of("/jobs").await],
        [401, 200]
    );
}

#[tokio::test(flavor = "multi_thread")]
async fn with_tls_a_client_must_trust_the_certificate() {
    let book = Book::sqlite().await;
    let (certificate, key) = certificate(&book.path("ca.pem"));
    book.write("server.pem", certificate.pem());
    book.write("server.key", key.serialize_pem());
    let server = Server::start(&book, "DAYEND_TLS_CERTIFICATE_FILE=server.pem DAYEND_TLS_KEY_FILE=server.key").await;
    assert!(server.url.starts_with("https://"));
    book.ok(&format!("{} DAYEND_SERVER_CA_FILE=ca.pem date", server.variables())).says("2024-03-01");
    book.run(&format!("{} date", server.variables())).exits(1).says("certificate");
}

#[tokio::test(flavor = "multi_thread")]
async fn only_the_pages_of_named_sites_may_call() {
    let book = Book::sqlite().await;
    let server = Server::start(&book, "DAYEND_CORS_ORIGINS=https://app.example.com").await;
    for (origin, is_named) in [("https://app.example.com", true), ("https://app.example.com.example.org", false)] {
        let page = server.with("Origin", origin).with("Sec-Fetch-Site", "cross-site");
        let asked =
            page.anonymous().with("Access-Control-Request-Method", "POST").send("OPTIONS", "/offices", "").await;
        let posted = page.post("/offices", json!({"name": "North"})).await.is(if is_named { 200 } else { 403 });
        for reply in [asked, posted, page.anonymous().send("GET", "/loans", "").await.is(401)] {
            assert_eq!(
                reply.headers.get("access-control-allow-origin").is_some_and(|allowed| allowed == origin),
                is_named
            );
            assert!(!reply.headers.contains_key("access-control-allow-credentials"));
        }
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_login_gives_a_key_and_its_guesses_are_throttled_too() {
    let book = Book::sqlite().await;
    let server = Server::start(&book, "").await;
    let log_in = async |password: &str| {
        server.anonymous().post("/authentication", json!({"username": "admin", "password": password})).await
    };
    let user = log_in(PASSWORD).await.is(200).says("ALL_FUNCTIONS").says("Head Office").json;
    let key = format!("Basic {}", user["base64EncodedAuthenticationKey"].as_str().unwrap());
    assert_eq!(server.anonymous().with("Authorization", &key).status_of("/loans").await, 200);
    for guess in 0..10 {
        log_in(&format!("guess {guess}")).await.is(401);
    }
    log_in("one more").await.is(429);
}

#[tokio::test(flavor = "multi_thread")]
async fn an_early_refusal_keeps_its_connection_or_says_that_it_closes() {
    use tokio::io::{AsyncReadExt, AsyncWriteExt};

    let book = Book::sqlite().await;
    let server = Server::start(&book, "").await;
    let mut connection = tokio::net::TcpStream::connect(server.url.trim_start_matches("http://")).await.unwrap();
    let head = |length| {
        format!("POST /fineract-provider/api/v1/loans HTTP/1.1\r\nHost: here\r\nContent-Length: {length}\r\n\r\n")
    };
    connection.write_all((head(500_000) + &" ".repeat(500_000) + &head(50_000_000)).as_bytes()).await.unwrap();
    let mut replies = String::new();
    connection.read_to_string(&mut replies).await.unwrap();
    let closes = Vec::from_iter(replies.split("HTTP/1.1 401").skip(1).map(|reply| reply.contains("connection: close")));
    assert_eq!(closes, [false, true], "{replies}");
}
