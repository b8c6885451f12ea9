//! Changing one loan. It is read without a lock, and stored only if nobody else has changed it since.

use dayend_loans::{BusinessDate, Installment, Loan, LoanError, Money, Transaction, TransactionId};
use dayend_store::{NotedLoan, Writer};
use rust_decimal::Decimal;
use serde_json::json;

use super::notes::Notes;
use super::service::{self, Found};
use super::views::account::LoanAccountStatus;
use crate::access::BYPASS_LOAN_WRITE_PROTECTION;
use crate::calendar;
use crate::clients::Client;
use crate::closing;
use crate::plumbing::register::find;
use crate::plumbing::shapes::{Done, check_name};
use crate::plumbing::{Context, Key, Outcome, Refusal, Result, Tenant};

/// A loan that a command is changing.
pub struct Change<'a> {
    tenant: &'a Tenant,
    pub found: Found,
    before: Vec<Installment>,
    /// The request's names for the fields that the loan rules speak of.
    names: &'a [(&'a str, &'a str)],
}

impl<'a> Change<'a> {
    /// A loan that is behind is closed first, unless the caller may write regardless.
    pub async fn open(context: &Context<'a>, key: &Key, names: &'a [(&'a str, &'a str)]) -> Result<Self> {
        let Context { host, tenant, caller, .. } = *context;
        if !caller.may(BYPASS_LOAN_WRITE_PROTECTION) {
            closing::catch_up(tenant, &service::resolve(tenant, std::slice::from_ref(key)).await?, host).await?;
        }
        let mut found = service::find(tenant, key).await?;
        found.loan.at(found.today);
        tenant.store.recall_accruals(&mut found.loan).await?;
        Ok(Self { tenant, before: found.loan.installments().to_vec(), found, names })
    }

    /// For a command that may lay the schedule out anew.
    pub async fn open_to_plan(context: &Context<'a>, key: &Key, names: &'a [(&'a str, &'a str)]) -> Result<Self> {
        let mut change = Self::open(context, key, names).await?;
        let calendar = calendar::of_office(change.tenant, &change.found.catalog, change.found.identity.office).await?;
        change.found.loan.use_calendar(calendar);
        Ok(change)
    }

    /// `deed` is `disbursement` or `repayment`, and `field` the request's name for its date.
    pub async fn require_working_day(&self, deed: &str, field: &str, on: BusinessDate) -> Result<()> {
        calendar::check_is_open(self.tenant, &self.found.catalog, self.found.identity.office, (deed, field, on)).await
    }

    pub fn apply<T>(&mut self, rule: impl FnOnce(&mut Loan) -> Result<T, LoanError>) -> Result<T, Refusal> {
        rule(&mut self.found.loan).map_err(|error| Refusal::of_loan(&error, self.names))
    }

    pub fn money(&mut self, amount: Decimal) -> Result<Money, Refusal> {
        self.apply(|loan| loan.currency().money("amount", amount))
    }

    pub async fn require_active_client(&self) -> Result<()> {
        let Some(id) = self.found.identity.client else { return Ok(()) };
        Ok(find::<Client>(self.tenant, &Key::Id(id)).await?.fields.require_active()?)
    }

    /// For a rule that needs all of the loan's transactions, the nights' too.
    pub async fn apply_with_all<T>(
        &mut self,
        rule: impl FnOnce(&mut Loan, Vec<Transaction>) -> Result<T, LoanError>,
    ) -> Result<T> {
        let all = self.tenant.store.transactions(&self.found.loan).await?;
        Ok(self.apply(|loan| rule(loan, all))?)
    }

    pub async fn store(&self, resource_id: i64) -> Result<(Writer, Done)> {
        Ok(self.noted(self.found.store(self.tenant).await?, resource_id))
    }

    /// For a command that only asks for this change, and leaves the loan as it is.
    pub async fn show_only(&self, resource_id: i64) -> Result<(Writer, Done)> {
        Ok(self.noted(self.tenant.store.begin().await?, resource_id))
    }

    fn noted(&self, mut writer: Writer, resource_id: i64) -> (Writer, Done) {
        let Found { loan, catalog, .. } = &self.found;
        writer.note_loan(NotedLoan { before: self.before.clone(), after: loan.clone(), catalog: catalog.clone() });
        writer.note_office(self.found.identity.office);
        (writer, self.found.done(resource_id))
    }

    /// For a command that has posted a transaction, which it may give an external id and notes.
    pub async fn store_posting(
        &self,
        id: TransactionId,
        external_id: &Option<String>,
        notes: &Notes,
    ) -> Result<(Writer, Done)> {
        let (mut writer, done) = self.store(id.0).await?;
        describe_transaction(&mut writer, id, external_id, notes).await?;
        Ok((writer, Done { resource_external_id: external_id.clone(), ..done }))
    }

    pub async fn finish_posting(
        &self,
        id: TransactionId,
        external_id: &Option<String>,
        notes: &Notes,
    ) -> Result<Outcome<Done>> {
        self.store_posting(id, external_id, notes).await.map(|(writer, done)| done.written(writer))
    }

    /// For a command that has reversed a transaction. The external id is the reversal's.
    pub async fn store_reversal(
        &self,
        reversed: TransactionId,
        external_id: &Option<String>,
    ) -> Result<(Writer, Done)> {
        let (mut writer, done) = self.store(reversed.0).await?;
        let posted = &self.found.loan.changes().transactions;
        if let Some(reversal) = posted.iter().find(|reversal| reversal.reverses == Some(reversed)) {
            name_transaction(&mut writer, reversal.id, external_id).await?;
        }
        Ok((writer, done))
    }

    pub async fn finish(&self, resource_id: i64) -> Result<Outcome<Done>> {
        self.store(resource_id).await.map(|(writer, done)| done.written(writer))
    }

    /// For a command that is about the loan as a whole.
    pub async fn store_loan(&self) -> Result<(Writer, Done)> {
        let (writer, done) = self.store(self.found.loan.id().0).await?;
        let changes = Some(json!({"status": LoanAccountStatus::of(self.found.loan.state().status)}));
        Ok((writer, Done { resource_external_id: self.found.identity.external_id.clone(), changes, ..done }))
    }

    pub async fn finish_loan(&self) -> Result<Outcome<Done>> {
        self.store_loan().await.map(|(writer, done)| done.written(writer))
    }
}

pub async fn describe_transaction(
    writer: &mut Writer,
    id: TransactionId,
    external_id: &Option<String>,
    notes: &Notes,
) -> Result<()> {
    name_transaction(writer, id, external_id).await?;
    notes.keep(writer, id).await
}

async fn name_transaction(writer: &mut Writer, id: TransactionId, external_id: &Option<String>) -> Result<()> {
    let Some(external_id) = external_id else { return Ok(()) };
    check_name("externalId", external_id)?;
    Ok(writer.name_transaction(id, external_id).await?)
}
