use dayend_loans::BusinessDate;
use dayend_store::{ClientFilter, ClientOrder};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::service::{self, ACTIVATE, Client, TRANSFER};
use crate::plumbing::recast::Recast;
use crate::plumbing::register::{Create, Numbered, Read, Registered, Update};
use crate::plumbing::shapes::{Done, Paged, Paging, SortOrder, Sorting, sought};
use crate::plumbing::{Context, Endpoint, Key, Operation, Outcome, Result, Route, sections};

const ONE: &str = "/clients/{id|external-id}";

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Clients": Create<Client>, ListClients, Read<Client>, Update<Client>, Activate, Transfer;
    }
}

/// List the clients. A name may be a part, in any letter case.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListClients {
    pub office_id: Option<i64>,
    /// An office's `hierarchy`, for it and those below it.
    pub under_hierarchy: Option<String>,
    pub external_id: Option<String>,
    pub display_name: Option<String>,
    pub first_name: Option<String>,
    pub last_name: Option<String>,
    pub status: Option<ClientStatus>,
    pub legal_form: Option<u8>,
    /// Those in no group, which all are.
    pub orphans_only: Option<bool>,
    /// Only `c.mobile_no=NUMBER`.
    pub sql_search: Option<String>,
    #[serde(flatten)]
    pub sorting: Sorting,
    #[serde(flatten)]
    pub paging: Paging,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub enum ClientStatus {
    Pending,
    Active,
}

impl Operation for ListClients {
    type Reply = Paged<Numbered<Client>>;
    const ROUTES: &[Route] = &[Client::ROUTES[1]];
    const RECAST: Option<Recast> = <Client as Registered>::RECAST;

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let filter = ClientFilter {
            external_id: self.external_id.as_deref(),
            display_name: self.display_name.as_deref(),
            first_name: self.first_name.as_deref(),
            last_name: self.last_name.as_deref(),
            mobile_no: self.sql_search.as_deref().map(|search| sought(search, "c.mobile_no")).transpose()?,
            is_active: self.status.map(|status| status == ClientStatus::Active),
            legal_form: self.legal_form,
        };
        let keys = [
            ("id", ClientOrder::Id),
            ("accountNo", ClientOrder::Id),
            ("displayName", ClientOrder::Name),
            ("externalId", ClientOrder::ExternalId),
            ("officeId", ClientOrder::Office),
        ];
        let tenant = service::under(context.tenant, self.under_hierarchy.as_deref().unwrap_or_default()).await?;
        let (tenant, sorted) = (tenant.at_office(self.office_id).await?, self.sorting.among(keys, SortOrder::Asc)?);
        Ok(service::list(&tenant, &filter, sorted, self.paging.page()?).await?.into())
    }
}

/// Activate a client, who can then apply for loans.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Activate {
    pub id: Key,
    pub activation_date: BusinessDate,
}

impl Operation for Activate {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(ONE, ACTIVATE).command("activate").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        service::activate(context, &self.id, self.activation_date).await
    }
}

/// Move a client and its loans to another office, today.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Transfer {
    pub id: Key,
    pub destination_office_id: i64,
}

impl Operation for Transfer {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(ONE, TRANSFER).command("proposeAndAcceptTransfer").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        service::transfer(context, &self.id, self.destination_office_id).await
    }
}
