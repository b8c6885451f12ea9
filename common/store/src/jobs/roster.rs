use std::time::Duration;

use async_trait::async_trait;
use dayend_batch::{Abilities, BatchError, ListedWorker, Owner, Roster};
use sea_query::{Expr, ExprTrait, Order, Query};

use super::{lease_end, lease_holds};
use crate::database::{Row, insert, now_ms};
use crate::{Store, json};

const WORKER: &str = "batch_worker";
const LEADER: &str = "batch_leader";
/// How long a worker that died stays on the list.
const REMEMBERED_MS: i64 = 24 * 3_600_000;

#[async_trait]
impl Roster for Store {
    async fn prepare(&self) -> Result<(), BatchError> {
        Ok(Store::prepare(self).await?)
    }

    async fn heartbeat(&self, worker: &Owner, abilities: &Abilities, lease: Duration) -> Result<(), BatchError> {
        self.database.reader().await?.refuse_newer_schema().await?;
        let [seen, lease] = [("seen_at_ms", now_ms()), ("lease_until_ms", lease_end(lease))];
        let mut update = Query::update();
        if self
            .database
            .execute(update.table(WORKER).values([seen.clone(), lease.clone()]).and_where(is(worker)))
            .await?
            == 0
        {
            for job in &abilities.own_jobs {
                self.enrol_job(job, true).await?;
            }
            let forgotten = Expr::col("lease_until_ms").lt(now_ms().sub(REMEMBERED_MS));
            self.database.execute(Query::delete().from_table(WORKER).and_where(forgotten)).await?;
            let row = [
                ("owner", worker.0.as_str().into()),
                ("abilities", json::ABILITIES.encode(abilities)?.into()),
                seen,
                lease,
            ];
            self.database.execute(&mut insert(WORKER, row)).await?;
        }
        Ok(())
    }

    async fn sign_off(&self, worker: &Owner) -> Result<(), BatchError> {
        self.database.execute(Query::delete().from_table(WORKER).and_where(is(worker))).await?;
        Ok(())
    }

    async fn workers(&self) -> Result<Vec<ListedWorker>, BatchError> {
        let mut query = Query::select();
        query
            .columns(["owner", "abilities", "seen_at_ms"])
            .expr(lease_holds())
            .from(WORKER)
            .order_by("owner", Order::Asc);
        let read = |row: &mut Row| {
            let (name, abilities) = (Owner(row.next()?), json::ABILITIES.decode(&row.next::<String>()?)?);
            Ok(ListedWorker { name, abilities, last_heartbeat: row.next()?, lease_holds: row.next()? })
        };
        Ok(self.database.fetch(&mut query, read).await?)
    }

    async fn leader(&self) -> Result<Option<Owner>, BatchError> {
        let mut query = Query::select();
        Ok(self
            .database
            .fetch(query.column("owner").from(LEADER).and_where(lease_holds()), Row::next)
            .await?
            .pop()
            .map(Owner))
    }

    async fn lead(&self, manager: &Owner, holder: &Owner, lease: Duration) -> Result<bool, BatchError> {
        let mut update = Query::update();
        update.table(LEADER).value("owner", manager.0.as_str()).value("lease_until_ms", lease_end(lease));
        Ok(self.database.execute(update.and_where(is(holder).or(lease_holds().not()))).await? == 1)
    }
}

fn is(owner: &Owner) -> Expr {
    Expr::col("owner").eq(owner.0.as_str())
}
