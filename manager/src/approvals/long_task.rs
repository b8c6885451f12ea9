//! An approved close or import spans transactions. It runs under a lease, so that another manager can carry it on.

use std::sync::Arc;

use chrono::Utc;
use dayend_batch::{OnStop, Owner};
use dayend_loans::BusinessDate;
use serde_json::{Map, Value, json};
use tokio_util::sync::CancellationToken;
use tokio_util::task::AbortOnDropHandle;

use super::decide::{Case, turn_to_decide};
use super::file;
use super::request::{ChangeRequest, Running, StoredChange, find, put};
use crate::closing::routes::Close;
use crate::plumbing::{Context, Host, Operation, Result, Tenant, invalid};

impl ChangeRequest {
    fn is_run_by(&self, owner: &Owner) -> bool {
        self.running.as_ref().is_some_and(|running| running.owner == *owner)
    }

    /// Doing a task again does nothing twice, but for moving the date.
    fn repeatable_fields(&self) -> Map<String, Value> {
        let (mut fields, nights) = (self.proposed.clone(), self.proposed.get("nights").and_then(Value::as_i64));
        if let Some((running, nights @ 1..=36_600)) = self.running.as_ref().zip(nights)
            && Close::ROUTES.iter().any(|route| route.id() == self.route)
        {
            fields.entry("until").or_insert(json!(running.business_date + nights as i32));
        }
        fields
    }
}

/// If the process that ran it has let its lease run out.
pub async fn take_over(host: &Arc<Host>, tenant: &Arc<Tenant>, id: i64) -> Result<()> {
    let (turn, mut case) = (turn_to_decide(tenant).await, Case::read(host, tenant, id).await?);
    let Some(left) = case.held.details.running.take_if(|running| running.lease_until <= Utc::now()) else {
        return Ok(());
    };
    case.take_on(left.business_date);
    case.held.details.note(None, "carried on", Some(format!("{} died or stopped responding", left.owner)));
    case.store().await?;
    drop(turn);
    case.finish().await.map(drop)
}

impl Case<'_> {
    /// [`Self::finish`] will run the task, once this is stored.
    pub fn take_on(&mut self, business_date: BusinessDate) {
        let (owner, lease_until) = (self.owner.clone(), Utc::now() + self.tenant.settings.lease);
        self.held.details.running = Some(Running { owner, lease_until, business_date });
    }

    pub async fn finish(mut self) -> Result<StoredChange> {
        if !self.held.details.is_run_by(&self.owner) {
            return Ok(self.held);
        }
        let _lease =
            AbortOnDropHandle::new(tokio::spawn(keep_lease(self.tenant.clone(), self.held.id, self.owner.clone())));
        let reply = match self.perform().await {
            Err(error) if self.is_handing_over().await => return Err(error),
            reply => reply,
        };
        let _turn = turn_to_decide(self.tenant).await;
        self.held = find(self.tenant, self.held.id).await?;
        if self.held.details.running.take_if(|running| running.owner == self.owner).is_none() {
            return Ok(self.held);
        }
        match reply {
            Err(error) => self.fail(&error).await?,
            Ok(reply) if reply["refused"] == true => {
                self.held.details.reply = Some(reply);
                self.fail(&invalid!("the file has bad rows")).await?;
            }
            Ok(reply) => {
                self.held.details.reply = Some(reply);
                self.held.details.note(None, "completed", None);
                let mut writer = self.tenant.store.begin().await?;
                self.clerk.store(&mut writer, &mut self.held).await?;
                writer.remove_file(self.held.id).await?;
                writer.commit().await?;
            }
        }
        Ok(self.held)
    }

    async fn perform(&self) -> Result<Value> {
        let (maker, (_file, upload)) = (self.maker().await?, file::fetch(&self.tenant.store, self.held.id).await?);
        let (request, context) = (&self.held.details, Context { upload: Some(&upload), ..self.context(&maker)? });
        Ok(serde_json::from_str(&request.endpoint()?.perform(&request.repeatable_fields(), &context).await?.reply)?)
    }

    async fn is_handing_over(&self) -> bool {
        self.host.on_stop == OnStop::HandOver && self.host.stop().await.is_ok_and(CancellationToken::is_cancelled)
    }
}

async fn keep_lease(tenant: Arc<Tenant>, id: i64, owner: Owner) {
    let lease = tenant.settings.lease;
    let renew = async || -> Result<()> {
        let _turn = turn_to_decide(&tenant).await;
        let mut held = find(&tenant, id).await?;
        let Some(running) = held.details.running.as_mut().filter(|running| running.owner == owner) else {
            return Ok(());
        };
        running.lease_until = Utc::now() + lease;
        let mut writer = tenant.store.begin().await?;
        put(&mut writer, &mut held).await?;
        Ok(writer.commit().await?)
    };
    loop {
        tokio::time::sleep(lease / 4).await;
        if let Err(error) = renew().await {
            tracing::warn!(%error, "could not renew the lease of request {id}");
        }
    }
}
