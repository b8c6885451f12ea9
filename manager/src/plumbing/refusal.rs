//! Why something was not done, in terms that a program can act on.

use std::fmt;

use dayend_loans::LoanError;

const NOT_AUTHORIZED: &str = "error.msg.not.authorized";

#[derive(Debug, Clone)]
pub struct Refusal {
    pub kind: RefusalKind,
    /// At least one.
    pub problems: Vec<Problem>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RefusalKind {
    Invalid,
    NotAuthenticated,
    /// By a permission, or by a rule of the book.
    Forbidden,
    NotFound,
    WrongMethod,
    TooSlow,
    Conflict,
    /// Someone else has changed what the work had read, so it may start over.
    Changed,
    TooLarge,
    TooOften,
    Internal,
    /// A database or broker is away, so the same work may succeed soon.
    Unavailable,
}

impl RefusalKind {
    /// Whether dayend or its servers are at fault, and not the request.
    pub fn is_fault(self) -> bool {
        matches!(self, Self::Internal | Self::Unavailable)
    }
}

#[derive(Debug, Clone)]
pub struct Problem {
    pub code: String,
    pub field: Option<String>,
    pub message: String,
}

impl Refusal {
    pub fn new(kind: RefusalKind, code: &str, message: impl fmt::Display) -> Self {
        Self { kind, problems: vec![Problem { code: code.to_owned(), field: None, message: message.to_string() }] }
    }

    /// The message is the field's name followed by the rule.
    pub fn invalid(field: &str, rule: impl fmt::Display) -> Self {
        Self::new(RefusalKind::Invalid, &format!("validation.msg.{field}.invalid"), format!("{field} {rule}"))
            .about(field)
    }

    pub fn missing(field: &str) -> Self {
        Self::new(
            RefusalKind::Invalid,
            &format!("validation.msg.{field}.cannot.be.blank"),
            format!("{field} is required"),
        )
        .about(field)
    }

    pub fn unknown(thing: &str, key: impl fmt::Display) -> Self {
        Self::new(
            RefusalKind::NotFound,
            &format!("error.msg.{}.not.found", thing.replace(' ', ".")),
            format!("there is no {thing} {key}"),
        )
    }

    pub fn by_rule(code: &str, message: impl fmt::Display) -> Self {
        Self::new(RefusalKind::Forbidden, &format!("error.msg.{code}"), message)
    }

    pub fn not_authorized(message: impl fmt::Display) -> Self {
        Self::new(RefusalKind::Forbidden, NOT_AUTHORIZED, message)
    }

    pub fn is_for_lack_of_permission(&self) -> bool {
        self.problems.iter().any(|problem| problem.code == NOT_AUTHORIZED)
    }

    pub fn conflict(message: impl fmt::Display) -> Self {
        Self::new(RefusalKind::Conflict, "error.msg.conflict", message)
    }

    pub fn about(mut self, field: &str) -> Self {
        self.problems.iter_mut().for_each(|problem| problem.field = Some(field.to_owned()));
        self
    }

    /// Names them all at once, if there are any.
    pub fn all(refusals: Vec<Self>) -> Result<(), Self> {
        let Some(kind) = refusals.first().map(|first| first.kind) else { return Ok(()) };
        Err(Self { kind, problems: refusals.into_iter().flat_map(|refusal| refusal.problems).collect() })
    }

    /// `names` gives the request's names for the fields that the loan rules speak of.
    pub fn of_loan(error: &LoanError, names: &[(&str, &str)]) -> Self {
        let name =
            |field: &'static str| names.iter().find(|(known, _)| *known == field).map_or(field, |(_, name)| name);
        match error {
            LoanError::Invalid { field, rule } => Self::invalid(name(field), rule),
            LoanError::Refused { field, objection } => {
                let kind = if objection.is_about_the_request() { RefusalKind::Invalid } else { RefusalKind::Forbidden };
                Self { kind, ..Self::by_rule(&objection.code(), format!("{} {objection}", name(field))) }
                    .about(name(field))
            }
            LoanError::AmountTooLarge => Self::invalid(name("amount"), format!("is too large: {error}")),
            _ => Self::by_rule("loan.limit.reached", error),
        }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.problems.iter().map(|problem| problem.message.as_str()).collect::<Vec<_>>().join("; "))
    }
}
