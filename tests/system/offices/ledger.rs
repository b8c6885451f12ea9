//! The figures of the offices add up to the book's, also after a move.

use std::collections::BTreeMap;

use rust_decimal::Decimal;
use serde_json::{Value, json};

use super::{add_offices, add_offices_and_loans, user_of};
use crate::api::application_for;
use crate::harness::{Book, Server};

type Balances = BTreeMap<String, Decimal>;

/// Debits less credits of each account, without those at zero.
fn net(lines: &Value, office: Option<&str>) -> Balances {
    let (mut sums, amount) = (Balances::new(), |value: &Value| value.to_string().parse::<Decimal>().unwrap());
    for line in lines.as_array().unwrap().iter().filter(|line| office.is_none_or(|office| line["office"] == office)) {
        *sums.entry(line["account"].as_str().unwrap().to_owned()).or_default() +=
            amount(&line["debit"]) - amount(&line["credit"]);
    }
    sums.retain(|_, sum| !sum.is_zero());
    assert!(sums.values().sum::<Decimal>().is_zero(), "{lines}");
    sums
}

/// The balance of the loans' account in each office alone, after comparing its totals with its entries.
fn portfolios(book: &Book) -> [String; 4] {
    book.ok("verify --all");
    let days = "--from 2024-01-01 --to 2024-12-31";
    let [summary, journal] = ["--summary", ""].map(|form| book.json(&format!("report journal {days} {form}")));
    assert_eq!(net(&book.trial_balance(), None), net(&journal, None));
    for office in ["Harbour", "South"] {
        assert_eq!(
            net(&book.json(&format!("report trial-balance --office {office}")), None),
            net(&journal, Some(office))
        );
        assert_eq!(
            net(&book.json(&format!("report journal {days} --office {office}")), None),
            net(&journal, Some(office))
        );
    }
    ["North", "Harbour", "South", "Head Office"].map(|office| {
        let balances = net(&journal, Some(office));
        assert_eq!(net(&summary, Some(office)), balances, "{office}");
        balances
            .iter()
            .find(|(name, _)| name.contains("Loan"))
            .map_or("0".into(), |(_, sum)| sum.normalize().to_string())
    })
}

on_each_database! {
    async fn a_loan_takes_its_balances_along_and_leaves_its_past(book) {
        add_offices_and_loans(book);
        book.ok("close --nights 3");
        assert_eq!(portfolios(book), ["1000", "2000", "4000", "8000"]);
        assert_eq!(book.json("report portfolio --office north")[0]["principalOutstanding"].to_string(), "3000.00");
        let so_far = "report trial-balance --office Harbour --as-of 2024-03-03";
        let past = book.json(so_far);

        book.run("loan move 2 Harbour").exits(1).says("already");
        book.ok("loan move 2 South");
        book.ok("close --nights 2");
        assert_eq!(portfolios(book), ["1000", "0", "6000", "8000"]);
        assert_eq!(book.json(so_far), past);
        assert_eq!(book.json("report portfolio --office Harbour --as-of 2024-03-02")[0]["loans"], 1);
        assert_eq!(book.json("report portfolio --office Harbour"), json!([]));
        let left = net(&book.json("report trial-balance --office Harbour"), None);
        assert!(left.keys().all(|name| !name.to_lowercase().contains("receivable")), "{left:?}");

        book.ok("loan pay 2 500 --on 2024-03-02");
        book.ok("loan move 2 North");
        book.ok("close --nights 1");
        assert_eq!(portfolios(book)[1..], ["0", "4000", "8000"]);
        book.ok("report journal --from 2024-03-01 --to 2024-03-31 --csv").says("move between offices");
        assert!(!net(&book.trial_balance(), None).keys().any(|name| name.contains("between offices")));

        book.sql("UPDATE dayend_total SET owning_office_id = 2 WHERE owning_office_id = 4 AND dated_on = '2024-03-04'").await;
        book.run("verify --all").exits(1).says("the totals of 2024-03-04 for the office South");
    }

    async fn a_client_moves_with_its_loans_and_only_within_the_movers_offices(book) {
        add_offices(book);
        let server = Server::start(book, "").await;
        let [north, harbour] = [user_of(&server, "North", "nora", &["ALL_FUNCTIONS"]).await, user_of(&server, "Harbour", "hal", &["ALL_FUNCTIONS"]).await];
        let client = harbour.create("/clients", json!({"officeId": 3, "fullname": "Shop", "active": true})).await;
        for _ in 0..2 {
            harbour.create("/loans", application_for(client)).await;
        }
        harbour.post("/loans/1?command=approve", json!({"approvedOnDate": "2024-03-01"})).await.is(200);
        harbour.post("/loans/1?command=disburse", json!({"actualDisbursementDate": "2024-03-01"})).await.is(200);
        book.ok("close --nights 2");
        north.post("/api/v1/loans/1/move", json!({"office": 2})).await.is(403).says("move client 1 instead");

        let transfer = "/clients/1?command=proposeAndAcceptTransfer";
        harbour.post(transfer, json!({"destinationOfficeId": 2})).await.is(404);
        north.post(transfer, json!({"destinationOfficeId": 2})).await.is(200);
        assert_eq!([harbour.status_of("/loans/2").await, north.status_of("/loans/2").await], [404, 200]);
        assert_eq!(portfolios(book), ["900", "0", "0", "0"]);

        server.put("/clients/1", json!({"officeId": 4})).await.is(200);
        assert_eq!([north.status_of("/loans/1").await, north.status_of("/clients/1").await], [404, 404]);
        assert_eq!(portfolios(book), ["0", "0", "900", "0"]);
        let of_south = server.get("/journalentries?officeId=4").await;
        assert_eq!([&of_south["totalFilteredRecords"], &of_south["pageItems"][0]["officeName"]], [&json!(3), &json!("South")]);

        server.put("/offices/4", json!({"parentId": 3})).await.is(200);
        assert_eq!(north.get("/loans").await["totalFilteredRecords"], 2);
        server.put("/offices/2", json!({"parentId": 4})).await.is(400).names(&["parentId"]);
    }

    async fn payments_from_one_file_count_under_the_offices_of_their_loans(book) {
        add_offices_and_loans(book);
        let rows = ["C-1,8000", "N-1,1000", "S-1,4000"].map(|row| format!("{row}0,2024-03-01\n")).concat();
        book.import("payments", format!("external_id,amount,paid_on\n{rows}"), "").exits(0);
        assert_eq!(portfolios(book), ["0", "2000", "0", "0"]);
    }

    async fn an_import_is_undone_in_each_of_its_offices(book) {
        add_offices_and_loans(book);
        book.ok("import undo 1");
        assert_eq!(portfolios(book), ["0"; 4]);
    }
}
