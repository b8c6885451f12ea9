use std::collections::BTreeMap;
use std::ops::AddAssign;

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

/// What a chunk, a partition or a whole step has done.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Tally {
    pub done: u64,
    pub set_aside: u64,
    /// Items that are neither done nor set aside, where a step counts them.
    pub behind: u64,
    /// In the order of the chain.
    pub business_steps: Vec<StepTally>,
    /// The rows that a lender's own step has written.
    #[serde(skip_serializing_if = "is_zero")]
    pub written: u64,
    /// What a partition's reader knows its place by. No sum has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bookmark: Option<String>,
}

fn is_zero(count: &u64) -> bool {
    *count == 0
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct StepTally {
    pub name: String,
    pub micros: u64,
    pub postings: u64,
    pub events: u64,
    /// The postings' sum for each unit, such as a currency.
    pub amounts: BTreeMap<String, Decimal>,
}

impl StepTally {
    pub fn add_amount(&mut self, unit: &str, amount: Decimal) {
        match self.amounts.get_mut(unit) {
            Some(sum) => *sum = sum.saturating_add(amount),
            None => drop(self.amounts.insert(unit.to_owned(), amount)),
        }
    }
}

impl AddAssign<&Self> for Tally {
    fn add_assign(&mut self, other: &Self) {
        self.done += other.done;
        self.set_aside += other.set_aside;
        self.behind += other.behind;
        self.written += other.written;
        for theirs in &other.business_steps {
            let Some(ours) = self.business_steps.iter_mut().find(|ours| ours.name == theirs.name) else {
                self.business_steps.push(theirs.clone());
                continue;
            };
            ours.micros += theirs.micros;
            ours.postings += theirs.postings;
            ours.events += theirs.events;
            theirs.amounts.iter().for_each(|(unit, amount)| ours.add_amount(unit, *amount));
        }
    }
}

impl<'a> std::iter::Sum<&'a Self> for Tally {
    fn sum<I: Iterator<Item = &'a Self>>(tallies: I) -> Self {
        let mut sum = Self::default();
        tallies.for_each(|tally| sum += tally);
        sum
    }
}
