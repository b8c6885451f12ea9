//! A request is for the checkers of its office and of those above it.

use serde_json::json;

use super::{add_offices_and_loans, user_of};
use crate::approvals::{act, request};
use crate::extensions::each;
use crate::harness::{Book, Server};

#[tokio::test(flavor = "multi_thread")]
async fn only_its_maker_and_the_checkers_above_its_loan_have_a_request() {
    let book = Book::sqlite().await;
    add_offices_and_loans(&book);
    let server = Server::start(&book, "").await;
    let maker = user_of(&server, "North", "maker", &["WRITEOFF_LOAN"]).await;
    let bystander = user_of(&server, "North", "bystander", &["REPAYMENT_LOAN"]).await;
    let harbour = user_of(&server, "Harbour", "hal", &["WRITEOFF_LOAN_CHECKER"]).await;
    let south = user_of(&server, "South", "sue", &["WRITEOFF_LOAN_CHECKER"]).await;
    server.put("/configurations/name/maker-checker", json!({"enabled": true})).await.is(200);
    server.put("/permissions?makerCheckerable=true", json!({"permissions": {"WRITEOFF_LOAN": true}})).await.is(200);
    let write_off = async |loan| {
        let path = format!("/loans/{loan}/transactions?command=writeoff");
        request(&maker, "POST", &path, json!({"transactionDate": "2024-03-01"})).await
    };
    let [of_north, of_harbour] = [write_off(1).await, write_off(2).await];

    assert_eq!(each(&harbour.get("/makercheckers").await, "id"), json!([of_harbour]));
    assert_eq!(south.get("/makercheckers").await, json!([]));
    let entry = format!("/audits/{of_harbour}");
    for (user, status) in [(&maker, 200), (&harbour, 200), (&south, 403), (&bystander, 403)] {
        assert_eq!([user.status_of(&entry).await, user.status_of("/audits").await], [status, 403]);
    }
    assert_eq!([act(&south, "approve", of_harbour).await, act(&harbour, "approve", of_north).await], ["404"; 2]);
    assert_eq!(act(&harbour, "approve", of_harbour).await, "approved");

    // Its loan leaves the maker's offices while it waits.
    book.ok("loan move 1 South");
    assert_ne!(act(&server, "approve", of_north).await, "approved");
    assert_eq!(server.get("/loans/1").await["status"]["active"], true);
}
