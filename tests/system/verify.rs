//! `dayend verify` fails on each kind of damage.

use serde_json::Value;

use crate::harness::{Book, LOANS};

/// A row like the accrual of 2024-03-01 on loan 1, under a later id, as a second close would post it.
const POST_AGAIN: &str = "INSERT INTO dayend_transaction
    (id, loan_id, amount, principal, interest, fees, penalties, overpayment, execution_id, dated_on, booked_on, kind, business_step, treatment, is_servicing)
    SELECT id + 10, loan_id, amount, principal, interest, fees, penalties, overpayment, execution_id, dated_on, booked_on, kind, business_step, treatment, is_servicing
    FROM sound_loan_transaction WHERE loan_id = 1 AND kind = 10 AND dated_on = '2024-03-01'";

const DISBURSEMENT: &str = "transaction_id = 1000001";
const NIGHT: &str = "dated_on = '2024-03-01'";

/// The damage, the check that must fail for loan 1, and what it must say. Any audit finds these.
const TO_A_LOAN: [(&str, &str, &str); 8] = [
    (
        "UPDATE loan_state SET principal_outstanding = 1 WHERE loan_id = 1",
        "balances-match-transactions",
        "principal outstanding",
    ),
    ("UPDATE loan_state SET interest_accrued = 1 WHERE loan_id = 1", "balances-match-transactions", "interest accrued"),
    (
        "UPDATE loan_state SET transactions = 9 WHERE loan_id = 1",
        "balances-match-transactions",
        "number of transactions",
    ),
    ("DELETE FROM loan_state WHERE loan_id = 1", "balances-match-transactions", "no such loan"),
    ("UPDATE loan_schedule SET packed = substr(packed, 1, 9) WHERE loan_id = 1", "schedules-hold", "damaged"),
    ("UPDATE loan_state SET status = 600 WHERE loan_id = 1", "schedules-hold", "status"),
    ("UPDATE loan_state SET copied_currency = 'USD' WHERE loan_id = 1", "schedules-hold", "currency"),
    ("UPDATE loan_state SET closed_through = '2024-02-29' WHERE loan_id = 1", "closed-once", "would be closed again"),
];

/// The same for rows that an audit has read before, which only `--all` reads again.
fn to_the_past() -> Vec<(String, &'static str, &'static str)> {
    let transfer = |change| format!("UPDATE dayend_transfer SET {change} WHERE {DISBURSEMENT}");
    let block = |change| format!("UPDATE dayend_block SET {change} WHERE {NIGHT}");
    let transaction = |change| format!("UPDATE dayend_transaction SET {change} WHERE id = 1000001");
    vec![
        (transfer("credit_account_id = 999"), "journal-balances", "chart"),
        (transfer("amount = amount + 1"), "balances-match-journal", "wrong balance on account"),
        (transfer("currency = 'USD'"), "balances-match-journal", "currency"),
        (transfer("transaction_id = 1000099"), "balances-match-journal", "does not exist"),
        (format!("DELETE FROM dayend_transfer WHERE {DISBURSEMENT}"), "balances-match-journal", "balance on account"),
        (transaction("amount = amount + 1"), "balances-match-transactions", "contradict"),
        (transaction("booked_on = '2024-02-01'"), "balances-match-transactions", "earlier audit"),
        (block("debit_account_id = 1"), "accounts-match-loans", "account"),
        (block("credit_account_id = 8"), "income-is-earned", "account 7"),
        (block("execution_id = 99"), "balances-match-transactions", "earlier audit"),
        (format!("DELETE FROM dayend_block WHERE {NIGHT}"), "balances-match-transactions", "number of transactions"),
        (POST_AGAIN.into(), "closed-once", "2 times"),
    ]
}

const TABLES: [&str; 6] =
    ["dayend_transfer", "dayend_transaction", "dayend_block", "dayend_total", "loan_state", "loan_schedule"];

/// Loans 1 to 3 come from a file. An audit has found all sound, and there are copies of the tables.
async fn audited(book: &Book) {
    book.import("loans", LOANS, "").exits(0);
    book.ok("close");
    book.ok("close --nights 2");
    book.ok("verify");
    let copy = |table| format!("CREATE TABLE sound_{table} AS SELECT * FROM {table};");
    book.sql(&(TABLES.map(copy).concat() + &copy("loan_transaction"))).await;
}

async fn repair(book: &Book) {
    let restore = |table| {
        match table {
        "dayend_total" => "UPDATE dayend_total SET amount = (SELECT amount FROM sound_dayend_total sound WHERE sound.id = dayend_total.id);".into(),
        _ => format!("DELETE FROM {table}; INSERT INTO {table} SELECT * FROM sound_{table};"),
    }
    };
    book.sql(&TABLES.map(restore).concat()).await;
    book.ok("verify");
}

fn findings(book: &Book, command: &str, check: &str) -> Value {
    let report = book.run(&format!("{command} --json")).exits(1).json();
    report["checks"].as_array().unwrap().iter().find(|result| result["check"] == check).unwrap()["first"].clone()
}

on_each_database! {
    async fn each_damage_to_a_loan_is_found_and_named(book) {
        audited(book).await;
        for (damage, check, detail) in TO_A_LOAN {
            book.sql(damage).await;
            let found = findings(book, "verify", check);
            assert!(found.to_string().contains(detail) && found[0]["loanId"] == 1, "{damage}: {found}");
            repair(book).await;
        }
    }

    async fn all_finds_a_changed_deleted_or_added_row_and_no_later_audit_forgets_it(book) {
        audited(book).await;
        for (damage, check, detail) in to_the_past() {
            book.sql(&damage).await;
            for command in ["verify --all", "verify"] {
                let found = findings(book, command, check);
                assert!(found.to_string().contains(detail) && found[0]["loanId"] == 1, "{command} after {damage}: {found}");
            }
            repair(book).await;
        }
        for (damage, check, detail) in [
            (format!("UPDATE dayend_block SET total = total + 1 WHERE {NIGHT}"), "balances-match-transactions", "is damaged"),
            (format!("UPDATE dayend_block SET entries = '[1]' WHERE {NIGHT}"), "balances-match-transactions", "is damaged"),
            (POST_AGAIN.replace("id + 10", "id + 70000000000"), "balances-match-transactions", "no such loan"),
            ("UPDATE dayend_total SET amount = amount + 1 WHERE dated_on < '2024-01-01'".into(), "totals-match-journal", "less"),
        ] {
            book.sql(&damage).await;
            assert!(findings(book, "verify --all", check).to_string().contains(detail), "{damage}");
            repair(book).await;
        }
    }

    async fn an_audit_reads_what_is_new_whatever_its_date_and_not_what_is_old(book) {
        book.ok("generate --loans 250");
        book.ok("close");
        book.ok("close --nights 2");
        book.ok("verify");
        book.sql("UPDATE dayend_transaction SET booked_on = '2024-02-01' WHERE id = 150000001").await;
        book.ok("loan pay 151 10 --on 2024-02-29");
        book.ok("close --nights 2");
        book.ok("verify");

        book.ok("period close 2024-03-03");
        book.ok("loan pay 240 10 --on 2024-03-01");
        book.sql("UPDATE dayend_transaction SET execution_id = 1, amount = 1 WHERE loan_id = 240 AND kind = 2").await;
        assert_eq!(findings(book, "verify", "balances-match-transactions")[0]["loanId"], 240);
        assert_eq!(findings(book, "verify --all", "balances-match-transactions")[0]["loanId"], 150);
    }
}
