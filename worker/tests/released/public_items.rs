//! Each released item of this crate, with its signature. Lines are only ever added, and this must compile.

use std::fmt::{Debug, Display};
use std::process::ExitCode;

use dayend_worker::{
    BusinessStep, Chunk, Decimal, FieldValue, Loan, NaiveDate, Night, RowJob, SqlRow, SqlValue, StepError, Worker,
    async_trait,
};

type Outcome<T = ()> = Result<T, StepError>;

/// With only the methods that it must have.
struct Least;

impl BusinessStep for Least {
    fn name(&self) -> &str {
        "LEAST"
    }

    fn description(&self) -> &str {
        "Uses each item"
    }

    fn execute(&self, loan: &mut Loan, night: &Night) -> Outcome {
        let _: (i64, Option<&str>, &str, i32) = (loan.id(), loan.external_id(), loan.currency(), loan.past_due_days());
        let _: (Decimal, Decimal, bool) = (loan.principal_outstanding(), loan.total_overdue(), loan.has_tag(""));
        let _: (NaiveDate, &str, bool) = (night.day(), night.tenant(), night.is_rehearsal());
        let _: (Outcome<FieldValue>, Outcome<&FieldValue>) = (loan.field(""), night.setting(""));
        let _: [Outcome; 2] = [loan.set_field("", 1), loan.set_tag("", true)];
        let _: [Outcome; 2] = [loan.add_fee(Decimal::ONE), loan.add_penalty(Decimal::ONE)];
        let _: [&(dyn Debug + Send + Sync); 2] = [&loan.clone(), night];
        Err(Box::<dyn std::error::Error + Send + Sync>::from("any error"))
    }
}

#[async_trait]
impl RowJob for Least {
    fn name(&self) -> &'static str {
        "LEAST_JOB"
    }

    fn rows(&self) -> (&'static str, &'static str) {
        ("client", "id")
    }

    async fn process(&self, chunk: &mut Chunk) -> Outcome {
        let (_, day): (&[i64], NaiveDate) = (chunk.ids(), chunk.day());
        let given: [SqlValue; 4] = [1_i64.into(), "".into(), String::new().into(), day.into()];
        let optional: [SqlValue; 3] = [Some(1_i64).into(), Some(String::new()).into(), Some(day).into()];
        let _: (u64, &dyn Debug) = (chunk.execute("", &given).await?, &given.clone());
        let read = |row: &mut SqlRow| Ok((row.integer()?, row.text()?, row.date()?));
        let _: Vec<(Option<i64>, Option<String>, Option<NaiveDate>)> = chunk.query("", &optional, read).await?;
        Ok(())
    }
}

#[test]
fn a_worker_is_built_as_it_was_and_a_step_has_the_same_defaults() {
    let _: [Worker; 2] = [Worker::new().step(Least).job(Least), Worker::default()];
    let _: fn(Worker) -> ExitCode = Worker::main;
    let step: &dyn BusinessStep = &Least;
    let defaults: (Vec<(&str, FieldValue)>, Vec<&str>, bool) =
        (step.settings(), step.datatables(), step.is_safe_to_rehearse());
    assert_eq!(defaults, (Vec::new(), Vec::new(), false));
}

#[test]
fn a_field_value_converts_as_it_did() -> Outcome {
    let values: [FieldValue; 7] = [
        true.into(),
        1_i32.into(),
        1_i64.into(),
        Decimal::ONE.into(),
        "a".into(),
        String::from("a").into(),
        None::<i64>.into(),
    ];
    let [flag, number, _, _, text, _, null] = values.clone();
    assert_eq!((flag.flag(), number.number(), text.text()), (Some(true), Some(Decimal::ONE), Some("a")));
    assert_eq!([flag, number], [FieldValue::Flag(true), FieldValue::Number(Decimal::ONE)]);
    assert_eq!([null, FieldValue::default(), text], [FieldValue::Null, FieldValue::Null, FieldValue::Text("a".into())]);
    assert_eq!(serde_json::to_string(&values)?, r#"[true,1,1,1,"a","a",null]"#);
    assert_eq!(serde_json::from_str::<FieldValue>("1")?, FieldValue::try_from(serde_json::json!(1))?);
    assert_eq!((&values[4] as &dyn Display).to_string(), "a");
    Ok(())
}
