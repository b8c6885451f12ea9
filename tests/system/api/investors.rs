//! Selling loans, and buying them back.

use crate::extensions::each;
use crate::harness::{Book, Server};

on_each_database! {
    async fn a_sale_settles_in_its_night_and_the_journal_names_the_owner(book) {
        book.ok("date set 2025-01-20");
        book.import("loans", "id,amount,rate,term,date\nA,1200,12,3,2025-01-01\nB,500,0,2,2025-01-01\n", "").exits(0);
        book.run("investors sell 1 fund --settles 2025-01-21").exits(1).says("dayend investors account");
        book.ok("investors account 1300 --add Transfers");
        book.ok("investors sell 1 fund --settles 2025-01-21 --reference first");
        book.run("investors sell 2 fund --settles 2025-01-21 --reference first").exits(1).says("another transfer");
        book.ok("investors sell 2 fund --settles 2025-01-21 --reference second");
        book.ok("investors cancel second");
        book.ok("close --nights 3");
        assert_eq!([1, 2].map(|id| book.json(&format!("loan show {id}"))["owner"].to_string()), [r#""fund""#, "null"]);

        let server = Server::start(book, "").await;
        let lines = async || server.get("/external-asset-owners/owners/external-id/fund/journal-entries").await["journalEntryData"]["content"].take();
        assert_eq!(each(&lines().await, "amount").to_string(), "[1200.00,24.08,0.39,0.39]");

        // A loan that has ended has no night, and is bought back all the same.
        book.ok("loan pay 1 1224.08");
        book.ok("investors buy-back 1 --settles 2025-01-24");
        book.ok("close --nights 1");
        assert_eq!(book.json("loan show 1")["owner"], "fund");
        book.ok("close --nights 2");
        assert!(book.json("loan show 1")["owner"].is_null());
        book.ok("investors journal fund").says("Loan portfolio");
        assert_eq!(book.count("event_outbox WHERE name = 'LoanOwnershipTransferBusinessEvent'").await, 2);
        book.ok("verify");
    }
}
