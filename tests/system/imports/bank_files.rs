//! Statements in the banks' formats, and the money that no loan takes.

use super::{balances, paid_on};
use crate::harness::Book;

const FILES: [&str; 5] =
    ["statement.camt.xml", "statement.mt940", "statement.bai2", "statement.ofx", "collections.ach"];
const LOANS: &str = "external_id,principal,annual_rate,repayments,disbursed_on
L-1001,1000,0,10,2026-02-02
L-1002,700,0,10,2026-02-02
";

fn sample(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../tests/bank-files/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn fill(book: &Book) {
    book.ok("date set 2026-03-04");
    book.import("loans", LOANS, "").exits(0);
}

/// posted, reversed, suspended and posted before.
fn counts(book: &Book, file: &str, flags: &str) -> [u64; 4] {
    let import = book.import("payments", file, &format!("{flags} --json")).exits(0).json();
    ["posted", "reversed", "suspended", "alreadyPosted"].map(|key| import[key].as_u64().unwrap())
}

fn mt940(entries: &[(&str, &str)]) -> String {
    let signed = |(entry, _): &(&str, &str)| {
        entry[7..].split(',').next().unwrap().parse::<i64>().unwrap() * if &entry[6..7] == "C" { 1 } else { -1 }
    };
    let lines = String::from_iter(entries.iter().map(|(entry, text)| format!(":61:{entry}\n:86:{text}\n")));
    format!(
        ":20:1\n:25:1\n:60F:C260301USD1000,\n{lines}:62F:C260303USD{},\n",
        1_000 + entries.iter().map(signed).sum::<i64>()
    )
}

#[tokio::test(flavor = "multi_thread")]
async fn each_format_posts_its_credits_once_reverses_its_return_and_keeps_the_rest() {
    for name in FILES {
        let (book, file) = (Book::sqlite().await, sample(name));
        fill(&book);
        assert_eq!(counts(&book, &file, "--dry-run"), [3, 1, 1, 0], "{name}");
        assert_eq!(counts(&book, &file, ""), [3, 1, 1, 0], "{name}");
        assert_eq!(counts(&book, &file, ""), [0, 0, 0, 5], "{name}");
        assert_eq!((paid_on(&book, 1), paid_on(&book, 2)), (vec!["100.00".into(); 2], vec![]), "{name}");
        assert_eq!(balances(&book), ["Fund source -1475.00", "Loan portfolio 1500.00", "Suspense -25.00"], "{name}");
        book.ok("verify");
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn one_day_in_several_formats_pays_each_loan_once() {
    let book = Book::sqlite().await;
    fill(&book);
    for name in FILES {
        book.import("payments", sample(name), "").exits(0);
        assert_eq!((paid_on(&book, 1).len(), paid_on(&book, 2).len()), (2, 0), "{name}");
    }
    book.ok("verify");
}

#[tokio::test(flavor = "multi_thread")]
async fn a_file_that_fails_its_totals_or_lies_ahead_posts_nothing() {
    let book = Book::sqlite().await;
    fill(&book);
    book.import("payments", sample("statement.mt940").replace("1195,00", "1196,00"), "")
        .exits(1)
        .says("come to 1195.00");
    book.import("payments", sample("statement.ofx").replace("20260303", "20260305"), "")
        .exits(1)
        .says("after the business date");
    assert_eq!(paid_on(&book, 1), [""; 0]);
}

on_each_database! {
    async fn overlapping_statements_post_each_payment_once(book) {
        fill(book);
        let (first, second, third) = (("260302C100,NTRFNONREF", "L-1001"), ("260303C70,NTRFRENT", "l-1002"), ("260303C70,NTRFRENT", "L-1002 too"));
        assert_eq!(counts(book, &mt940(&[first, first, second]), ""), [3, 0, 0, 0]);
        assert_eq!(counts(book, &mt940(&[first, first, second, third]), ""), [1, 0, 0, 3]);
        book.ok("loan pay 1 55 --on 2026-03-03");
        let by_hand = ("260303C55,NTRFNONREF//B9", "L-1001");
        book.import("payments", mt940(&[by_hand]), "").exits(0).says("Not posted, since the loan had a payment");
        assert_eq!(counts(book, &mt940(&[by_hand, by_hand]), ""), [1, 0, 0, 1]);
        assert_eq!((paid_on(book, 1).len(), paid_on(book, 2).len()), (4, 2));
        book.ok("verify");
    }

    async fn money_in_suspense_is_assigned_refunded_or_returned(book) {
        fill(book);
        let lines = [
            ("260302C40,NTRFE1//B1", "L-1001 and L-1002"),
            ("260302C30,NTRFE2//B2", "L-10010"),
            ("260302C20,NTRFE3//B3", "Rent"),
            ("260303D20,NRTIE3//B4", "No funds"),
            ("260303D9,NRTINONREF//B5", "Unknown"),
        ];
        assert_eq!(counts(book, &mt940(&lines), ""), [0, 1, 4, 0]);
        book.ok("suspense").says("61.00 USD in 3 items").says("it names several loans").says("it names no loan");
        book.ok("verify");
        book.run("suspense assign 1 --external-id L-9").exits(1).says("no loan has");
        book.ok("suspense assign 1 --external-id L-1002");
        book.run("suspense refund 1").exits(1).says("is assigned already");
        book.ok("suspense refund 2");
        book.ok("loan pay 1 9 --on 2026-03-02");
        book.ok("suspense assign 4 1").says("No money is in suspense");
        assert_eq!(balances(book), ["Fund source -1660.00", "Loan portfolio 1660.00"]);
        book.ok("suspense --all --csv").says(",assigned,2").says(",returned,");
        book.ok("report journal --date 2026-03-02 --csv").says(",0,,suspense,2900,Suspense,USD,0.00,90.00");

        // The line is still known, and its return finds the loan that it was assigned to.
        assert_eq!(counts(book, &mt940(&[lines[0], ("260303D40,NRTIE1//B6", "No funds")]), ""), [0, 1, 0, 1]);
        assert_eq!(paid_on(book, 2), [""; 0]);
        book.ok("verify --all");
        book.sql("UPDATE dayend_suspense SET cleared_account_id = NULL WHERE id = 2").await;
        book.run("verify").exits(1).says("money in suspense");
    }
}
