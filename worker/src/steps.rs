use dayend_batch::{BusinessStep, Registry, StepError};
use dayend_loans::Loan;
use dayend_loans::steps::{DEFAULT_CHAIN, Night, OPTIONAL, Step};

/// The business steps that a process can run on loans.
pub type LoanSteps = Registry<Loan, Night>;

pub fn built_in_steps() -> LoanSteps {
    DEFAULT_CHAIN.into_iter().chain(OPTIONAL).map(BuiltIn).fold(LoanSteps::default(), LoanSteps::with)
}

/// Joins the loan rules to the engine, which do not know each other.
struct BuiltIn(Step);

impl BusinessStep<Loan, Night> for BuiltIn {
    fn name(&self) -> &str {
        self.0.name
    }

    fn description(&self) -> &str {
        self.0.description
    }

    fn aliases(&self) -> &[&str] {
        self.0.aliases
    }

    fn execute(&self, loan: &mut Loan, night: &Night) -> Result<(), StepError> {
        Ok((self.0.run)(loan, night)?)
    }
}
