//! Offices: who sees what, and under which one the figures count.

mod approvals;
mod every_route;
mod ledger;
mod loan_files;

use serde_json::json;

use crate::harness::{Api, Book, PASSWORD};

const LOANS: &str = "\
external_id,principal,annual_rate,repayments,disbursed_on,currency,branch
N-1,1000,12,12,2024-01-15,EUR,North
H-1,2000,12,12,2024-02-15,EUR,harbour
S-1,4000,12,12,2024-02-20,EUR,S
C-1,8000,12,12,2024-02-25,EUR,
";

/// North (2), Harbour (3) below it, and South (4).
fn add_offices(book: &Book) {
    for office in ["North", "Harbour --under North", "South --external-id S"] {
        book.ok(&format!("offices add {office}"));
    }
}

/// One loan in each office, the head office's last.
fn add_offices_and_loans(book: &Book) {
    add_offices(book);
    book.import("loans", LOANS, "").exits(0);
}

async fn user_of(admin: &Api, office: &str, name: &str, permissions: &[&str]) -> Api {
    let role = admin.create("/roles", json!({"name": name, "permissions": permissions})).await;
    admin.create("/users", json!({"username": name, "password": PASSWORD, "roles": [role], "officeId": office})).await;
    admin.logged_in(name, PASSWORD)
}
