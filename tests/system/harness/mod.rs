//! What the tests stand on: scratch databases, the binaries, and waiting for a state.

mod book;
mod broker;
mod database;
mod engine;
mod moments;
mod own_server;
mod process;
mod proxy;
mod server;
mod service;

use std::io::Write;
use std::time::{Duration, Instant};

pub use book::{Book, LOANS};
pub use broker::{Broker, Protocol};
pub use database::Engine;
pub use engine::{InProcess, step};
pub use moments::Moments;
pub use own_server::{OwnServer, free_port};
pub use process::{Process, Ran};
pub use proxy::{Proxy, certificate};
pub use server::{Api, PASSWORD, Server};
pub use service::{MockService, Reaction};

/// Turns each function into one test for each database.
macro_rules! on_each_database {
    ($($(#[$attribute:meta])* async fn $name:ident($book:ident) $body:block)*) => {$(
        mod $name {
            use super::*;

            async fn test($book: &Book) $body

            on_each_database!(@test $(#[$attribute])* sqlite: Sqlite);
            on_each_database!(@test $(#[$attribute])* postgres: Postgres);
            on_each_database!(@test $(#[$attribute])* mysql: MySql);
        }
    )*};
    (@test $(#[$attribute:meta])* $test:ident: $engine:ident) => {
        $(#[$attribute])*
        #[tokio::test(flavor = "multi_thread")]
        async fn $test() {
            if let Some(book) = Book::on($crate::harness::Engine::$engine).await {
                test(&book).await;
            }
        }
    };
}

/// The address of a service. Without one the test is left out, aloud, and in CI it fails.
pub fn service(variable: &str) -> Option<String> {
    let url = std::env::var(variable).ok().filter(|url| !url.is_empty());
    if url.is_none() {
        assert!(std::env::var_os("CI").is_none(), "{variable} is not set");
        leave_out(&format!("{variable} is not set; tests/run sets it"));
    }
    url
}

/// Bypasses the capture of the test's output.
fn leave_out(reason: &str) {
    let thread = std::thread::current();
    let line = format!("LEFT OUT {}: {reason}\n", thread.name().unwrap_or_default());
    std::io::stderr().write_all(line.as_bytes()).unwrap();
}

pub async fn wait_for(what: &str, mut reached: impl AsyncFnMut() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(120);
    while !reached().await {
        assert!(Instant::now() < deadline, "gave up waiting for {what}");
        tokio::time::sleep(Duration::from_millis(5)).await;
    }
}
