use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::service::{Office, catalog, hierarchy};
use crate::plumbing::recast::Recast;
use crate::plumbing::register::{self, Create, Numbered, Read, Registered, Update};
use crate::plumbing::shapes::{SortOrder, Sorting, Stretch};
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

#[derive(Clone, Copy)]
enum By {
    Id,
    Name,
    Hierarchy,
    OpeningDate,
}

impl Operation for ListOffices {
    type Reply = Vec<Numbered<Office>>;
    const ROUTES: &[Route] = &[Office::ROUTES[1]];
    const RECAST: Option<Recast> = <Office as Registered>::RECAST;

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        if self.include_all_offices {
            context.caller.require_head_office("includeAllOffices")?;
        }
        let keys = [("id", By::Id), ("name", By::Name), ("hierarchy", By::Hierarchy), ("openingDate", By::OpeningDate)];
        let (sorted, catalog) = (self.sorting.among(keys, SortOrder::Asc)?, catalog(context.tenant).await?);
        let mut all = register::all::<Office>(context.tenant).await?;
        match sorted.by {
            By::Id => {}
            By::Name => all.sort_by_cached_key(|office| office.fields.name.to_lowercase()),
            By::Hierarchy => all.sort_by_cached_key(|office| hierarchy(&catalog, office.id)),
            By::OpeningDate => all.sort_by_key(|office| office.fields.opening_date),
        }
        if sorted.descends {
            all.reverse();
        }
        Ok(self.stretch.of(all).into())
    }
}
