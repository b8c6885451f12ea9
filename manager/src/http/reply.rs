//! What goes back over the wire.

use anyhow::Result;
use axum::http::request::Parts;
use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use serde::{Deserialize, Serialize};
use serde_json::json;
use serde_json::value::RawValue;
use tokio::sync::mpsc;
use utoipa::ToSchema;

use super::gate::FAILURES_COUNT_FOR;
use crate::operation::Answer;
use crate::service::{Progress, Refusal};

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
    pub fn of(error: &anyhow::Error) -> Self {
        let mut refusal = Refusal::of(error);
        if refusal.status >= 500 {
            tracing::error!("a request failed: {refusal}");
            let advice = if refusal.status == 503 {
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
        Self { http_status_code: refusal.status.to_string(), texts, errors: errors.collect() }
    }
}

pub fn respond(result: Result<Answer>) -> Response {
    let (status, body, extra) = match result {
        Ok(answer) => (
            if answer.is_accepted { StatusCode::ACCEPTED } else { StatusCode::OK },
            answer.json,
            answer.is_repeat.then(|| ("x-served-from-cache", HeaderValue::from_static("true"))),
        ),
        Err(error) => {
            let failure = Failure::of(&error);
            let status = failure.http_status_code.parse().unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
            let extra = match status {
                StatusCode::UNAUTHORIZED => {
                    Some(("www-authenticate", HeaderValue::from_static("Basic realm=\"dayend\", charset=\"UTF-8\"")))
                }
                StatusCode::TOO_MANY_REQUESTS => Some(("retry-after", FAILURES_COUNT_FOR.as_secs().into())),
                _ => None,
            };
            (status, json!(failure).to_string(), extra)
        }
    };
    let headers = [
        (header::CONTENT_TYPE, "application/json"),
        (header::CACHE_CONTROL, "no-store"),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    ];
    (status, headers, extra.map(|extra| [extra]), body).into_response()
}

/// A challenge would make a browser ask for a password on top of the console's own login.
pub fn refuse(head: &Parts, error: anyhow::Error) -> Response {
    let mut response = respond(Err(error));
    if head.headers.contains_key(super::CSRF_HEADER) {
        response.headers_mut().remove(header::WWW_AUTHENTICATE);
    }
    response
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

/// A slow listener misses lines, and holds up nothing.
impl Progress for mpsc::Sender<Line> {
    fn stage(&self, name: &str, total: Option<u64>) {
        let _ = self.try_send(Line::Stage { name: name.to_owned(), total });
    }

    fn reached(&self, done: u64) {
        if self.capacity() > self.max_capacity() / 2 {
            let _ = self.try_send(Line::Reached(done));
        }
    }

    fn remark(&self, text: &str) {
        let _ = self.try_send(Line::Remark(text.to_owned()));
    }
}
