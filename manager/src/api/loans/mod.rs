//! Loans, in Apache Fineract's terms.

pub mod charges;
pub mod corrections;
pub mod delinquency;
pub mod lifecycle;
pub mod nights;
pub mod reading;
mod schedule_view;
mod transaction_view;
pub mod transactions;
mod view;

use anyhow::Result;
use dayend_loans::{Loan, LoanError, Money};
use dayend_store::Writer;
use rust_decimal::Decimal;
use serde_json::json;

use super::clients::Client;
use super::register::find;
use crate::api::shapes::Done;
use crate::operation::{Context, Outcome};
use crate::service::loans::{Found, id_within};
use crate::service::{Key, Refusal, Tenant, servicing};

/// A loan that a command is changing.
struct Change<'a> {
    tenant: &'a Tenant,
    found: Found,
    client: Option<Client>,
    /// The request's names for the fields that the loan rules speak of.
    names: &'a [(&'a str, &'a str)],
}

impl<'a> Change<'a> {
    async fn open(context: &Context<'a>, loan: &Key, names: &'a [(&'a str, &'a str)]) -> Result<Self> {
        let found = servicing::open(context.host, context.tenant, context.caller, loan).await?;
        Ok(Self { tenant: context.tenant, client: client_of(context.tenant, &found).await?, found, names })
    }

    fn apply<T>(&mut self, rule: impl FnOnce(&mut Loan) -> Result<T, LoanError>) -> Result<T, Refusal> {
        rule(&mut self.found.loan).map_err(|error| Refusal::of_loan(&error, self.names))
    }

    fn money(&mut self, amount: Decimal) -> Result<Money, Refusal> {
        self.apply(|loan| loan.currency().money("amount", amount))
    }

    fn require_active_client(&self) -> Result<(), Refusal> {
        self.client.iter().try_for_each(Client::require_active)
    }

    async fn store(&self, resource_id: i64) -> Result<(Writer, Done)> {
        let done = Done::on_loan(resource_id, &self.found, self.client.as_ref().map(|client| client.office_id));
        Ok((servicing::store(self.tenant, &self.found).await?, done))
    }

    async fn finish(&self, resource_id: i64) -> Result<Outcome<Done>> {
        self.store(resource_id).await.map(|(writer, done)| done.written(writer))
    }

    /// For a command that is about the loan as a whole.
    async fn store_loan(&self) -> Result<(Writer, Done)> {
        let (writer, done) = self.store(self.found.loan.id().0).await?;
        let changes = Some(json!({"status": view::LoanAccountStatus::of(self.found.loan.state().status)}));
        Ok((writer, Done { resource_external_id: self.found.identity.external_id.clone(), changes, ..done }))
    }

    async fn finish_loan(&self) -> Result<Outcome<Done>> {
        self.store_loan().await.map(|(writer, done)| done.written(writer))
    }
}

async fn client_of(tenant: &Tenant, found: &Found) -> Result<Option<Client>> {
    let Some(id) = found.identity.client else { return Ok(None) };
    Ok(Some(find(tenant, &Key::Id(id)).await?.fields))
}
