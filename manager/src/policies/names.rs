//! Policies and waiting requests know roles, users and columns by name, so those names must stay.

use dayend_approvals::{Policy, Rules};
use dayend_fields::Datatable;
use dayend_store::{Page, Register, RequestFilter};
use dayend_tables::quoted;
use serde::Deserialize;

use super::state::State;
use crate::plumbing::{Refusal, Result, Tenant, bail};

/// As much of a change request as names anyone.
#[derive(Deserialize)]
struct Ruled {
    rules: Rules,
}

#[derive(Clone, Copy)]
pub enum Name<'a> {
    Role(&'a str),
    User(&'a str),
    Column(&'a Datatable, &'a str),
}

impl Name<'_> {
    /// Refuses the `field` that would take this name from what has it.
    pub async fn must_be_free(self, tenant: &Tenant, field: &str) -> Result<()> {
        let (Self::Role(name) | Self::User(name) | Self::Column(_, name)) = self;
        let refuse =
            |by| Refusal::invalid(field, format!("cannot take the name {} away while {by} names it", quoted(name)));
        let policies = tenant.store.entries::<Policy>(Register::Policy, Page::ALL).await?;
        if let Some(policy) = policies.iter().find(|policy| self.is_in(&policy.fields)) {
            bail!(refuse(format!("the policy {}", quoted(&policy.fields.name))));
        }
        let open = [State::Pending, State::PartiallyApproved].map(State::name);
        let filter = RequestFilter { states: &open, ..RequestFilter::default() };
        let requests = tenant.store.change_requests::<Ruled>(&filter, Page::ALL).await?;
        if let Some(request) = requests.iter().find(|request| self.has_a_seat(&request.details.rules)) {
            bail!(refuse(format!("the waiting request {}", request.id)));
        }
        Ok(())
    }

    fn is_in(self, policy: &Policy) -> bool {
        let Self::Column(table, column) = self else { return self.has_a_seat(&policy.rules()) };
        let read = policy.reads().filter_map(|name| Some(name.split_once('.')?.1));
        let mut named = read.chain(policy.guarded_fields.iter().map(String::as_str));
        let is_it = |name| table.position(name).is_some_and(|index| table.position(column) == Some(index));
        policy.task.strip_prefix("WRITE_") == Some(&table.name) && named.any(is_it)
    }

    fn has_a_seat(self, rules: &Rules) -> bool {
        rules.seats().any(|seats| match self {
            Self::Role(name) => seats.role.as_deref() == Some(name),
            Self::User(name) => seats.users.iter().any(|user| user == name),
            Self::Column(..) => false,
        })
    }
}
