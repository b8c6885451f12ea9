use serde_json::json;

use super::{at, mysql_book, postgres, postgres_url};
use crate::harness::{Book, Engine, LOANS, OwnServer, Server, certificate};

/// `{ca}` stands for the server's authority, and `{other}` for another.
fn try_each(book: &Book, authority: &str, cases: &[(&str, &str, i32)]) {
    certificate(&book.path("other.pem"));
    for &(host, options, code) in cases {
        let url = format!("{}?{options}", book.database.url.replace("127.0.0.1", host));
        let system = if options.contains('{') { "other.pem" } else { authority };
        let url = url.replace("{ca}", authority).replace("{other}", "other.pem");
        println!("{url}");
        book.run(&format!("SSL_CERT_FILE={system} {} date", at(&url)))
            .exits(code)
            .says(["-", "certificate"][code as usize]);
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn postgres_options_are_honoured() {
    let Some(server) = postgres() else { return };
    let (authority, server) = (server.certify(), server.listening().await);
    let book = Book::at(Engine::Postgres, &postgres_url(server.port)).await;
    let cases = [
        ("127.0.0.1", "sslmode=require&sslrootcert={ca}", 0),
        ("127.0.0.1", "sslmode=require&sslrootcert={other}", 1),
        ("localhost", "sslmode=verify-ca&sslrootcert={ca}", 0),
        ("localhost", "ssl=true&sslrootcert={ca}", 1),
        ("127.0.0.1", "sslrootcert=system", 0),
    ];
    try_each(&book, &authority, &cases);
    book.run(&format!("{} date", at(&format!("{}?sslmod=require", book.database.url)))).exits(1).says("option sslmod");

    book.sql("CREATE SCHEMA second").await;
    let second = at(&format!("jdbc:{}?currentSchema=second", book.database.url.replace("postgres:", "postgresql:")));
    book.sql("ALTER VIEW dayend_clock RENAME TO as_in_format_1").await;
    book.run(&format!("{second} date")).exits(1).says("the book is in the default schema");
    book.sql("ALTER VIEW as_in_format_1 RENAME TO dayend_clock").await;
    for line in ["generate --loans 7", "close", "verify"] {
        book.ok(&format!("{second} {line}"));
    }
    assert_eq!([book.count("second.loan").await, book.count("public.loan").await], [7, 0]);

    book.sql("CREATE DATABASE latin TEMPLATE template0 ENCODING 'LATIN1'").await;
    let latin = Book::at(Engine::Postgres, &format!("postgres://dayend@127.0.0.1:{}/latin", server.port)).await;
    latin.ok("date set 2024-03-01");
    let one_loan = Vec::from_iter(LOANS.lines().take(2)).join("\n");
    latin.import("loans", one_loan.replace("Zoë", "Łucja"), "").exits(1).says("lacks a letter");
    latin.import("loans", one_loan, "").exits(0);
    let api = Server::start(&latin, "").await;
    let client = |name| json!({"fullname": name, "externalId": "C-1", "officeId": 1});
    api.post("/clients", client("Łucja")).await.is(403).says("lacks a letter");
    api.create("/clients", client("Zoë")).await;
    api.post("/clients", client("Ann")).await.is(403).says("another one has this externalId");
}

#[tokio::test(flavor = "multi_thread")]
async fn mysql_options_are_honoured_and_a_replica_is_passed_over() {
    let Some(server) = OwnServer::new("mysql", "DAYEND_TEST_MYSQL_SERVER") else { return };
    let (authority, server) = (server.certify(), server.listening().await);
    let book = mysql_book(&server).await;
    let cases = [
        ("127.0.0.1", "sslMode=VERIFY_IDENTITY&serverSslCert={ca}", 0),
        ("localhost", "sslMode=VERIFY_IDENTITY&serverSslCert={ca}", 1),
        ("localhost", "ssl-ca={ca}", 0),
        ("127.0.0.1", "useSSL=true&verifyServerCertificate=true&ssl-ca={other}", 1),
        ("127.0.0.1", "sslMode=VERIFY_IDENTITY", 0),
    ];
    try_each(&book, &authority, &cases);

    let api = Server::start(&book, "").await;
    book.sql("SET GLOBAL read_only = 1").await;
    assert_eq!(api.status_of("/health/ready").await, 503);
    book.ok("report portfolio");
    let Some(primary) = Book::on(Engine::MySql).await else { return };
    let both = primary.database.url.replace('@', &format!("@127.0.0.1:{},", server.port));
    book.ok(&format!("{} generate --loans 3", at(&both)));
    assert_eq!(primary.count("loan").await, 3);
}
