//! Sales and buybacks.

use dayend_loans::{BusinessDate, TransferRequest};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::READ;
use crate::investors::service::{self, Offer};
use crate::investors::views::{Leaf, Sheet, TransferView};
use crate::loans::{self, Found};
use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Key, Operation, Outcome, Refusal, Result, Route, Tenant};

const OF_LOAN: &str = "/external-asset-owners/transfers/loans/{loan|external-id}";
pub const TO_INTERMEDIARY: &str = "intermediarySale";

/// Sell a loan in the night of its settlement date.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Sell {
    pub loan: Key,
    pub settlement_date: BusinessDate,
    /// An investor who is not known yet is added.
    pub owner_external_id: String,
    /// It is only kept.
    pub purchase_price_ratio: String,
    /// It is made up unless given.
    pub transfer_external_id: Option<String>,
    pub transfer_external_group_id: Option<String>,
}

impl Operation for Sell {
    type Reply = Done;
    const ROUTES: &[Route] = &[
        Route::post(OF_LOAN, "SALE_LOAN").command("sale"),
        Route::post(OF_LOAN, "INTERMEDIARYSALE_LOAN").command(TO_INTERMEDIARY),
    ];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let is_first_of_two = context.route.command == Some(TO_INTERMEDIARY);
        let offer = Offer {
            request: if is_first_of_two { TransferRequest::IntermediarySale } else { TransferRequest::Sale },
            settles_on: self.settlement_date,
            owner_and_price: Some((&self.owner_external_id, &self.purchase_price_ratio)),
            external_id: self.transfer_external_id.as_deref(),
            group: self.transfer_external_group_id.as_deref(),
        };
        service::request(context, &self.loan, offer).await.map(|(writer, done)| done.written(writer))
    }
}

/// Buy a loan back in the night of its settlement date.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct BuyBack {
    pub loan: Key,
    pub settlement_date: BusinessDate,
    pub transfer_external_id: Option<String>,
}

impl Operation for BuyBack {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(OF_LOAN, "BUYBACK_LOAN").command("buyback")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (request, external_id) = (TransferRequest::Buyback, self.transfer_external_id.as_deref());
        let offer =
            Offer { request, settles_on: self.settlement_date, owner_and_price: None, external_id, group: None };
        service::request(context, &self.loan, offer).await.map(|(writer, done)| done.written(writer))
    }
}

/// Cancel a loan's latest request that is not settled.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct CancelTransfer {
    pub transfer: Key,
}

impl Operation for CancelTransfer {
    type Reply = Done;
    const ROUTES: &[Route] =
        &[Route::post("/external-asset-owners/transfers/{transfer|external-id}", "CANCEL_ASSET_OWNER_TRANSACTION")
            .for_branches()
            .command("cancel")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        service::cancel(context, &self.transfer).await.map(|(writer, done)| done.written(writer))
    }
}

/// At least one is needed.
#[derive(Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct TransferFilter {
    pub loan_id: Option<i64>,
    pub loan_external_id: Option<String>,
    pub transfer_external_id: Option<String>,
}

impl TransferFilter {
    /// The loan, and the places of its stages that meet all that is given.
    async fn find(&self, tenant: &Tenant) -> Result<(Found, Vec<usize>)> {
        let key = match (self.loan_id, self.loan_external_id.clone(), self.transfer_external_id.clone()) {
            (Some(id), ..) => Key::Id(id),
            (_, Some(name), _) => Key::Name(name),
            (.., Some(transfer)) => service::loan_of(tenant, &Key::Name(transfer)).await?,
            _ => return Err(Refusal::missing("loanId").into()),
        };
        let found = loans::find(tenant, &key).await?;
        let is_the_loan = self.loan_external_id.is_none() || self.loan_external_id == found.identity.external_id;
        let stages = found.loan.transfers().iter().enumerate();
        let is_meant =
            |id: &String| is_the_loan && self.transfer_external_id.as_ref().is_none_or(|wanted| wanted == id);
        let places = stages.filter(|(_, stage)| is_meant(&stage.deal.external_id)).map(|(index, _)| index).collect();
        Ok((found, places))
    }
}

/// List the stages of a loan's sales and buybacks, oldest first.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListTransfers {
    #[serde(flatten)]
    pub filter: TransferFilter,
    #[serde(flatten)]
    pub leaf: Leaf,
}

impl Operation for ListTransfers {
    type Reply = Sheet<TransferView>;
    const ROUTES: &[Route] = &[Route::get("/external-asset-owners/transfers", READ).for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (found, places) = self.filter.find(context.tenant).await?;
        let views = places.into_iter().map(|index| TransferView::of(&found, index));
        Ok(Sheet::of(views.collect(), true, self.leaf.range()?).into())
    }
}

/// Read the stage by which an investor owns a loan now. It answers 204 if none does.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadActiveTransfer {
    #[serde(flatten)]
    pub filter: TransferFilter,
}

impl Operation for ReadActiveTransfer {
    type Reply = Option<TransferView>;
    const ROUTES: &[Route] =
        &[Route::get("/external-asset-owners/transfers/active-transfer", READ).for_branches().may_be_empty()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (found, places) = self.filter.find(context.tenant).await?;
        Ok(found
            .loan
            .ownership()
            .filter(|index| places.contains(index))
            .map(|index| TransferView::of(&found, index))
            .into())
    }
}
