//! Importing a book that is halfway through its life.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::time::Duration;

use anyhow::Result;
use dayend_loans::BusinessDate;

use crate::book::{BUSINESS_DATE, Book, Engine};
use crate::figures::{beside, figure, heading, megabytes};

const TERMS_IN_MONTHS: [u64; 7] = [6, 12, 18, 24, 36, 48, 60];

pub async fn measure(loans: u64, (other, name): (Duration, &str)) -> Result<()> {
    heading(format!("Importing {loans} loans"));
    let (book, today) = (Book::empty(Engine::Postgres, loans).await?, BUSINESS_DATE.parse::<BusinessDate>()?);
    let mut file = BufWriter::new(File::create(book.folder.path().join("book.csv"))?);
    writeln!(file, "external_id,borrower,principal,annual_rate,repayments,disbursed_on,paid")?;
    for number in 1..=loans {
        let (months, principal) =
            (TERMS_IN_MONTHS[number as usize % TERMS_IN_MONTHS.len()], 1_000 + number % 311 * 100);
        let age_days = 1 + number * 13 % (months * 30 - 3);
        let (disbursed_on, paid) = (today - i32::try_from(age_days)?, principal * (age_days / 30) / months);
        let rate = format!("{}.{:02}", 4 + number % 23, number % 97);
        writeln!(file, "L{number:08},Borrower {number},{principal}.00,{rate},{months},{disbursed_on},{paid}.00")?;
    }
    file.flush()?;
    let cost = book.run("import loans book.csv")?;
    figure("From CSV", format!("{}; {}", beside(cost.time, other, name), megabytes(cost.peak_bytes)));
    Ok(())
}
