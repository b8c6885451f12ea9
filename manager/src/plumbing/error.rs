//! All that can end a command or a request early. At the edge it becomes a [`Refusal`], or a line and an exit code.

use std::fmt::Display;

use dayend_batch::{BatchError, ErrorKind};
use dayend_loans::LoanError;
use dayend_store::StoreError;

use super::{Refusal, RefusalKind};

pub type Result<T, E = Error> = std::result::Result<T, E>;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("{0}")]
    Refused(Refusal),
    /// What was given cannot be used, and no one field is to blame.
    #[error("{0}")]
    Invalid(String),
    #[error(transparent)]
    Loan(#[from] LoanError),
    #[error(transparent)]
    Store(#[from] StoreError),
    #[error(transparent)]
    Batch(#[from] BatchError),
    #[error(transparent)]
    Io(#[from] std::io::Error),
    #[error("{0}")]
    Internal(String),
    /// A command has become this change request. That ends the command line's work, and is no failure.
    #[error("it waits as request {0}")]
    Waiting(i64),
    /// A command was only tried, and this is what it would do. That is no failure either.
    #[error("it was a dry run")]
    Tried(String),
    #[error("{context}: {cause}")]
    Explained { context: String, cause: Box<Self> },
}

impl Error {
    pub fn kind(&self) -> RefusalKind {
        self.refusal().kind
    }

    /// Whether the same work may succeed soon.
    pub fn is_passing(&self) -> bool {
        self.kind() == RefusalKind::Unavailable || matches!(self.cause(), Self::Store(StoreError::DaysMoved))
    }

    pub fn cause(&self) -> &Self {
        if let Self::Explained { cause, .. } = self { cause.cause() } else { self }
    }

    pub fn refusal(&self) -> Refusal {
        let failure = |kind| match kind {
            ErrorKind::Temporary => Refusal::new(RefusalKind::Unavailable, "error.msg.unavailable", self),
            _ => Refusal::new(RefusalKind::Internal, "error.msg.internal", self),
        };
        match self.cause() {
            Self::Refused(refusal) => refusal.clone(),
            Self::Loan(error) => Refusal::of_loan(error, &[]),
            Self::Store(StoreError::Duplicate(field)) => Refusal::by_rule("duplicate", self).about(field),
            Self::Store(StoreError::Changed | StoreError::DaysMoved) => {
                Refusal { kind: RefusalKind::Changed, ..Refusal::conflict(self) }
            }
            Self::Store(StoreError::ForeignLetter(_)) => Refusal::by_rule("database.encoding", self),
            Self::Store(error) => failure(error.kind()),
            Self::Batch(error) => failure(error.kind),
            Self::Io(_) | Self::Internal(_) => failure(ErrorKind::Permanent),
            Self::Invalid(_) | Self::Waiting(_) | Self::Tried(_) | Self::Explained { .. } => {
                Refusal::new(RefusalKind::Invalid, "validation.msg.invalid", self)
            }
        }
    }
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(refusal)
    }
}

/// Says whose fault the errors of other crates are.
macro_rules! count_as {
    ($variant:ident: $($foreign:ty),+) => {$(
        impl From<$foreign> for Error {
            fn from(error: $foreign) -> Self {
                Self::$variant(with_causes(&error))
            }
        }
    )+};
}

count_as!(Internal: serde_json::Error, tokio::task::JoinError, tokio::sync::AcquireError, tokio::time::error::Elapsed);
count_as!(Internal: tokio_cron_scheduler::JobSchedulerError);
count_as!(Internal: dayend_monitor::MonitorError, reqwest::Error, tempfile::PersistError, lettre::transport::smtp::Error);
count_as!(Internal: rust_xlsxwriter::XlsxError);
count_as!(Invalid: dayend_settings::SettingsError, dayend_tables::TableError, dayend_bank::BankError, url::ParseError);
count_as!(Invalid: dayend_jobs::JobError, lettre::address::AddressError, lettre::error::Error);

fn with_causes(error: &dyn std::error::Error) -> String {
    let chain = std::iter::successors(Some(error), |error| error.source());
    Vec::from_iter(chain.map(ToString::to_string)).join(": ")
}

/// Puts before an error what was being done. For an `Option`, that is the whole message.
pub trait Explain<T>: Sized {
    fn with_context<C: Display>(self, context: impl FnOnce() -> C) -> Result<T>;

    fn context(self, context: impl Display) -> Result<T> {
        self.with_context(|| context)
    }
}

impl<T, E: Into<Error>> Explain<T> for Result<T, E> {
    fn with_context<C: Display>(self, context: impl FnOnce() -> C) -> Result<T> {
        self.map_err(|cause| Error::Explained { context: context().to_string(), cause: Box::new(cause.into()) })
    }
}

impl<T> Explain<T> for Option<T> {
    fn with_context<C: Display>(self, context: impl FnOnce() -> C) -> Result<T> {
        self.ok_or_else(|| Error::Invalid(context().to_string()))
    }
}

macro_rules! invalid {
    ($($message:tt)+) => { $crate::plumbing::Error::Invalid(format!($($message)+)) };
}

/// Returns an error, or a message as [`Error::Invalid`].
macro_rules! bail {
    ($message:literal $($arguments:tt)*) => { return Err($crate::plumbing::invalid!($message $($arguments)*)) };
    ($error:expr $(,)?) => { return Err($crate::plumbing::Error::from($error)) };
}

macro_rules! ensure {
    ($condition:expr, $($error:tt)+) => {
        if !$condition {
            $crate::plumbing::bail!($($error)+);
        }
    };
}

pub(crate) use {bail, ensure, invalid};
