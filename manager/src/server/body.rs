//! Reading a request's body, within limits.

use std::time::Duration;

use axum::body::{Body, Bytes};
use futures_util::StreamExt;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};
use tempfile::TempDir;
use tokio::io::AsyncWriteExt;

use crate::plumbing::{Refusal, RefusalKind, Result, Upload};

const MAX_JSON_BYTES: u64 = 1 << 20;
const MAX_FILE_BYTES: u64 = 4 << 30;

/// The pieces of a body, each of which must come in time.
struct Pieces {
    stream: axum::body::BodyDataStream,
    room: u64,
    limit: u64,
    patience: Duration,
}

impl Pieces {
    fn new(body: Body, limit: u64, patience: Duration) -> Result<Self, Refusal> {
        let announced = axum::body::HttpBody::size_hint(&body).lower();
        let pieces = Self { stream: body.into_data_stream(), room: limit, limit, patience };
        // Clients that send before they listen would miss the answer, unless a moderate excess is read first.
        if announced > limit + (64 << 20) { Err(pieces.too_large()) } else { Ok(pieces) }
    }

    async fn next(&mut self) -> Result<Option<Bytes>, Refusal> {
        let piece = tokio::time::timeout(self.patience, self.stream.next()).await.map_err(|_| too_slow())?;
        let Some(piece) =
            piece.transpose().map_err(|error| Refusal::invalid("body", format!("is cut off: {error}")))?
        else {
            return Ok(None);
        };
        let Some(room) = self.room.checked_sub(piece.len() as u64) else {
            let _ = tokio::time::timeout(Duration::from_secs(1), async {
                while let Some(Ok(_)) = self.stream.next().await {}
            })
            .await;
            return Err(self.too_large());
        };
        self.room = room;
        Ok(Some(piece))
    }

    fn too_large(&self) -> Refusal {
        Refusal::new(
            RefusalKind::TooLarge,
            "error.msg.body.too.large",
            format!("the body is larger than {} MiB", self.limit >> 20),
        )
    }
}

fn too_slow() -> Refusal {
    Refusal::new(RefusalKind::TooSlow, "error.msg.timeout", "the body did not arrive in time")
}

/// An empty body is an empty object.
pub async fn json(body: Body, time_limit: Duration) -> Result<Map<String, Value>, Refusal> {
    json_of(body, time_limit, "object").await
}

/// `kind` is JSON's word for it.
pub async fn json_of<T: DeserializeOwned + Default>(
    body: Body,
    time_limit: Duration,
    kind: &str,
) -> Result<T, Refusal> {
    let (mut pieces, mut bytes) = (Pieces::new(body, MAX_JSON_BYTES, time_limit)?, Vec::new());
    let read = async {
        while let Some(piece) = pieces.next().await? {
            bytes.extend(piece);
        }
        Ok(())
    };
    tokio::time::timeout(time_limit, read).await.unwrap_or_else(|_| Err(too_slow()))?;
    match bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes).trim_ascii() {
        [] | b"null" => Ok(T::default()),
        text => serde_json::from_slice(text)
            .map_err(|error| Refusal::invalid("body", format!("must be a JSON {kind} in UTF-8: {error}"))),
    }
}

/// The file lasts as long as the returned folder.
pub async fn file(body: Body, patience: Duration) -> Result<(TempDir, Upload)> {
    let (mut pieces, folder) = (Pieces::new(body, MAX_FILE_BYTES, patience)?, TempDir::new()?);
    let upload = Upload { path: folder.path().join("upload"), rejects: None, is_remote: true };
    let mut file = tokio::fs::File::create(&upload.path).await?;
    while let Some(piece) = pieces.next().await? {
        file.write_all(&piece).await?;
    }
    file.flush().await?;
    Ok((folder, upload))
}
