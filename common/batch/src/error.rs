use std::fmt::Display;

/// What an error means for the work that met it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ErrorKind {
    /// A lost connection, a deadlock, a busy file: the same work may succeed soon.
    Temporary,
    /// The database refuses some item's data. Its neighbours can do without it.
    Rejected,
    /// Nothing will help until someone mends the cause.
    Permanent,
    /// The same, and no other partition would fare better, so the run ends at once.
    Halting,
}

#[derive(Debug, Clone, thiserror::Error)]
#[error("{message}")]
pub struct BatchError {
    pub kind: ErrorKind,
    message: String,
}

impl BatchError {
    pub fn new(kind: ErrorKind, message: impl Display) -> Self {
        Self { kind, message: message.to_string() }
    }

    pub fn is_temporary(&self) -> bool {
        self.kind == ErrorKind::Temporary
    }

    pub fn permanent(message: impl Display) -> Self {
        Self::new(ErrorKind::Permanent, message)
    }
}
