//! The file of an import that waits. It is kept in the database, so that any manager can run it.

use std::io::{Read, Write};
use std::path::Path;

use dayend_store::{Store, Writer};
use sha2::{Digest, Sha256};
use tempfile::NamedTempFile;

use crate::plumbing::{Explain as _, Refusal, Result, Upload, ensure};

const PIECE_BYTES: u64 = 1 << 20;
const MOST_PIECES: i32 = 1_024;

/// Returns its digest.
pub async fn keep(writer: &mut Writer, request: i64, upload: &Upload) -> Result<String> {
    let path = if upload.path == Path::new("-") { Path::new("/dev/stdin") } else { &upload.path };
    let (file, mut digest) =
        (std::fs::File::open(path).with_context(|| format!("cannot import {}", path.display()))?, Sha256::new());
    for piece in 0.. {
        let mut bytes = Vec::new();
        if (&file).take(PIECE_BYTES).read_to_end(&mut bytes)? == 0 {
            break;
        }
        ensure!(piece < MOST_PIECES, Refusal::invalid("file", "must be at most 1 GiB to wait for approval; split it"));
        digest.update(&bytes);
        writer.add_file_piece(request, piece, bytes).await?;
    }
    Ok(digest.finalize().iter().map(|byte| format!("{byte:02x}")).collect())
}

/// The upload stands for the file as long as that is kept.
pub async fn fetch(store: &Store, request: i64) -> Result<(NamedTempFile, Upload)> {
    let (mut file, mut piece) = (NamedTempFile::new()?, 0);
    while let Some(bytes) = store.file_piece(request, piece).await? {
        file.write_all(&bytes)?;
        piece += 1;
    }
    let upload = Upload { path: file.path().to_owned(), rejects: None, is_remote: true };
    Ok((file, upload))
}
