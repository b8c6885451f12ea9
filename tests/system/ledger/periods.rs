use serde_json::json;

use super::{ACCOUNT, amount, dates, list, paid_in_february, sums};
use crate::harness::{Book, LOANS, Server};

const FEBRUARY: [&str; 3] = [
    "report trial-balance --as-of 2024-02-29",
    "report trial-balance --from 2024-02-01 --as-of 2024-02-29",
    "report journal --to 2024-02-29",
];

on_each_database! {
    async fn a_payment_that_bounces_after_its_month_is_reversed_under_the_first_open_day(book) {
        paid_in_february(book);
        book.ok("period close 2024-02-29");
        let signed = FEBRUARY.map(|report| book.json(report));
        book.ok("close --nights 4");
        book.ok("loan reverse 2 february");
        assert_eq!(FEBRUARY.map(|report| book.json(report)), signed);

        let today = book.json("report journal --booked 2024-03-05");
        assert_eq!(dates(&today, |line| line["reversal"] == true), [["2024-03-01", "2024-02-20", "2024-03-05"]]);
        assert_eq!(dates(&today, |line| line["type"] == "accrual"), [["2024-03-04", "2024-03-04", "2024-03-05"]]);
        assert_eq!(book.json("loan show 2")["outstanding"]["principal"].to_string(), "1000.00");

        let (march, server) = (book.json("report trial-balance --from 2024-03-01"), Server::start(book, "").await);
        for (line, before) in list(&march).iter().zip(list(&signed[0])) {
            assert_eq!((&line["code"], &line["opening"]), (&before["code"], &before["balance"]));
            assert_eq!(amount(&line["opening"]) + amount(&line["debit"]) - amount(&line["credit"]), amount(&line["balance"]));
        }
        assert_eq!(sums(list(&march), ACCOUNT), sums(list(&book.json("report journal --from 2024-03-01")), ACCOUNT));

        book.ok("period reopen");
        let entries = server.get("/journalentries?loanId=2").await;
        let reversal = list(&entries["pageItems"]).iter().find(|entry| entry["reversal"] == true).unwrap();
        assert_eq!([&reversal["transactionDate"], &reversal["submittedOnDate"]], [&json!([2024, 3, 1]), &json!([2024, 3, 5])]);
        book.ok("loan pay 2 10 --on 2024-02-21");
        let late = book.json("report journal --booked 2024-03-05");
        let is_payment = |line: &serde_json::Value| line["type"] == "repayment" && line["reversal"] == false;
        assert_eq!(dates(&late, is_payment), [["2024-02-21", "2024-02-21", "2024-03-05"]]);
        book.ok("verify");
    }

    async fn a_loan_that_is_set_aside_catches_up_under_the_first_open_day(book) {
        paid_in_february(book);
        book.refuse_postings("NEW.loan_id = 1").await;
        book.run("close --nights 3").exits(3);
        book.ok("period close 2024-03-02");
        book.accept_rows().await;
        book.ok("close");
        let caught_up = dates(&book.json("report journal --booked 2024-03-04"), |line| line["loanId"] == 1);
        assert_eq!(caught_up, ["2024-03-01", "2024-03-02", "2024-03-03"].map(|day| ["2024-03-03", day, "2024-03-04"]));
        book.ok("verify");
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn periods_close_in_order_once_their_nights_have_run() {
    let book = Book::sqlite().await;
    book.import("loans", LOANS, "").exits(0);
    book.run("period reopen").exits(1).says("no period is closed");
    book.run("period close 2024-01-31").exits(1).says("for 2 loans, such as loan 1; run `dayend close`");
    book.ok("close");
    book.run("period close 2024-03-01").exits(1).says("not before the business date");
    book.ok("period close 2024-01-31 --comment January").says("January");
    book.run("period close 2024-01-31").exits(1).says("closed through 2024-01-31 already");
    book.run("date set 2024-01-31").exits(1).says("period reopen");

    let server = Server::start(&book, "").await;
    let closing = |office| json!({"officeId": office, "closingDate": "29 February 2024", "dateFormat": "dd MMMM yyyy", "locale": "en"});
    server.post("/glclosures", closing(2)).await.is(400).names(&["officeId"]);
    let february = server.create("/glclosures", closing(1)).await;
    let listed = server.get("/glclosures").await;
    assert_eq!(listed[0], server.get(&format!("/glclosures/{february}")).await);
    assert_eq!([&listed[0]["closingDate"], &listed[0]["createdByUsername"]], [&json!([2024, 2, 29]), &json!("admin")]);
    server.send("DELETE", &format!("/glclosures/{}", listed[1]["id"]), "").await.is(403).says("only the latest");
    server.send("DELETE", &format!("/glclosures/{february}"), "").await.is(200);
    assert_eq!(server.status_of(&format!("/glclosures/{february}")).await, 404);
    assert_eq!(book.json("period"), json!([listed[1]]));
    book.ok("audit").says("DELETE_GLCLOSURE");
}
