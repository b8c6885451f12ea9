//! Jobs with parts of one's own, through the test kit. Each public item of `job` is used here.

use std::ops::RangeInclusive;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use dayend_worker::job::{
    ChunkStep, CsvReader, CsvWriter, Items, Job, JobResult, JobStep, JobTest, Processor, QueryReader, Reader, Run,
    SqlWriter, Task, Transaction, ValueType, Values, Writer, temporary,
};
use dayend_worker::{Decimal, NaiveDate, StepError, Worker, async_trait};

type Outcome<T = ()> = Result<T, StepError>;

const TABLE: &str = "CREATE TABLE IF NOT EXISTS seen (number integer)";

/// The numbers up to the parameter `most`, in pages of three.
#[derive(Clone)]
struct Numbers;

#[async_trait]
impl Reader for Numbers {
    type Item = i64;

    async fn read(&mut self, run: &Run, keys: RangeInclusive<i64>, limit: usize) -> Outcome<Items<i64>> {
        let numbers = *keys.start()..=run.parameters().integer("most")?;
        Ok(numbers.take(limit.min(3)).map(|number| (number, Ok(number))).collect())
    }
}

/// Counts its calls for the number 5, and times out on so many of them.
struct Service(Arc<AtomicU32>, u32);

#[async_trait]
impl Processor<i64> for Service {
    type Output = i64;

    async fn process(&self, number: i64, _: &Run) -> Outcome<Option<i64>> {
        if number == 5 && self.0.fetch_add(1, Ordering::Relaxed) < self.1 {
            return Err(temporary("the service timed out"));
        }
        Ok(Some(number))
    }
}

/// Fails after it has written, if 7 is among the items.
struct NoSeven;

#[async_trait]
impl Writer<i64> for NoSeven {
    async fn write(&self, numbers: &[i64], transaction: &mut Transaction) -> Outcome {
        for &number in numbers {
            transaction.execute("INSERT INTO seen VALUES (?)", &[number.into()]).await?;
        }
        if numbers.contains(&7) { Err("seven is unlucky".into()) } else { Ok(()) }
    }
}

/// Writes, and then fails unless there are as many rows as `most` says.
struct Audit;

#[async_trait]
impl Task for Audit {
    async fn run(&self, transaction: &mut Transaction) -> Outcome {
        let _: (NaiveDate, &str, &Values) =
            (transaction.run().date(), transaction.run().tenant(), transaction.run().parameters());
        let lacking = transaction.query("SELECT :most - count(*) FROM seen", &[], |row| row.integer()).await?;
        transaction.execute("INSERT INTO seen VALUES (0)", &[]).await?;
        if lacking == [Some(0)] { Ok(()) } else { Err("some are lacking".into()) }
    }
}

fn job(step: JobStep) -> Job {
    Job::new("NUMBERS").description("Counts").parameter("most", ValueType::Integer).sql("prepare", TABLE).step(step)
}

fn seen(test: &JobTest) -> Outcome<Vec<i64>> {
    test.query("SELECT number FROM seen ORDER BY number", |row| Ok(row.integer()?.unwrap_or(-1)))
}

fn error_of(result: Outcome<JobResult>) -> String {
    result.err().map(|error| error.to_string()).unwrap_or_default()
}

#[test]
fn an_item_is_left_out_or_skipped_and_a_task_that_fails_writes_nothing() -> Outcome {
    let step = ChunkStep::new("count", Numbers).map(|number, _| {
        assert!(number != 4, "four");
        Ok(Some(number).filter(|&number| number != 2))
    });
    let (test, job) = (JobTest::new()?, job(step.skip_limit(2).write(NoSeven)).task("audit", Audit));
    assert!(error_of(test.run(&job, &[("most", "9")])).contains("step \"audit\": some are lacking"));
    assert_eq!(seen(&test)?, [1, 3, 5, 6, 8, 9]);

    test.execute("INSERT INTO seen VALUES (2), (4); INSERT INTO seen VALUES (7)")?;
    let JobResult { read, written, skipped, .. } = test.run(&job, &[("most", "9")])?;
    assert_eq!(skipped, [(4, "the step panicked: four".into()), (7, "seven is unlucky".into())]);
    assert_eq!((read, written, seen(&test)?), (9, 6, Vec::from_iter(0..=9)));
    let _: Worker = Worker::new().job(job.after("LA_ECOB"));
    Ok(())
}

