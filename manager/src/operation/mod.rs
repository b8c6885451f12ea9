//! The one path from a request to the book, for the API and the command line alike.

mod execute;
mod route;

use std::sync::Arc;

use anyhow::Result;
use dayend_store::Writer;
pub use execute::{Answer, Remarks, Request, Work, execute, perform, without_secrets};
pub use route::{Kind, Method, Route, Spelling};
use serde::Serialize;
use serde::de::DeserializeOwned;
use utoipa::ToSchema;

use crate::service::import::Upload;
use crate::service::{Caller, Host, Progress, Tenant};

/// Writes a reply as a piece of a CSV file, and returns the input for the next piece if there is one.
pub type ToCsv = fn(reply: &str, csv: &mut Vec<u8>, is_first: bool) -> Result<Option<serde_json::Value>>;

/// Something that a caller can ask for. Its fields are its input, and its documentation is the API's.
pub trait Operation: Serialize + DeserializeOwned + ToSchema + Send + Sync + 'static {
    type Reply: Serialize + ToSchema + Send;
    /// If there are several, the `command` of the request chooses.
    const ROUTES: &[Route];
    const CSV: Option<ToCsv> = None;

    /// A command reads first, then writes, and leaves the commit to [`execute`]. It may be run again.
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
