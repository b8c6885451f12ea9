//! The operations over HTTP: serving them, and calling a server.

mod body;
mod client;
mod console;
mod download;
mod gate;
mod handler;
mod head;
mod input;
mod locale;
mod login;
mod openapi;
mod reply;
mod schema;
mod server;

pub use client::Client;
pub use locale::Locale;
pub use schema::Schemas;
pub use server::Server;

const TENANT_HEADER: &str = "fineract-platform-tenantid";
const TENANT_PARAMETER: &str = "tenantIdentifier";
const IDEMPOTENCY_HEADER: &str = "idempotency-key";
const REASON_HEADER: &str = "dayend-reason";
const DRAFT_HEADER: &str = "dayend-draft";
/// A client that accepts this hears of a long operation's progress, one line at a time.
const LINES: &str = "application/x-ndjson";
const CSV: &str = "text/csv";
/// Only the console sends it. A request that has it is admitted by its session, and by nothing else.
const CSRF_HEADER: &str = "dayend-csrf";
