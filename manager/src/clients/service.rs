use dayend_loans::BusinessDate;
use dayend_store::{
    Catalog, ClientFilter, ClientOrder, Entry, HEAD_OFFICE, LoanFilter, Page, Register, Sorted, Writer,
};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use utoipa::ToSchema;

use crate::offices::moving::move_loans;
use crate::plumbing::codes::{CLIENT_STATUS, LEGAL_FORM};
use crate::plumbing::recast::{self, Object, Recast};
use crate::plumbing::register::{self, Numbered, Registered, find, routes};
use crate::plumbing::shapes::{Done, Paged, check_name};
use crate::plumbing::{Context, Key, Outcome, Refusal, Result, Route, Tenant, ensure};

pub const TRANSFER: &str = "PROPOSEANDACCEPTTRANSFER_CLIENT";
pub const ACTIVATE: &str = "ACTIVATE_CLIENT";

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Client {
    /// With another, its loans move too.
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
    const ROUTES: [Route; 4] = routes!("/clients", "/{id|external-id}", "CLIENT", for_branches);
    const RECAST: Option<Recast> = Some(recast);

    async fn complete(&mut self, context: &Context<'_>, _: Option<&Entry<Self>>) -> Result<()> {
        context.tenant.office(&Key::Id(self.office_id)).await?;
        let parts = [&self.firstname, &self.middlename, &self.lastname].into_iter().flatten().map(|part| part.trim());
        let name = self
            .fullname
            .clone()
            .unwrap_or_else(|| parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" "));
        check_name(if self.fullname.is_some() { "fullname" } else { "lastname" }, &name)?;
        self.display_name = Some(name);
        Ok(self.external_id.iter().try_for_each(|id| check_name("externalId", id))?)
    }

    async fn follow_up(&self, context: &Context<'_>, writer: &mut Writer, before: Option<&Entry<Self>>) -> Result<()> {
        writer.note_office(self.office_id);
        let Some(before) = before else { return Ok(()) };
        if self.active && !before.fields.active {
            writer.note_task(ACTIVATE);
        }
        if before.fields.office_id == self.office_id {
            return Ok(());
        }
        writer.note_task(TRANSFER);
        // No application of its own can be stored from here on.
        writer.next_loan_id().await?;
        let its_own = LoanFilter { client: Some(before.id), ..LoanFilter::default() };
        let (_, loans) = context.tenant.store.find_loans(&its_own, Page::ALL).await?;
        move_loans(context, writer, &loans, before.fields.office_id, self.office_id).await
    }

    fn office(entry: &Entry<Self>) -> Option<i64> {
        Some(entry.fields.office_id)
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

fn recast(client: &mut Object, catalog: &Catalog) {
    recast::day(client, "activationDate");
    let further = json!({
        "accountNo": recast::number(client, "id").map(|id| format!("{id:09}")),
        "status": CLIENT_STATUS.find(if client.get("active") == Some(&true.into()) { 300 } else { 100 }),
        "officeName": recast::number(client, "officeId").map(|office| catalog.offices.name(office)),
        "legalForm": recast::number(client, "legalFormId").and_then(|id| LEGAL_FORM.find(id)),
        "timeline": {"activatedOnDate": client.get("activationDate")},
    });
    recast::add(client, further);
}

pub async fn list(
    tenant: &Tenant,
    filter: &ClientFilter<'_>,
    sorted: Sorted<ClientOrder>,
    page: Page,
) -> Result<Paged<Numbered<Client>>> {
    let (total_filtered_records, found) = tenant.store.clients(filter, sorted, page).await?;
    Ok(Paged { total_filtered_records, page_items: found.into_iter().map(Numbered::from).collect() })
}

/// Narrows it to the last office of a path such as `.2.5.`, and those below that.
pub async fn under(tenant: &Tenant, hierarchy: &str) -> Result<Tenant> {
    let last = hierarchy.rsplit('.').find(|part| !part.is_empty()).map_or(Key::Id(HEAD_OFFICE), Key::guess);
    if last == Key::Id(HEAD_OFFICE) {
        return Ok(tenant.clone());
    }
    tenant.under_office(&last).await
}

pub async fn activate(context: &Context<'_>, key: &Key, on: BusinessDate) -> Result<Outcome<Done>> {
    let (client, today) = (find::<Client>(context.tenant, key).await?, context.tenant.store.business_date().await?);
    ensure!(!client.fields.active, Refusal::by_rule("clients.already.active", "the client is active already"));
    ensure!(on <= today, Refusal::invalid("activationDate", format!("must not be after the business date {today}")));
    register::change(context, client, &fields([("active", true.into()), ("activationDate", json!(on))])).await
}

pub async fn transfer(context: &Context<'_>, key: &Key, office: i64) -> Result<Outcome<Done>> {
    let client = find::<Client>(context.tenant, key).await?;
    ensure!(
        client.fields.office_id != office,
        Refusal::invalid("destinationOfficeId", "is the client's office already")
    );
    register::change(context, client, &fields([("officeId", office.into())])).await
}

fn fields<const N: usize>(all: [(&str, Value); N]) -> Map<String, Value> {
    all.into_iter().map(|(name, value)| (name.to_owned(), value)).collect()
}
