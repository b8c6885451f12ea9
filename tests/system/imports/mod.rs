//! Loans and payments from files.

mod bank_files;
mod file_forms;
mod loans;
mod ordinary_faults;
mod payments;
mod reconciling;
mod seasoned;

use crate::harness::Book;

/// Each account that has a balance, as its name and that balance.
fn balances(book: &Book) -> Vec<String> {
    let lines = book.json("report trial-balance");
    let shown = lines
        .as_array()
        .unwrap()
        .iter()
        .map(|line| format!("{} {}", line["account"].as_str().unwrap(), line["balance"]));
    shown.filter(|line| !line.ends_with(" 0.00")).collect()
}

/// The amounts of a loan's repayments that stand.
fn paid_on(book: &Book, loan: i64) -> Vec<String> {
    let loan = book.json(&format!("loan show {loan}"));
    let payments = loan["transactions"].as_array().unwrap().iter().filter(|one| one["type"] == "repayment");
    payments.map(|payment| payment["amount"].to_string()).collect()
}
