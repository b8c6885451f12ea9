use rustix::process::Signal;
use serde_json::json;

use super::{CHANNEL, SMALL, rows, start_own_worker, write_rates};
use crate::extensions::each;
use crate::harness::{Book, LOANS};

const RATES: &str = "Rates of March\r\n\r\nRate;Currency;Day\r\n1,0825;eur;02.03.2024\r\nn/a;GBP;02.03.2024\r\n0;CHF;02.03.2024\r\n\
    1,09;EUR;13.03.2024\r\n7;EUR;02.03.2024\r\n0,0067;JPY;02.03.2024\r\n";

on_each_database! {
    async fn a_query_is_written_to_a_file_in_the_order_of_its_keys(book) {
        book.import("loans", LOANS.replace("A-2", "\"=A,2\""), "").exits(0);
        book.sql("CREATE TABLE extract_log (as_of date, file_name varchar(100))").await;
        let tiny = "DAYEND_PARTITION_SIZE=1";
        let _workers = [start_own_worker(book, "").await, book.start(&format!("{CHANNEL} worker"))];
        book.run("jobs run BALANCE_EXTRACT").exits(1).says("only a worker has the job BALANCE_EXTRACT");

        assert_eq!(rows(&book.json(&format!("{CHANNEL} {tiny} jobs run BALANCE_EXTRACT"))), [3, 3, 0]);
        let file = |date| std::fs::read_to_string(book.path(&format!("extracts/balances-{date}.csv"))).unwrap();
        assert_eq!(file("2024-02-29"), "loan,external_id,principal\n1,A-1,1250050\n2,\"'=A,2\",100000\n3,A-3,25000000\n");
        book.ok("own-worker run BALANCE_EXTRACT --param floor=99999999 --param date=2024-01-01");
        assert_eq!(file("2024-01-01"), "loan,external_id,principal\n");
        assert_eq!(std::fs::read_dir(book.path("extracts")).unwrap().count(), 2);
        assert_eq!([book.count("extract_log").await, book.count("dayend_file_part").await], [2, 0]);
    }

    async fn a_file_is_loaded_without_the_rows_that_the_reader_the_processor_or_the_database_refuses(book) {
        write_rates(book, "march.csv", RATES);
        let _worker = start_own_worker(book, SMALL).await;
        let line = format!("{CHANNEL} jobs run RATE_LOAD");
        book.run(&line).exits(1).says("the parameter file is missing");
        let run = book.run(&format!("{line} --param file=march.csv --json")).exits(3).json();
        assert_eq!((rows(&run), each(&run["skippedRows"], "key")), ([6, 3, 3], json!([5, 6, 8])));
        book.ok("runs show").says("rate: \"n/a\" is not a number").says("a rate must be above 0");
        let loaded = "exchange_rate WHERE rate IN (1.0825, 0.0067) AND quoted_on = '2024-03-02' OR rate = 1.09";
        assert_eq!([book.count(loaded).await, book.count("exchange_rate").await], [3, 3]);

        book.write("secret.csv", RATES);
        book.run(&format!("{line} --param file=../secret.csv")).exits(1).says("a file's name without a folder");
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_job_stays_listed_without_its_worker_until_it_is_forgotten() {
    let book = Book::sqlite().await;
    let listed = || book.json("jobs").as_array().unwrap().iter().find(|job| job["shortName"] == "RATE_LOAD").cloned();
    assert_eq!(listed(), None);
    let worker = start_own_worker(&book, "").await;
    assert_eq!(listed().unwrap()["parameters"], json!({"file": {"type": "text", "default": null}}));
    book.run("jobs set RATE_LOAD --cron '0 0 1 * * ?'").exits(1).says("its parameter file has no default");
    book.run("jobs forget RATE_LOAD").exits(1).says("stop it first");
    worker.signal(Signal::TERM);
    worker.wait().exits(0);

    book.sql("CREATE TABLE client_exposure (client_id bigint, as_of date, loans bigint, principal bigint)").await;
    book.sql("INSERT INTO client (id, name, details) VALUES (1, 'Shop', '{}')").await;
    let _plain = book.start(&format!("{CHANNEL} worker"));
    let run = book.start(&format!("{CHANNEL} jobs run CLIENT_EXPOSURE --json"));
    run.logs("is alive").await;
    let worker = book.start(&format!("{CHANNEL} own-worker"));
    assert_eq!(rows(&run.wait().exits(0).json()), [1, 0, 0]);

    drop(worker);
    book.ok("jobs forget RATE_LOAD");
    book.run("jobs forget LA_ECOB").exits(1).says("built in");
    assert_eq!(listed(), None);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_row_job_that_format_1_left_is_carried_on() {
    let book = Book::sqlite().await;
    book.ok("generate --loans 4");
    let clients: String =
        (1..=4).map(|id| format!("INSERT INTO client (id, name, details) VALUES ({id}, 'c', '{{}}');")).collect();
    book.sql(&format!("{clients} UPDATE loan SET client_id = id")).await;
    book.sql("CREATE TABLE client_exposure (client_id bigint, as_of date, loans bigint, principal bigint)").await;
    let line = "DAYEND_CHUNK_SIZE=2 own-worker run CLIENT_EXPOSURE";
    crate::harness::Moments::kill_at(&book, line, "after-chunk").await;
    book.sql(r#"UPDATE batch_job_execution SET parameters = '{"format":1}'"#).await;
    book.ok(line).says("4 rows");
    assert_eq!(book.count("client_exposure").await, 4);
}
