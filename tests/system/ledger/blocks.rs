//! What a night stores in blocks is what it would store in rows, for dayend and for those who read with SQL.

use dayend_loans::steps::{DEFAULT_CHAIN, Night, StepSettings};
use dayend_loans::{BusinessDate, Loan, LoanId, LoanRecord, LoanState};
use serde_json::Value;

use super::list;
use crate::faults::setting;
use crate::harness::{Book, Engine, Server};

const TRANSACTIONS: &str = "id, loan_id, amount, principal, interest, fees, penalties, overpayment, offset_amount,
    balance_reversed, reverses_id, replaces_id, execution_id, kind, treatment, business_step";

/// The columns' values, row by row. Dates count as their day of the month.
async fn table(book: &Book, name: &str, numbers: &str, dates: &[&str]) -> Vec<Vec<i64>> {
    let whole = if book.engine == Engine::MySql { "SIGNED" } else { "bigint" };
    let day = |date: &&str| format!("substr(CAST({date} AS char(10)), 9, 2)");
    let mut columns = Vec::new();
    for column in numbers.split(',').map(str::to_owned).chain(dates.iter().map(day)) {
        let sql = format!("SELECT coalesce(CAST({column} AS {whole}), -1) FROM {name} ORDER BY id");
        columns.push(book.database.numbers(&sql).await);
    }
    columns
}

/// All that does not depend on the ledger date.
async fn stored(book: &Book) -> ([Vec<Vec<i64>>; 2], Vec<Value>) {
    let transfers = "id, transaction_id, amount, debit_account_id, credit_account_id";
    let tables = [
        table(book, "loan_transaction", TRANSACTIONS, &["dated_on", "booked_on"]).await,
        table(book, "journal_transfer", transfers, &["coalesce(value_date, dated_on)"]).await,
    ];
    let (server, mut shown) = (Server::start(book, "").await, Vec::new());
    for loan in (1..=230).step_by(11) {
        shown.push(server.get(&format!("/loans/{loan}?associations=transactions")).await["transactions"].take());
    }
    book.ok("verify --all");
    (tables, shown)
}

/// The default chain alone, with no chunk and no database.
fn close_in_memory(loan: &mut Loan, through: BusinessDate) {
    while let Some(day) = loan.next_day_to_close(through) {
        loan.begin_day(day).unwrap();
        for (step, position) in DEFAULT_CHAIN.iter().zip(1..) {
            loan.enter_step(day, position);
            (step.run)(loan, &Night { day, settings: StepSettings::default() }).unwrap();
        }
        loan.end_day(day, day == through).unwrap();
    }
}

on_each_database! {
    async fn each_night_stores_exactly_what_the_chain_gives(book) {
        let (seed, store) = (setting("DAYEND_TEST_SEED", 1) + book.engine as u64, book.store().await);
        book.ok(&format!("generate --loans 130 --mix full --seed {seed}"));
        let (catalog, ids) = (store.catalog().await.unwrap(), Vec::from_iter((1..=130).map(LoanId)));
        let unversioned = |loan: &Loan| LoanRecord { state: LoanState { version: 0, ..loan.state().clone() }, ..loan.record().clone() };
        let mut today: BusinessDate = "2024-03-01".parse().unwrap();
        for (turn, days) in [0, 1, 1, 3, 1, 30].into_iter().enumerate() {
            // A step of the tenant's own makes a chunk keep its loans until they are stored.
            if turn == 3 {
                book.ok(&format!("steps set {} LOAN_TAGGING", DEFAULT_CHAIN.map(|step| step.name).join(" ")));
            }
            today = today + days;
            book.ok(&format!("date set {today}"));
            let before = store.loans_with_history(&catalog, &ids).await.unwrap();
            book.ok("DAYEND_CHUNK_SIZE=50 close");
            for (before, after) in before.into_iter().zip(store.loans(&catalog, &ids).await.unwrap()) {
                let (mut expected, stored) = (before.loan.unwrap(), after.loan.unwrap());
                let known = expected.state().transactions as usize;
                close_in_memory(&mut expected, today - 1);
                assert_eq!(unversioned(&stored), unversioned(&expected));
                if stored.id().0 % 6 == turn as i64 {
                    assert_eq!(store.transactions(&stored).await.unwrap()[known..], expected.changes().transactions);
                }
            }
        }
    }

    async fn the_views_show_a_block_as_the_rows_that_it_stands_for(book) {
        // A night for a day of a closed period gets rows, so the second book has no block.
        let in_rows = Book::on(book.engine).await.unwrap();
        for (book, has_closed_period) in [(book, false), (&in_rows, true)] {
            book.ok("generate --loans 230 --mix full --seed 7");
            let large = "external_id,principal,annual_rate,repayments,disbursed_on\nL,2000000000000.00,9,12,2024-02-10\nXL,9000000000000.00,9,12,2024-02-10";
            book.import("loans", large, "").exits(0);
            if has_closed_period {
                book.sql("INSERT INTO dayend_period (closed_through, closed_by, closed_at_ms) VALUES ('2024-12-31', '', 0)").await;
            }
            book.ok("close");
            book.sql("UPDATE configuration SET value = '2024-03-06' WHERE name = 'business-date'").await;
            book.ok("DAYEND_CHUNK_SIZE=70 close");
        }
        assert_eq!(in_rows.count("dayend_block").await, 0);
        assert!(book.count("dayend_block_entry").await > 20 * book.count("dayend_block WHERE kind = 10").await);
        assert!(book.count("dayend_block_entry WHERE amount > 10000000000").await > 0);
        assert!(book.count("dayend_block_entry WHERE part = 2").await > 0);
        assert!(stored(book).await == stored(&in_rows).await);
    }

    async fn loans_that_were_closed_one_by_one_are_listed_once(book) {
        book.ok("generate --loans 90");
        book.ok("close");
        book.ok("DAYEND_CHUNK_SIZE=1 close --nights 1");
        let (all, server) = (book.json("report journal --date 2024-03-01"), Server::start(book, "").await);
        let (last, count) = (list(&all).last().unwrap(), list(&all).len());
        let page = server.get(&format!("/journalentries?fromDate=2024-03-01&offset={}&limit=1", count - 1)).await;
        assert_eq!(page["pageItems"][0]["transactionId"], format!("L{}", last["transactionId"]));
        assert_eq!(page["totalFilteredRecords"], count);
    }
}
