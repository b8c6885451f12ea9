//! Two files as one, since a request has one body and a change request keeps one file.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use dayend_tables::Input;
use tempfile::TempDir;

use crate::plumbing::{Explain as _, Refusal, Result, Upload, ensure};

/// The files are there as long as this is.
pub struct Bundle(TempDir);

impl Bundle {
    /// Also gives the offset of the second file.
    pub fn join(first: &Path, second: &Path) -> Result<(Self, Upload, u64)> {
        let bundle = Self(TempDir::new()?);
        let joined = bundle.upload("joined");
        let mut file = File::create(&joined.path)?;
        let mut append = |path: &Path| {
            let input = Input::open(path).with_context(|| format!("cannot import {}", path.display()))?;
            Result::<_>::Ok(io::copy(&mut File::open(input.path())?, &mut file)?)
        };
        let offset = append(first)?;
        append(second).map(|_| (bundle, joined, offset))
    }

    pub fn split(joined: &Upload, offset: u64) -> Result<(Self, [Upload; 2])> {
        let (bundle, mut file) = (Self(TempDir::new()?), File::open(&joined.path)?);
        ensure!(offset <= file.metadata()?.len(), Refusal::invalid("transactionsFrom", "must lie within the file"));
        let parts = ["loans", "transactions"].map(|name| bundle.upload(name));
        for (part, length) in parts.iter().zip([offset, u64::MAX]) {
            io::copy(&mut file.by_ref().take(length), &mut File::create(&part.path)?)?;
        }
        Ok((bundle, parts))
    }

    fn upload(&self, name: &str) -> Upload {
        Upload { path: self.0.path().join(name), rejects: None, is_remote: true }
    }
}
