use std::ops::ControlFlow;

use dayend_tables::{Cell, ReadOptions, Row, Table};
use rust_decimal::Decimal;

use super::{ACCOUNT, DAY_AND_ACCOUNT, list, paid_in_february, sums};
use crate::harness::{Book, Server};

on_each_database! {
    async fn a_long_export_has_each_line_once_however_it_is_taken(book) {
        book.ok("generate --loans 700");
        book.ok("close");
        let lines = book.json("report journal --booked 2024-03-01");
        assert!(list(&lines).len() > 5_000, "it fills no page");
        assert_eq!(sums(list(&lines), ACCOUNT), sums(list(&book.trial_balance()), ACCOUNT));
        let summary = book.json("report journal --booked 2024-03-01 --summary");
        assert_eq!(sums(list(&lines), DAY_AND_ACCOUNT), sums(list(&summary), DAY_AND_ACCOUNT));

        let (csv, server) = (book.ok("report journal --to 2024-03-01 --csv").stdout, Server::start(book, "").await);
        assert_eq!(csv.lines().count(), list(&lines).len() + 1);
        let download = server.with("Accept", "text/csv").send("GET", "/api/v1/reports/journal?booked=2024-03-01", "").await;
        assert!(download.is(200).text == csv);

        // Pages by offset, for one account, cut the same journal in another way.
        let receivable = Vec::from_iter(list(&lines).iter().filter(|line| line["code"] == "1200"));
        for offset in [0, 333, receivable.len() - 20] {
            let page = server.get(&format!("/journalentries?glAccountId=3&offset={offset}&limit=50")).await;
            let ids = Vec::from_iter(list(&page["pageItems"]).iter().map(|line| line["transactionId"].as_str().unwrap()));
            assert_eq!(ids, Vec::from_iter(receivable[offset..].iter().take(50).map(|line| format!("L{}", line["transactionId"]))));
            assert_eq!(page["totalFilteredRecords"], receivable.len());
        }
    }

    async fn a_close_folds_the_totals_of_its_chunks(book) {
        book.ok("generate --loans 40");
        book.ok("DAYEND_CHUNK_SIZE=3 close --nights 1");
        let night = "dayend_total WHERE booked_on = '2024-03-02'";
        let pairs = format!("(SELECT DISTINCT dated_on, debit_account_id, credit_account_id, currency FROM {night}) pairs");
        assert_eq!(book.count(night).await, book.count(&pairs).await);
        book.ok("verify");

        book.sql("UPDATE dayend_total SET amount = amount + 1 WHERE booked_on = '2024-03-02'").await;
        book.run("verify").exits(1).says("booked on 2024-03-02").says("are 1 minor units of USD less than their total");
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn days_that_contradict_each_other_are_refused() {
    let book = Book::sqlite().await;
    let server = Server::start(&book, "").await;
    book.run("report journal --date 2024-02-01 --booked 2024-02-01").exits(2);
    server.send("GET", "/api/v1/reports/journal?date=2024-02-01&booked=2024-02-01", "").await.is(400).names(&["date"]);
    for report in ["journal --to", "journal --summary --to", "trial-balance --as-of", "statement 1 --to"] {
        book.run(&format!("report {report} 2024-02-01 --from 2024-02-02")).exits(1).says("from is after the last day");
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_workbook_has_what_the_csv_has() {
    let book = Book::sqlite().await;
    paid_in_february(&book);
    let formula = "external_id,principal,annual_rate,repayments,disbursed_on\n=1+1,99999999999.99,1,2,2024-02-01";
    book.import("loans", formula, "").exits(0);
    let rows = |name: &str| {
        let (table, mut rows) = (Table::open(&book.path(name), &ReadOptions::default(), |_| 0).unwrap(), Vec::new());
        let text = |cell: &Cell| cell.text().parse().map_or(cell.text().into(), |n: Decimal| n.normalize().to_string());
        rows.push(Vec::from_iter(table.header().cells.iter().map(text)));
        let add = |row: Row| {
            rows.push(row.cells.iter().map(text).collect());
            ControlFlow::Continue(())
        };
        table.scan(add).map(|()| rows).unwrap()
    };
    for report in [
        "portfolio",
        "aging --as-of 2024-02-29",
        "income",
        "trial-balance --from 2024-02-25",
        "journal --to 2024-03-01",
        "journal --summary",
        "statement 2",
    ] {
        book.write("report.csv", book.ok(&format!("report {report} --csv")).stdout);
        let saved = book.json(&format!("report {report} --xlsx report.xlsx"));
        assert_eq!(rows("report.xlsx"), rows("report.csv"), "{report}");
        assert_eq!(saved["lines"], rows("report.csv").len() - 1);
    }
    book.run("report statement 99 --xlsx none.xlsx").exits(1);
    assert!(!book.path("none.xlsx").exists());
    book.run("report aging --xlsx missing/aging.xlsx").exits(1).says("cannot write missing/aging.xlsx");
}
