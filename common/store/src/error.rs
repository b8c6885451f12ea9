use std::fmt::Display;

use dayend_batch::{BatchError, ErrorKind};

#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StoreError {
    #[error("the database URL must start with sqlite://, postgres:// or mysql://")]
    UnknownDatabase,
    #[error("cannot open the database: {0}")]
    Unreachable(Box<Self>),
    #[error("a newer dayend has upgraded this database to schema {found}, and this one knows {known}; upgrade dayend")]
    NewerSchema { found: i64, known: i64 },
    #[error("cannot set up the schema: {0}")]
    Migration(String),
    #[error("stored data is unreadable: {0}")]
    Unreadable(String),
    #[error("this does not fit the format that it is stored in, which is a fault of dayend: {0}")]
    Unfit(String),
    #[error("another one has this {0} already")]
    Duplicate(&'static str),
    #[error("someone else has changed it meanwhile; try again")]
    Changed,
    #[error("{message}")]
    Database { kind: ErrorKind, message: String },
}

impl StoreError {
    pub(crate) fn unreadable(cause: impl Display) -> Self {
        Self::Unreadable(cause.to_string())
    }

    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::Database { kind, .. } => *kind,
            Self::Unreachable(cause) => cause.kind(),
            _ => ErrorKind::Permanent,
        }
    }
}

impl From<StoreError> for BatchError {
    fn from(error: StoreError) -> Self {
        Self::new(error.kind(), error)
    }
}
