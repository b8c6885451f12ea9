//! A running book comes in, with its history or from its balances.

use std::fmt::Write;

use dayend_loans::BusinessDate;
use serde_json::Value;

use super::{balances, paid_on};
use crate::harness::Book;

const TERMS: &str = "external_id,principal,annual_rate,repayments,disbursed_on";

fn export(book: &Book, report: &str) -> String {
    book.ok(&format!("report {report} --csv")).stdout
}

/// With the products of a generated book, and no loan.
async fn empty_like(date: &str) -> Book {
    let book = Book::sqlite().await;
    book.ok(&format!("date set {date}"));
    book.ok("generate --loans 1");
    book.ok("import undo");
    book
}

/// Most borrowers pay on the day. Some pay late, a part, too much or never. Each file has the days since the last.
async fn live(books: &[&Book], nights: i32) {
    const STRIDE: i32 = 10;
    for _ in 0..nights / STRIDE {
        books.iter().for_each(|book| drop(book.ok(&format!("close --nights {STRIDE}"))));
        let (store, mut file) = (books[0].store().await, "external_id,paid_on,amount,reference\n".to_owned());
        let (catalog, today) = (store.catalog().await.unwrap(), store.business_date().await.unwrap());
        for row in store.search_loans(&catalog, &Default::default(), 1_000).await.unwrap().1 {
            let loan = store.loans(&catalog, &[row.id]).await.unwrap().remove(0).loan.unwrap();
            for one in loan.installments().iter().filter(|one| !one.is_paid()) {
                let (habit, owed) = ((row.id.0 + i64::from(one.id.0)) % 9, one.outstanding().total().minor());
                let (on, minor): (BusinessDate, _) = match habit {
                    _ if row.id.0 % 17 == 0 => continue,
                    0 => (one.due_on + 12, owed),
                    1 => (one.due_on, owed * 2 / 3),
                    2 => (one.due_on - 3, owed + 1_234),
                    _ => (one.due_on, owed),
                };
                if today - STRIDE <= on && on < today && minor > 0 {
                    let (name, cents) = (row.external_id.as_ref().unwrap(), minor % 100);
                    writeln!(file, "{name},{on},{}.{cents:02},R{}", minor / 100, one.id.0).unwrap();
                }
            }
        }
        books.iter().for_each(|book| drop(book.import("payments", &file, "").exits(0)));
    }
    books.iter().for_each(|book| drop(book.ok("close --nights 1")));
}

/// Without the loans' own ids, which differ between books.
fn listed(book: &Book, report: &str) -> Vec<String> {
    export(book, report).lines().map(|line| line.split_once(',').unwrap().1.to_owned()).collect()
}

fn turnover(book: &Book, from: &str) -> Vec<String> {
    let lines = book.json(&format!("report trial-balance --from {from}"));
    let change = |line: &Value| {
        let [debit, credit] =
            ["debit", "credit"].map(|side| line[side].to_string().parse::<rust_decimal::Decimal>().unwrap());
        (debit != credit).then(|| format!("{} {}", line["account"], debit - credit))
    };
    lines.as_array().unwrap().iter().filter_map(change).collect()
}

#[tokio::test(flavor = "multi_thread")]
async fn a_book_of_400_nights_comes_in_to_the_cent_and_goes_on_alike() {
    let old = Book::sqlite().await;
    let loans = std::env::var("DAYEND_TEST_SEASONED_LOANS").unwrap_or("40".into());
    old.ok(&format!("generate --loans {loans} --seed 5"));
    old.ok("close");
    live(&[&old], 400).await;
    let today = old.store().await.business_date().await.unwrap().to_string();
    let (loans, transactions) = (export(&old, "loans"), export(&old, "transactions"));

    let (replayed, summed_up) = (empty_like(&today).await, empty_like(&today).await);
    replayed.write("history.csv", transactions);
    replayed.import("loans", &loans, "--transactions history.csv").exits(0);
    summed_up.import("loans", &loans, "").exits(0).says("all that is unpaid of the schedule");
    let of_the_balance_sheet = |book: &Book| {
        let mut all = balances(book);
        all.retain(|line| {
            ["portfolio", "receivable", "Overpayments", "Deferred"].iter().any(|word| line.contains(word))
        });
        all
    };
    assert_eq!(of_the_balance_sheet(&replayed), of_the_balance_sheet(&old));
    assert_eq!(balances(&replayed).len(), of_the_balance_sheet(&old).len() + 1);
    let only_principal_and_arrears = "--map interest_outstanding=";
    for (book, flags) in [(&replayed, ""), (&summed_up, only_principal_and_arrears)] {
        book.write("old.csv", &loans);
        book.ok(&format!("reconcile old.csv {flags}")).says("The book agrees with the file");
        let before = balances(book);
        book.ok("close");
        assert_eq!(balances(book), before);
        book.ok("verify");
    }

    live(&[&old, &replayed, &summed_up], 30).await;
    assert_eq!(listed(&replayed, "loans"), listed(&old, "loans"));
    assert_eq!(listed(&replayed, "arrears"), listed(&old, "arrears"));
    assert_eq!(turnover(&replayed, &today), turnover(&old, &today));
    assert!(turnover(&old, &today).len() > 5);
    [&replayed, &summed_up].iter().for_each(|book| drop(book.ok("verify --all")));
}

