use dayend_loans::BusinessDate;
use dayend_store::{Entry, Page, Register};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::plumbing::register::{Numbered, Registered, find, find_parent, routes};
use crate::plumbing::shapes::{Done, Paged, check_name};
use crate::plumbing::{Context, Key, Refusal, Result, Route, Tenant};

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Office {
    pub name: String,
    pub parent_id: Option<i64>,
    pub opening_date: Option<BusinessDate>,
    pub external_id: Option<String>,
}

impl Registered for Office {
    const REGISTER: Register = Register::Office;
    const NOUN: &str = "office";
    const ROUTES: [Route; 4] = routes!("/offices", "/{id}", "OFFICE");

    async fn complete(&mut self, context: &Context<'_>, before: Option<&Entry<Self>>) -> Result<()> {
        find_parent(context.tenant, self, before, |office| office.parent_id).await?;
        Ok(check_name("name", &self.name)?)
    }

    fn describe(&self, done: Done) -> Done {
        Done { office_id: Some(done.resource_id), ..done }
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Client {
    pub office_id: i64,
    pub external_id: Option<String>,
    pub firstname: Option<String>,
    pub middlename: Option<String>,
    pub lastname: Option<String>,
    /// For a company, in place of the other names.
    pub fullname: Option<String>,
    /// Follows from the other names.
    pub display_name: Option<String>,
    #[serde(default)]
    pub active: bool,
    pub activation_date: Option<BusinessDate>,
    pub legal_form_id: Option<u8>,
    pub mobile_no: Option<String>,
    pub email_address: Option<String>,
}

impl Registered for Client {
    const REGISTER: Register = Register::Client;
    const NOUN: &str = "client";
    const ROUTES: [Route; 4] = routes!("/clients", "/{id|external-id}", "CLIENT");

    async fn complete(&mut self, context: &Context<'_>, _: Option<&Entry<Self>>) -> Result<()> {
        find::<Office>(context.tenant, &Key::Id(self.office_id)).await?;
        let parts = [&self.firstname, &self.middlename, &self.lastname].into_iter().flatten().map(|part| part.trim());
        let name = self
            .fullname
            .clone()
            .unwrap_or_else(|| parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" "));
        check_name(if self.fullname.is_some() { "fullname" } else { "lastname" }, &name)?;
        self.display_name = Some(name);
        Ok(self.external_id.iter().try_for_each(|id| check_name("externalId", id))?)
    }

    fn describe(&self, done: Done) -> Done {
        Done {
            client_id: Some(done.resource_id),
            office_id: Some(self.office_id),
            resource_external_id: self.external_id.clone(),
            ..done
        }
    }
}

impl Client {
    pub fn require_active(&self) -> Result<(), Refusal> {
        if self.active {
            Ok(())
        } else {
            Err(Refusal::by_rule("client.not.active", "the client is not active").about("clientId"))
        }
    }
}

pub async fn list(tenant: &Tenant, page: Page) -> Result<Paged<Numbered<Client>>> {
    let page_items = tenant.store.entries(Register::Client, page).await?.into_iter().map(Numbered::from).collect();
    Ok(Paged { total_filtered_records: tenant.store.count_entries(Register::Client).await?, page_items })
}
