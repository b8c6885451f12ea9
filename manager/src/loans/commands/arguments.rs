//! The arguments that several commands on a loan share.

use dayend_loans::{BusinessDate, DeferralKind};
use rust_decimal::Decimal;

use crate::configuration::routes::ShowDates;
use crate::datatables::routes::codes::ListValues;
use crate::loans::notes::Notes;
use crate::loans::routes::deferrals::{AdjustBuyDownFee, Defer};
use crate::loans::routes::transactions::{Post, TakeBack};
use crate::loans::service::key_of;
use crate::plumbing::cli::Session;
use crate::plumbing::shapes::Done;
use crate::plumbing::{Explain as _, Key, Result};
use crate::products::income::classifications;

#[derive(clap::Args)]
pub struct Which {
    /// The loan
    id: String,
    /// The id is the lender's own
    #[arg(long)]
    external_id: bool,
}

impl Which {
    pub fn key(&self) -> Result<Key> {
        key_of(&self.id, self.external_id)
    }
}

#[derive(clap::Args)]
pub struct Dated {
    #[command(flatten)]
    pub loan: Which,
    /// [default: the business date]
    #[arg(long, value_name = "YYYY-MM-DD")]
    pub on: Option<BusinessDate>,
}

impl Dated {
    pub async fn read(&self, session: &Session) -> Result<(Key, BusinessDate)> {
        Ok((
            self.loan.key()?,
            match self.on {
                Some(date) => date,
                None => session.call(ShowDates {}).await?.business_date,
            },
        ))
    }
}

#[derive(clap::Args)]
pub struct Posting {
    #[command(flatten)]
    dated: Dated,
    #[arg(value_parser = Decimal::from_str_exact)]
    amount: Decimal,
    /// An external id for the transaction. No other may have it
    #[arg(long, value_name = "TEXT")]
    reference: Option<String>,
}

impl Posting {
    pub async fn post(self, session: &Session, command: &str) -> Result<Done> {
        let (loan, transaction_date) = self.dated.read(session).await?;
        session
            .call_as(
                command,
                Post {
                    loan,
                    transaction_date,
                    transaction_amount: self.amount,
                    external_id: self.reference,
                    interest_refund_calculation: None,
                    notes: Notes::default(),
                },
            )
            .await
    }
}

#[derive(clap::Args)]
pub struct Deferred {
    #[command(flatten)]
    posting: Posting,
    /// The name or id of its classification, which may have an income account of its own
    #[arg(long, value_name = "VALUE")]
    class: Option<String>,
}

impl Deferred {
    pub async fn post(self, session: &Session, command: &str, kind: DeferralKind) -> Result<Done> {
        let Posting { dated, amount: transaction_amount, reference: external_id } = self.posting;
        let (loan, transaction_date) = dated.read(session).await?;
        let classification_id = code_value(session, classifications(kind), self.class.as_deref()).await?;
        session
            .call_as(
                command,
                Defer {
                    loan,
                    transaction_date,
                    transaction_amount,
                    external_id,
                    classification_id,
                    notes: Notes::default(),
                },
            )
            .await
    }
}

#[derive(clap::Args)]
pub struct Lowering {
    #[command(flatten)]
    posting: Posting,
    /// The fee's id or reference
    #[arg(long, value_name = "TRANSACTION")]
    fee: String,
}

impl Lowering {
    pub async fn post(self, session: &Session, command: &str) -> Result<Done> {
        let Posting { dated, amount: transaction_amount, reference: external_id } = self.posting;
        let ((loan, transaction_date), transaction) = (dated.read(session).await?, Key::guess(&self.fee));
        session
            .call_as(
                command,
                AdjustBuyDownFee {
                    loan,
                    transaction,
                    transaction_date,
                    transaction_amount,
                    external_id,
                    notes: Notes::default(),
                },
            )
            .await
    }
}

/// The id of the value of a code that an operator has named.
pub async fn code_value(session: &Session, code: &str, given: Option<&str>) -> Result<Option<i64>> {
    let Some(key) = given.map(Key::guess) else { return Ok(None) };
    let values = session.call(ListValues { code: Key::Name(code.into()) }).await?;
    let found = values.into_iter().find(|value| key.matches(value.id, &value.fields.name));
    Ok(Some(found.with_context(|| format!("the code {code} has no value {key}"))?.id))
}

#[derive(clap::Args)]
pub struct Following {
    #[command(flatten)]
    loan: Which,
    /// The id or reference of the payment or refund
    transaction: String,
    #[arg(value_parser = Decimal::from_str_exact)]
    amount: Decimal,
    /// An external id for the new transaction. No other may have it
    #[arg(long, value_name = "TEXT")]
    reference: Option<String>,
}

impl Following {
    pub async fn post(self, session: &Session, command: &str) -> Result<Done> {
        let (loan, transaction) = (self.loan.key()?, Key::guess(&self.transaction));
        session
            .call_as(
                command,
                TakeBack {
                    loan,
                    transaction,
                    transaction_amount: self.amount,
                    external_id: self.reference,
                    notes: Notes::default(),
                },
            )
            .await
    }
}
