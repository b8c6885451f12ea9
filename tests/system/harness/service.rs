//! An outside service that remembers what it is sent.

use std::sync::{Arc, Mutex};

use axum::Router;
use axum::body::Bytes;
use axum::extract::DefaultBodyLimit;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use serde_json::Value;
use tokio_util::task::AbortOnDropHandle;

pub struct MockService {
    pub url: String,
    requests: Arc<Mutex<Vec<Value>>>,
    _serving: AbortOnDropHandle<()>,
}

pub enum Reaction {
    Json(Value),
    Text(String),
    /// With one header.
    Status(u16, &'static str, String),
    Silence,
}

impl MockService {
    /// `react` gets the number of the request, from 0, and its body.
    pub async fn start(react: impl Fn(usize, &Value) -> Reaction + Send + Sync + 'static) -> Self {
        let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
        let (url, requests) =
            (format!("http://{}/", listener.local_addr().unwrap()), Arc::<Mutex<Vec<Value>>>::default());
        let (seen, react) = (requests.clone(), Arc::new(react));
        let handle = move |body: Bytes| {
            let (request, mut seen) = (serde_json::from_slice(&body).unwrap(), seen.lock().unwrap());
            let reaction = react(seen.len(), &request);
            seen.push(request);
            reaction.respond()
        };
        let router = Router::new().fallback(handle).layer(DefaultBodyLimit::disable());
        let serving = tokio::spawn(async { axum::serve(listener, router).await.unwrap() });
        Self { url, requests, _serving: AbortOnDropHandle::new(serving) }
    }

    pub fn requests(&self) -> Vec<Value> {
        self.requests.lock().unwrap().clone()
    }

    /// The items of one list, over all requests.
    pub fn all(&self, list: &str) -> Vec<Value> {
        self.requests().iter().flat_map(|request| request[list].as_array().unwrap().clone()).collect()
    }
}

impl Reaction {
    async fn respond(self) -> Response {
        match self {
            Self::Json(json) => json.to_string().into_response(),
            Self::Text(text) => text.into_response(),
            Self::Status(code, header, value) => {
                (StatusCode::from_u16(code).unwrap(), [(header, value)]).into_response()
            }
            Self::Silence => std::future::pending().await,
        }
    }
}
