//! A client of Apache Fineract that others wrote, PyFineract, against a server with TLS.

use std::process::Command;

use crate::harness::{Book, PASSWORD, Process, Server, certificate, service};

#[tokio::test(flavor = "multi_thread")]
async fn pyfineract_drives_a_loans_life_a_job_and_an_approval() {
    let Some(packages) = service("DAYEND_TEST_PYFINERACT") else { return };
    let book = Book::sqlite().await;
    let (certificate, key) = certificate(&book.path("ca.pem"));
    book.write("server.pem", certificate.pem());
    book.write("server.key", key.serialize_pem());
    let tls = "FINERACT_SERVER_SSL_ENABLED=true DAYEND_TLS_CERTIFICATE_FILE=server.pem DAYEND_TLS_KEY_FILE=server.key";
    let server = Server::start(&book, tls).await;
    let mut python = Command::new("python3");
    python.args(["-B", concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/fineract_client.py"), &server.url, PASSWORD]);
    python.arg(book.path("ca.pem")).env("PYTHONPATH", packages).env("NO_PROXY", "*");
    Process::start(&mut python).wait().exits(0);
    assert_eq!(book.count("loan_state WHERE closed_through IS NOT NULL").await, 2);
    book.ok("verify");
}
