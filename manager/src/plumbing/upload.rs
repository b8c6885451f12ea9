//! The file to import, and where its skipped rows go.

use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::{Explain as _, Result, ensure};

#[derive(Debug, Clone, Default)]
pub struct Upload {
    pub path: PathBuf,
    /// Where skipped rows go, if not beside the file.
    pub rejects: Option<PathBuf>,
    /// It came over the network, so its path means nothing to the caller.
    pub is_remote: bool,
}

impl Upload {
    /// Saves the skipped rows that a server has sent back.
    pub fn save_rejects(&self, csv: &str) -> Result<PathBuf> {
        let file = self.draft_rejects()?;
        std::fs::write(&file, csv)?;
        self.keep_rejects(file)
    }

    pub fn check_rejects(&self) -> Result<()> {
        let is_the_input = |path: &PathBuf| {
            path.canonicalize().is_ok_and(|real| self.path.canonicalize().is_ok_and(|input| input == real))
        };
        ensure!(!self.rejects.as_ref().is_some_and(is_the_input), "--rejects names the file that is being imported");
        Ok(())
    }

    pub fn draft_rejects(&self) -> std::io::Result<NamedTempFile> {
        let file = NamedTempFile::new_in(folder_of(self.rejects.as_ref().unwrap_or(&self.path)));
        if self.rejects.is_none() { file.or_else(|_| NamedTempFile::new_in(".")) } else { file }
    }

    pub fn keep_rejects(&self, file: NamedTempFile) -> Result<PathBuf> {
        if let Some(path) = &self.rejects {
            file.persist(path)?;
            return Ok(path.clone());
        }
        // Someone may be mending an earlier one.
        let stem = self.path.file_stem().filter(|stem| *stem != "-").unwrap_or("import".as_ref()).to_string_lossy();
        let suffix = |number| if number > 1 { format!("-{number}") } else { String::new() };
        let named = |number| folder_of(file.path()).join(format!("{stem}.rejects{}.csv", suffix(number)));
        let path = (1..).map(named).find(|path| !path.exists()).context("no name is free")?;
        file.persist_noclobber(&path)?;
        Ok(path)
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
