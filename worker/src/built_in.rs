//! The names of the steps that every worker has.

use dayend_loans::steps::{DEFAULT_CHAIN, OPTIONAL, Step};

use crate::tagging::{self, TAGGING};

/// Each with its name and description.
pub fn built_in_steps() -> impl Iterator<Item = (&'static str, &'static str)> {
    let rules = DEFAULT_CHAIN.into_iter().chain(OPTIONAL).map(|step| (step.name, step.description));
    rules.chain([(TAGGING, tagging::DESCRIPTION)])
}

/// The first name of the built-in step that a chain may call so.
pub fn built_in_name(name: &str) -> Option<&'static str> {
    loan_rule(name).map(|step| step.name).or((name == TAGGING).then_some(TAGGING))
}

/// For a step that is not built in.
pub fn check_step_name(name: &str) -> Result<(), &'static str> {
    let is_plain = |letter: char| letter.is_ascii_uppercase() || letter.is_ascii_digit() || letter == '_';
    match name.len() {
        _ if built_in_name(name).is_some() => Err("is that of a built-in step"),
        1..=100 if name.chars().all(is_plain) => Ok(()),
        _ => Err("must be 1 to 100 capital letters, digits and underscores"),
    }
}

pub(crate) fn loan_rule(name: &str) -> Option<Step> {
    DEFAULT_CHAIN.into_iter().chain(OPTIONAL).find(|step| step.name == name || step.aliases.contains(&name))
}