on_each_database! {
    async fn balances_open_the_journal_and_the_first_close_adds_nothing_for_the_past(book) {
        book.ok("products add strict --late-fee 15");
        let file = format!(
            "{TERMS},product,status,principal_outstanding,interest_outstanding,fees_outstanding,overdue_since
            on time,12000,12,12,2023-08-15,strict,Current,6179.02,28.84,,
            late,12000,12,12,2023-08-15,strict,Late (31-120 days),8154.60,180,30,2024-01-15
            prepaid,12000,12,12,2023-08-15,strict,Current,3000,14,0,
            repaid,12000,12,12,2023-08-15,strict,Fully Paid,0,0,0,
            lost,12000,12,12,2023-08-15,strict,Charged Off,0,0,0,
            waiting,12000,12,12,,strict,Pending,,,,"
        );
        let import = book.import("loans", &file, "").exits(0);
        import.says("Imported 5 loans").says("17,333.62 USD").says("Left out 1 row: status is \"Pending\"");
        let opening = ["Loan portfolio 17333.62", "Interest receivable 222.84", "Fees receivable 30.00", "Opening balances -17586.46"];
        assert_eq!(balances(book), opening);
        let states = (1..=5).map(|id| book.json(&format!("loan show {id}")));
        let states = Vec::from_iter(states.map(|loan| format!("{} {}", loan["status"].as_str().unwrap(), loan["pastDueDays"])));
        assert_eq!(states, ["active 0", "active 46", "active 0", "closed 0", "writtenOff 0"]);
        // The installment stays, so the loan that has prepaid ends sooner.
        let schedule = &book.json("loan show 3")["schedule"];
        assert_eq!([6, 8, 9].map(|index| schedule[index]["total"].to_string()), ["1066.19", "926.43", "0.00"]);

        assert_eq!(book.json("close")["closed"], 3);
        assert_eq!(balances(book), opening);
        book.import("payments", "loan,amount,date\nlate,50,2024-02-29", "").exits(1).says("would count twice");
        book.run("loan pay 2 50 --on 2024-02-20").exits(1).says("before the cut-over");
        book.ok("close --nights 18");
        assert_eq!(book.json("loan show 2")["charges"].as_array().unwrap().len(), 2);
        book.ok("loan pay 2 1096.19 --on 2024-03-02");
        assert_eq!(book.json("loan show 2")["outstanding"]["principal"].to_string(), "7169.96");
        book.ok("verify --all");
    }

    async fn a_history_is_replayed_and_only_what_follows_the_cut_over_is_booked(book) {
        let loans = format!("{TERMS}\nA,1000,0,10,2023-10-01\nB,500,0,5,2023-10-01\n");
        let history = "external_id,date,amount,type,reference
            A,2024-02-01,100,Repayment,r3
            B,2024-01-10,,Write-off,
            A,2023-11-01,100,payment,r1
            A,2023-12-01,100,payment,r2
            A,2023-12-04,100,reversal,r2
            A,2023-12-05,10,late fee,
            A,2023-10-01,1000,disbursement,
            B,2024-01-20,40,recovery,
            A,2024-02-20,25,payment,r4";
        for (row, message) in [
            ("C,2024-01-01,5,payment,", "the loan file has no loan \"C\""),
            ("A,2024-01-01,5,bonus,", "line 11 of the transactions: type: what does \"bonus\" mean?"),
            ("A,2023-01-01,5,payment,", "line 11 of the transactions"),
            ("Total,,1500,,", "add up to 1475, which is not the total of 1500"),
        ] {
            book.write("history.csv", format!("{history}\n{row}"));
            book.import("loans", &loans, "--transactions history.csv").exits(1).says(message);
        }
        book.write("history.csv", "");
        book.import("loans", &loans, "--transactions history.csv").exits(1).says("the file is empty");
        book.write("history.csv", "external_id,date,amount,Art\nA,2023-11-01,100,Rate");
        book.import("loans", &loans, "--transactions history.csv --dry-run").exits(0).says("each row is a repayment");
        assert_eq!(book.count("loan").await, 0);
        book.write("history.csv", history);
        book.import("loans", &loans, "--transactions history.csv --set paid=5").exits(1).says("would count twice");
        book.import("loans", &loans, "--transactions history.csv --as-of 2024-02-15").exits(0);
        assert_eq!(balances(book), ["Fund source 25.00", "Loan portfolio 785.00", "Opening balances -810.00"]);
        assert_eq!(book.json("loan show 2")["status"], "writtenOff");
        book.import("payments", "loan,amount,date,ref\nA,100,2024-02-01,r3", "").exits(0).says("Posted before");
        book.ok("close");
        book.ok("loan reverse 1 r3");
        assert_eq!(paid_on(book, 1), ["100.00", "25.00"]);
        book.ok("verify --all");
    }

    async fn an_import_is_undone_until_something_is_posted_to_its_loans(book) {
        let file = |name| format!("{TERMS},paid,grade\n{name}1,1000,10,10,2023-10-01,300,A\n{name}2,500,0,5,2024-03-01,0,B");
        book.import("loans", file("kept"), "").exits(0);
        let before = balances(book);
        book.import("loans", file("wrong"), "--extra-columns grades").exits(0);
        book.ok("close");
        book.ok("verify");
        book.ok("import undo").says("Undone by");
        assert_eq!((balances(book), book.count("loan").await, book.count("grades").await), (before, 2, 0));
        book.ok("verify");
        book.ok("verify --all");
        book.run("import undo 2").exits(1).says("has done that already");

        book.import("loans", file("wrong"), "").exits(0).says("Imported 2 loans");
        book.ok("loan pay 5 10");
        book.run("import undo").exits(1).says("has been posted to loan 5");
        book.ok("date set 2024-03-02");
        book.run("import undo 1").exits(1).says("a day that has ended never changes");
        book.ok("close");
        book.run("import undo 1").exits(1).says("cannot be undone");
        book.ok("verify --all");
    }
}
