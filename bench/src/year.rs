//! A book after a year of nights and payments, beside a young one.

use std::time::Duration;

use anyhow::Result;

use crate::book::{Book, Engine};
use crate::figures::{beside, figure, heading, median, ratio};
use crate::requests::Client;

const TURNS: usize = 5;
const OPEN_LOANS: &str = "SELECT count(*) FROM loan_state WHERE status = 300";
/// Among the loans that run for all of the year.
const LONG_LOANS: &str =
    "SELECT loan_id FROM loan_state WHERE status = 300 ORDER BY transactions DESC, loan_id LIMIT 200";

async fn day(book: &Book) -> Result<Duration> {
    book.pay().await?;
    Ok(book.night(&[])?.time)
}

async fn after(nights: usize, loans: u64) -> Result<Book> {
    let book = Book::opened(Engine::Postgres, loans).await?;
    for _ in 0..nights {
        day(&book).await?;
    }
    Ok(book)
}

/// In turns, since a machine's speed drifts over the minutes that the nights between take.
async fn compare(books: [&Book; 2], measure: impl AsyncFn(&Book) -> Result<Duration>) -> Result<[Duration; 2]> {
    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..TURNS {
        for (book, times) in books.iter().zip(&mut times) {
            times.push(measure(book).await?);
        }
    }
    Ok(times.map(|times| median(&times)))
}

pub async fn measure(loans: u64) -> Result<()> {
    heading(format!("A year of {loans} loans whose borrowers pay"));
    let (old, young) = (after(360, loans).await?, after(0, loans).await?);
    let [early, late] = compare([&young, &old], day).await?;
    let open = [young.number(OPEN_LOANS).await?, old.number(OPEN_LOANS).await?].map(|loans| loans as u32);
    figure("Night 365", format!("{}; {} loans are still open", beside(late, early, "night 3"), open[1]));
    figure("For each open loan", format!("{} times", ratio(late * open[0], early * open[1])));

    let books = [&young, &old];
    let show = |name: &str, [early, late]: [Duration; 2]| figure(name, beside(late, early, "at night 10"));
    books.iter().try_for_each(|book| book.run("verify").map(drop))?;
    show("verify", compare(books, async |book| day(book).await.and_then(|_| Ok(book.run("verify")?.time))).await?);
    show("report trial-balance", compare(books, async |book| Ok(book.run("report trial-balance")?.time)).await?);
    let summary = async |book: &Book| {
        Ok(book.run(&format!("report journal --summary --booked {}", book.business_date().await?))?.time)
    };
    show("report journal --summary --booked", compare(books, summary).await?);
    for (name, ending) in [
        ("A loan's statement", "/statement"),
        ("A loan's page", "?withTransactions=false"),
        ("With all its transactions", ""),
    ] {
        let read = async |book: &Book| {
            let (client, mut times) = (Client::start(book).await?, Vec::new());
            for loan in sqlx::query_scalar::<_, i64>(LONG_LOANS).fetch_all(&mut book.connect().await?).await? {
                times.push(client.get(&format!("api/v1/loans/{loan}{ending}")).await?);
            }
            Ok(median(&times))
        };
        show(name, compare(books, read).await?);
    }
    Ok(())
}
