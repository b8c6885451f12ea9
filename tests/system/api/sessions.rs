//! The console's login, without a browser.

use serde_json::{Value, json};

use crate::harness::{Api, Book, PASSWORD, Server, wait_for};

const SESSION: &str = "/console/session";

/// What a page has after its login: the cookie as it was set, and the token.
async fn log_in(server: &Api, user: &str) -> (String, String) {
    let page = server.anonymous().with("Dayend-Csrf", "none");
    let reply = page.post(SESSION, json!({"user": user, "password": PASSWORD})).await.is(200);
    (reply.headers["set-cookie"].to_str().unwrap().to_owned(), reply.json["csrf"].as_str().unwrap().to_owned())
}

fn with_cookie(server: &Api, cookie: &str) -> Api {
    server.anonymous().with("Cookie", &format!("other=1; {}", cookie.split(';').next().unwrap()))
}

async fn page(server: &Api, user: &str) -> Api {
    let (cookie, token) = log_in(server, user).await;
    with_cookie(server, &cookie).with("Dayend-Csrf", &token)
}

on_each_database! {
    async fn a_session_holds_on_every_manager_until_it_ends(book) {
        let (first, second) = (Server::start(book, "").await, Server::start(book, "").await);
        first.user("clerk", &["READ_LOAN"]).await;
        let mut clerk = page(&first, "clerk").await;
        clerk.url = second.url.clone();
        assert_eq!([clerk.status_of("/loans").await, clerk.status_of("/jobs").await], [200, 403]);
        assert_eq!(clerk.get(SESSION).await["permissions"], json!(["READ_LOAN"]));
        clerk.send("DELETE", SESSION, "").await.is(200);
        assert_eq!(clerk.status_of("/loans").await, 401);

        let (clerk, admin) = (page(&first, "clerk").await, page(&first, "admin").await);
        admin.put("/users/name/clerk", json!({"password": "another password"})).await.is(200);
        assert_eq!(clerk.status_of("/loans").await, 401);
        book.sql("UPDATE app_session SET details = replace(details, '\"expiresAt\":\"2', '\"expiresAt\":\"1')").await;
        assert_eq!(admin.status_of("/loans").await, 401);
        for _ in 0..22 {
            log_in(&first, "admin").await;
        }
        assert_eq!(book.count("app_session").await, 20);
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn the_cookie_opens_nothing_without_its_token_its_site_and_its_tenant() {
    let (book, other) = (Book::sqlite().await, Book::sqlite().await);
    book.write("dayend.toml", format!("[tenants.acme]\ndatabase_url = '{}'", other.database.url));
    let server = Server::start(&book, "").await;
    let ((cookie, token), (_, other_token)) = (log_in(&server, "admin").await, log_in(&server, "admin").await);
    for attribute in ["HttpOnly", "SameSite=Strict", "Secure", "Max-Age=43200"] {
        assert!(cookie.contains(attribute), "{cookie}");
    }
    assert!(!log_in(&server.with("Origin", "http://localhost:8080"), "admin").await.0.contains("Secure"));
    assert!(log_in(&server.with("Origin", "http://dayend.example"), "admin").await.0.contains("Secure"));

    let (browser, stop) = (with_cookie(&server, &cookie), "/scheduler?command=stop");
    browser.post(stop, json!({})).await.is(401);
    let refused = browser.with("Dayend-Csrf", &other_token).post(stop, json!({})).await.is(401);
    assert!(!refused.headers.contains_key("www-authenticate"));
    let page = browser.with("Dayend-Csrf", &token);
    page.with("Sec-Fetch-Site", "same-site").post(stop, json!({})).await.is(403);
    page.with("Fineract-Platform-TenantId", "acme").post(stop, json!({})).await.is(401);
    let renamed =
        with_cookie(&server, &cookie.replace("dayend-ZGVmYXVsdA", "dayend-YWNtZQ")).with("Dayend-Csrf", &token);
    renamed.with("Fineract-Platform-TenantId", "acme").post(stop, json!({})).await.is(401);
    server.anonymous().post(SESSION, json!({"user": "admin", "password": PASSWORD})).await.is(400);
    assert_eq!(
        book.count("command_log WHERE maker = 'admin'").await + other.count("command_log WHERE maker = 'admin'").await,
        0
    );

    page.post(stop, json!({})).await.is(200);
    assert_eq!(book.count("command_log WHERE maker = 'admin'").await, 1);
}

#[tokio::test(flavor = "multi_thread")]
async fn guessing_at_the_login_is_throttled() {
    let book = Book::sqlite().await;
    let server = Server::start(&book, "").await;
    let page = server.anonymous().with("Dayend-Csrf", "none");
    for guess in 0..10 {
        page.post(SESSION, json!({"user": "admin", "password": guess.to_string()})).await.is(401);
    }
    page.post(SESSION, json!({"user": "admin", "password": PASSWORD})).await.is(429);
}

#[tokio::test(flavor = "multi_thread")]
async fn the_files_carry_the_policy_and_no_other_file_is_served() {
    let book = Book::sqlite().await;
    let server = Server::start(&book, "").await;
    let index = server.anonymous().send("GET", "/console", "").await.is(200);
    assert!(index.headers["content-security-policy"].to_str().unwrap().starts_with("default-src 'none'"));
    let known = server.with("If-None-Match", index.headers["etag"].to_str().unwrap());
    assert_eq!([known.status_of("/console/").await, server.status_of("/console/..%2FCargo.toml").await], [304, 404]);
}

#[tokio::test(flavor = "multi_thread")]
async fn the_demo_serves_its_book_with_a_password_of_its_own() {
    let book = Book::sqlite().await;
    let demo = Server::of(
        book.start("DAYEND_LOG=dayend=info DAYEND_ADMIN_PASSWORD=unused demo --serve --loans 50 --nights 2 --json"),
    )
    .await;
    wait_for("the tour", async || demo.process.stdout().ends_with("}\n")).await;
    let login = serde_json::from_str::<Value>(&demo.process.stdout()).unwrap()["console"].take();
    assert_eq!(login["url"], format!("{}/console/", demo.url));
    let status = demo.logged_in("admin", login["password"].as_str().unwrap()).get("/api/v1/status").await;
    assert_eq!((&status["run"]["status"], &status["concerns"]), (&json!("COMPLETED"), &json!([])));
    assert_eq!(demo.logged_in("admin", "unused").status_of("/jobs").await, 401);
    assert_eq!(book.count("loan").await, 0);
}
