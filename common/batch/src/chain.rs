use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

pub type StepError = Box<dyn std::error::Error + Send + Sync>;

/// One link of a chain. It changes an item in memory, and storing that is the engine's business.
///
/// An item that changed meanwhile is read again, so a step may see it more than once. Only one result is stored.
pub trait BusinessStep<Item, Context>: Send + Sync {
    fn name(&self) -> &str;

    fn description(&self) -> &str;

    /// Other names that a chain may call it by.
    fn aliases(&self) -> &[&str] {
        &[]
    }

    /// An error or a panic sets the item aside, and discards what the chain did to it.
    fn execute(&self, item: &mut Item, context: &Context) -> Result<(), StepError>;
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum ChainError {
    #[error("the chain is empty; name at least one business step")]
    Empty,
    #[error("there is no business step {name:?}; the available ones are {available}")]
    Unknown { name: String, available: String },
    #[error("the business step {0} is in the chain twice; name it once")]
    Repeated(String),
}

/// The business steps that a process can run.
pub struct Registry<Item, Context> {
    steps: Vec<Arc<dyn BusinessStep<Item, Context>>>,
}

impl<Item, Context> Default for Registry<Item, Context> {
    fn default() -> Self {
        Self { steps: Vec::new() }
    }
}

impl<Item, Context> Registry<Item, Context> {
    /// Adds a step, in place of any that has its name.
    #[must_use]
    pub fn with(mut self, step: impl BusinessStep<Item, Context> + 'static) -> Self {
        self.steps.retain(|known| known.name() != step.name());
        self.steps.push(Arc::new(step));
        self
    }

    pub fn steps(&self) -> impl Iterator<Item = &dyn BusinessStep<Item, Context>> {
        self.steps.iter().map(AsRef::as_ref)
    }

    pub fn find(&self, name: &str) -> Option<&Arc<dyn BusinessStep<Item, Context>>> {
        self.steps.iter().find(|step| step.name() == name || step.aliases().contains(&name))
    }

    pub fn chain(&self, names: &[String]) -> Result<Chain<Item, Context>, ChainError> {
        let mut chain: Chain<Item, Context> = Vec::new();
        for name in names {
            let step = self.find(name).ok_or_else(|| ChainError::Unknown {
                name: name.clone(),
                available: self.steps().map(|step| step.name()).collect::<Vec<_>>().join(", "),
            })?;
            if chain.iter().any(|link| Arc::ptr_eq(&link.step, step)) {
                return Err(ChainError::Repeated(step.name().to_owned()));
            }
            chain.push(Link { name: name.clone(), step: step.clone() });
        }
        if chain.is_empty() { Err(ChainError::Empty) } else { Ok(chain) }
    }
}

pub type Chain<Item, Context> = Vec<Link<Item, Context>>;

/// A business step under the name that its chain calls it by.
pub struct Link<Item, Context> {
    pub name: String,
    step: Arc<dyn BusinessStep<Item, Context>>,
}

#[derive(Debug, thiserror::Error)]
pub enum StepFailure {
    #[error("{0}")]
    Error(StepError),
    #[error("the step panicked: {0}")]
    Panic(String),
}

impl<Item, Context> Link<Item, Context> {
    pub fn execute(&self, item: &mut Item, context: &Context) -> Result<(), StepFailure> {
        // The caller drops an item that failed, so nobody sees it half changed.
        match catch_unwind(AssertUnwindSafe(|| self.step.execute(item, context))) {
            Ok(result) => result.map_err(StepFailure::Error),
            Err(panic) => Err(StepFailure::Panic(panic_message(panic.as_ref()).to_owned())),
        }
    }
}

fn panic_message(panic: &(dyn Any + Send)) -> &str {
    let formatted = || panic.downcast_ref::<String>().map(String::as_str);
    panic.downcast_ref::<&str>().copied().or_else(formatted).unwrap_or("no message")
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Divide;

    impl BusinessStep<i32, i32> for Divide {
        fn name(&self) -> &str {
            "DIVIDE"
        }
        fn description(&self) -> &str {
            "Divides"
        }
        fn aliases(&self) -> &[&str] {
            &["SHARE"]
        }
        fn execute(&self, item: &mut i32, divisor: &i32) -> Result<(), StepError> {
            *item /= divisor;
            Ok(())
        }
    }

    fn chain(names: &[&str]) -> Result<Chain<i32, i32>, ChainError> {
        Registry::default().with(Divide).chain(&names.iter().map(ToString::to_string).collect::<Vec<_>>())
    }

    #[test]
    fn a_chain_names_known_steps_once() {
        assert_eq!(chain(&["SHARE"]).unwrap()[0].name, "SHARE");
        assert_eq!(chain(&[]).err(), Some(ChainError::Empty));
        assert_eq!(chain(&["DIVIDE", "SHARE"]).err(), Some(ChainError::Repeated("DIVIDE".into())));
        assert_eq!(chain(&["ADD"]).err(), Some(ChainError::Unknown { name: "ADD".into(), available: "DIVIDE".into() }));
    }

    #[test]
    fn a_panic_becomes_a_failure() {
        let failure = chain(&["DIVIDE"]).unwrap()[0].execute(&mut 1, &0).unwrap_err();
        assert_eq!(failure.to_string(), "the step panicked: attempt to divide by zero");
    }
}
