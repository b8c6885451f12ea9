//! The two promises: what a release stored opens, and what was written against it keeps working.

mod answers;
mod recording;
mod story;
mod surface;
mod witness;

use recording::Recording;

use crate::harness::{Book, Engine};

const RELEASES: [&str; 1] = ["format-1"];

/// The answers in which a release was wrong. Each is the start of a difference.
const CORRECTED: &[&str] = &[];

async fn opens_whole(engine: Engine) {
    for recording in RELEASES.map(Recording::of) {
        let Some(book) = Book::blank(engine).await else { return };
        recording.restore(&book).await;
        let (released, told) = recording.answers(engine);
        let (mut today, mut witness) = answers::at_rest(&book, &told).await;
        today.extend(answers::later(&mut witness, &told).await);
        let compare = |(question, answer): (&String, _)| answers::differences(question, answer, &today[question]);
        let mut differences = Vec::from_iter(released.iter().flat_map(compare));
        for correction in CORRECTED {
            let corrected = differences.extract_if(.., |difference| difference.starts_with(correction));
            assert!(corrected.count() > 0, "nothing is corrected in {correction}");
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
    let today = recording::play(&Book::blank(Engine::Sqlite).await.unwrap(), |_| String::new()).await.surface;
    for recording in RELEASES.map(Recording::of) {
        let breaks = surface::breaks(&recording.surface(), &today);
        assert!(breaks.is_empty(), "{}", breaks.join("\n"));
    }
}
