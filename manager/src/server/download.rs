//! A report as a CSV file, sent piece by piece.

use std::sync::Arc;

use axum::body::Body;
use axum::http::header;
use axum::response::{IntoResponse, Response};
use futures_util::{StreamExt, TryStreamExt, stream};
use serde_json::Value;

use crate::audit::execute::execute;
use crate::plumbing::{Caller, Context, Endpoint, Error, Host, Request, Result, Tenant, ToCsv, recast};

pub struct Download {
    pub host: Arc<Host>,
    pub tenant: Arc<Tenant>,
    pub caller: Caller,
    pub endpoint: &'static Endpoint,
    pub to_csv: ToCsv,
}

impl Download {
    /// A failure after the first piece breaks the connection, so that no client takes a part for the whole.
    pub async fn start(self, input: Value) -> Result<Response> {
        let (first, next) = self.piece(input, true).await?;
        let rest = stream::try_unfold((self, next), async |(download, next)| {
            let Some(input) = next else { return Ok(None) };
            let (piece, next) = download.piece(input, false).await?;
            Ok::<_, Error>(Some((piece, (download, next))))
        });
        let rest = rest.inspect_err(|error| tracing::warn!("a download was cut short: {error}"));
        let headers = [
            (header::CONTENT_TYPE, "text/csv; charset=utf-8"),
            (header::CACHE_CONTROL, "no-store"),
            (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        ];
        Ok((headers, Body::from_stream(stream::iter([Ok(first)]).chain(rest))).into_response())
    }

    async fn piece(&self, mut input: Value, is_first: bool) -> Result<(Vec<u8>, Option<Value>)> {
        let Self { host, tenant, caller, endpoint, to_csv } = self;
        let context = Context { host, tenant, caller, route: endpoint.route, progress: &(), upload: None };
        let request = Request { time_limit: Some(host.settings.api.request_time), ..Request::default() };
        let mut csv = Vec::new();
        let answer = execute(&*(endpoint.read)(input.clone())?, &context, request).await?;
        let Some(changes) = to_csv(&answer.json, &mut csv, is_first)? else { return Ok((csv, None)) };
        input.as_object_mut().into_iter().for_each(|fields| recast::add(fields, changes.clone()));
        Ok((csv, Some(input)))
    }
}
