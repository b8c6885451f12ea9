//! The step that sets and clears tags by the tenant's conditions.

use dayend_fields::{Condition, Datatable};
use serde::Deserialize;
use serde_json::{Map, Value};

use crate::figures::{TAG, check_field, is_number};
use crate::loan::check_tag;
use crate::{BusinessStep, Loan, Night, StepError};

pub const TAGGING: &str = "LOAN_TAGGING";
pub(crate) const DESCRIPTION: &str = "Sets and clears tags by the conditions in its settings";
const MOST_RULES: usize = 100;

/// Its settings.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Tagging {
    rules: Vec<Rule>,
}

/// A loan has the tag while the condition holds.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Rule {
    tag: String,
    when: Condition,
}

impl Tagging {
    /// Refuses settings that could not work with these datatables.
    pub fn read(settings: &Map<String, Value>, datatables: &[&Datatable]) -> Result<Self, String> {
        let tagging: Self = serde_json::from_value(settings.clone().into()).map_err(|error| error.to_string())?;
        if tagging.rules.len() > MOST_RULES {
            return Err(format!("there may be at most {MOST_RULES} rules"));
        }
        for (index, Rule { tag, when }) in tagging.rules.iter().enumerate() {
            if tagging.rules[..index].iter().any(|earlier| earlier.tag == *tag) {
                return Err(format!("the tag {tag:?} has two rules; join them with any"));
            }
            check_tag(tag)?;
            when.fields().into_iter().try_for_each(|field| check_field(field, datatables))?;
            when.check_numbers(|field| is_number(field, datatables))?;
        }
        Ok(tagging)
    }
}

impl BusinessStep for Tagging {
    fn name(&self) -> &str {
        TAGGING
    }

    fn description(&self) -> &str {
        DESCRIPTION
    }

    fn execute(&self, loan: &mut Loan, _: &Night) -> Result<(), StepError> {
        self.rules.iter().try_for_each(|Rule { tag, when }| {
            let holds = when.holds(&|field| loan.field(field).unwrap_or_default());
            loan.set_tag(tag, holds)
        })
    }

    fn datatables(&self) -> Vec<&str> {
        let fields = self.rules.iter().flat_map(|rule| rule.when.fields());
        fields.filter_map(|field| Some(field.split_once('.')?.0)).filter(|table| *table != TAG).collect()
    }

    fn is_safe_to_rehearse(&self) -> bool {
        true
    }
}
