use dayend_worker::job::{ChunkStep, CsvWriter, Job, QueryReader, Task, Transaction, ValueType};
use dayend_worker::{StepError, async_trait};

const OPEN_LOANS: &str = "
    SELECT id, external_id, principal_outstanding FROM loan JOIN loan_state ON loan_id = id
    WHERE status = 300 AND principal_outstanding >= :floor";

struct Balance {
    id: i64,
    external_id: String,
    principal: i64,
}

/// Writes each open loan's principal, in minor units, to a file. Then it tells a table that you have made:
///
/// ```sql
/// CREATE TABLE extract_log (as_of date, file_name varchar(100));
/// ```
pub fn job() -> Job {
    let read = QueryReader::new(OPEN_LOANS, "id", |row| {
        let (id, external_id, principal) = (row.integer()?, row.text()?, row.integer()?);
        Ok(Balance {
            id: id.ok_or("no id")?,
            external_id: external_id.unwrap_or_default(),
            principal: principal.unwrap_or(0),
        })
    });
    let write =
        CsvWriter::new("extracts/balances-{date}.csv", &["loan", "external_id", "principal"], |loan: &Balance| {
            vec![loan.id.to_string(), loan.external_id.clone(), loan.principal.to_string()]
        });
    Job::new("BALANCE_EXTRACT")
        .parameter_with_default("floor", ValueType::Integer, "0")
        .step(ChunkStep::new("extract", read).write(write))
        .task("announce", Announce)
}

struct Announce;

#[async_trait]
impl Task for Announce {
    async fn run(&self, transaction: &mut Transaction) -> Result<(), StepError> {
        let name = format!("balances-{}.csv", transaction.run().date());
        transaction.execute("INSERT INTO extract_log VALUES (:date, ?)", &[name.into()]).await.map(drop)
    }
}
