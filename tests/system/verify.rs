//! `dayend verify` fails on each kind of damage.

use crate::harness::{Book, LOANS};

/// A copy of the accrual of 2024-03-01 on loan 1 under the next id, as a second close would post it.
const POST_AGAIN: &str = "INSERT INTO loan_transaction
    (id, loan_id, amount, principal, interest, fees, penalties, overpayment, execution_id, dated_on, booked_on, kind, business_step, treatment, is_servicing)
    SELECT id + 1, loan_id, amount, principal, interest, fees, penalties, overpayment, execution_id, dated_on, booked_on, kind, business_step, treatment, is_servicing
    FROM loan_transaction WHERE id = 1000003";

/// The damage, a check that must fail, and what it must say.
const DAMAGES: [(&str, &str, &str); 15] = [
    ("UPDATE journal_transfer SET credit_account_id = 999 WHERE transaction_id = 1000002", "journal-balances", "chart"),
    (
        "UPDATE journal_transfer SET amount = amount + 1 WHERE transaction_id = 1000002",
        "balances-match-journal",
        "balance on account",
    ),
    ("DELETE FROM journal_transfer WHERE transaction_id = 1000002", "balances-match-journal", "balance on account"),
    (
        "UPDATE journal_transfer SET credit_account_id = 8 WHERE credit_account_id = 7",
        "balances-match-journal",
        "account 7",
    ),
    (
        "UPDATE journal_transfer SET currency = 'USD' WHERE transaction_id = 1000002",
        "balances-match-journal",
        "currency",
    ),
    (
        "UPDATE journal_transfer SET transaction_id = 1000099 WHERE transaction_id = 1000002",
        "balances-match-journal",
        "does not exist",
    ),
    (
        "UPDATE loan_state SET principal_outstanding = 1 WHERE loan_id = 1",
        "balances-match-transactions",
        "principal outstanding",
    ),
    ("UPDATE loan_state SET interest_accrued = 1 WHERE loan_id = 1", "balances-match-transactions", "interest accrued"),
    ("DELETE FROM loan_state WHERE loan_id = 1", "balances-match-transactions", "no such loan"),
    ("UPDATE loan_schedule SET packed = substr(packed, 1, 9) WHERE loan_id = 1", "schedules-hold", "damaged"),
    ("UPDATE loan_state SET status = 600 WHERE loan_id = 1", "schedules-hold", "status"),
    (
        "UPDATE journal_transfer SET debit_account_id = 1 WHERE transaction_id = 1000002",
        "accounts-match-loans",
        "account",
    ),
    ("UPDATE journal_transfer SET amount = amount + 1 WHERE transaction_id = 1000002", "income-is-earned", "earned"),
    (POST_AGAIN, "closed-once", "2 times"),
    ("UPDATE loan_state SET closed_through = '2024-02-29' WHERE loan_id = 1", "closed-once", "would be closed again"),
];

const TABLES: [&str; 4] = ["journal_transfer", "loan_transaction", "loan_state", "loan_schedule"];

on_each_database! {
    async fn each_damage_is_found_and_named(book) {
        book.import("loans", LOANS, "").exits(0);
        book.ok("close");
        book.ok("close --nights 1");
        book.sql(&TABLES.map(|table| format!("CREATE TABLE sound_{table} AS SELECT * FROM {table};")).concat()).await;

        for (damage, check, detail) in DAMAGES {
            book.ok("verify");
            book.sql(damage).await;
            let report = book.run("verify --json").exits(1).json();
            let result = report["checks"].as_array().unwrap().iter().find(|result| result["check"] == check).unwrap();
            assert!(result["first"].to_string().contains(detail), "{damage}: {report}");
            assert_eq!(result["first"][0]["loanId"], 1);
            book.sql(&TABLES.map(|table| format!("DELETE FROM {table}; INSERT INTO {table} SELECT * FROM sound_{table};")).concat()).await;
        }
    }
}
