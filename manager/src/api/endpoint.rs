//! An operation under one of its routes, with its types hidden.

use anyhow::Result;
use futures_util::future::BoxFuture;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value, json};
use utoipa::{PartialSchema, ToSchema};

use crate::operation::{Answer, Context, Operation, Request, Route, ToCsv, Work, execute, perform};
use crate::service::Refusal;

pub struct Endpoint {
    pub route: &'static Route,
    pub section: &'static str,
    /// JSON schemas: of the input, of the reply, and by name of what those refer to.
    pub input: Value,
    pub reply: Value,
    pub components: Map<String, Value>,
    pub csv: Option<ToCsv>,
    /// Takes the operation's fields. The request's payload may have descriptive ones too.
    pub call: for<'a> fn(Value, &'a Context<'a>, Request) -> BoxFuture<'a, Result<Answer>>,
    /// The same for a change request, which has its own checks and audit entry.
    pub perform: for<'a> fn(Value, &'a Context<'a>) -> Work<'a>,
}

impl Endpoint {
    pub(super) fn all_of<O: Operation>(section: &'static str) -> Vec<Self> {
        let mut named = Vec::new();
        O::schemas(&mut named);
        <O::Reply as ToSchema>::schemas(&mut named);
        let components: Map<_, _> = named.into_iter().map(|(name, schema)| (name, json!(schema))).collect();
        let mut input = json!(O::schema());
        if let Some(summary) = O::summary() {
            input["description"] = summary.into();
        }
        let endpoint = |route| Self {
            route,
            section,
            input: input.clone(),
            reply: json!(O::Reply::schema()),
            components: components.clone(),
            csv: O::CSV,
            perform: |fields, context| Box::pin(async move { perform(&read::<O>(fields)?, context).await }),
            call: |fields, context, request| {
                Box::pin(async move { execute(&read::<O>(fields)?, context, request).await })
            },
        };
        O::ROUTES.iter().map(endpoint).collect()
    }
}

/// An error names the field.
pub fn read<T: DeserializeOwned>(fields: Value) -> Result<T, Refusal> {
    serde_path_to_error::deserialize(fields).map_err(|error| {
        let (path, cause) = (error.path().to_string(), error.into_inner().to_string());
        match cause.strip_prefix("missing field `").and_then(|rest| rest.strip_suffix('`')) {
            Some(field) => Refusal::missing(field),
            None => Refusal::invalid(if path == "." { "body" } else { &path }, format!("is refused: {cause}")),
        }
    })
}
