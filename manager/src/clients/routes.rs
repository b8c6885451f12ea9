use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::service::{self, Client, Office};
use crate::plumbing::register::{Create, List, Numbered, Read, Registered, Update};
use crate::plumbing::shapes::{Paged, Paging};
use crate::plumbing::{Context, Endpoint, Operation, Outcome, Result, Route, sections};

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Clients": Create<Client>, ListClients, Read<Client>, Update<Client>, Create<Office>, List<Office>,
            Read<Office>, Update<Office>;
    }
}

/// List the clients.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListClients {
    #[serde(flatten)]
    pub paging: Paging,
}

impl Operation for ListClients {
    type Reply = Paged<Numbered<Client>>;
    const ROUTES: &[Route] = &[Client::ROUTES[1]];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(service::list(context.tenant, self.paging.page()?).await?.into())
    }
}
