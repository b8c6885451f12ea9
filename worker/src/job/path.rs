//! The files of a job: where they are, and how one appears whole.

use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};

use dayend_jobs::Values;
use dayend_tables::quoted;
use tokio::fs::{self, File};
use tokio::io::AsyncWriteExt;

use crate::StepError;

const UNFINISHED: &str = ".part";

/// Puts a parameter's value in place of each `{name}`. Whoever starts a job cannot choose a folder by that.
pub(super) fn fill(template: &str, parameters: &Values) -> Result<String, String> {
    let mut pieces = template.split('{');
    let mut path = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (name, rest) = piece.split_once('}').ok_or_else(|| format!("the path {template} lacks a }}"))?;
        let unknown = || format!("the path {template} has {{{name}}}, and the job has no such parameter");
        let value = parameters.get(name).ok_or_else(unknown)?.to_string();
        if value.contains(['/', '\\', ':']) || value.contains(char::is_control) || value.trim_matches('.').is_empty() {
            return Err(format!(
                "the parameter {name} is {}, and must be a file's name without a folder",
                quoted(&value)
            ));
        }
        path = path + &value + rest;
    }
    Ok(path)
}

/// A file under a hidden name beside its own. It is removed unless it is published.
pub(super) struct PendingFile {
    path: PathBuf,
    hidden: PathBuf,
    file: File,
}

impl PendingFile {
    /// Also removes what a worker that died has left of it.
    pub(super) async fn create(path: PathBuf) -> Result<Self, StepError> {
        let (folder, name) = (folder_of(&path), format!(".{}.", path.file_name().unwrap_or_default().display()));
        let hidden = folder.join(format!("{name}{:016x}{UNFINISHED}", RandomState::new().hash_one(())));
        let is_left_over = |other: &str| {
            other
                .strip_prefix(&name)
                .and_then(|rest| rest.strip_suffix(UNFINISHED))
                .is_some_and(|nonce| nonce.len() == 16)
        };
        let file = async {
            fs::create_dir_all(folder).await?;
            let mut entries = fs::read_dir(folder).await?;
            while let Some(entry) = entries.next_entry().await? {
                if entry.file_name().to_str().is_some_and(is_left_over) {
                    let _ = fs::remove_file(entry.path()).await;
                }
            }
            File::create_new(&hidden).await
        };
        Ok(Self { file: file.await.map_err(|error| failed(&path, &error))?, path, hidden })
    }

    pub(super) async fn append(&mut self, bytes: &[u8]) -> Result<(), StepError> {
        self.file.write_all(bytes).await.map_err(|error| failed(&self.path, &error))
    }

    pub(super) async fn sync(&mut self) -> Result<(), StepError> {
        // Only a flush reports the error of the last write.
        let synced = async { self.file.flush().await.and(self.file.sync_all().await) };
        synced.await.map_err(|error| failed(&self.path, &error))
    }

    pub(super) async fn publish(self) -> Result<(), StepError> {
        match fs::rename(&self.hidden, &self.path).await {
            // A worker that lost its claim has taken it for a leftover.
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => {
                return Err(super::errors::temporary(failed(&self.path, &error)));
            }
            renamed => renamed.map_err(|error| failed(&self.path, &error))?,
        }
        // Not every system can sync a folder.
        if let Ok(folder) = File::open(folder_of(&self.path)).await {
            let _ = folder.sync_all().await;
        }
        Ok(())
    }
}

impl Drop for PendingFile {
    fn drop(&mut self) {
        let _ = std::fs::remove_file(&self.hidden);
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn failed(path: &Path, error: &std::io::Error) -> StepError {
    format!("cannot write {}: {error}", path.display()).into()
}
