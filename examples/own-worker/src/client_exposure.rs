use dayend_worker::{Chunk, RowJob, StepError, async_trait};

const LOANS_OF_CLIENTS: &str = "
    SELECT client_id, count(*), sum(principal_outstanding) FROM loan JOIN loan_state ON loan_id = id
    WHERE client_id BETWEEN ? AND ? AND status = 300 GROUP BY client_id";

/// Adds each borrower's open loans and principal, in minor units, to a table that you have made:
///
/// ```sql
/// CREATE TABLE client_exposure (client_id bigint, as_of date, loans bigint, principal bigint);
/// ```
pub struct ClientExposure;

#[async_trait]
impl RowJob for ClientExposure {
    fn name(&self) -> &'static str {
        "CLIENT_EXPOSURE"
    }

    fn rows(&self) -> (&'static str, &'static str) {
        ("client", "id")
    }

    async fn process(&self, chunk: &mut Chunk) -> Result<(), StepError> {
        let range = [chunk.ids().first(), chunk.ids().last()].map(|id| id.copied().into());
        let clients =
            chunk.query(LOANS_OF_CLIENTS, &range, |row| Ok([row.integer()?, row.integer()?, row.integer()?])).await?;
        for [client, loans, principal] in clients {
            let row = [client.into(), chunk.day().into(), loans.into(), principal.into()];
            chunk.execute("INSERT INTO client_exposure VALUES (?, ?, ?, ?)", &row).await?;
        }
        Ok(())
    }
}
