use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::Person;

/// So many checkers of the task who also meet all that is given here.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Seats {
    pub count: u32,
    pub role: Option<String>,
    pub users: Vec<String>,
    pub any_permission: Vec<String>,
    pub all_permissions: Vec<String>,
    /// Whether they must be allowed to make such a request themselves.
    pub same_permission: bool,
}

impl Default for Seats {
    fn default() -> Self {
        let (role, users, any_permission, all_permissions, same_permission) = Default::default();
        Self { count: 1, role, users, any_permission, all_permissions, same_permission }
    }
}

impl Seats {
    fn admit(&self, person: &Person, task: &str) -> bool {
        person.may_check(task)
            && self.role.as_ref().is_none_or(|role| person.roles.contains(role))
            && (self.users.is_empty() || self.users.contains(&person.name))
            && (self.any_permission.is_empty() || self.any_permission.iter().any(|name| person.holds(name)))
            && self.all_permissions.iter().all(|name| person.holds(name))
            && (!self.same_permission || person.holds(task))
    }
}

/// How many seats stay empty when each person takes at most one, in the best way.
pub(crate) fn vacancies<'a>(needs: impl IntoIterator<Item = &'a Seats>, task: &str, persons: &[&Person]) -> usize {
    let seats = needs.into_iter().flat_map(|seats| std::iter::repeat_n(seats, seats.count as usize));
    let fitting: Vec<Vec<_>> =
        seats.map(|seats| (0..persons.len()).filter(|&person| seats.admit(persons[person], task)).collect()).collect();
    let mut seat_of = vec![None; persons.len()];
    (0..fitting.len()).filter(|&seat| !fill(seat, &fitting, &mut seat_of, &mut vec![false; persons.len()])).count()
}

/// Someone who is seated already moves over if another person can take their seat.
fn fill(seat: usize, fitting: &[Vec<usize>], seat_of: &mut [Option<usize>], asked: &mut [bool]) -> bool {
    fitting[seat].iter().any(|&person| {
        let is_free = !std::mem::replace(&mut asked[person], true)
            && seat_of[person].is_none_or(|other| fill(other, fitting, seat_of, asked));
        if is_free {
            seat_of[person] = Some(seat);
        }
        is_free
    })
}
