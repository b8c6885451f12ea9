//! Running a change request that has been approved.

use dayend_batch::moment;
use dayend_store::Register;

use super::decide::Case;
use super::effects::require_permissions;

use super::gate::Gate;
use super::history::History;

use super::target::Target;
use crate::access;
use crate::plumbing::{Caller, Error, Kind, Outcome, Refusal, RefusalKind, Result, bail, ensure};
use crate::policies::state::State;

impl Case<'_> {
    /// Runs the command in the transaction that stores the request as approved. A refusal makes it fail instead.
    pub async fn run(&mut self) -> Result<()> {
        self.held.details.state = State::Approved;
        let unchanged = self.held.clone();
        match self.try_to_run().await {
            Err(error) if is_refusal(error.kind()) => {
                self.held = unchanged;
                self.fail(&error).await
            }
            ran => ran,
        }
    }

    async fn try_to_run(&mut self) -> Result<()> {
        let (maker, command, endpoint) =
            (self.maker().await?, self.held.details.command(), self.held.details.endpoint()?);
        let history = History::read(self.tenant, &command).await?;
        self.ensure_fresh().await?;
        let context = self.context(&maker)?;
        if endpoint.route.kind == Kind::Task {
            require_permissions(&maker, &self.held.details.effects)?;
            self.take_on(self.clerk.today);
            return self.store().await.inspect(|()| moment("after-approving"));
        }
        let gate = Gate::read(&context, &command).await?;
        let outcome = endpoint.perform(&command.fields, &context).await?;
        ensure!(
            gate.judge(Some(&outcome))?.rules == gate.rules(&self.held.details.effects),
            stale("it would now do something else than when it was made, which takes another approval")
        );
        let Outcome { reply, writer, resource, sequel } = outcome;
        let mut writer = if let Some(writer) = writer { writer } else { self.tenant.store.begin().await? };
        // Again, now that the command holds its rows.
        self.ensure_fresh().await?;
        history.add(&mut writer, &command, &maker.name, self.held.id, resource).await?;
        self.held.details.reply = Some(serde_json::from_str(&reply)?);
        self.clerk.store(&mut writer, &mut self.held).await?;
        moment("approving");
        writer.commit().await?;
        moment("after-approving");
        sequel.into_iter().for_each(|sequel| sequel());
        Ok(())
    }

    pub async fn fail(&mut self, error: &Error) -> Result<()> {
        self.held.details.state = State::Failed;
        self.held.details.note(None, "failed", Some(format!("{error}")));
        self.store().await
    }

    /// With the permissions of today.
    pub async fn maker(&self) -> Result<Caller> {
        let (request, store) = (&self.held.details, &self.tenant.store);
        let Some(id) = request.maker_id else { return Ok(Caller::local(request.maker.clone())) };
        let Some(user) = store.entry(Register::User, id).await? else { bail!(Refusal::unknown("user", id)) };
        let maker = access::caller(store, &user)
            .await?
            .ok_or_else(|| Refusal::not_authorized("its maker has been disabled"))?;
        maker.require_route(request.endpoint()?.route, &request.task)?;
        Ok(maker)
    }

    async fn ensure_fresh(&self) -> Result<()> {
        let (request, then) = (&self.held.details, &self.held.details.original);
        let mut now = Target::read(self.tenant, &request.command()).await?.original;
        // An upgrade may have added fields.
        if let Some((now, then)) = now.as_object_mut().zip(then.as_object()) {
            now.retain(|name, _| then.contains_key(name));
        }
        ensure!(now == *then, stale("what it changes has changed since it was made"));
        Ok(())
    }
}

fn stale(cause: &str) -> Refusal {
    Refusal::new(RefusalKind::Conflict, "error.msg.stale", format!("it is stale: {cause}"))
}

/// After a fault or a clash, the same command may yet succeed.
fn is_refusal(kind: RefusalKind) -> bool {
    !kind.is_fault() && kind != RefusalKind::Changed
}
