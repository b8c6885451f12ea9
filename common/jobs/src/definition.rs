use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{JobError, Value, ValueType};

const MOST_STEPS: usize = 100;
const MOST_PARAMETERS: usize = 100;
const MOST_RETRIES: u32 = 1_000;
/// They have a value in every job.
const RESERVED: [&str; 4] = ["date", "first", "last", "tenant"];

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[schema(as = JobDefinition)]
pub struct Definition {
    pub name: String,
    pub description: Option<String>,
    /// The job that it follows.
    pub after: Option<String>,
    /// Beside `date`.
    pub parameters: BTreeMap<String, Parameter>,
    pub steps: Vec<StepDefinition>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[schema(as = JobParameterDefinition)]
pub struct Parameter {
    #[serde(rename = "type")]
    pub kind: ValueType,
    pub default: Option<String>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[schema(as = JobStepDefinition)]
pub struct StepDefinition {
    pub name: String,
    /// Nothing for a task.
    pub rows: Option<Rows>,
    /// Nothing for a step in Rust.
    pub sql: Option<String>,
    pub skip_limit: u32,
    /// In place of the setting.
    pub retry_limit: Option<u32>,
}

/// What a step is cut into partitions by.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[schema(as = JobStepRows)]
pub enum Rows {
    /// One whose key is `lax` may have rows without a key, which are left out.
    Table {
        table: String,
        key: String,
        lax: bool,
    },
    Query {
        sql: String,
        key: String,
    },
    /// Only its reader knows them, so they are one partition.
    Sequence {},
}

impl Definition {
    /// Refuses what is wrong in any database.
    pub fn check(&self) -> Result<(), JobError> {
        self.find_fault().map_err(|fault| JobError(format!("the job {:?} {fault}", self.name)))
    }

    fn find_fault(&self) -> Result<(), String> {
        let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "_-".contains(letter);
        let is_name = |name: &str| (1..=100).contains(&name.len()) && name.chars().all(is_plain);
        require(is_name(&self.name), "needs a name of 1 to 100 letters, digits, dashes and underscores")?;
        let is_line = |text: &String| (1..=200).contains(&text.chars().count()) && !text.contains(char::is_control);
        require(self.description.iter().all(is_line), "needs a description of one line, with 1 to 200 characters")?;
        require(self.parameters.len() <= MOST_PARAMETERS, format!("has more than {MOST_PARAMETERS} parameters"))?;
        require((1..=MOST_STEPS).contains(&self.steps.len()), format!("needs 1 to {MOST_STEPS} steps"))?;
        for (name, parameter) in &self.parameters {
            parameter.find_fault(name).map_err(|fault| format!("has a parameter {name:?} {fault}"))?;
        }
        if let Some(after) = &self.after {
            require(is_name(after) && *after != self.name, "must have another job's name as its `after`")?;
            self.check_unattended().map_err(|fault| format!("cannot follow {after}: {fault}"))?;
        }
        let mut names = BTreeSet::new();
        for step in &self.steps {
            require(is_line(&step.name), "needs a name for each step, of one line with 1 to 200 characters")?;
            require(names.insert(&step.name), format!("has two steps named {:?}", step.name))?;
            step.find_fault().map_err(|fault| format!("has a step {:?} {fault}", step.name))?;
        }
        Ok(())
    }

    /// Whether it can start with nobody there to give its parameters.
    pub fn check_unattended(&self) -> Result<(), JobError> {
        match self.parameters.iter().find(|(_, parameter)| parameter.default.is_none()) {
            Some((name, _)) => Err(JobError(format!("its parameter {name} has no default"))),
            None => Ok(()),
        }
    }

    /// Whether only a worker that was built with it can run it.
    pub fn needs_own_worker(&self) -> bool {
        self.steps.iter().any(|step| step.sql.is_none())
    }

    /// Whether what a run of `other` has stored means the same to this one.
    pub fn can_carry_on(&self, other: &Self) -> bool {
        self.parameters == other.parameters
            && self.steps.iter().map(StepDefinition::shape).eq(other.steps.iter().map(StepDefinition::shape))
    }
}

impl Parameter {
    fn find_fault(&self, name: &str) -> Result<(), String> {
        let is_word = name.starts_with(|first: char| first.is_ascii_alphabetic())
            && name.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_');
        require(is_word && name.len() <= 100, "whose name must be a letter, and then letters, digits and underscores")?;
        require(!RESERVED.contains(&name), "whose name every job has already; leave it out, or give it another")?;
        let default = self.default.as_deref().map(|default| Value::parse(self.kind, default));
        default.transpose().map(drop).map_err(|rule| format!("whose default {rule}"))
    }
}

impl StepDefinition {
    pub fn shape(&self) -> (&str, Option<&Rows>) {
        (&self.name, self.rows.as_ref())
    }

    fn find_fault(&self) -> Result<(), String> {
        require(
            self.rows.is_some() || self.skip_limit == 0,
            "with a skip_limit, but no table and key to skip rows of",
        )?;
        require(self.retry_limit <= Some(MOST_RETRIES), format!("whose retry_limit is more than {MOST_RETRIES}"))
    }
}

fn require(holds: bool, fault: impl Into<String>) -> Result<(), String> {
    if holds { Ok(()) } else { Err(fault.into()) }
}
