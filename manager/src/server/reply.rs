//! What goes back over the wire.

use axum::http::request::Parts;
use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use serde_json::json;
use tokio::sync::mpsc;

use crate::access::throttle::BARRED_FOR;
use crate::plumbing::wire::{CSRF_HEADER, Failure, Line, REPEAT_HEADER};
use crate::plumbing::{Answer, Error, Progress, Result};

pub fn respond(result: Result<Answer>) -> Response {
    let (status, body, extra) = match result {
        Ok(answer) => (
            if answer.is_accepted { StatusCode::ACCEPTED } else { StatusCode::OK },
            answer.json,
            answer.is_repeat.then(|| (REPEAT_HEADER, HeaderValue::from_static("true"))),
        ),
        Err(error) => {
            let failure = Failure::of(&error);
            let status = failure.http_status_code.parse().unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
            let extra = match status {
                StatusCode::UNAUTHORIZED => {
                    Some(("www-authenticate", HeaderValue::from_static("Basic realm=\"dayend\", charset=\"UTF-8\"")))
                }
                StatusCode::TOO_MANY_REQUESTS => Some(("retry-after", BARRED_FOR.as_secs().into())),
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
pub fn refuse(head: &Parts, error: Error) -> Response {
    let mut response = respond(Err(error));
    if head.headers.contains_key(CSRF_HEADER) {
        response.headers_mut().remove(header::WWW_AUTHENTICATE);
    }
    response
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
