//! A file that can be read any number of times.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use encoding_rs::Encoding;
use encoding_rs_io::DecodeReaderBytesBuilder;
use tempfile::NamedTempFile;

use crate::{TableError, encoding};

pub struct Input {
    path: PathBuf,
    /// Keeps the copy of a pipe, which could be read only once.
    _copy: Option<NamedTempFile>,
}

impl Input {
    /// `-` is standard input.
    pub fn open(path: &Path) -> Result<Self, TableError> {
        let mut pipe: Box<dyn Read> = match path.to_str() {
            Some("-") => Box::new(io::stdin()),
            _ if path.metadata()?.is_file() => return Ok(Self { path: path.to_owned(), _copy: None }),
            _ => Box::new(File::open(path)?),
        };
        let mut copy = NamedTempFile::new()?;
        io::copy(&mut pipe, &mut copy)?;
        Ok(Self { path: copy.path().to_owned(), _copy: Some(copy) })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// As UTF-8, from the encoding with this label, or else from the one that it seems to have.
    pub fn text(&self, label: Option<&str>) -> Result<impl BufRead + use<>, TableError> {
        let encoding = encoding::of(&self.path, label)?.encoding;
        Ok(decoded(File::open(&self.path)?, encoding))
    }

    /// Its first few thousand characters, with those beyond ASCII perhaps wrong.
    pub fn start(&self) -> Result<String, TableError> {
        let (mut bytes, mut text) = (Vec::new(), String::new());
        File::open(&self.path)?.take(8_192).read_to_end(&mut bytes)?;
        decoded(bytes.as_slice(), encoding::unmarked_utf16(&bytes).unwrap_or(encoding_rs::UTF_8))
            .read_to_string(&mut text)?;
        Ok(text)
    }
}

pub(crate) fn decoded<R: Read>(bytes: R, encoding: &'static Encoding) -> impl BufRead + use<R> {
    BufReader::new(
        DecodeReaderBytesBuilder::new().encoding(Some(encoding)).bom_override(true).strip_bom(true).build(bytes),
    )
}
