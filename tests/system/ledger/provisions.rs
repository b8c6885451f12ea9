//! The portfolio at risk, and what is set aside for it.

use serde_json::{Value, json};

use super::list;
use crate::harness::{Book, Server};

/// Nobody has paid. On 1 March the first is up to date, and the others are overdue by 30, 31, 91 and 91 days.
const LOANS: &str = "external_id,principal,annual_rate,repayments,disbursed_on,first_due_on
A,4000,0,10,2024-02-10,2024-03-10\nB,3000,0,10,2023-12-31,2024-01-31\nC,2000.10,0,10,2023-12-30,2024-01-30
D,999.90,0,10,2023-11-01,2023-12-01\nE,5000,0,10,2023-11-01,2023-12-01";

fn with_a_charge_off(book: &Book) {
    book.import("loans", LOANS, "").exits(0);
    book.ok("loan charge-off 5");
    book.ok("close");
}

fn figures(lines: &Value, keys: &[&str]) -> Vec<String> {
    let of = |line: &Value| Vec::from_iter(keys.iter().map(|key| line[key].to_string().replace('"', ""))).join(" ");
    list(lines).iter().map(of).collect()
}

fn allowance(book: &Book) -> Vec<String> {
    let lines = figures(&book.trial_balance(), &["code", "balance"]);
    lines.into_iter().filter(|line| line.starts_with("1190")).collect()
}

on_each_database! {
    async fn the_job_posts_each_change_once_and_releases_what_is_needed_no_longer(book) {
        with_a_charge_off(book);
        book.ok("provisions add standard --range 0-30=1 --range 31-90=25 --range 91-=100");
        let report = |flags| figures(&book.json(&format!("report provisions {flags}")), &["range", "provision", "change"]);
        assert_eq!(report(""), ["0-30 70.00 70.00", "31-90 500.02 500.02", "91+ 999.90 999.90"]);
        book.ok("jobs run LA_GLPR");
        book.ok("jobs run LA_GLPR");
        assert_eq!(allowance(book), ["1190 -1569.92"]);
        assert_eq!(book.count("dayend_provision").await, 3);
        assert!(book.ok("report journal --csv").stdout.contains("2024-02-29,3,0,,provision,1190,Allowance for loan losses,USD,0.00,999.90"));

        book.ok("loan pay 4 999.90");
        book.ok("date set 2024-03-02");
        book.run("jobs run LA_GLPR").exits(1).says("run `dayend close` first");
        book.ok("close");
        book.ok("period close 2024-03-01");
        assert_eq!(report(""), ["0-30 40.00 -30.00", "31-90 1250.02 750.00", "91+ 0.00 -999.90"]);
        book.ok("jobs run LA_GLPR");
        assert_eq!(allowance(book), ["1190 -1290.02"]);
        assert_eq!(report("--as-of 2024-02-29"), ["0-30 70.00 0.00", "31-90 500.02 0.00", "91+ 999.90 0.00"]);
        assert_eq!(book.count("journal_transfer WHERE transaction_id < 1000000 AND dated_on = '2024-03-02'").await, 3);

        book.ok("provisions remove standard");
        book.ok("jobs run LA_GLPR");
        assert_eq!(allowance(book), ["1190 0.00"]);
        book.sql("UPDATE dayend_provision SET amount = 1 WHERE transaction_id = 1").await;
        book.run("verify").exits(1).says("the provisions and the money in suspense differ from their entries");
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn aging_has_each_share_and_the_portfolio_at_risk_without_what_is_charged_off() {
    let book = Book::sqlite().await;
    with_a_charge_off(&book);
    book.ok("date set 2024-03-04");
    book.ok("close");
    let aging = book.json("report aging --as-of 2024-02-29");
    assert_eq!(figures(&aging, &["range", "share"]), ["current 26.67", "1-30 20.00", "31-60 13.33", "91-180 40.00"]);
    assert_eq!(figures(&aging, &["par1", "par30", "par90"])[0], "60.00 30.00 10.00");
    assert!(book.ok("report aging").stdout.contains("PAR 30 is 60.00%"));
    book.ok("date set 2024-03-03");
    book.ok("close");
    book.run("report portfolio --as-of 2024-03-02").exits(1).says("the last one before it ended with 2024-02-29");
}

#[tokio::test(flavor = "multi_thread")]
async fn criteria_that_are_unclear_are_refused() {
    let book = Book::sqlite().await;
    for (flags, cause) in [
        ("--range 0-30=1 --range 30-=2", "0-30 and 30+, which overlap"),
        ("--range 9-1=1", "less than minAge"),
        ("--range 0-=101", "from 0 to 100"),
        ("--range 0-=1 --product 9", "product 9, which does not exist"),
        ("--range 0-=1 --expense-account 4000", "must name an expense account"),
        ("--range 0-=1 --allowance-account 7", "no account has the code 7"),
    ] {
        book.run(&format!("provisions add first {flags}")).exits(1).says(cause);
    }
    book.ok("provisions add first --range 0-=1");
    book.run("provisions add second --range 0-=2").exits(1).says("would share products");

    let server = Server::start(&book, "").await;
    let range = json!({"categoryId": 1, "categoryName": "STANDARD", "minAge": 0, "maxAge": 30,
        "provisioningPercentage": 2.5, "liabilityAccount": 6, "expenseAccount": 16});
    let own = json!({"criteriaName": "own", "loanProducts": [{"id": 1}], "definitions": [range], "locale": "en"});
    server.post("/provisioningcriteria", own).await.is(200);
    with_a_charge_off(&book);
    assert_eq!(figures(&server.get("/api/v1/reports/provisions").await, &["range", "provision"]), ["STANDARD 175.00"]);
}
