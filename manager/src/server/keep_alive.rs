//! A reply that comes before its request is read to the end would cost the connection without a word.

use std::pin::Pin;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::{Context, Poll, ready};
use std::time::Duration;

use axum::body::{Body, Bytes, HttpBody};
use axum::extract::Request;
use axum::http::{HeaderValue, header};
use axum::middleware::Next;
use axum::response::Response;
use futures_util::StreamExt;
use http_body::{Frame, SizeHint};

const MOST_BYTES_SKIPPED: u64 = 1 << 20;
const PATIENCE: Duration = Duration::from_secs(1);

/// It outlives the handler that it is given to. It holds nothing once it is read to the end.
#[derive(Clone)]
struct SharedBody(Arc<Mutex<Option<Body>>>);

impl SharedBody {
    fn rest(&self) -> MutexGuard<'_, Option<Body>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl HttpBody for SharedBody {
    type Data = Bytes;
    type Error = axum::Error;

    fn poll_frame(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Result<Frame<Bytes>, Self::Error>>> {
        let mut rest = self.rest();
        let Some(body) = rest.as_mut() else { return Poll::Ready(None) };
        let frame = ready!(Pin::new(body).poll_frame(context));
        rest.take_if(|_| frame.is_none());
        Poll::Ready(frame)
    }

    fn size_hint(&self) -> SizeHint {
        self.rest().as_ref().map_or(SizeHint::with_exact(0), Body::size_hint)
    }
}

/// Skips a short rest, so that the connection can stay. Otherwise the reply says that it closes.
pub async fn finish_reading(request: Request, next: Next) -> Response {
    let (head, body) = request.into_parts();
    let shared = SharedBody(Arc::new(Mutex::new(Some(body))));
    let mut response = next.run(Request::from_parts(head, Body::new(shared.clone()))).await;
    let Some(rest) = shared.rest().take().filter(|rest| !rest.is_end_stream()) else { return response };
    let is_short = rest.size_hint().upper().is_some_and(|bytes| bytes <= MOST_BYTES_SKIPPED);
    let skipping = rest.into_data_stream().all(async |piece| piece.is_ok());
    if !is_short || tokio::time::timeout(PATIENCE, skipping).await != Ok(true) {
        response.headers_mut().insert(header::CONNECTION, HeaderValue::from_static("close"));
    }
    response
}
