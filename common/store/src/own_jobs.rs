//! What is kept of a lender's own job from run to run, beside its schedule.

use dayend_batch::ExecutionId;
use dayend_jobs::{Definition, Given};
use sea_query::{Expr, ExprTrait, Query, UpdateStatement};
use serde::{Deserialize, Serialize};

use crate::counter::Counter;
use crate::database::{Row, insert};
use crate::{ScheduledJob, Store, StoreError, Writer, json};

pub(crate) const TABLE: &str = "dayend_own_job";
/// Lower ids are left for the built-in jobs.
const FIRST_ID: i32 = 101;

#[derive(Debug, Clone)]
pub struct OwnJob {
    /// As a worker last announced it. A job in SQL has none here.
    pub definition: Option<Definition>,
    /// It has followed the runs up to this one.
    pub followed_run: ExecutionId,
    /// What it was last started with.
    pub parameters: Given,
}

#[derive(Serialize, Deserialize)]
struct Start {
    parameters: Given,
}

impl OwnJob {
    pub(crate) const COLUMNS: [&str; 4] = ["job_name", "definition", "followed_run", "last_start"];

    /// With its name. Nothing for a built-in job.
    pub(crate) fn read(row: &mut Row) -> Result<Option<(String, Self)>, StoreError> {
        let Some(name) = row.next()? else { return Ok(None) };
        let definition = row.next::<Option<String>>()?.map(|text| json::JOB_DEFINITION.decode(&text)).transpose()?;
        let followed_run = ExecutionId(row.next()?);
        let start = row.next::<Option<String>>()?.map(|text| json::JOB_START.decode::<Start>(&text)).transpose()?;
        Ok(Some((
            name,
            Self { definition, followed_run, parameters: start.map_or_else(Vec::new, |start| start.parameters) },
        )))
    }
}

fn update(job: ScheduledJob) -> UpdateStatement {
    Query::update().table(TABLE).and_where(Expr::col("job_id").eq(job.id())).to_owned()
}

impl Store {
    /// Gives a job its id and schedule, unless it has them. It follows only runs that complete from now on.
    ///
    /// The definition `is_kept` for a job that managers know only from workers, which may all be away.
    pub async fn enrol_job(&self, job: &Definition, is_kept: bool) -> Result<(), StoreError> {
        let definition = is_kept.then(|| json::JOB_DEFINITION.encode(job)).transpose()?;
        let leader = job.after.as_deref().map(ScheduledJob::runs_of);
        let mut known = Query::select();
        known.columns(["job_id", "definition", "follows"]).from(TABLE).and_where(Expr::col("job_name").eq(&job.name));
        let read = |row: &mut Row| {
            let (id, stored, follows) =
                (row.next::<i32>()?, row.next::<Option<String>>()?, row.next::<Option<String>>()?);
            // A process with an older file, in which it follows nothing, must not make it miss a run.
            Ok((id, is_kept && stored != definition, leader.is_some() && leader != follows.as_deref()))
        };
        if let [(_, false, false)] = self.database.fetch(&mut known, read).await?[..] {
            return Ok(());
        }
        let mut writer = self.begin().await?;
        // Holding a counter makes processes enrol one after the other.
        writer.take_ids(Counter::Execution, 0).await?;
        let (job_id, is_redefined, follows_anew) = match writer.session.fetch(&mut known, read).await?.pop() {
            Some((id, is_redefined, follows_anew)) => (ScheduledJob::Own(id), is_redefined, follows_anew),
            None => (writer.add_own_job(job).await?, is_kept, true),
        };
        if is_redefined {
            writer.session.execute(update(job_id).value("definition", definition.clone())).await?;
        }
        if let Some(leader) = leader.filter(|_| follows_anew) {
            let latest = writer.last_completed_run(leader).await?.map_or(0, |run| run.0);
            writer.session.execute(update(job_id).value("follows", leader).value("followed_run", latest)).await?;
        }
        writer.commit().await
    }
}

impl Writer {
    async fn add_own_job(&mut self, job: &Definition) -> Result<ScheduledJob, StoreError> {
        let highest: Option<i32> =
            self.session.value(Query::select().expr(ExprTrait::max(Expr::col("job_id"))).from(TABLE)).await?;
        let id = highest.map_or(FIRST_ID, |highest| highest + 1);
        self.add_schedule(ScheduledJob::Own(id), job.description.as_ref().unwrap_or(&job.name), "0 0 0 * * ?").await?;
        let row = [("job_id", id.into()), ("job_name", job.name.as_str().into()), ("followed_run", 0.into())];
        self.session.execute(&mut insert(TABLE, row)).await.map(|_| ScheduledJob::Own(id))
    }

    /// For the manager that has to carry this start on.
    pub async fn note_job_start(&mut self, job: ScheduledJob, parameters: &Given) -> Result<(), StoreError> {
        let start = json::JOB_START.encode(&Start { parameters: parameters.clone() })?;
        self.session.execute(update(job).value("last_start", start)).await.map(drop)
    }

    /// Of all who have read the same mark, one succeeds.
    pub async fn follow(&mut self, job: ScheduledJob, read: &OwnJob, run: ExecutionId) -> Result<(), StoreError> {
        let is_unchanged = Expr::col("followed_run").eq(read.followed_run.0);
        self.must_match(update(job).value("followed_run", run.0).and_where(is_unchanged)).await
    }

    /// Until a worker announces it again.
    pub async fn forget_job(&mut self, job: ScheduledJob) -> Result<(), StoreError> {
        let nothing = ["definition", "follows"].map(|column| (column, None::<String>.into()));
        self.session.execute(update(job).values(nothing)).await.map(drop)
    }
}
