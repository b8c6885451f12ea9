//! The approvals of one request. They are weighed against the people as they are now, so a lost permission voids one.

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::seats::vacancies;
use crate::{Expiry, People, Person, Rules, Seats};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Signature {
    pub user_id: i64,
    /// The user whose authority it has: the same, or one who has delegated.
    pub authority_id: i64,
    /// Counts from 0. Nothing stands for those whom a missed deadline has called in.
    pub stage: Option<usize>,
    pub at: DateTime<Utc>,
}

pub struct Ballot<'a> {
    pub rules: &'a Rules,
    /// Nothing for a maker who is no user.
    pub maker: Option<i64>,
    pub is_overdue: bool,
    pub signatures: &'a [Signature],
    pub people: &'a People,
    /// The request's office and those above it. Nobody of another one counts.
    pub offices: &'a [i64],
}

impl Ballot<'_> {
    pub fn is_complete(&self) -> bool {
        self.open_stage().is_none() || (self.called_in().is_some() && self.vacancies(None, None) == 0)
    }

    /// The first one that lacks someone.
    pub(crate) fn open_stage(&self) -> Option<usize> {
        (0..self.rules.stages.len()).find(|&stage| self.vacancies(Some(stage), None) > 0)
    }

    /// The signature that this user can give now, or why there is none.
    pub fn sign(&self, user: i64, at: DateTime<Utc>) -> Result<Signature, &'static str> {
        let is_maker = |id| Some(id) == self.maker;
        let has_signed = |id| self.signatures.iter().any(|given| given.user_id == id || given.authority_id == id);
        if is_maker(user) && !self.rules.maker_signs {
            return Err("the maker of a request cannot decide it");
        }
        if has_signed(user) {
            return Err("one person counts once, and this one has approved already");
        }
        let delegations =
            self.people.delegations.iter().filter(|given| given.to == user && !is_maker(user) && !is_maker(given.from));
        let authorities = [user].into_iter().chain(delegations.map(|given| given.from)).filter(|&id| !has_signed(id));
        let ordinary = self.open_stage().filter(|_| self.called_in() != Some(Expiry::Reassign)).map(Some);
        let stages = self.called_in().filter(|_| !is_maker(user)).map(|_| None).into_iter().chain(ordinary);
        let helps = |&(stage, id): &(Option<usize>, i64)| {
            self.person(user)
                .and(self.person(id))
                .is_some_and(|person| self.vacancies(stage, Some(person)) < self.vacancies(stage, None))
        };
        let found = stages.flat_map(|stage| authorities.clone().map(move |id| (stage, id))).find(helps);
        let (stage, authority_id) = found.ok_or("the request does not wait for this user now")?;
        Ok(Signature { user_id: user, authority_id, stage, at })
    }

    /// Those that still fill a seat.
    pub fn standing(&self) -> Vec<Signature> {
        let mut kept = Vec::new();
        for signature in self.signatures {
            let before = Ballot { signatures: &kept, ..*self }.vacancies(signature.stage, None);
            kept.push(signature.clone());
            if (Ballot { signatures: &kept, ..*self }).vacancies(signature.stage, None) == before {
                kept.pop();
            }
        }
        kept
    }

    fn person(&self, id: i64) -> Option<&Person> {
        self.people.find(id).filter(|person| self.offices.contains(&person.office))
    }

    fn called_in(&self) -> Option<Expiry> {
        let then = self.rules.deadline.as_ref().filter(|_| self.is_overdue)?.then;
        matches!(then, Expiry::Escalate | Expiry::Reassign).then_some(then)
    }

    fn seats(&self, stage: Option<usize>) -> Option<(&str, &[Seats])> {
        let of_task = self.rules.stages.get(stage.unwrap_or(0))?;
        Some((&of_task.task, if stage.is_some() { &of_task.needs } else { &self.rules.deadline.as_ref()?.to }))
    }

    fn vacancies(&self, stage: Option<usize>, further: Option<&Person>) -> usize {
        let given = self.signatures.iter().filter(|given| given.stage == stage && self.person(given.user_id).is_some());
        let persons: Vec<_> = given.filter_map(|given| self.person(given.authority_id)).chain(further).collect();
        self.seats(stage).map_or(usize::MAX, |(task, needs)| vacancies(needs, task, &persons))
    }
}
