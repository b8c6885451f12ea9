//! What a command changes, and how that stands now.

use dayend_loans::Money;
use dayend_store::{Page, Register, RowQuery};
use serde_json::{Map, Value, json};

use super::command::{CORRECT, Command};
use super::subject::{Subject, entry};
use crate::configuration::{self, SCHEDULER_ACTIVE};
use crate::datatables;
use crate::loans::{self, Found};
use crate::plumbing::{Explain as _, Key, Result, Tenant, without_secrets};
use crate::policies::conditions::{LASTING_LOAN_FIELDS, LOAN_FIELDS};

/// What a command is about.
#[derive(Debug, Default)]
pub struct Target {
    pub subject: Option<Subject>,
    pub id: Option<i64>,
    /// A request is stale once these differ.
    pub original: Value,
    /// Further values for conditions.
    pub figures: Map<String, Value>,
    /// For a command that moves no money: the amount that it names, or what its loan owes.
    pub amount: Value,
}

impl Target {
    pub async fn read(tenant: &Tenant, command: &Command) -> Result<Self> {
        let (field, task) = (|name| command.fields.get(name).filter(|value| !value.is_null()), command.task.as_str());
        let amount = ["amount", "principal"].into_iter().find_map(field).cloned();
        let (subject, is_row) = (Subject::of(tenant, command).await?, task.starts_with("WRITE_"));
        if let Some(loan) = command.key("loan").filter(|_| command.is_on_a_loan()) {
            return Self::of_loan(tenant, command, &loan).await;
        }
        let register = match task.split_once('_').map_or("", |(_, entity)| entity) {
            "USER" => Some((Register::User, "id")),
            "ROLE" => Some((Register::Role, "id")),
            "CLIENT" => Some((Register::Client, "id")),
            "OFFICE" => Some((Register::Office, "id")),
            "GLACCOUNT" => Some((Register::Account, "id")),
            "DELINQUENCY_RANGE" => Some((Register::Range, "id")),
            "DELINQUENCY_BUCKET" => Some((Register::Bucket, "id")),
            "PAYMENTTYPE" => Some((Register::PaymentType, "id")),
            "CODE" => Some((Register::Code, "id")),
            "CODEVALUE" => Some((Register::CodeValue, "id")),
            "DATATABLE" => Some((Register::Datatable, "datatable")),
            _ => None,
        };
        let original = match (&subject, register.and_then(|(register, name)| Some((register, command.key(name)?)))) {
            (Some(subject), _) => subject.read(tenant).await?,
            (_, Some((register, key))) => without_secrets(entry(tenant, register, &key).await?),
            _ if is_row => row(tenant, command).await?,
            _ if task == "UPDATE_BUSINESS_DATE" => json!({"date": tenant.store.business_date().await?}),
            _ if task == "UPDATE_SCHEDULER" => json!({"active": configuration::is_on(tenant, SCHEDULER_ACTIVE).await?}),
            _ => Value::Null,
        };
        let name = subject.as_ref().map(|subject| subject.layout().2.1).filter(|_| original.get("name").is_none());
        let (id, figures) =
            (field("id").or(field("entityId")).and_then(Value::as_i64), name.map(|name| ("name".to_owned(), name)));
        Ok(Self { subject, id, original, figures: figures.into_iter().collect(), amount: amount.into() })
    }

    async fn of_loan(tenant: &Tenant, command: &Command, key: &Key) -> Result<Self> {
        let Found { loan, identity, today, .. } = loans::find(tenant, key).await?;
        let (major, installments) = (|money| json!(loan.currency().major(money)), loan.installments().iter());
        let values = [
            json!(loan.id()),
            json!(identity.external_id),
            json!(identity.borrower),
            json!(loan.state().status.name()),
            json!(loan.product().name),
            json!(loan.currency().code()),
            major(loan.terms().principal),
            major(installments.clone().map(|one| one.paid.total()).sum::<Money>() + loan.record().ledger.overpaid),
            major(installments.map(|one| one.forgiven.total()).sum()),
            json!(loan.record().ledger.charged_off_on.is_some()),
            json!(loan.record().particulars.is_fraud),
            major(loan.state().principal_outstanding),
            major(loan.outstanding().total()),
            json!(loan.past_due_days(today)),
        ];
        let mut named = LOAN_FIELDS.map(str::to_owned).into_iter().zip(values);
        let mut original: Map<_, _> = named.by_ref().take(LASTING_LOAN_FIELDS).collect();
        if command.task == CORRECT {
            original.insert("corrections".into(), json!(tenant.store.corrections(&[loan.id()]).await?));
        }
        let amount = major(loan.outstanding().total());
        Ok(Self { subject: None, id: Some(loan.id().0), original: original.into(), figures: named.collect(), amount })
    }
}

/// The values of the row that it names or, of several, their ids.
async fn row(tenant: &Tenant, command: &Command) -> Result<Value> {
    let number = |name| command.fields.get(name).and_then(Value::as_i64);
    let table = datatables::find(tenant, &command.task["WRITE_".len()..]).await?.fields;
    let query = RowQuery {
        entities: Some(vec![number("entityId").context("entityId is missing")?]),
        id: number("rowId"),
        ..RowQuery::default()
    };
    let mut rows = tenant.store.data_rows(&table, &query, Page::first(1_000)).await?;
    if table.multi_row && query.id.is_none() {
        return Ok(json!({"rows": Vec::from_iter(rows.iter().map(|row| row.id))}));
    }
    let values = rows.pop().map(|row| {
        table
            .columns
            .iter()
            .map(|column| column.name.clone())
            .zip(row.values.iter().map(|value| json!(value)))
            .collect()
    });
    Ok(values.unwrap_or_default())
}
