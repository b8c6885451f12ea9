//! Each way into the open book, and back into it, leads to the same book as closing night by night.

use serde_json::json;

use crate::harness::{Book, LOANS, Moments};

/// With a late fee for each day, so that a day that is skipped shows.
fn fill(book: &Book) {
    book.ok("products add strict --late-fee 5 --late-fee-repeats '1 day'");
    book.import("loans", LOANS, "--set product=strict").exits(0);
}

async fn night_by_night(nights: u32) -> Book {
    let book = Book::sqlite().await;
    fill(&book);
    book.ok("close");
    book.ok(&format!("close --nights {nights}"));
    book
}

async fn assert_same(book: &Book, reference: &Book) {
    assert_eq!(book.trial_balance(), reference.trial_balance());
    assert_eq!(book.count("loan_transaction").await, reference.count("loan_transaction").await);
}

on_each_database! {
    async fn a_loan_that_fails_its_first_close_loses_no_day(book) {
        fill(book);
        book.refuse_postings("NEW.loan_id = 1").await;
        book.run("close").exits(3);
        book.run("close --nights 3").exits(3);
        let oldest = crate::harness::Server::start(book, "").await.get("/loans/oldest-cob-closed").await;
        assert_eq!([&oldest["loanIds"], &oldest["cobProcessedDate"]], [&json!([1]), &json!([2024, 2, 28])]);
        book.accept_rows().await;
        book.ok("close --nights 1");
        assert_same(book, &night_by_night(4).await).await;
    }

    async fn nor_does_one_whose_first_run_never_got_to_it(book) {
        fill(book);
        Moments::kill_at(book, "close", "before-chunk").await;
        book.ok("date set 2024-03-04");
        book.ok("close");
        assert_same(book, &night_by_night(3).await).await;
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_loan_that_reopens_has_its_days_closed() {
    let (book, reference) = (Book::sqlite().await, night_by_night(4).await);
    fill(&book);
    book.ok("close");
    book.ok("loan write-off 1");
    book.ok("loan pay 3 300000 --reference bounces");
    book.ok("close --nights 3");
    book.ok("loan undo-write-off 1");
    book.ok("loan reverse 3 bounces");
    book.ok("close --nights 1");
    for loan in ["loan show 1", "loan show 3"] {
        let [shown, expected] = [&book, &reference].map(|book| book.json(loan));
        for field in ["outstanding", "interestAccrued", "charges", "lastClosedBusinessDate", "delinquencyRange"] {
            assert_eq!(shown[field], expected[field], "{field} of {loan}");
        }
    }
    book.ok("verify");
}
