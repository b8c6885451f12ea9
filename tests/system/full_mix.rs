//! A book with every feature lives for 400 nights. `DAYEND_TEST_LOANS` is its size.

use dayend_loans::{BusinessDate, Loan, LoanId, LoanStatus, Money, TransactionKind};
use dayend_store::Store;
use serde_json::json;

use crate::faults::setting;
use crate::harness::{Book, Server};

const NIGHTS: i32 = 400;
const NIGHTS_AT_ONCE: i32 = 16;

async fn loans(store: &Store, count: u64) -> Vec<Loan> {
    let ids = Vec::from_iter((1..=count as i64).map(LoanId));
    let read = store.loans_with_history(&store.catalog().await.unwrap(), &ids).await.unwrap();
    read.into_iter().map(|read| read.loan.unwrap()).collect()
}

fn post(book: &Book, payments: impl Iterator<Item = (LoanId, BusinessDate, Money)>) {
    let row = |(loan, on, amount): (LoanId, BusinessDate, Money)| {
        format!("F1-{:08},{on},{}.{:02}\n", loan.0, amount.minor() / 100, amount.minor() % 100)
    };
    book.import("payments", format!("loan,date,amount\n{}", String::from_iter(payments.map(row))), "").exits(0);
}

/// Most pay on their due dates, and the file comes days later. Some pay today, and some skip a round.
fn payment(loan: &Loan, round: i64, today: BusinessDate) -> Option<(LoanId, BusinessDate, Money)> {
    let (habit, overdue) = ((loan.id().0 + round) % 7, Vec::from_iter(loan.overdue_installments(today)));
    let on = if habit == 1 { today } else { overdue.last()?.due_on.max(today - NIGHTS_AT_ONCE) };
    let amount: Money = overdue.iter().map(|one| one.outstanding().total()).sum();
    (habit > 0 && loan.id().0 % 11 > 0 && amount.is_positive()).then_some((loan.id(), on, amount))
}

#[tokio::test(flavor = "multi_thread")]
async fn it_verifies_and_each_loan_that_is_paid_leaves_nothing_behind() {
    let (book, count) = (Book::sqlite().await, setting("DAYEND_TEST_LOANS", 120));
    book.ok(&format!("generate --loans {count} --mix full"));
    book.ok("close");
    let (server, store) = (Server::start(&book, "").await, book.store().await);
    for round in 0..i64::from(NIGHTS / NIGHTS_AT_ONCE) {
        book.ok(&format!("close --nights {NIGHTS_AT_ONCE}"));
        let (all, today) = (loans(&store, count).await, store.business_date().await.unwrap());
        post(&book, all.iter().filter_map(|loan| payment(loan, round, today)));
        for loan in all.iter().filter(|loan| (loan.id().0 + round) % 13 == 0) {
            let can_bounce = |one: &&dayend_loans::Transaction| {
                one.kind == TransactionKind::Repayment && loan.linked_to(one, TransactionKind::Chargeback).count() == 0
            };
            if let Some(bounced) = loan.serviced().iter().rfind(can_bounce) {
                let path = format!("/loans/{}/transactions/{}", loan.id(), bounced.original_id().0);
                server.post(&path, json!({"transactionAmount": 0})).await.is(200);
            }
        }
    }
    book.ok("close");
    book.ok("verify");

    let (all, today) = (loans(&store, count).await, store.business_date().await.unwrap());
    let active = all.iter().filter(|loan| loan.state().status == LoanStatus::Active);
    post(&book, active.map(|loan| (loan.id(), today, loan.pay_off_amount(today).unwrap().total())));
    book.ok("verify");
    assert_eq!(book.count("loan_state WHERE status = 300").await, 0);
    let lines = "journal_line JOIN gl_account account ON account.id = account_id";
    let held = "code IN ('1100', '1200', '1210', '1220', '2100', 'sample-transfers')";
    let left =
        format!("SELECT 1 FROM {lines} WHERE {held} GROUP BY transaction_id / 1000000, code HAVING sum(amount) <> 0");
    assert_eq!(book.count(&format!("({left})")).await, 0);
    for kind in [TransactionKind::AccrualActivity, TransactionKind::CapitalizedIncome, TransactionKind::OwnerTransfer] {
        assert!(book.count(&format!("loan_transaction WHERE kind = {}", kind.code())).await > 0, "{kind:?}");
    }
}
