//! Preparing and changing an application, and what is said of a transaction.

use serde_json::{Value, json};

use super::{application_for, client, product, with};
use crate::extensions::each;
use crate::harness::{Book, Server};

/// Without what tells two loans apart.
async fn terms(server: &Server, loan: i64) -> Value {
    let loan = server.get(&format!("/loans/{loan}?associations=all")).await;
    let charges = each(&loan["charges"], "amount");
    with(loan, json!({"id": 0, "accountNo": 0, "charges": charges, "disbursementDetails": 0}))
}

on_each_database! {
    async fn a_changed_application_is_as_if_it_had_been_made_so(book) {
        book.ok("products add-charge setup 1% --due disbursement");
        let server = Server::start(book, "").await;
        let tranches = json!({"multiDisburseLoan": true, "maxTrancheCount": 2, "maxOutstandingLoanBalance": 5000});
        let other = server.create("/loanproducts", product(&server, tranches).await).await;
        let mut asked = with(application_for(server.create("/clients", client()).await), json!({"charges": [{"chargeId": 1}]}));
        server.create("/loans", asked.clone()).await;
        let plan = json!([{"expectedDisbursementDate": "2024-03-05", "principal": 700}, {"expectedDisbursementDate": "2024-04-05", "principal": 500}]);
        for changes in [
            json!({"principal": 1200}),
            json!({"expectedDisbursementDate": "2024-03-05", "interestRatePerPeriod": 7.5, "amortizationType": 0}),
            json!({"productId": other, "amortizationType": 0, "numberOfRepayments": 4, "interestRatePerPeriod": 7.5, "disbursementData": plan}),
            json!({"numberOfRepayments": 6, "currencyCode": "JPY"}),
            json!({"charges": [], "clientId": server.create("/clients", with(client(), json!({"fullname": "Stall"}))).await}),
        ] {
            server.put("/loans/1", changes.clone()).await.is(200);
            asked = with(asked, changes);
            let made_so = terms(&server, server.create("/loans", asked.clone()).await).await;
            assert_eq!(terms(&server, 1).await, made_so, "{asked}");
            assert_eq!(server.post("/loans?command=calculateLoanSchedule", asked.clone()).await.is(200).json, made_so["repaymentSchedule"]);
        }
        server.put("/loans/2", json!({"externalId": "taken"})).await.is(200);
        server.put("/loans/1", json!({"externalId": "taken"})).await.is(403).names(&["externalId"]);
        server.put("/loans/1", json!({"principal": -1})).await.is(400).names(&["principal"]);
        book.ok("loan approve 1");
        server.put("/loans/1", json!({"principal": 5})).await.is(403);
        book.ok("close --nights 4");
        book.ok("loan disburse 1");
        book.ok("close --nights 2");
        let of_yen = book.json("report portfolio")[1].take();
        assert_eq!([&of_yen["currency"], &of_yen["principalOutstanding"]], [&json!("JPY"), &json!(700)]);
        book.ok("verify");
    }

    async fn a_payments_note_and_type_outlast_its_replay(book) {
        let server = Server::start(book, "").await;
        let late = server.create("/loanproducts", product(&server, json!({"overdueDaysForNPA": 5})).await).await;
        server.create("/loans", with(application_for(server.create("/clients", client()).await), json!({"productId": late}))).await;
        for command in ["loan approve 1", "loan disburse 1", "date set 2024-04-06"] {
            book.ok(command);
        }
        assert_eq!(server.get("/loans/1").await["isNPA"], false);
        book.ok("date set 2024-04-07");
        assert_eq!(server.get("/loans/1").await["isNPA"], true);
        let cash = server.create("/paymenttypes", json!({"name": "Cash", "isCashPayment": true})).await;
        let template = server.get("/loans/1/transactions/template?command=repayment").await;
        assert_eq!((template["amount"].to_string(), &template["date"]), ("230.65".into(), &json!([2024, 4, 1])));

        let said = json!({"transactionDate": "2024-04-05", "transactionAmount": template["amount"], "externalId": "paid", "note": "by <Zoë>", "paymentTypeId": cash, "receiptNumber": 17});
        let id = server.create("/loans/1/transactions?command=repayment", said).await;
        book.ok("loan pay 1 20 --on 2024-04-02");
        let read = server.get("/loans/1/transactions/external-id/paid").await;
        assert_ne!(read["id"], id);
        let detail = json!({"paymentType": {"id": cash, "name": "Cash"}, "receiptNumber": "17"});
        assert_eq!([&read["note"], &read["paymentTypeId"], &read["paymentDetailData"]], [&json!("by <Zoë>"), &json!(cash), &detail]);
        server.post("/loans/1/transactions/external-id/paid?command=undo", json!({"transactionAmount": 0})).await.is(200);
        assert_eq!(server.get("/clients/1/accounts").await["loanAccounts"][0]["amountPaid"].to_string(), "20.00");
    }
}