#[test]
fn a_temporary_error_is_tried_again_as_often_as_stated_and_skips_nothing() -> Outcome {
    for (timeouts, rows, error) in
        [(2, 6, ""), (3, 3, "step \"count\": the service timed out; the retry_limit of 2 is used up")]
    {
        let (test, calls) = (JobTest::new()?, Arc::new(AtomicU32::new(0)));
        let step = ChunkStep::new("count", Numbers).process(Service(calls.clone(), timeouts));
        let result = test.run(&job(step.skip_limit(9).retry_limit(2).write(NoSeven)), &[("most", "6")]);
        assert_eq!((error_of(result).as_str(), calls.load(Ordering::Relaxed), seen(&test)?.len()), (error, 3, rows));
    }
    Ok(())
}

#[test]
fn every_type_goes_from_a_file_to_a_table_and_on_to_a_file() -> Outcome {
    use ValueType::*;
    let test = JobTest::new()?;
    test.execute("CREATE TABLE row (id integer PRIMARY KEY, name text, share decimal, day date, is_on boolean)")?;
    let columns = [("id", Integer), ("name", Text), ("share", Decimal), ("day", Date), ("is_on", Boolean)];
    let read = CsvReader::new("{tenant}.csv", &columns, |row| {
        let name = row.has("name").then(|| row.text("name").map(str::to_owned)).transpose()?;
        Ok(vec![
            row.integer("id")?.into(),
            name.into(),
            row.decimal("share")?.into(),
            row.date("day")?.into(),
            row.boolean("is_on")?.into(),
        ])
    });
    let write = SqlWriter::new("INSERT INTO row VALUES (?, ?, ?, ?, ?)", Vec::clone);
    let read_back = QueryReader::new("SELECT id, share, is_on FROM row;", "id", |row| {
        Ok(format!("{:?} {:?} {:?}", row.integer()?, row.decimal()?, row.boolean()?))
    });
    let job = Job::new("ROUND_TRIP")
        .parameter_with_default("name", Text, "out")
        .step(ChunkStep::new("load", read.decimal_comma(true).day_first(true)).skip_limit(9).write(write))
        .step(
            ChunkStep::new("save", read_back)
                .write(CsvWriter::new("{name}.csv", &["all"], |row: &String| vec![row.clone()])),
        );
    let rows = "1;Zoë;1,500;01/02/2026;yes\n2;;2;01/02/2026;N\n3,5;x;1;01/02/2026;y\n4;x;5%;01/02/2026;y\n5;x;1;01/02/2026;?\n6;x\n";
    std::fs::write(test.folder().join("default.csv"), format!("ID;Name;Share;Day;Is on\n{rows}"))?;

    let skipped = test.run(&job, &[])?.skipped;

    let causes = ["not a whole number", "has a unit", "must be true or false", "may be cut off"];
    assert!(skipped.len() == 4 && skipped.iter().zip(causes).all(|(row, cause)| row.1.contains(cause)), "{skipped:?}");
    let saved = std::fs::read_to_string(test.folder().join("out.csv"))?;
    assert_eq!(saved, "all\nSome(1) Some(1.5) Some(true)\nSome(2) Some(2) Some(false)\n");
    assert_eq!(test.query("SELECT max(day) FROM row", |row| row.date())?, [NaiveDate::from_ymd_opt(2026, 2, 1)]);
    let _: [dayend_worker::SqlValue; 2] = [None::<self::Decimal>.into(), None::<bool>.into()];
    Ok(())
}

#[test]
fn a_file_is_carried_on_if_it_was_mended_in_place_and_not_if_its_rows_have_moved() -> Outcome {
    let read = CsvReader::new("in.csv", &[("number", ValueType::Integer)], |row| row.integer("number"));
    let (test, job) = (JobTest::new()?, job(ChunkStep::new("load", read).write(NoSeven)));
    let run = |numbers: &str| {
        std::fs::write(test.folder().join("in.csv"), numbers.replace(' ', "\n"))?;
        test.run(&job, &[("most", "0")])
    };
    assert!(error_of(run("count 1")).contains("found no column for number"));
    assert!(error_of(run("number 1 2 3 4 5 six")).contains("row 7 has failed, past the skip_limit of 0"));
    assert!(error_of(run("number 0 1 2 3 4 5 6")).contains("line 5 of"));
    assert_eq!((run("number 1 2 3 4 5 6")?.read, seen(&test)?), (6, vec![1, 2, 3, 4, 5, 6]));
    Ok(())
}
