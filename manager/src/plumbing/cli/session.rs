//! Where a command's operations go: to the database, or to a manager.

use std::sync::Arc;

use futures_util::future::BoxFuture;
use serde::de::DeserializeOwned;

use super::client::Client;
use super::output::{Exit, Output, Present};
use super::text::Page;
use crate::plumbing::caller::Caller;
use crate::plumbing::host::Host;
use crate::plumbing::operation::{Answer, AnyOperation, Context, Operation, Remarks, Request};
use crate::plumbing::route::{Kind, Route};
use crate::plumbing::tenant::Tenant;
use crate::plumbing::upload::Upload;
use crate::plumbing::wire::DRY_RUN;
use crate::plumbing::{Error, Explain as _, Result, ensure};

pub struct Session {
    pub output: Output,
    pub target: Target,
    pub remarks: Remarks,
}

/// The reply to a command that has become a change request.
#[derive(Debug, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "camelCase")]
struct Waiting {
    command_id: i64,
    rollback_transaction: bool,
}

impl Present for Waiting {
    fn present(&self, page: &mut Page) {
        let id = self.command_id;
        page.line(format!("Nothing has changed yet. It waits as request {id}; see `dayend approvals show {id}`."));
    }
}

pub enum Target {
    Database { host: Arc<Host>, tenant: Arc<Tenant>, execute: Execute },
    Server(Client),
}

/// Runs an operation as a manager would, under its permission, approval and audit entry.
pub type Execute = for<'a> fn(&'a dyn AnyOperation, &'a Context<'a>, Request) -> BoxFuture<'a, Result<Answer>>;

impl Session {
    pub async fn call<O: Operation<Reply: DeserializeOwned>>(&self, operation: O) -> Result<O::Reply> {
        self.send(operation, None, None).await
    }

    /// For an operation with several commands.
    pub async fn call_as<O: Operation<Reply: DeserializeOwned>>(
        &self,
        command: &str,
        operation: O,
    ) -> Result<O::Reply> {
        self.send(operation, Some(command), None).await
    }

    pub async fn show<O: Operation<Reply: DeserializeOwned + Present>>(&self, operation: O) -> Result<Exit> {
        self.output.show(&self.call(operation).await?)
    }

    pub async fn send<O: Operation<Reply: DeserializeOwned>>(
        &self,
        operation: O,
        command: Option<&str>,
        upload: Option<&Upload>,
    ) -> Result<O::Reply> {
        let json = self.exchange(&operation, O::ROUTES, command, upload).await?;
        serde_json::from_str(&json).context("the reply is unreadable; is the server a newer dayend?")
    }

    async fn exchange(
        &self,
        operation: &dyn AnyOperation,
        routes: &'static [Route],
        command: Option<&str>,
        upload: Option<&Upload>,
    ) -> Result<String> {
        let route = routes.iter().find(|route| command.is_none() || route.command == command);
        let route = route.context("the operation has no such command")?;
        let (mut fields, progress) = (operation.fields()?, &self.output.progress);
        fields.retain(|_, value| !value.is_null());
        let remarks = if route.kind == Kind::Query { Remarks::default() } else { self.remarks.clone() };
        if remarks.is_dry_run {
            ensure!(route.changes_a_loan(), "--dry-run is only for a command that changes one loan");
            fields.insert(DRY_RUN.into(), true.into());
        }
        let is_dry_run = remarks.is_dry_run;
        let json = match &self.target {
            Target::Server(client) => client.call(route, fields, upload, &remarks, progress).await?,
            Target::Database { host, tenant, execute } => {
                fields.extend(route.command.map(|command| ("command".to_owned(), command.into())));
                let context = Context { host, tenant, caller: &Caller::local_operator(), route, progress, upload };
                execute(operation, &context, Request { payload: fields.into(), remarks, time_limit: None }).await?.json
            }
        };
        if let Ok(Waiting { command_id, rollback_transaction: true }) = serde_json::from_str(&json) {
            return Err(Error::Waiting(command_id));
        }
        if is_dry_run { Err(Error::Tried(json)) } else { Ok(json) }
    }

    pub async fn carry_out(self, command: impl AsyncFnOnce(&Self) -> Result<Exit>) -> Result<Exit> {
        let exit = command(&self).await.or_else(|error| match *error.cause() {
            Error::Waiting(command_id) => self.output.show(&Waiting { command_id, rollback_transaction: true }),
            _ => Err(error),
        });
        if let Target::Database { host, .. } = &self.target {
            host.close().await;
        }
        exit
    }
}
