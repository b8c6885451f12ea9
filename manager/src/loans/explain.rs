//! What one night did to one loan.

use dayend_batch::{Execution, ExecutionId, JobRepository};
use dayend_loans::{BusinessDate, LoanId};
use dayend_store::event_names::SET_ASIDE;
use dayend_store::{Scope, StoredEvent};
use dayend_worker::internal::ClosePlan;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use utoipa::ToSchema;

use super::details::TransactionView;
use super::service::{self, Found};
use crate::plumbing::{Key, Result, Tenant};

/// How many runs are looked at for a loan that the night left as it was.
const RUNS_SOUGHT: u64 = 200;

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Explanation {
    pub loan_id: LoanId,
    pub date: BusinessDate,
    pub currency: String,
    /// The one that closed the day, if any has.
    pub run: Option<ExecutionId>,
    /// The chain and settings that it pinned.
    pub parameters: Option<Value>,
    pub steps: Vec<StepDeeds>,
    /// Each time that a run could not close the day.
    pub failures: Vec<FailedAttempt>,
    pub notes: Vec<String>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct StepDeeds {
    pub order: i16,
    /// Nothing if the run has been purged.
    pub name: Option<String>,
    pub transactions: Vec<TransactionView>,
    /// They also tell of charges, tags and datatable values.
    pub events: Vec<EventView>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct EventView {
    #[serde(rename = "type")]
    pub name: String,
    pub data: Map<String, Value>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct FailedAttempt {
    pub run: Option<ExecutionId>,
    pub step: String,
    pub error: String,
}

/// By default for the day before the business date.
pub async fn explain(tenant: &Tenant, key: &Key, date: Option<BusinessDate>) -> Result<Explanation> {
    let (store, Found { loan, today, .. }) = (&tenant.store, service::find(tenant, key).await?);
    let date = date.unwrap_or(today - 1);
    let mut posted = store.transactions(&loan).await?;
    posted.retain(|transaction| transaction.booked_on == date && transaction.step.is_some());
    let mut events = store.events_of(loan.id(), date).await?;
    let failures: Vec<_> = events.extract_if(.., |event| event.name == SET_ASIDE).map(FailedAttempt::of).collect();
    events.retain(|event| event.step.is_some());

    let run = match (posted.first(), events.first()) {
        (Some(transaction), _) => store.run_behind(transaction).await?,
        (None, Some(event)) => event.run,
        _ if loan.state().closed_through < Some(date) => None,
        _ => quiet_run(tenant, loan.id(), date, &failures).await?,
    };
    let execution = if let Some(run) = run { store.execution(run).await? } else { None };
    let chain = execution.as_ref().map(ClosePlan::of).transpose()?.map(|plan| plan.chain).unwrap_or_default();
    let acted =
        posted.iter().filter_map(|transaction| transaction.step).chain(events.iter().filter_map(|event| event.step));
    let deeds = |order: i16| StepDeeds {
        order,
        name: chain.get(order.unsigned_abs() as usize - 1).cloned(),
        transactions: posted
            .iter()
            .filter(|one| one.step == Some(order))
            .map(|one| TransactionView::of(&loan, one))
            .collect(),
        events: events.iter().filter(|one| one.step == Some(order)).map(EventView::of).collect(),
    };
    let notes = [
        (run.is_none(), "No run on record has closed this day for this loan."),
        (run.is_some() && execution.is_none(), "The run has been purged, and the names of its steps with it."),
        (
            run.is_some() && store.first_event_date(date).await? != Some(date),
            "The events of this day have been purged.",
        ),
    ];
    Ok(Explanation {
        loan_id: loan.id(),
        date,
        currency: loan.currency().to_string(),
        run,
        steps: (1..=acted.max().unwrap_or(0).max(chain.len() as i16)).map(deeds).collect(),
        parameters: execution.map(|execution| execution.parameters),
        failures,
        notes: notes.into_iter().filter(|(applies, _)| *applies).map(|(_, note)| note.to_owned()).collect(),
    })
}

/// The first run that took the loan through the day without setting it aside, for a night that left no trace on it.
async fn quiet_run(
    tenant: &Tenant,
    loan: LoanId,
    date: BusinessDate,
    failures: &[FailedAttempt],
) -> Result<Option<ExecutionId>> {
    let (store, key) = (&tenant.store, date.to_string());
    let mut runs =
        [store.runs_past(loan.0, &key, RUNS_SOUGHT).await?, store.runs_naming(loan.0, &key, RUNS_SOUGHT).await?]
            .concat();
    runs.sort_by_key(|run| run.id);
    // A loan's first close takes only its last day.
    let was_closed_before = store.runs_past(loan.0, "", 1).await?.first().is_some_and(|first| first.key < key);
    let took_it = |run: &&Execution| {
        let is_in_scope = ClosePlan::of(run).is_ok_and(|plan| match plan.selection.scope {
            Scope::Loans(ids) => ids.contains(&loan),
            Scope::SetAside => !failures.is_empty(),
            Scope::UpToDate => run.key == key || !failures.is_empty(),
            Scope::All | Scope::Products(_) => true,
        });
        is_in_scope
            && (run.key == key || was_closed_before)
            && failures.iter().all(|failure| failure.run != Some(run.id))
    };
    Ok(runs.iter().find(took_it).map(|run| run.id))
}

impl EventView {
    fn of(event: &StoredEvent) -> Self {
        Self { name: event.name.clone(), data: event.data.clone() }
    }
}

impl FailedAttempt {
    fn of(event: StoredEvent) -> Self {
        let text = |name| event.data.get(name).and_then(Value::as_str).unwrap_or_default().to_owned();
        Self { run: event.run, step: text("step"), error: text("error") }
    }
}
