//! What a server and its clients agree on.

use axum::http::StatusCode;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use utoipa::ToSchema;

use super::operation::Answer;
use super::refusal::RefusalKind;
use super::{Error, Result};

pub const TENANT_HEADER: &str = "fineract-platform-tenantid";

pub const TENANT_PARAMETER: &str = "tenantIdentifier";

pub const IDEMPOTENCY_HEADER: &str = "idempotency-key";
/// On the stored reply to a key that is known.
pub const REPEAT_HEADER: &str = "x-served-from-cache";

pub const REASON_HEADER: &str = "dayend-reason";

/// It is a field and no header, so that a dayend that does not know it refuses the command.
pub const DRY_RUN: &str = "dryRun";
pub const DRAFT_HEADER: &str = "dayend-draft";

/// A client that accepts this hears of a long operation's progress, one line at a time.
pub const LINES: &str = "application/x-ndjson";

pub const CSV: &str = "text/csv";

/// Only the console sends it. A request that has it is admitted by its session, and by nothing else.
pub const CSRF_HEADER: &str = "dayend-csrf";

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Failure {
    pub http_status_code: String,
    #[serde(flatten)]
    pub texts: Texts,
    pub errors: Vec<FieldFailure>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct FieldFailure {
    #[serde(flatten)]
    pub texts: Texts,
    pub parameter_name: Option<String>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Texts {
    pub developer_message: String,
    pub default_user_message: String,
    pub user_message_globalisation_code: String,
}

impl Texts {
    fn new(code: &str, message: String) -> Self {
        Self {
            developer_message: message.clone(),
            default_user_message: message,
            user_message_globalisation_code: code.to_owned(),
        }
    }
}

impl Failure {
    /// The cause of a fault of the server goes to its log, and not to the caller.
    pub fn of(error: &Error) -> Self {
        let mut refusal = error.refusal();
        if refusal.kind.is_fault() {
            tracing::error!("a request failed: {refusal}");
            let advice = if refusal.kind == RefusalKind::Unavailable {
                "a database or broker is not available; try again"
            } else {
                "the server has failed; its log says why"
            };
            refusal.problems.iter_mut().for_each(|problem| problem.message = advice.into());
        }
        let texts = Texts::new(refusal.problems.first().map_or("", |first| &first.code), refusal.to_string());
        let errors = refusal.problems.into_iter().map(|problem| FieldFailure {
            texts: Texts::new(&problem.code, problem.message),
            parameter_name: problem.field,
        });
        Self { http_status_code: status(refusal.kind).as_str().to_owned(), texts, errors: errors.collect() }
    }
}

/// One line of a reply that reports progress. The last is a reply or an error.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Line {
    Stage { name: String, total: Option<u64> },
    Reached(u64),
    Remark(String),
    Reply(Box<RawValue>),
    Error(Failure),
}

impl Line {
    pub fn last(result: Result<Answer>) -> Self {
        result
            .and_then(|answer| Ok(RawValue::from_string(answer.json)?))
            .map_or_else(|error| Self::Error(Failure::of(&error)), Self::Reply)
    }
}

fn status(kind: RefusalKind) -> StatusCode {
    match kind {
        RefusalKind::Invalid => StatusCode::BAD_REQUEST,
        RefusalKind::NotAuthenticated => StatusCode::UNAUTHORIZED,
        RefusalKind::Forbidden => StatusCode::FORBIDDEN,
        RefusalKind::NotFound => StatusCode::NOT_FOUND,
        RefusalKind::WrongMethod => StatusCode::METHOD_NOT_ALLOWED,
        RefusalKind::TooSlow => StatusCode::REQUEST_TIMEOUT,
        RefusalKind::Conflict | RefusalKind::Changed => StatusCode::CONFLICT,
        RefusalKind::TooLarge => StatusCode::PAYLOAD_TOO_LARGE,
        RefusalKind::TooOften => StatusCode::TOO_MANY_REQUESTS,
        RefusalKind::Internal => StatusCode::INTERNAL_SERVER_ERROR,
        RefusalKind::Unavailable => StatusCode::SERVICE_UNAVAILABLE,
    }
}
