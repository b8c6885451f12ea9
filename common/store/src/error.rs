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

impl From<sqlx::Error> for StoreError {
    fn from(error: sqlx::Error) -> Self {
        let (kind, message) = match &error {
            sqlx::Error::Database(refusal) => {
                (crate::database::classify(refusal.as_ref()), refusal.message().to_owned())
            }
            sqlx::Error::PoolTimedOut => {
                (ErrorKind::Temporary, "no connection to the database came free in time".into())
            }
            sqlx::Error::Io(_) | sqlx::Error::Protocol(_) | sqlx::Error::BeginFailed => {
                (ErrorKind::Temporary, error.to_string())
            }
            sqlx::Error::ColumnDecode { .. } | sqlx::Error::Decode(_) => return Self::unreadable(error),
            _ => (ErrorKind::Permanent, error.to_string()),
        };
        Self::Database { kind, message }
    }
}

impl From<StoreError> for BatchError {
    fn from(error: StoreError) -> Self {
        Self::new(error.kind(), error)
    }
}
