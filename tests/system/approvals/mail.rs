use super::{guarded, member, write_off};
use crate::harness::{Book, OwnServer, Server, free_port, wait_for};

async fn mail_goes_over(protection: &str, scheme: &str, options: &str) {
    let (Some(server), inbox_port) = (OwnServer::new("mailpit", "DAYEND_TEST_MAILPIT"), free_port()) else { return };
    let (authority, server) = (server.certify(), server.with(inbox_port).with(protection).listening().await);
    let url = format!("{scheme}://dayend:p%40ss@127.0.0.1:{}{options}", server.port);
    let (book, settings) = (Book::sqlite().await, format!("DAYEND_SMTP_URL={url} DAYEND_MAIL_FROM=dayend@example.com"));

    let (distrusting, _) = guarded(&book, &settings, &["WRITEOFF_LOAN"]).await;
    member(&distrusting, "ann", "checker").await;
    write_off(&distrusting, 1).await;
    distrusting.process.logs("certificate").await;
    assert_eq!(book.count("mail_outbox").await, 1);
    drop(distrusting);

    let _trusting = Server::start(&book, &format!("SSL_CERT_FILE={authority} {settings}")).await;
    wait_for("the mail to be sent", async || book.count("mail_outbox").await == 0).await;
    let inbox = reqwest::Client::builder().no_proxy().tls_certs_only([]).build().unwrap();
    let inbox = inbox.get(format!("http://127.0.0.1:{inbox_port}/api/v1/messages")).send().await.unwrap();
    let inbox = inbox.text().await.unwrap();
    assert!(inbox.contains("ann@example.com") && inbox.contains("WRITEOFF_LOAN: submitted"), "{inbox}");
}

#[tokio::test(flavor = "multi_thread")]
async fn over_tls() {
    mail_goes_over("tls", "smtps", "").await;
}

#[tokio::test(flavor = "multi_thread")]
async fn over_starttls() {
    mail_goes_over("starttls", "smtp", "?tls=required").await;
}
