//! Database servers as lenders run them: with TLS, behind a pooler, and with a standby.

mod addresses;
mod failing_over;
mod interruptions;
mod pooler;

use crate::harness::{Book, Engine, OwnServer};

fn postgres() -> Option<OwnServer> {
    OwnServer::new("postgres", "DAYEND_TEST_POSTGRES_PROGRAMS")
}

fn postgres_url(port: u16) -> String {
    format!("postgres://dayend@127.0.0.1:{port}/postgres")
}

async fn mysql_book(server: &OwnServer) -> Book {
    let url = |database| format!("mysql://root@127.0.0.1:{}/{database}", server.port);
    Book::at(Engine::MySql, &url("mysql")).await.sql("CREATE DATABASE book").await;
    Book::at(Engine::MySql, &url("book")).await
}

fn at(url: &str) -> String {
    format!("DAYEND_DATABASE_URL='{url}'")
}

/// The trial balance of 100 generated loans after their first night.
async fn undisturbed() -> serde_json::Value {
    let book = Book::sqlite().await;
    book.ok("generate --loans 100");
    book.ok("close");
    book.trial_balance()
}
