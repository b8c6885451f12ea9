use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::service::{Office, list};
use crate::plumbing::recast::Recast;
use crate::plumbing::register::{Create, Numbered, Read, Registered, Update};
use crate::plumbing::shapes::{Sorting, Stretch};
use crate::plumbing::{Context, Endpoint, Operation, Outcome, Result, Route, sections};

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Offices": Create<Office>, ListOffices, Read<Office>, Update<Office>;
    }
}

/// List the caller's office and those below it.
#[derive(Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct ListOffices {
    /// Only for the head office, which has all of them anyway.
    pub include_all_offices: bool,
    #[serde(flatten)]
    pub sorting: Sorting,
    #[serde(flatten)]
    pub stretch: Stretch,
}

impl Operation for ListOffices {
    type Reply = Vec<Numbered<Office>>;
    const ROUTES: &[Route] = &[Office::ROUTES[1]];
    const RECAST: Option<Recast> = <Office as Registered>::RECAST;

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        if self.include_all_offices {
            context.caller.require_head_office("includeAllOffices")?;
        }
        Ok(self.stretch.of(list(context.tenant, &self.sorting).await?).into())
    }
}
