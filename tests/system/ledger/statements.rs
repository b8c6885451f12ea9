use serde_json::Value;

use super::{list, paid_in_february};
use crate::harness::{Book, Server};

fn lines(statement: &Value) -> Vec<String> {
    let line =
        |line: &Value| ["date", "type", "reversed", "amount", "balance"].map(|key| line[key].to_string()).join(" ");
    list(statement).iter().map(|one| line(one).replace('"', "")).collect()
}

#[tokio::test(flavor = "multi_thread")]
async fn it_shows_a_bounce_once_and_hides_the_replay() {
    let book = Book::sqlite().await;
    paid_in_february(&book);
    book.ok("loan pay 3 5000 --on 2024-02-10 --reference bounced");
    book.ok("loan pay 3 4000 --on 2024-02-25");
    book.ok("loan pay 3 300000");
    book.ok("loan reverse 3 bounced");
    let whole = [
        "2023-12-31 disbursement false 250000.00 250000.00",
        "2024-02-10 repayment true 5000.00 250000.00",
        "2024-02-25 repayment false 4000.00 246000.00",
        "2024-03-01 repayment false 300000.00 0.00",
    ];
    assert_eq!(lines(&book.json("report statement A-3 --external-id")), whole);
    let part = book.json("report statement 3 --from 2024-02-25 --to 2024-02-29");
    assert_eq!(lines(&part), ["2024-02-25 null false 0.00 250000.00", whole[2]]);
    book.ok("report statement 3").says("repayment (reversed)").says("bounced");
}

#[tokio::test(flavor = "multi_thread")]
async fn it_ends_with_the_principal_outstanding_whatever_a_loan_has_been_through() {
    let book = Book::sqlite().await;
    book.ok("generate --loans 150 --mix full");
    book.ok("close --nights 2");
    let server = Server::start(&book, "").await;
    let outstanding = book.database.numbers("SELECT principal_outstanding FROM loan_state ORDER BY loan_id").await;
    for (id, outstanding) in (1..).zip(outstanding) {
        let statement = server.get(&format!("/api/v1/loans/{id}/statement")).await;
        let balance = super::amount(&list(&statement).last().unwrap()["balance"]);
        assert_eq!(balance, rust_decimal::Decimal::new(outstanding, 2), "loan {id}: {statement}");
    }
}
