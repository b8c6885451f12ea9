//! Where a command's operations go: to the database, or to a manager.

use std::sync::Arc;

use anyhow::{Context as _, Result};
use dayend_batch::OnStop;
use dayend_settings::Settings;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use super::Exit;
use super::output::{Output, Present};
use crate::http::Client;
use crate::operation::{Context, Kind, Operation, Remarks, Request, execute};
use crate::service::import::Upload;
use crate::service::{Caller, Host, Tenant};

pub struct Session {
    pub output: Output,
    target: Target,
    pub remarks: Remarks,
}

/// A command has become a change request. That ends the command line's work, and is no failure.
#[derive(Debug, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Waiting {
    pub command_id: i64,
    rollback_transaction: bool,
}

impl std::fmt::Display for Waiting {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Nothing has changed yet. It waits as request {0}; see `dayend approvals show {0}`.", self.command_id)
    }
}

impl std::error::Error for Waiting {}

impl Present for Waiting {
    fn present(&self, page: &mut super::text::Page) {
        page.line(self);
    }
}

enum Target {
    Database(Arc<Host>, Arc<Tenant>),
    Server(Client),
}

impl Session {
    pub fn new(settings: &Settings, tenant: &str, output: Output, remarks: Remarks) -> Result<Self> {
        let target = match &settings.server {
            Some(server) => Target::Server(Client::new(server, tenant)?),
            None => {
                let host = Host::new(settings, [tenant], OnStop::EndRun)?;
                Target::Database(host.clone(), host.tenants[tenant].clone())
            }
        };
        Ok(Self { output, target, remarks })
    }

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
        let route = O::ROUTES
            .iter()
            .find(|route| command.is_none() || route.command == command)
            .context("the operation has no such command")?;
        let (mut fields, progress): (Map<String, Value>, _) =
            (serde_json::from_value(serde_json::to_value(&operation)?)?, &self.output.progress);
        fields.retain(|_, value| !value.is_null());
        let remarks = if route.kind == Kind::Query { Remarks::default() } else { self.remarks.clone() };
        let json = match &self.target {
            Target::Server(client) => client.call(route, fields, upload, &remarks, progress).await?,
            Target::Database(host, tenant) => {
                fields.extend(route.command.map(|command| ("command".to_owned(), command.into())));
                let context = Context { host, tenant, caller: &Caller::local_operator(), route, progress, upload };
                execute(&operation, &context, Request { payload: fields.into(), remarks, time_limit: None }).await?.json
            }
        };
        if let Ok(waiting @ Waiting { rollback_transaction: true, .. }) = serde_json::from_str(&json) {
            return Err(waiting.into());
        }
        serde_json::from_str(&json).context("the reply is unreadable; is the server a newer dayend?")
    }

    pub async fn carry_out(self, command: impl AsyncFnOnce(&Self) -> Result<Exit>) -> Result<Exit> {
        let exit = command(&self).await.or_else(|error| self.output.show(&error.downcast::<Waiting>()?));
        if let Target::Database(host, _) = &self.target {
            host.close().await;
        }
        exit
    }
}
