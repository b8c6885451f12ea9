//! New terms for one loan or for a product, and seeing them beforehand.

use serde_json::{Value, json};

use crate::extensions::each;
use crate::harness::{Book, Server};

/// Each is 900.00 at 12% for four months, and has paid its first installment. Today is 21 April.
fn lend(book: &Book, loans: u32) {
    book.ok("date set 2025-04-21");
    book.ok("products add daily --recalculate --capitalize fees --accrual-activity");
    let rows: String = (1..=loans).map(|id| format!("L{id},900,12,4,2025-03-10,daily,230.65\n")).collect();
    book.import("loans", format!("id,amount,rate,term,date,product,paid\n{rows}"), "").exits(0);
    book.ok("close");
}

fn interest(book: &Book, loan: u32) -> String {
    each(&book.json(&format!("loan show {loan}"))["schedule"], "interest").to_string()
}

async fn stored(book: &Book) -> Vec<i64> {
    let counts = vec![book.count("event_outbox WHERE loan_id > 0").await, book.count("loan_transaction").await];
    [counts, book.database.numbers("SELECT version FROM loan_state ORDER BY loan_id").await].concat()
}

on_each_database! {
    async fn a_loan_is_rescheduled_paused_and_re_aged(book) {
        lend(book, 1);
        let server = Server::start(book, "").await;
        let asked = json!({"loanId": 1, "rescheduleFromDate": "2025-04-21", "submittedOnDate": "2025-04-21", "newInterestRate": 6});
        let request = server.create("/rescheduleloans", asked).await;
        assert_eq!(interest(book, 1), "[9.00,6.78,4.54,2.28]");
        book.ok("loan reschedules").says("2025-04-21");
        book.ok(&format!("loan approve-reschedule {request}"));
        book.run(&format!("loan reject-reschedule {request}")).exits(1).says("decided already");
        assert_eq!(interest(book, 1), "[9.00,4.52,2.27,1.14]");

        let pause = book.json("loan pause-interest 1 --from 2025-05-11 --until 2025-06-10")["resourceId"].take();
        assert_eq!(interest(book, 1), "[9.00,4.52,0.00,1.13]");
        book.ok("loan show 1").says("Changes of the terms").says("6%");
        server.send("DELETE", &format!("/loans/1/interest-pauses/{pause}"), "").await.is(204);

        book.ok("close --nights 29");
        book.ok("loan re-amortize 1");
        book.ok("loan undo-re-amortize 1");
        book.ok("loan re-age 1 --first-due 2025-06-01 --installments 3 --interest earned");
        let loan = book.json("loan show 1");
        assert_eq!([&loan["pastDueDays"], &loan["schedule"][5]["dueOn"]], [&json!(0), &json!("2025-08-01")]);
        book.ok("close --nights 15");
        book.ok("verify");
        for name in ["RescheduledDueAdjustSchedule", "ScheduleVariationsAdded", "ScheduleVariationsDeleted", "UndoReAmortize", "ReAge"] {
            assert_eq!(book.count(&format!("event_outbox WHERE name = 'Loan{name}BusinessEvent'")).await, 1, "{name}");
        }
    }

    async fn a_product_gets_a_new_rate_and_a_holiday_once_as_it_was_rehearsed(book) {
        lend(book, 30);
        book.ok("loan write-off 2");
        book.ok("loan charge-off 3");
        book.ok("generate --loans 5");
        let (before, others) = (stored(book).await, interest(book, 33));
        let command = "DAYEND_PARTITION_SIZE=8 DAYEND_CHUNK_SIZE=3 products reschedule daily --from 2025-04-21";
        let rehearsed = book.json(&format!("{command} --rate 6 --dry-run"));
        assert_eq!(stored(book).await, before);
        let figures = |reply: &Value| ["changed", "unaffected", "refused", "interestAdded"].map(|key| reply[key].to_string());
        assert_eq!(figures(&rehearsed), ["28", "1", "0", r#"{"USD":-158.76}"#]);

        assert_eq!(figures(&book.json(&format!("{command} --rate 6"))), figures(&rehearsed));
        assert_eq!(book.count("batch_partition WHERE execution_id = 2").await, 4);
        assert_eq!(figures(&book.json(&format!("{command} --rate 6")))[..2], ["0", "29"]);
        assert_eq!([interest(book, 30), interest(book, 33)], ["[9.00,4.52,2.27,1.14]".into(), others]);

        book.ok(&format!("{command} --holiday-until 2025-06-30")).says("rescheduled 28 loans");
        assert_eq!(book.json("loan show 1")["schedule"][1]["dueOn"], "2025-07-10");
        book.ok("close --nights 2");
        book.ok("verify");
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_dry_run_shows_what_the_command_does_and_an_approver_sees_the_same() {
    let book = Book::sqlite().await;
    lend(&book, 1);
    book.ok("loan pay 1 100");
    let server = Server::start(&book, "").await;
    book.ok("policies check REPAYMENT_LOAN REAGE_LOAN APPROVE_RESCHEDULELOAN");
    book.ok("config set maker-checker true");
    for command in [
        "loan pay 1 300 --on 2025-04-12",
        "loan reschedule 1 --from 2025-07-10 --due 2025-07-25",
        "loan re-age 1 --first-due 2025-06-01 --installments 6",
    ] {
        let (before, schedule) = (stored(&book).await, interest(&book, 1));
        book.ok(&format!("{command} --dry-run")).says("Nothing has changed").says("After");
        let preview = book.json(&format!("{} {command} --dry-run", server.variables()));
        let id = book.json(command)["commandId"].take();
        assert_eq!(stored(&book).await, before);
        assert_eq!(server.get(&format!("/api/v1/approvals/{id}")).await["preview"], preview);
        book.ok(&format!("approvals show {id}")).says("Before").says("After");

        server.post(&format!("/makercheckers/{id}?command=approve"), json!({})).await.is(200);
        let [was, is] = ["before", "after"].map(|side| each(&preview[side], "interest").to_string());
        assert_eq!([was, is], [schedule, interest(&book, 1)]);
        assert_eq!(stored(&book).await[1] - before[1], preview["transactions"].as_array().unwrap().len() as i64);
    }
    book.run("loan retry --dry-run").exits(1).says("only for a command that changes one loan");
}

#[tokio::test(flavor = "multi_thread")]
async fn a_step_that_a_product_needs_and_the_chain_lacks_is_a_concern() {
    let book = Book::sqlite().await;
    lend(&book, 1);
    assert!(!book.ok("status").stdout.contains("The chain lacks"));
    book.ok("steps set ADD_PERIODIC_ACCRUAL_ENTRIES ACCRUAL_ACTIVITY_POSTING LOAN_INTEREST_RECALCULATION");
    book.ok("status").says("The chain lacks CAPITALIZED_INCOME_AMORTIZATION, for the capitalized income of daily");
}
