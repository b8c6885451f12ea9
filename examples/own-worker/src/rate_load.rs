use dayend_worker::job::{ChunkStep, CsvReader, Job, SqlWriter, ValueType};
use dayend_worker::{Decimal, NaiveDate};

const TABLE: &str = "CREATE TABLE IF NOT EXISTS exchange_rate (
    currency char(3), quoted_on date, rate decimal(18, 6) NOT NULL, PRIMARY KEY (currency, quoted_on))";

struct Rate {
    currency: String,
    day: NaiveDate,
    rate: Decimal,
}

/// Loads exchange rates from a file in the folder `inbox`. Up to three bad rows are skipped.
pub fn job() -> Job {
    let columns = [("currency", ValueType::Text), ("day", ValueType::Date), ("rate", ValueType::Decimal)];
    let read = CsvReader::new("inbox/{file}", &columns, |row| {
        Ok(Rate { currency: row.text("currency")?.to_uppercase(), day: row.date("day")?, rate: row.decimal("rate")? })
    });
    let write = SqlWriter::new("INSERT INTO exchange_rate VALUES (?, ?, ?)", |rate: &Rate| {
        vec![rate.currency.as_str().into(), rate.day.into(), rate.rate.into()]
    });
    let load = ChunkStep::new("load", read)
        .map(|rate, _| if rate.rate > Decimal::ZERO { Ok(Some(rate)) } else { Err("a rate must be above 0".into()) })
        .skip_limit(3)
        .write(write);
    Job::new("RATE_LOAD").parameter("file", ValueType::Text).sql("prepare", TABLE).step(load)
}

#[test]
fn a_bad_row_is_skipped() -> Result<(), dayend_worker::StepError> {
    let test = dayend_worker::job::JobTest::new()?;
    std::fs::create_dir(test.folder().join("inbox"))?;
    std::fs::write(
        test.folder().join("inbox/rates.csv"),
        "currency,day,rate\nEUR,2026-03-02,1.08\nGBP,2026-03-02,0\n",
    )?;

    let result = test.run(&job(), &[("file", "rates.csv")])?;

    assert_eq!((result.written, result.skipped), (1, vec![(3, "a rate must be above 0".into())]));
    assert_eq!(test.query("SELECT rate FROM exchange_rate", |row| row.decimal())?, [Some(Decimal::new(108, 2))]);
    Ok(())
}
