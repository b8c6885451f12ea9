//! The OpenAPI document, from the operations' routes and types.

use std::collections::{BTreeMap, HashSet};

use serde_json::{Map, Value, json};
use utoipa::openapi::{RefOr, Schema};
use utoipa::{PartialSchema, ToSchema};

use super::authentication::{self, Authenticated, Authentication};
use super::batch::{self, BatchReply, BatchRequest};
use super::places::Place;
use crate::approvals::hold::Waiting;
use crate::plumbing::wire::DRY_RUN;
use crate::plumbing::wire::{CSV, Failure, LINES, TENANT_PARAMETER};
use crate::plumbing::{Endpoint, FINERACT, Kind, Schemas, Spelling, endpoints};
use crate::policies::tasks::may_answer_waiting;

pub fn document(places: &[Place]) -> Value {
    let mut common = vec![("Failure".to_owned(), Failure::schema()), ("Waiting".to_owned(), Waiting::schema())];
    Failure::schemas(&mut common);
    let gateways = [
        (authentication::PATH, gateway::<Authentication, Authenticated>(&mut common, false)),
        (batch::PATH, gateway::<BatchRequest, BatchReply>(&mut common, true)),
    ];
    let mut schemas: Map<_, _> = common.into_iter().map(|(name, schema)| (name, json!(schema))).collect();
    schemas.extend(endpoints().iter().flat_map(|endpoint| endpoint.components.clone()));
    let mut paths = json!({});
    for Place { spelling, method, endpoints } in places {
        paths[&spelling.path][method.as_str().to_lowercase()] = operation(spelling, endpoints);
    }
    for (path, operation) in gateways {
        paths[format!("{FINERACT}{path}")]["post"] = operation;
    }
    let mut named = HashSet::new();
    let sections = endpoints().iter().map(|endpoint| endpoint.section).filter(|section| named.insert(*section));
    let sections = Vec::from_iter(sections.map(|section| json!({"name": section})));
    json!({
        "openapi": "3.1.0",
        "info": {
            "title": "dayend",
            "version": env!("CARGO_PKG_VERSION"),
            "description": "Routes under /fineract-provider are Apache Fineract's, and those under /api are dayend's own.",
        },
        "security": [{"password": []}, {"token": []}],
        "tags": sections,
        "paths": paths,
        "components": {
            "schemas": schemas,
            "securitySchemes": {
                "password": {"type": "http", "scheme": "basic"},
                "token": {"type": "http", "scheme": "bearer"},
            },
        },
    })
}

/// For the two routes that are no operations. A batch takes and gives lists.
fn gateway<I: ToSchema, R: ToSchema>(named: &mut Vec<(String, RefOr<Schema>)>, is_batch: bool) -> Value {
    I::schemas(named);
    R::schemas(named);
    let (input, reply) = (json!(I::schema()), json!(R::schema()));
    let content = |one: &Value| json!({"application/json": {"schema": if is_batch { json!({"type": "array", "items": one}) } else { one.clone() }}});
    let enclosing = is_batch.then(|| parameter(batch::ENCLOSING, "query", false, &json!({"type": "boolean"})));
    let mut operation = json!({
        "tags": [if is_batch { "Loans" } else { "Users" }],
        "summary": input["description"],
        "description": input["description"],
        "parameters": Vec::from_iter([tenant_parameter()].into_iter().chain(enclosing)),
        "requestBody": {"content": content(&input)},
        "responses": {"2XX": {"description": "200", "content": content(&reply)}, "4XX": refused()},
    });
    if !is_batch {
        operation["security"] = json!([]);
    }
    operation
}

fn tenant_parameter() -> Value {
    parameter(TENANT_PARAMETER, "query", false, &json!({"type": "string", "default": "default"}))
}

fn refused() -> Value {
    json!({"description": "Refused", "content": {"application/json": {"schema": {"$ref": "#/components/schemas/Failure"}}}})
}

