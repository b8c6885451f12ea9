//! One bad loan stops nothing.

use std::sync::Mutex;

use serde_json::{Value, json};

use crate::harness::{Book, InProcess, step};

const NIGHT: &str = "DAYEND_CHUNK_SIZE=16 close --nights 1 --json";

/// Fifty loans that are closed through 2024-02-29.
fn prepare(book: &Book) {
    book.ok("generate --loans 50");
    book.ok("close");
}

async fn undisturbed(nights: u32) -> Value {
    let book = Book::sqlite().await;
    prepare(&book);
    book.ok(&format!("close --nights {nights}"));
    book.trial_balance()
}

fn listed(book: &Book) -> Value {
    let loans = book.json("loan set-aside");
    loans
        .as_array()
        .unwrap()
        .iter()
        .map(|loan| json!([loan["loanId"], loan["date"], loan["step"], loan["error"]]))
        .collect()
}

on_each_database! {
    async fn an_error_or_a_panic_sets_a_loan_aside_and_the_next_close_catches_it_up(book) {
        prepare(book);
        book.ok("date set 2024-03-02");
        let failing = step(|loan, _| match loan.id() {
            7 => Err("no such tax office".into()),
            9 => panic!("out of {}", "bounds"),
            _ => Ok(()),
        });
        let tally = InProcess::new(book.store().await).close_with(failing).await;
        assert_eq!((tally.done, tally.set_aside, tally.behind), (48, 2, 0));
        let panicked = "the step panicked: out of bounds";
        assert_eq!(listed(book), json!([[7, "2024-03-01", "CUSTOM", "no such tax office"], [9, "2024-03-01", "CUSTOM", panicked]]));
        assert_eq!(book.count("loan_transaction WHERE loan_id IN (7, 9) AND booked_on = '2024-03-01' AND business_step > 0").await, 0);

        book.ok(NIGHT);
        assert_eq!(listed(book), json!([]));
        assert_eq!(book.trial_balance(), undisturbed(2).await);
    }

    async fn a_row_that_cannot_be_written_sets_its_loan_aside_until_a_retry(book) {
        prepare(book);
        book.refuse_postings("NEW.loan_id IN (1, 20, 21, 49)").await;
        let summary = book.run(NIGHT).exits(3).json();
        assert_eq!([&summary["closed"], &summary["setAside"]], [46, 4]);
        assert_eq!(listed(book), json!([1, 20, 21, 49].map(|id| json!([id, "2024-03-01", "WRITE", "row refused"]))));
        book.run("loan retry").exits(3).says("row refused");

        book.accept_rows().await;
        assert_eq!(book.json("loan retry 20")["closed"], 1);
        assert_eq!(book.json("loan retry")["closed"], 3);
        assert_eq!(book.trial_balance(), undisturbed(1).await);
    }

    async fn an_unreadable_loan_is_set_aside(book) {
        prepare(book);
        book.sql("UPDATE loan_schedule SET packed = substr(packed, 1, 9) WHERE loan_id = 3").await;
        assert_eq!(book.run(NIGHT).exits(3).json()["closed"], 49);
        assert_eq!(listed(book), json!([[3, "2024-03-01", "READ", "stored data is unreadable: the schedule is damaged"]]));
    }

    async fn a_loan_that_is_paid_while_its_chunk_runs_is_read_again(book) {
        let paid_first = Book::sqlite().await;
        for book in [book, &paid_first] {
            prepare(book);
            book.ok("date set 2024-03-02");
            book.write("bank.csv", "loan,amount,date\nS1-00000005,400,2024-03-01\n");
        }
        let payment = Mutex::new(Some(book.command("import payments bank.csv")));
        let paying = step(move |loan, _| {
            if let Some(mut payment) = payment.lock().unwrap().take_if(|_| loan.id() == 5) {
                assert!(payment.output().unwrap().status.success());
            }
            Ok(())
        });
        let tally = InProcess::new(book.store().await).close_with(paying).await;
        assert_eq!((tally.done, tally.set_aside), (50, 0));

        paid_first.ok("import payments bank.csv");
        paid_first.ok("close");
        assert_eq!(book.trial_balance(), paid_first.trial_balance());
    }
}
