use std::cmp::Reverse;

use dayend_fields::{Condition, FieldValue};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::seats::vacancies;
use crate::{Deadline, Expiry, People, Seats};

const MOST_SEATS: u64 = 20;

/// Whose approval a task needs, and when.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Policy {
    pub name: String,
    /// A permission, such as `WAIVE_LOANCHARGE`.
    pub task: String,
    /// Of the policies that apply, the one with the highest wins.
    #[serde(default)]
    pub priority: i32,
    pub when: Option<Condition>,
    /// If there are any, it applies only to a change of one of them.
    #[serde(default)]
    pub guarded_fields: Vec<String>,
    /// In sequence.
    pub stages: Vec<Stage>,
    /// Whether the maker may take one of the seats.
    #[serde(default)]
    pub maker_signs: bool,
    pub deadline: Option<Deadline>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub struct Stage {
    pub needs: Vec<Seats>,
}

/// What one request needs. They stay as they were when it was submitted.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Rules {
    pub policy: Option<String>,
    /// Each stage, with the task whose checkers sit in it.
    pub stages: Vec<TaskStage>,
    pub maker_signs: bool,
    pub deadline: Option<Deadline>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct TaskStage {
    pub task: String,
    pub needs: Vec<Seats>,
}

impl Rules {
    pub fn one_checker(task: &str) -> Self {
        let stages = vec![TaskStage { task: task.to_owned(), needs: vec![Seats::default()] }];
        Self { policy: None, stages, maker_signs: false, deadline: None }
    }

    /// All that it names, also for after its deadline.
    pub fn seats(&self) -> impl Iterator<Item = &Seats> {
        self.stages.iter().flat_map(|stage| &stage.needs).chain(self.deadline.iter().flat_map(|deadline| &deadline.to))
    }

    /// Whether time alone cannot approve it, how many others must, and how many of those are named more closely.
    fn strictness(&self) -> (bool, u32, u32) {
        let needs = || self.stages.iter().flat_map(|stage| &stage.needs);
        let narrowed = needs().filter(|seats| **seats != Seats { count: seats.count, ..Seats::default() });
        (
            !self.deadline.as_ref().is_some_and(Deadline::approves),
            needs().map(|seats| seats.count).sum::<u32>().saturating_sub(self.maker_signs.into()),
            narrowed.map(|seats| seats.count).sum(),
        )
    }

    /// For a request that does two tasks. Neither may be let off by the other's deadline or maker's signature.
    #[must_use]
    pub fn and(mut self, other: Self) -> Self {
        self.stages.extend(other.stages);
        let policy = [self.policy, other.policy].into_iter().flatten().reduce(|one, other| format!("{one}, {other}"));
        Self { policy, stages: self.stages, maker_signs: false, deadline: None }
    }
}

impl Policy {
    /// What `task` needs: the rules of the policy with the highest priority that `applies`, or else the fallback.
    /// The name breaks a tie. Where it cannot be told whether a policy applies, the strictest that might win counts.
    pub fn choose(
        policies: &[Self],
        task: &str,
        applies: impl Fn(&Self) -> Option<bool>,
        fallback: Option<Rules>,
    ) -> Option<Rules> {
        let mut ranked = Vec::from_iter(policies.iter().filter(|policy| policy.task == task));
        ranked.sort_by_key(|policy| (Reverse(policy.priority), &policy.name));
        let (mut possible, mut certain) = (Vec::new(), fallback);
        for policy in ranked {
            match applies(policy) {
                Some(false) => {}
                None => possible.push(policy.rules()),
                Some(true) => {
                    certain = Some(policy.rules());
                    break;
                }
            }
        }
        possible.into_iter().chain(certain).min_by_key(|rules| Reverse(rules.strictness()))
    }

    /// The fields that its condition reads.
    pub fn reads(&self) -> impl Iterator<Item = &str> {
        self.when.iter().flat_map(Condition::fields)
    }

    pub fn applies(&self, value_of: &dyn Fn(&str) -> FieldValue, changes: &dyn Fn(&str) -> bool) -> bool {
        self.when.as_ref().is_none_or(|condition| condition.holds(value_of))
            && (self.guarded_fields.is_empty() || self.guarded_fields.iter().any(|field| changes(field)))
    }

    pub fn rules(&self) -> Rules {
        let stages = self.stages.iter().map(|stage| TaskStage { task: self.task.clone(), needs: stage.needs.clone() });
        Rules {
            policy: Some(self.name.clone()),
            stages: stages.collect(),
            maker_signs: self.maker_signs,
            deadline: self.deadline.clone(),
        }
    }

    pub fn approves_by_deadline(&self) -> bool {
        self.deadline.as_ref().is_some_and(Deadline::approves)
    }

    /// An error names a field, and the rule that it breaks.
    pub fn check(&self, people: &People) -> Result<(), (&'static str, String)> {
        if self.stages.is_empty() || self.stages.iter().any(|stage| stage.needs.is_empty()) {
            return Err(("stages", "must be at least one, and each needs someone".into()));
        }
        let seats = self
            .check_seats(Vec::from_iter(self.stages.iter().flat_map(|stage| &stage.needs)), people)
            .map_err(|rule| ("stages", rule))?;
        if self.maker_signs && seats < 2 {
            return Err(("makerSigns", "needs at least two approvals, since the maker's is never the only one".into()));
        }
        let Some(deadline) = &self.deadline else { return Ok(()) };
        let checked = match (matches!(deadline.then, Expiry::Escalate | Expiry::Reassign), deadline.to.is_empty()) {
            _ if deadline.seconds == 0 => Err("needs at least one second".into()),
            _ if deadline.remind_every_seconds.is_some_and(|every| every < 60) => {
                Err("may remind at most once a minute".into())
            }
            (true, false) => self.check_seats(Vec::from_iter(&deadline.to), people).map(drop),
            (false, true) => Ok(()),
            _ => Err("needs `to` if it escalates or reassigns, and only then".into()),
        };
        checked.map_err(|rule| ("deadline", rule))
    }

    /// Returns how many there are.
    fn check_seats(&self, needs: Vec<&Seats>, people: &People) -> Result<u64, String> {
        let seats = needs.iter().map(|seats| u64::from(seats.count)).sum();
        if seats > MOST_SEATS || needs.iter().any(|seats| seats.count == 0) {
            return Err(format!("may need at most {MOST_SEATS} approvals, and each count must be at least 1"));
        }
        match vacancies(needs, &self.task, &Vec::from_iter(&people.persons)) {
            0 => Ok(seats),
            lacking => Err(format!(
                "would lock everyone out: today's users lack {lacking} of the {seats} who must approve; each also needs {}",
                crate::checker_permission(&self.task)
            )),
        }
    }
}