fn operation(spelling: &Spelling, endpoints: &[&Endpoint]) -> Value {
    let (first, text) = (endpoints[0], json!({"type": "string"}));
    let (route, schemas) = (first.route, Schemas(&first.components));
    let mut fields = schemas.fields(&first.input);
    let mut parameters = Vec::new();
    for &(name, is_name) in &spelling.parameters {
        let own = fields.remove(name).map(|field| field.schema).filter(|schema| schemas.kind(schema) == Some("string"));
        let id = json!({"type": "integer", "format": "int64", "minimum": 1});
        parameters.push(parameter(name, "path", true, own.unwrap_or(if is_name { &text } else { &id })));
    }
    let commands: Vec<_> = endpoints.iter().filter_map(|endpoint| endpoint.route.command).collect();
    if !commands.is_empty() {
        parameters.push(parameter(
            "command",
            "query",
            commands.len() == endpoints.len(),
            &json!({"type": "string", "enum": commands}),
        ));
    }
    if !route.has_json_body() {
        parameters.extend(fields.iter().map(|(name, field)| parameter(name, "query", field.is_required, field.schema)));
    }
    parameters.push(tenant_parameter());
    if route.changes_a_loan() {
        parameters.push(parameter(DRY_RUN, "query", false, &json!({"type": "boolean"})));
    }
    if route.kind != Kind::Query {
        parameters.extend(["Idempotency-Key", "Dayend-Reason"].map(|name| parameter(name, "header", false, &text)));
        parameters.push(parameter("Dayend-Draft", "header", false, &json!({"type": "boolean"})));
    }

    let waiting = may_answer_waiting(route).then(|| json!({"$ref": "#/components/schemas/Waiting"}));
    let reply = any_of(endpoints.iter().map(|endpoint| endpoint.reply.clone()).chain(waiting));
    let mut replies = json!({"application/json": {"schema": reply}});
    if route.is_long {
        replies[LINES] = json!({});
    }
    if first.csv.is_some() {
        replies[CSV] = json!({});
    }
    let mut operation = json!({
        "tags": [first.section],
        "summary": if commands.len() > 1 { commands.join(", ") } else { summary(first).to_owned() },
        "description": endpoints.iter().map(|endpoint| describe(endpoint)).collect::<Vec<_>>().join("\n\n"),
        "parameters": parameters,
        "responses": {
            "2XX": {"description": "200, or 202 if the work goes on", "content": replies},
            "4XX": refused(),
        },
    });
    if route.takes_file {
        operation["requestBody"] =
            json!({"content": {"application/octet-stream": {"schema": {"type": "string", "format": "binary"}}}});
    } else if route.has_json_body() {
        operation["requestBody"] = json!({"content": {"application/json": {"schema": any_of(endpoints.iter().map(|endpoint| body(spelling, endpoint)))}}});
    }
    operation
}

fn parameter(name: &str, place: &str, required: bool, schema: &Value) -> Value {
    json!({"name": name, "in": place, "required": required, "schema": schema, "description": schema["description"].as_str().unwrap_or_default()})
}

fn summary(endpoint: &Endpoint) -> &str {
    endpoint.input["description"].as_str().unwrap_or_default()
}

fn describe(endpoint: &Endpoint) -> String {
    let command = endpoint.route.command.map(|command| format!("`{command}`: ")).unwrap_or_default();
    let whose = if endpoint.route.serves_branches() { "" } else { ", and a user of the head office" };
    let shape = endpoint
        .recast
        .map_or("", |_| " This is its released shape; the setting `reply-shapes` chooses Apache Fineract's.");
    format!("{command}{} It takes the permission `{}`{whose}.{shape}", summary(endpoint), endpoint.route.permission)
}

/// The operation's fields that are not in the path.
fn body(spelling: &Spelling, endpoint: &Endpoint) -> Value {
    let mut fields = Schemas(&endpoint.components).fields(&endpoint.input);
    fields.retain(|name, _| spelling.parameters.iter().all(|(in_path, _)| in_path != name));
    let required: Vec<_> = fields
        .iter()
        .filter(|(_, field)| field.is_required && !endpoint.route.is_partial)
        .map(|(name, _)| name)
        .collect();
    let properties: BTreeMap<_, _> = fields.iter().map(|(name, field)| (name, field.schema)).collect();
    json!({"type": "object", "description": summary(endpoint), "properties": properties, "required": required})
}

fn any_of(schemas: impl Iterator<Item = Value>) -> Value {
    let mut distinct: Vec<_> = schemas.collect();
    distinct.dedup();
    <[Value; 1]>::try_from(distinct).map_or_else(|several| json!({"anyOf": several}), |[only]| only)
}
