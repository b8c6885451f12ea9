use std::fmt::Display;

use dayend_batch::{BatchError, ErrorKind};

#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StoreError {
    #[error("the database URL {0}")]
    Address(String),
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
    #[error("the business date or the closed period changed while it was posting, so it stored nothing; run it again")]
    DaysMoved,
    /// What is wrong with a lender's own job.
    #[error("{0}")]
    Unrunnable(String),
    /// In the database's words.
    #[error("{0}")]
    Syntax(String),
    /// The same.
    #[error("{0}")]
    NotUnique(String),
    #[error("the database's encoding lacks a letter of this text; leave it out, or convert the database to UTF-8: {0}")]
    ForeignLetter(String),
    #[error("the connection to the database was cut: {0}")]
    Cut(String),
    #[error("{message}")]
    Database { kind: ErrorKind, message: String },
}

impl StoreError {
    pub(crate) fn unreadable(cause: impl Display) -> Self {
        Self::Unreadable(cause.to_string())
    }

    /// Puts it down to a part of a lender's own job, unless the database is away.
    pub(crate) fn blaming(self, part: impl Display) -> Self {
        if self.kind() == ErrorKind::Temporary { self } else { Self::Unrunnable(format!("{part}: {self}")) }
    }

    pub(crate) fn is_cut(&self) -> bool {
        if let Self::Unreachable(cause) = self { cause.is_cut() } else { matches!(self, Self::Cut(_)) }
    }

    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::Database { kind, .. } => *kind,
            Self::Unreachable(cause) => cause.kind(),
            Self::NotUnique(_) | Self::ForeignLetter(_) => ErrorKind::Rejected,
            Self::Cut(_) | Self::DaysMoved => ErrorKind::Temporary,
            _ => ErrorKind::Permanent,
        }
    }
}

impl From<StoreError> for BatchError {
    fn from(error: StoreError) -> Self {
        Self::new(error.kind(), error)
    }
}
