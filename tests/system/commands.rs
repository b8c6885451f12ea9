//! The command line as an operator uses it.

use serde_json::{Value, json};

use crate::harness::{Book, Engine, LOANS};

fn amounts_by_step(summary: &Value) -> Value {
    summary["steps"]
        .as_array()
        .unwrap()
        .iter()
        .map(|step| json!([step["name"], step["postings"], step["amounts"]]))
        .collect()
}

on_each_database! {
    async fn the_reports_show_a_night(book) {
        book.import("loans", LOANS, "").exits(0);
        book.ok("close");
        // 12,500.50 at 12.5%: 130.21 for January's period, and 14 of 29 days of 127.21. 1,000.00 at 9.99%: 26 of 29 days of 8.325.
        let portfolio = "currency,loans,principalOutstanding,interestAccrued\nEUR,3,263500.50,199.08\n";
        assert_eq!(book.ok("report portfolio --csv").stdout, portfolio);
        book.ok("report trial-balance --csv").says("4000,Interest income,EUR,0.00,199.08,-199.08");
        book.ok("report aging --csv").says("EUR,current,1,1000.00,").says("EUR,1-30,2,262500.50,");
        book.ok("report journal --csv").says("2024-02-29,2000002,2,A-2,accrual,1200,Interest receivable,EUR,7.46,0.00");
        assert_eq!(book.json("report journal --date 2024-02-03").as_array().unwrap().len(), 2);
        book.ok("runs show").says("COMPLETED").says("3 of 3");
    }

    async fn a_dry_run_reports_what_the_close_posts_and_writes_nothing(book) {
        book.ok("generate --loans 200");
        let (before, rehearsal) = (book.trial_balance(), book.json("close --dry-run"));
        assert_eq!((book.trial_balance(), book.count("batch_job_execution").await), (before, 0));
        assert_eq!(amounts_by_step(&rehearsal), amounts_by_step(&book.json("close")));
    }

    async fn an_inline_close_takes_only_the_given_loans(book) {
        book.import("loans", LOANS, "").exits(0);
        book.run("inline 1 99").exits(1).says("the id 99");
        assert_eq!(book.json("inline --external-id A-2")["closed"], 1);
        assert_eq!(book.database.numbers("SELECT loan_id FROM loan_state WHERE closed_through IS NOT NULL").await, [2]);
    }

    async fn the_next_run_follows_a_changed_chain(book) {
        book.import("loans", LOANS, "").exits(0);
        book.run("steps set NONSENSE").exits(1).says("the available ones are");
        book.ok("steps set UPDATE_LOAN_ARREARS_AGING APPLY_PENALTY_FOR_OVERDUE_LOANS");
        let expected = json!([["UPDATE_LOAN_ARREARS_AGING", 0, {}], ["APPLY_PENALTY_FOR_OVERDUE_LOANS", 0, {}]]);
        assert_eq!(amounts_by_step(&book.json("close")), expected);
        assert_eq!(book.json("steps reset")["businessSteps"][0]["stepName"], "APPLY_CHARGE_TO_OVERDUE_LOANS");
    }

    async fn an_empty_book_completes(book) {
        assert_eq!(book.json("close")["closed"], 0);
        assert_eq!((book.trial_balance(), &book.json("runs")[0]["status"]), (json!([]), &json!("COMPLETED")));
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_generated_book_looks_like_a_real_one() {
    let book = Book::sqlite().await;
    book.ok("generate --loans 2000");
    book.ok("generate --loans 2000").says("had 2,000 loans of this seed already");
    book.ok("close");
    assert!((120..200).contains(&book.count("loan_state WHERE overdue_penalties > 0").await));
    assert!(book.count("loan_state WHERE interest_accrued > 0").await >= 1_800);
}

#[tokio::test(flavor = "multi_thread")]
async fn the_demo_leaves_the_configured_database_alone() {
    let book = Book::blank(Engine::Sqlite).await.unwrap();
    book.ok("demo --loans 300 --nights 3").says("the book is sound").says("Try next");
    assert!(!book.path("dayend.db").exists());
}

#[tokio::test(flavor = "multi_thread")]
async fn stored_text_steers_no_spreadsheet() {
    let book = Book::sqlite().await;
    book.import("loans", "id,amount,rate,term,date\n=cmd(),100,5,3,2024-02-29\n", "").exits(0);
    book.ok("report journal --csv").says(",'=cmd(),");
}

#[tokio::test(flavor = "multi_thread")]
async fn mistakes_are_named_and_have_their_exit_codes() {
    let book = Book::sqlite().await;
    book.run("close --nights 0").exits(2);
    book.run("date set 2024-02-30").exits(2).says("YYYY-MM-DD");
    book.run("loan show 5").exits(1).says("no loan has the id");
    book.run("--tenant acme close").exits(1).says("there is no tenant");
    book.run("FINERACT_JOB_LOAN_COB_ENABLED=false close").exits(1).says("switched off");
}

#[test]
fn cargo_run_knows_which_binary_the_readme_means() {
    let listing =
        std::process::Command::new(env!("CARGO")).args(["metadata", "--no-deps", "--format-version=1"]).output();
    let workspace: serde_json::Value = serde_json::from_slice(&listing.unwrap().stdout).unwrap();
    let packages = workspace["packages"].as_array().unwrap();
    assert_eq!(Vec::from_iter(packages.iter().filter_map(|package| package["default_run"].as_str())), ["dayend"]);
}
