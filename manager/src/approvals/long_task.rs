//! An approved close or import spans transactions. It runs under a lease, so that another manager can carry it on.

use std::sync::Arc;

use chrono::Utc;
use dayend_batch::Owner;
use dayend_loans::BusinessDate;
use serde_json::{Map, Value};

use super::decide::{Case, turn_to_decide};
use super::file;
use super::request::{ChangeRequest, Running, StoredChange, find, put};
use crate::closing::routes::Close;
use crate::plumbing::{Context, Host, Operation, RefusalKind, Result, Tenant, invalid, keep_renewing};

impl ChangeRequest {
    fn is_run_by(&self, owner: &Owner) -> bool {
        self.running.as_ref().is_some_and(|running| running.owner == *owner)
    }

    /// Doing a task again does nothing twice, but for moving the date.
    fn repeatable_fields(&self) -> Map<String, Value> {
        let mut fields = self.proposed.clone();
        if let Some(running) =
            self.running.as_ref().filter(|_| Close::ROUTES.iter().any(|route| route.id() == self.route))
        {
            Close::make_repeatable(&mut fields, running.business_date);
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
        let (tenant, id, owner) = (self.tenant.clone(), self.held.id, self.owner.clone());
        let _renewals = keep_renewing(tenant.settings.lease, move || renew(tenant.clone(), id, owner.clone()));
        let reply = match self.perform().await {
            // Its lease runs out, and the leader carries it on.
            Err(error) if error.kind() == RefusalKind::Unavailable || self.host.is_handing_over().await => {
                return Err(error);
            }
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
}

async fn renew(tenant: Arc<Tenant>, id: i64, owner: Owner) -> Result<()> {
    let _turn = turn_to_decide(&tenant).await;
    let mut held = find(&tenant, id).await?;
    let Some(running) = held.details.running.as_mut().filter(|running| running.owner == owner) else {
        return Ok(());
    };
    running.lease_until = Utc::now() + tenant.settings.lease;
    let mut writer = tenant.store.begin().await?;
    put(&mut writer, &mut held).await?;
    Ok(writer.commit().await?)
}
