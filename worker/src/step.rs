use std::collections::BTreeMap;

use chrono::NaiveDate;
use dayend_fields::FieldValue;
use dayend_loans::BusinessDate;

use crate::{Loan, StepError};

/// One link of the chain that closes a loan. It changes the loan in memory, and dayend stores that exactly once.
///
/// A step may see a loan more than once for a day, such as after a crash or a payment in between. It may block: it
/// runs on a thread of its own, and no transaction is open meanwhile.
pub trait BusinessStep: Send + Sync + 'static {
    /// What a chain calls it: capital letters, digits and underscores.
    fn name(&self) -> &str;

    /// One line for the list of available steps.
    fn description(&self) -> &str;

    /// An error or a panic sets the loan aside, and discards what the chain did to it.
    fn execute(&self, loan: &mut Loan, night: &Night) -> Result<(), StepError>;

    /// Its settings with their defaults. A tenant may give each another value of the same kind.
    fn settings(&self) -> Vec<(&str, FieldValue)> {
        Vec::new()
    }

    /// The datatables that it reads or writes. Each is loaded once for a chunk.
    fn datatables(&self) -> Vec<&str> {
        Vec::new()
    }

    /// Whether it changes nothing but the loan. A rehearsal leaves out every other step.
    fn is_safe_to_rehearse(&self) -> bool {
        false
    }
}

/// The day being closed, and the settings that its run started with.
#[derive(Debug)]
pub struct Night<'a> {
    pub(crate) day: BusinessDate,
    pub(crate) tenant: &'a str,
    pub(crate) settings: &'a BTreeMap<String, FieldValue>,
    pub(crate) is_rehearsal: bool,
}

impl Night<'_> {
    /// The day being closed. A loan that is behind meets each step once for each day.
    pub fn day(&self) -> NaiveDate {
        self.day.calendar()
    }

    /// The name of the tenant whose loan it is.
    pub fn tenant(&self) -> &str {
        self.tenant
    }

    /// One of those that [`BusinessStep::settings`] names.
    pub fn setting(&self, name: &str) -> Result<&FieldValue, StepError> {
        Ok(self.settings.get(name).ok_or_else(|| format!("the step has no setting {name:?}"))?)
    }

    /// Whether nothing will be stored.
    pub fn is_rehearsal(&self) -> bool {
        self.is_rehearsal
    }
}
