//! What a caller can ask for, in one form for the API and the command line.

use std::sync::Arc;
use std::time::Duration;

use dayend_store::{Catalog, Writer};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};
use utoipa::ToSchema;

use super::Result;
use super::caller::Caller;
use super::host::Host;
use super::progress::Progress;
use super::route::Route;
use super::tenant::Tenant;
use super::upload::Upload;

/// Gives a reply the shape that Apache Fineract has. It is given each thing of a list.
pub type Recast = fn(&mut Map<String, Value>, &Catalog);

/// Writes a reply as a piece of a CSV file, and returns what changes in the input if another piece follows.
pub type ToCsv = fn(reply: &str, csv: &mut Vec<u8>, is_first: bool) -> Result<Option<serde_json::Value>>;

/// Something that a caller can ask for. Its fields are its input, and its documentation is the API's.
pub trait Operation: Serialize + DeserializeOwned + ToSchema + Send + Sync + 'static {
    type Reply: Serialize + ToSchema + Send;
    /// If there are several, the `command` of the request chooses.
    const ROUTES: &[Route];
    const CSV: Option<ToCsv> = None;
    /// For a reply that Apache Fineract gives in another shape than the first release did.
    const RECAST: Option<Recast> = None;

    /// A command reads first, then writes, and leaves the commit to the audit trail. It may be run again.
    fn run(&self, context: &Context<'_>) -> impl Future<Output = Result<Outcome<Self::Reply>>> + Send;

    /// In place of its documentation, which a generic operation shares with others.
    fn summary() -> Option<String> {
        None
    }

    /// The one whose permission it takes.
    fn datatable(&self) -> &str {
        ""
    }

    /// Whether this request of a writing route only checks.
    fn is_dry_run(&self) -> bool {
        false
    }
}

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub host: &'a Arc<Host>,
    pub tenant: &'a Arc<Tenant>,
    pub caller: &'a Caller,
    pub route: &'static Route,
    pub progress: &'a dyn Progress,
    pub upload: Option<&'a Upload>,
}

pub struct Outcome<R> {
    pub reply: R,
    /// Not yet committed.
    pub writer: Option<Writer>,
    pub resource: Option<i64>,
    /// Work that starts after the commit, and goes on after the reply.
    pub sequel: Option<Box<dyn FnOnce() + Send>>,
}

impl<R> From<R> for Outcome<R> {
    fn from(reply: R) -> Self {
        Self { reply, writer: None, resource: None, sequel: None }
    }
}

impl<R> Outcome<R> {
    pub fn written(writer: Writer, reply: R) -> Self {
        Self { writer: Some(writer), ..reply.into() }
    }

    /// For the audit trail.
    pub fn about(self, resource: i64) -> Self {
        Self { resource: Some(resource), ..self }
    }

    pub fn followed_by(self, sequel: impl FnOnce() + Send + 'static) -> Self {
        Self { sequel: Some(Box::new(sequel)), ..self }
    }
}

#[derive(Default)]
pub struct Request {
    /// The input as the audit trail keeps it.
    pub payload: Value,
    pub remarks: Remarks,
    pub time_limit: Option<Duration>,
}

/// What a caller may add to any command.
#[derive(Debug, Clone, Default)]
pub struct Remarks {
    pub idempotency_key: Option<String>,
    pub reason: Option<String>,
    /// Keep it as a change request that is not submitted yet.
    pub is_draft: bool,
    /// Only show what it would make of its loan.
    pub is_dry_run: bool,
}

pub struct Answer {
    pub json: String,
    /// The stored reply to an earlier request with the same idempotency key.
    pub is_repeat: bool,
    /// The work goes on in the background.
    pub is_accepted: bool,
}

impl Answer {
    pub fn new(json: String) -> Self {
        Self { json, is_repeat: false, is_accepted: false }
    }
}

pub fn without_secrets(payload: Value) -> Value {
    let hide = |(name, value): (String, Value)| {
        let is_secret =
            value.is_string() && ["password", "secret"].iter().any(|word| name.to_lowercase().contains(word));
        (name, if is_secret { "(hidden)".into() } else { without_secrets(value) })
    };
    if let Value::Object(fields) = payload { fields.into_iter().map(hide).collect() } else { payload }
}

pub type Work<'a> = futures_util::future::BoxFuture<'a, Result<Outcome<String>>>;

/// An operation with its type erased. All that handles operations takes this, and so is compiled only once.
pub trait AnyOperation: Send + Sync {
    fn fields(&self) -> Result<Map<String, Value>>;

    fn permission(&self, route: &Route) -> String;

    fn only_checks(&self) -> bool;

    /// The operation alone: no permission, approval, audit entry or commit. It sees only its caller's offices.
    fn perform<'a>(&'a self, context: &'a Context<'a>) -> Work<'a>;
}

impl<O: Operation> AnyOperation for O {
    fn fields(&self) -> Result<Map<String, Value>> {
        object(serde_json::to_value(self))
    }

    fn permission(&self, route: &Route) -> String {
        route.permission_on(self.datatable())
    }

    fn only_checks(&self) -> bool {
        self.is_dry_run()
    }

    fn perform<'a>(&'a self, context: &'a Context<'a>) -> Work<'a> {
        Box::pin(async move {
            let tenant = &context.tenant.seen_by(context.caller).await?;
            let Outcome { reply, writer, resource, sequel } = self.run(&Context { tenant, ..*context }).await?;
            Ok(Outcome { reply: serde_json::to_string(&reply)?, writer, resource, sequel })
        })
    }
}

fn object(json: serde_json::Result<Value>) -> Result<Map<String, Value>> {
    Ok(serde_json::from_value(json?)?)
}
