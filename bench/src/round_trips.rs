//! Counting how often dayend waits for the database, by relaying its connections.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use anyhow::{Context, Result, anyhow};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream};
use tokio_util::task::AbortOnDropHandle;
use url::Url;

use crate::book::Book;

const CHUNKS_OF_THE_LAST_RUN: &str =
    "SELECT sum(commits)::bigint FROM batch_partition WHERE execution_id = (SELECT max(id) FROM batch_job_execution)";

/// Those of one whole close, with its claims, polls and set-up, over its chunks.
pub async fn per_chunk(book: &Book) -> Result<u64> {
    let mut url = Url::parse(&book.url)?;
    let server = format!("{}:{}", url.host_str().context("the database has no host")?, url.port().unwrap_or(5432));
    let (listener, count) = (TcpListener::bind("127.0.0.1:0").await?, Arc::<AtomicU64>::default());
    url.set_host(Some("127.0.0.1"))?;
    url.set_port(Some(listener.local_addr()?.port())).map_err(|()| anyhow!("the database's URL takes no port"))?;
    let counted = count.clone();
    let _accepting = AbortOnDropHandle::new(tokio::spawn(async move {
        while let Ok((client, _)) = listener.accept().await {
            tokio::spawn(relay(client, server.clone(), counted.clone()));
        }
    }));
    book.night(&[("DAYEND_DATABASE_URL", url.as_str())])?;
    Ok(count.load(Ordering::Relaxed).div_ceil(book.number(CHUNKS_OF_THE_LAST_RUN).await?))
}

async fn relay(mut client: TcpStream, server: String, count: Arc<AtomicU64>) -> std::io::Result<()> {
    let mut server = TcpStream::connect(server).await?;
    client.set_nodelay(true).and(server.set_nodelay(true))?;
    let (mut request, mut answer, mut is_asked) = (vec![0; 1 << 16], vec![0; 1 << 16], false);
    loop {
        tokio::select! {
            length = client.read(&mut request) => match length? {
                0 => return Ok(()),
                length => {
                    is_asked = true;
                    server.write_all(&request[..length]).await?;
                }
            },
            length = server.read(&mut answer) => match length? {
                0 => return Ok(()),
                length => {
                    count.fetch_add(std::mem::take(&mut is_asked).into(), Ordering::Relaxed);
                    client.write_all(&answer[..length]).await?;
                }
            },
        }
    }
}
