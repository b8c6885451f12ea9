use dayend_loans::BusinessDate;
use dayend_store::{Catalog, Entry, HEAD_OFFICE, Register};
use serde::{Deserialize, Serialize};
use serde_json::json;
use utoipa::ToSchema;

use crate::plumbing::recast::{self, Object, Recast};
use crate::plumbing::register::{self, Numbered, Registered, find_parent, routes};
use crate::plumbing::shapes::{Done, SortOrder, Sorting, check_name};
use crate::plumbing::{Context, Key, Refusal, Result, Route, Tenant, ensure};

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Office {
    pub name: String,
    /// The head office unless given.
    pub parent_id: Option<i64>,
    pub opening_date: Option<BusinessDate>,
    pub external_id: Option<String>,
}

impl Registered for Office {
    const REGISTER: Register = Register::Office;
    const NOUN: &str = "office";
    const ROUTES: [Route; 4] = routes!("/offices", "/{id}", "OFFICE", for_branches);
    const RECAST: Option<Recast> = Some(recast);

    async fn complete(&mut self, context: &Context<'_>, before: Option<&Entry<Self>>) -> Result<()> {
        if find_parent(context.tenant, self, before, |office| office.parent_id).await?.is_some() {
            let is_the_head = before.is_some_and(|before| before.id == HEAD_OFFICE);
            ensure!(!is_the_head, Refusal::invalid("parentId", "would put the head office under another"));
        } else if before.is_none_or(|before| before.fields.parent_id != self.parent_id) {
            context.caller.require_head_office("an office without a parentId")?;
        }
        Ok(check_name("name", &self.name)?)
    }

    fn office(entry: &Entry<Self>) -> Option<i64> {
        Some(entry.id)
    }

    fn describe(&self, done: Done) -> Done {
        Done { office_id: Some(done.resource_id), ..done }
    }
}

/// The ids from below the head office down to this one, such as `.2.5.`.
fn hierarchy(catalog: &Catalog, office: i64) -> String {
    let branches = catalog.offices.line(office).filter(|&id| id != HEAD_OFFICE);
    branches.fold(".".into(), |below, id| format!(".{id}{below}"))
}

fn recast(office: &mut Object, catalog: &Catalog) {
    let (offices, id) = (&catalog.offices, recast::number(office, "id").unwrap_or_default());
    let parent = offices.line(id).nth(1);
    recast::day(office, "openingDate");
    let further = json!({
        "nameDecorated": "....".repeat(offices.line(id).count() - 1) + offices.name(id),
        "hierarchy": hierarchy(catalog, id),
        "parentId": parent,
        "parentName": parent.map(|parent| offices.name(parent)),
    });
    recast::add(office, further);
}

#[derive(Clone, Copy)]
enum By {
    Id,
    Name,
    Hierarchy,
    OpeningDate,
}

pub async fn list(tenant: &Tenant, sorting: &Sorting) -> Result<Vec<Numbered<Office>>> {
    let keys = [("id", By::Id), ("name", By::Name), ("hierarchy", By::Hierarchy), ("openingDate", By::OpeningDate)];
    let (sorted, catalog) = (sorting.among(keys, SortOrder::Asc)?, tenant.store.catalog().await?);
    let mut all = register::all::<Office>(tenant).await?;
    match sorted.by {
        By::Id => {}
        By::Name => all.sort_by_cached_key(|office| office.fields.name.to_lowercase()),
        By::Hierarchy => all.sort_by_cached_key(|office| hierarchy(&catalog, office.id)),
        By::OpeningDate => all.sort_by_key(|office| office.fields.opening_date),
    }
    if sorted.descends {
        all.reverse();
    }
    Ok(all)
}

/// Which part of the book a report is about.
#[derive(Debug, Clone, Default, Serialize, Deserialize, ToSchema, clap::Args)]
pub struct OfficeChoice {
    /// Only this office and those below it, by its name, external id or id
    #[arg(long, global = true, value_name = "NAME")]
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub office: Option<String>,
}

impl OfficeChoice {
    pub async fn of(&self, tenant: &Tenant) -> Result<Tenant> {
        let Some(name) = &self.office else { return Ok(tenant.clone()) };
        tenant.under_office(&Key::Name(name.clone())).await
    }
}
