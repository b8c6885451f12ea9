//! Rehearsing a night, and explaining one.

use serde_json::{Value, json};

use super::{ALLOWED, each, import_graded, save_settings, watch_rule};
use crate::harness::{Book, MockService, Reaction};

const WRITTEN: [&str; 6] =
    ["loan_transaction", "journal_transfer", "event_outbox", "loan_tag", "batch_job_execution", "loan_range_change"];

async fn snapshot(book: &Book) -> Vec<i64> {
    let mut numbers = book.database.numbers("SELECT version FROM loan_state ORDER BY loan_id").await;
    for table in WRITTEN {
        numbers.push(book.count(table).await);
    }
    numbers
}

fn by_step(steps: &Value) -> [Value; 4] {
    ["name", "postings", "events", "amounts"].map(|field| each(steps, field))
}

fn cents(amount: &Value) -> i64 {
    amount.to_string().replace('.', "").parse().unwrap()
}

on_each_database! {
    async fn a_rehearsal_of_another_chain_foretells_its_close_and_changes_nothing(book) {
        book.ok("generate --loans 300");
        book.ok("close");
        let chain = "APPLY_CHARGE_TO_OVERDUE_LOANS,LOAN_DELINQUENCY_CLASSIFICATION,ADD_PERIODIC_ACCRUAL_ENTRIES,CHARGE_OFF_DELINQUENT_LOANS";
        let (before, balance_before) = (snapshot(book).await, book.trial_balance());
        let line = format!("DAYEND_CHUNK_SIZE=64 close --dry-run --nights 2 --chain {chain} --setting charge-off-after-days=40");
        let rehearsal = book.json(&line)["rehearsal"].take();
        book.ok(&line).says("Proposed").says("would end differently");
        assert_eq!(snapshot(book).await, before);
        assert_ne!(rehearsal["current"]["accounts"], rehearsal["proposed"]["accounts"]);
        let most = &rehearsal["mostDifferent"];
        assert!(cents(&most[0]["proposed"]["booked"]) > 100 * cents(&most[0]["current"]["booked"]) && most[19].is_object(), "{most}");

        book.ok(&format!("steps set {chain}"));
        book.ok("steps configure charge-off-after-days 40");
        let (close, proposed) = (book.json("close --nights 2"), &rehearsal["proposed"]);
        assert_eq!(by_step(&close["steps"]), by_step(&proposed["steps"]));
        let sum = |lines: &Value, code: &Value, side: &str| -> i64 {
            lines.as_array().unwrap().iter().filter(|line| line["code"] == *code).map(|line| cents(&line[side])).sum()
        };
        let balance = book.trial_balance();
        for (code, side) in each(&balance, "code").as_array().unwrap().iter().flat_map(|code| [(code, "debit"), (code, "credit")]) {
            assert_eq!(sum(&balance, code, side) - sum(&balance_before, code, side), sum(&proposed["accounts"], code, side), "{code} {side}");
        }
        let moved: i64 = each(&proposed["rangeMoves"], "loans").as_array().unwrap().iter().map(|loans| loans.as_i64().unwrap()).sum();
        assert!(moved > 0 && moved <= book.count("loan_range_change").await - before[305]);
    }

    async fn tags_follow_their_conditions_and_a_night_is_explained(book) {
        import_graded(book);
        save_settings(book, "LOAN_TAGGING", watch_rule("scores")).exits(1).says("there is no field");
        save_settings(book, "LOAN_TAGGING", json!({"rule": []})).exits(1).says("rules");
        save_settings(book, "LOAN_TAGGING", watch_rule("scoring")).exits(0);
        book.ok("steps set LOAN_TAGGING ADD_PERIODIC_ACCRUAL_ENTRIES");
        book.ok("close");
        assert_eq!([1, 2, 3].map(|id| book.json(&format!("loan show {id}"))["tags"].to_string()), ["[]", "[\"watch\"]", "[]"]);

        book.ok("datatables set scoring 2 grade=B");
        book.ok("steps set ADD_PERIODIC_ACCRUAL_ENTRIES LOAN_TAGGING");
        book.ok("date set 2024-03-03");
        book.ok("inline 3");
        book.ok("close");
        assert_eq!(book.json("loan tags"), json!([]));

        let first = book.json("loan explain 2 --date 2024-02-29");
        assert_eq!(each(&first["steps"], "name"), json!(["LOAN_TAGGING", "ADD_PERIODIC_ACCRUAL_ENTRIES"]));
        assert_eq!([&first["steps"][0]["events"][0]["data"]["tag"], &first["steps"][1]["transactions"][0]["type"]], ["watch", "accrual"]);
        book.ok("loan explain --external-id A-2 --date 2024-03-01").says("closed by run 3").says("LoanTagRemoved: tag watch");
        // No step does anything to this loan, which bears no interest.
        let runs = ["02-28", "02-29", "03-02", "03-03"].map(|day| book.json(&format!("loan explain 3 --date 2024-{day}"))["run"].take());
        assert_eq!(json!(runs), json!([null, 1, 2, null]));
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_rehearsal_calls_only_a_service_that_is_marked_safe_and_with_other_keys() {
    let book = Book::sqlite().await;
    let service =
        MockService::start(|_, _| Reaction::Json(json!({"loans": [{"id": 2, "error": "unknown borrower"}]}))).await;
    import_graded(&book);
    let (definition, line) =
        (format!("{ALLOWED} steps define ASK --url {}", service.url), format!("{ALLOWED} close --dry-run --chain ASK"));
    book.ok(&definition);
    book.ok(&line).says("not safe to rehearse: ASK");
    assert!(service.requests().is_empty());

    book.ok(&format!("{definition} --safe-to-rehearse"));
    book.ok(&line).says("1 loan would be set aside").says("unknown borrower");
    assert_eq!(
        [&service.requests()[0]["rehearsal"], &service.all("loans")[0]["key"]],
        [&json!(true), &json!("default:ASK:1:2024-02-29:rehearsal")]
    );
    assert_eq!(book.count("loan_set_aside").await, 0);
}
