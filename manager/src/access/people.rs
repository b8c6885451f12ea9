use chrono::Utc;
use dayend_approvals::{Delegation, People, Person};
use dayend_store::{Page, Register};

use super::service::{Role, User};
use crate::plumbing::{Result, Tenant};

/// From the database, and not from a login's memory of it.
pub async fn people(tenant: &Tenant) -> Result<People> {
    let (store, now) = (&tenant.store, Utc::now());
    let (users, roles) = (
        store.entries::<User>(Register::User, Page::ALL).await?,
        store.entries::<Role>(Register::Role, Page::ALL).await?,
    );
    let persons = users.into_iter().filter(|user| !user.fields.disabled).map(|user| {
        let held = || roles.iter().filter(|role| user.fields.roles.contains(&role.id)).map(|role| &role.fields);
        let (roles, permissions) = (
            held().map(|role| role.name.clone()).collect(),
            held().flat_map(|role| role.permissions.clone()).collect(),
        );
        Person {
            id: user.id,
            roles,
            permissions,
            name: user.fields.username,
            email: user.fields.email,
            office: user.fields.office_id,
        }
    });
    let delegations =
        store.entries::<Delegation>(Register::Delegation, Page::ALL).await?.into_iter().map(|entry| entry.fields);
    let offices = &store.catalog().await?.offices;
    Ok(People {
        offices: offices.ids().map(|office| (office, offices.line(office).collect())).collect(),
        persons: persons.collect(),
        delegations: delegations.filter(|given| (given.starts..given.ends).contains(&now)).collect(),
    })
}
