//! Apache Fineract's variables for modes, TLS, brokers and rounding, on running processes.

use serde_json::json;

use super::{application_for, client, with};
use crate::harness::{Book, Broker, LOANS, Protocol, Server};

#[tokio::test(flavor = "multi_thread")]
async fn a_manager_serves_only_what_its_modes_allow() {
    let book = Book::sqlite().await;
    book.import("loans", LOANS, "").exits(0);
    let inline = ("/jobs/LOAN_COB/inline", json!({"loanIds": [1]}));
    let reader =
        Server::start(&book, "FINERACT_MODE_WRITE_ENABLED=false FINERACT_MODE_BATCH_MANAGER_ENABLED=false").await;
    for (path, body) in [("/clients", client()), ("/jobs/1?command=executeJob", json!({})), inline.clone()] {
        reader.post(path, body).await.is(405).says("FINERACT_MODE_");
    }
    assert_eq!(reader.status_of("/loans/1").await, 200);
    let health = reader.anonymous().send("GET", "/fineract-provider/actuator/health", "").await.is(200);
    assert_eq!(health.json, json!({"status": "UP"}));

    let disabled = Server::start(&book, "FINERACT_JOB_LOAN_COB_ENABLED=false").await;
    disabled.post(inline.0, inline.1).await.is(403).says("switched off");
    book.run("FINERACT_JOB_LOAN_COB_ENABLED=false inline 1").exits(1).says("switched off");
    book.run("FINERACT_MODE_BATCH_WORKER_ENABLED=false close").exits(1).says("DAYEND_CHANNEL_URL");
    book.run("FINERACT_MODE_BATCH_WORKER_ENABLED=false DAYEND_CHANNEL_URL=database: worker").exits(1).says("no worker");
    book.run("FINERACT_SERVER_SSL_ENABLED=true serve").exits(1).says("asks for TLS");
    assert_eq!(book.closed_loans().await, 0);

    let warned = book.ok("FINERACT_HIKARI_JDBC_URL=jdbc:mariadb://secret/db date").says("DAYEND_DATABASE_URL").stderr;
    assert_eq!((warned.matches("is ignored").count(), warned.contains("secret")), (1, false));
}

#[tokio::test(flavor = "multi_thread")]
async fn a_manager_that_is_a_worker_too_closes_over_the_broker_that_fineracts_variables_name() {
    for (protocol, variables) in [
        (Protocol::Kafka, "KAFKA_ENABLED=true KAFKA_BOOTSTRAP_SERVERS="),
        (
            Protocol::ActiveMq,
            "JMS_ENABLED=true JMS_BROKER_USERNAME=dayend JMS_BROKER_PASSWORD=p@ss JMS_BROKER_URL=tcp://",
        ),
    ] {
        let Some(broker) = Broker::start(protocol).await else { continue };
        let (book, address) = (Book::sqlite().await, broker.url.rsplit(['/', '@']).next().unwrap());
        book.import("loans", LOANS, "").exits(0);
        let named = variables.split(' ').map(|variable| format!(" FINERACT_REMOTE_JOB_MESSAGE_HANDLER_{variable}"));
        let variables = format!("FINERACT_MODE_BATCH_WORKER_ENABLED=true{}{address}", String::from_iter(named));
        book.ok(&format!("{variables} config")).says(address);
        assert_eq!(Server::start(&book, &variables).await.run_job("LA_ECOB").await["status"], "success");
        assert_eq!(book.closed_loans().await, 3);
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_loan_keeps_the_rounding_mode_that_it_was_made_with() {
    let book = Book::sqlite().await;
    let server = Server::start(&book, "FINERACT_CONFIG_ROUNDING_MODE=4").await;
    let client = server.create("/clients", client()).await;
    for mode in [None, Some(5), Some(6)] {
        mode.inspect(|mode| drop(book.ok(&format!("config set rounding-mode {mode}"))));
        for principal in [json!(100.5), json!(101.5)] {
            server.create("/loans", with(application_for(client), json!({"principal": principal}))).await;
        }
    }
    // A month's interest is exactly 1.005 and 1.015.
    for (loan, interest) in (1..).zip(["1.01", "1.02", "1.00", "1.01", "1.00", "1.02"]) {
        book.ok(&format!("loan approve {loan}"));
        book.ok(&format!("loan disburse {loan}"));
        let schedule = server.get(&format!("/loans/{loan}?associations=all")).await["repaymentSchedule"].take();
        assert_eq!(schedule["periods"][1]["interestDue"].to_string(), interest, "loan {loan}");
    }
    book.ok("close --nights 32");
    book.ok("verify");
}
