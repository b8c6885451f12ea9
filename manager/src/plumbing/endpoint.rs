//! The operations under their routes, with their types erased.

use std::sync::OnceLock;

use serde::de::DeserializeOwned;
use serde_json::{Map, Value, json};
use utoipa::ToSchema;
use utoipa::openapi::{RefOr, Schema};

use super::Result;
use super::operation::{AnyOperation, Context, Operation, ToCsv, Work};
use super::recast::Recast;
use super::refusal::Refusal;
use super::route::Route;

pub struct Endpoint {
    pub route: &'static Route,
    pub section: &'static str,
    /// JSON schemas: of the input, of the reply, and by name of what those refer to.
    pub input: Value,
    pub reply: Value,
    pub components: Map<String, Value>,
    pub csv: Option<ToCsv>,
    pub recast: Option<Recast>,
    /// Makes the operation from its fields.
    pub read: Reader,
}

type Reader = fn(Value) -> Result<Box<dyn AnyOperation>, Refusal>;
type NamedSchemas = Vec<(String, RefOr<Schema>)>;

static REGISTERED: OnceLock<fn() -> Vec<Endpoint>> = OnceLock::new();

/// The program names its endpoints once, at its start. They are made when they are first needed.
pub fn register_endpoints(all: fn() -> Vec<Endpoint>) {
    REGISTERED.get_or_init(|| all);
}

pub fn endpoints() -> &'static [Endpoint] {
    static ALL: OnceLock<Vec<Endpoint>> = OnceLock::new();
    REGISTERED.get().map_or(&[], |all| ALL.get_or_init(all))
}

/// The endpoints of these operations, under the headings of the API's pages.
macro_rules! sections {
    ($($section:literal: $($operation:ty),+;)*) => {
        Endpoint::all_of(&[$($(($section, Endpoint::describe::<$operation>())),+),*])
    };
}
pub(crate) use sections;

/// All that depends on an operation's type.
pub struct Description {
    routes: &'static [Route],
    csv: Option<ToCsv>,
    recast: Option<Recast>,
    summary: fn() -> Option<String>,
    input: fn(&mut NamedSchemas) -> RefOr<Schema>,
    reply: fn(&mut NamedSchemas) -> RefOr<Schema>,
    read: Reader,
}

impl Description {
    fn endpoints(&self, section: &'static str) -> impl Iterator<Item = Endpoint> {
        let mut named = Vec::new();
        let (mut input, reply) = (json!((self.input)(&mut named)), json!((self.reply)(&mut named)));
        let components: Map<_, _> = named.into_iter().map(|(name, schema)| (name, json!(schema))).collect();
        if let Some(summary) = (self.summary)() {
            input["description"] = summary.into();
        }
        self.routes.iter().map(move |route| Endpoint {
            route,
            section,
            input: input.clone(),
            reply: reply.clone(),
            components: components.clone(),
            csv: self.csv,
            recast: self.recast.filter(|_| route.is_fineracts()),
            read: self.read,
        })
    }
}

fn schema_of<T: ToSchema>(named: &mut NamedSchemas) -> RefOr<Schema> {
    T::schemas(named);
    T::schema()
}

impl Endpoint {
    pub fn describe<O: Operation>() -> Description {
        Description {
            routes: O::ROUTES,
            csv: O::CSV,
            recast: O::RECAST,
            summary: O::summary,
            input: schema_of::<O>,
            reply: schema_of::<O::Reply>,
            read: |fields| Ok(Box::new(read_fields::<O>(fields)?)),
        }
    }

    pub fn all_of(operations: &[(&'static str, Description)]) -> Vec<Self> {
        operations.iter().flat_map(|(section, operation)| operation.endpoints(section)).collect()
    }

    /// The operation alone, for a change request, which has its own checks and audit entry.
    pub fn perform<'a>(&self, fields: &Map<String, Value>, context: &'a Context<'a>) -> Work<'a> {
        let operation = (self.read)(fields.clone().into());
        Box::pin(async move { operation?.perform(context).await })
    }
}

/// An error names the field.
pub fn read_fields<T: DeserializeOwned>(fields: Value) -> Result<T, Refusal> {
    serde_path_to_error::deserialize(fields).map_err(unreadable)
}

fn unreadable(error: serde_path_to_error::Error<serde_json::Error>) -> Refusal {
    let (path, cause) = (error.path().to_string(), error.into_inner().to_string());
    match cause.strip_prefix("missing field `").and_then(|rest| rest.strip_suffix('`')) {
        Some(field) => Refusal::missing(field),
        None => Refusal::invalid(if path == "." { "body" } else { &path }, format!("is refused: {cause}")),
    }
}
