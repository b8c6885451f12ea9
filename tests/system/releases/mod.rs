//! The two promises: what a release stored opens, and what was written against it keeps working.

mod answers;
mod recording;
mod sent;
mod story;
mod surface;
mod upgrade;
mod witness;

use recording::Recording;

use crate::harness::{Book, Engine};

const RELEASES: [&str; 1] = ["format-1"];

/// The answers in which a release was wrong: how the differences start, and how they end with the right value.
const CORRECTED: [(&str, &str); 9] = [
    // A request that was edited to another loan.
    ("GET /audits/", " was 11 and is 12"),
    ("dayend audit[", " was 11 and is 12"),
    // A loan that owes nothing, as Apache Fineract has it.
    ("GET /loans", ".delinquent.nextPaymentDueDate was null and is [2024,2,4]"),
    // Loan 26 has failed its first close.
    ("GET /loans.pageItems[25]", ".lastClosedBusinessDate was null and is [2024,2,1]"),
    ("GET /loans/26?", ".lastClosedBusinessDate was null and is [2024,2,1]"),
    ("GET /loans/oldest-cob-closed.cobProcessedDate[2]", " is 1"),
    ("GET /loans/oldest-cob-closed.loanIds", " is [26]"),
    // Installments of nothing, and a pay-off that was reversed.
    ("later: loan 13.schedule", ".settledOn was null and is \"2024-01-01\""),
    ("later: loan 16.interestAccrued", " is 21.12"),
];

/// Also after a first upgrade has been killed.
async fn opens_whole(engine: Engine) {
    for recording in RELEASES.map(Recording::of) {
        let Some(book) = Book::blank(engine).await else { return };
        recording.restore(&book).await;
        upgrade::kill_halfway(&book).await;
        let (released, told) = recording.answers(engine);
        let (mut today, mut witness) = answers::at_rest(&book, &told).await;
        today.extend(answers::later(&mut witness, &told).await);
        let compare = |(question, answer): (&String, _)| answers::differences(question, answer, &today[question]);
        let mut differences = Vec::from_iter(released.iter().flat_map(compare));
        for (start, end) in CORRECTED {
            let corrected =
                differences.extract_if(.., |difference| difference.starts_with(start) && difference.ends_with(end));
            assert!(corrected.count() > 0, "nothing is corrected in {start}");
        }
        assert!(differences.is_empty(), "{}", differences.join("\n"));
        book.ok("verify");
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_released_book_on_sqlite_opens_whole() {
    opens_whole(Engine::Sqlite).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn a_released_book_on_postgres_opens_whole() {
    opens_whole(Engine::Postgres).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn a_released_book_on_mysql_opens_whole() {
    opens_whole(Engine::MySql).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn commands_flags_settings_routes_and_keys_have_only_grown() {
    let book = Book::blank(Engine::Sqlite).await.unwrap();
    book.ok("config set reply-shapes released");
    let today = recording::play(&book, |_| String::new()).await.surface;
    for recording in RELEASES.map(Recording::of) {
        let breaks = surface::breaks(&recording.surface(), &today);
        assert!(breaks.is_empty(), "{}", breaks.join("\n"));
    }
}
