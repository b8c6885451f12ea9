//! Investors, how a product's loans are settled, and the account for transfers.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::READ;
use crate::investors::service::Owner;
use crate::investors::{service, setup};
use crate::plumbing::register::Numbered;
use crate::plumbing::shapes::{Done, Link, Paged, Paging, choose};
use crate::plumbing::{Context, Key, Operation, Outcome, Refusal, Result, Route, bail, ensure};

const ATTRIBUTES: &str = "/external-asset-owners/loan-product/{product}/attributes";
const ACTIVITIES: &str = "/financialactivityaccounts";
pub const SETTLEMENT_MODEL: &str = "SETTLEMENT_MODEL";
/// At once, and with a delay.
pub const MODELS: [&str; 2] = ["DEFAULT_SETTLEMENT", "DELAYED_SETTLEMENT"];
pub const ASSET_TRANSFER: u16 = 100;

/// Add an investor.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct AddOwner {
    pub owner_external_id: String,
}

impl Operation for AddOwner {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post("/external-asset-owners", "CREATE_EXTERNAL_ASSET_OWNER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(Done::stored(service::add_owner(context.tenant, &self.owner_external_id).await?))
    }
}

/// List the investors.
#[derive(Debug, Default, Serialize, Deserialize, ToSchema)]
pub struct ListOwners {
    #[serde(flatten)]
    pub paging: Paging,
}

impl Operation for ListOwners {
    type Reply = Vec<Numbered<Owner>>;
    const ROUTES: &[Route] = &[Route::get("/external-asset-owners", READ).for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(service::owners(context.tenant, self.paging.page()?).await?.into())
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Attribute {
    /// SETTLEMENT_MODEL.
    pub attribute_key: String,
    /// DEFAULT_SETTLEMENT or DELAYED_SETTLEMENT.
    pub attribute_value: String,
}

impl Attribute {
    /// `known` is the id of the one that it replaces. A product has one, whose id is its own.
    async fn put(&self, context: &Context<'_>, product: &Key, known: Option<i64>) -> Result<Outcome<Done>> {
        let refuse = |message| Refusal::by_rule("external.asset.owner.loan.product.attribute.invalid", message);
        ensure!(self.attribute_key == SETTLEMENT_MODEL, refuse(format!("attributeKey must be {SETTLEMENT_MODEL}")));
        ensure!(
            MODELS.contains(&self.attribute_value.as_str()),
            refuse(format!("attributeValue must be {}", MODELS.join(" or ")))
        );
        let (number, old) = setup::settlement(context.tenant, product).await?;
        match known {
            None if old.is_some() => bail!(refuse("the product has that attribute already".into())),
            Some(id) if old.is_none() || id != i64::from(number) => bail!(Refusal::unknown("attribute", id)),
            _ => {}
        }
        let writer = setup::set_settlement(context.tenant, number, self.attribute_value == MODELS[1]).await?;
        Ok(Done::of(number.into()).written(writer))
    }
}

/// Say whether a product's loans are sold through an intermediary.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct SetAttribute {
    pub product: Key,
    #[serde(flatten)]
    pub attribute: Attribute,
}

impl Operation for SetAttribute {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(ATTRIBUTES, "CREATE_EXTERNAL_ASSET_OWNER_LOAN_PRODUCT_ATTRIBUTE")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        self.attribute.put(context, &self.product, None).await
    }
}

/// Change whether a product's loans are sold through an intermediary.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct UpdateAttribute {
    pub product: Key,
    pub id: i64,
    #[serde(flatten)]
    pub attribute: Attribute,
}

impl Operation for UpdateAttribute {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::put(
        "/external-asset-owners/loan-product/{product}/attributes/{id}",
        "UPDATE_EXTERNAL_ASSET_OWNER_LOAN_PRODUCT_ATTRIBUTE",
    )];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        self.attribute.put(context, &self.product, Some(self.id)).await
    }
}

/// List what a product says about selling its loans.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListAttributes {
    pub product: Key,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct AttributeView {
    pub attribute_id: i64,
    pub loan_product_id: i64,
    #[serde(flatten)]
    pub attribute: Attribute,
}

impl Operation for ListAttributes {
    type Reply = Paged<AttributeView>;
    const ROUTES: &[Route] = &[Route::get(ATTRIBUTES, READ).for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (number, is_delayed) = setup::settlement(context.tenant, &self.product).await?;
        let page_items = Vec::from_iter(is_delayed.map(|is_delayed| AttributeView {
            attribute_id: number.into(),
            loan_product_id: number.into(),
            attribute: Attribute {
                attribute_key: SETTLEMENT_MODEL.into(),
                attribute_value: MODELS[usize::from(is_delayed)].into(),
            },
        }));
        Ok(Paged { total_filtered_records: page_items.len() as u64, page_items }.into())
    }
}

/// Name the asset account that transfers to investors pass through.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct SetActivityAccount {
    /// 100.
    pub financial_activity_id: u16,
    pub gl_account_id: i32,
}

impl Operation for SetActivityAccount {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(ACTIVITIES, "CREATE_FINANCIALACTIVITYACCOUNT")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        choose("financialActivityId", self.financial_activity_id, &[(ASSET_TRANSFER, ())])?;
        let taken = Refusal::by_rule(
            "financialActivityAccount.exists",
            "transfers have an account already; change that instead",
        );
        ensure!(setup::transfer_account(context.tenant).await?.is_none(), taken);
        Ok(Done::of(1).written(setup::set_transfer_account(context.tenant, self.gl_account_id).await?))
    }
}

/// Name another account for transfers. Those that are requested already keep theirs.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct UpdateActivityAccount {
    pub id: i64,
    #[serde(flatten)]
    pub mapping: SetActivityAccount,
}

impl Operation for UpdateActivityAccount {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::put("/financialactivityaccounts/{id}", "UPDATE_FINANCIALACTIVITYACCOUNT")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        choose("financialActivityId", self.mapping.financial_activity_id, &[(ASSET_TRANSFER, ())])?;
        let is_known = self.id == 1 && setup::transfer_account(context.tenant).await?.is_some();
        ensure!(is_known, Refusal::unknown("financial activity account", self.id));
        Ok(Done::of(1).written(setup::set_transfer_account(context.tenant, self.mapping.gl_account_id).await?))
    }
}

/// List the accounts of financial activities. dayend has only that for transfers.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListActivityAccounts {}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ActivityAccount {
    pub id: i64,
    pub financial_activity_data: Link,
    pub gl_account_data: ActivityGlAccount,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ActivityGlAccount {
    pub id: i32,
    pub gl_code: String,
    pub name: String,
}

impl Operation for ListActivityAccounts {
    type Reply = Vec<ActivityAccount>;
    const ROUTES: &[Route] = &[Route::get(ACTIVITIES, "READ_FINANCIALACTIVITYACCOUNT").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let found = setup::transfer_account(context.tenant).await?.map(|(id, gl_code, name)| ActivityAccount {
            id: 1,
            financial_activity_data: Link { id: ASSET_TRANSFER.into() },
            gl_account_data: ActivityGlAccount { id: id.0, gl_code, name },
        });
        Ok(Vec::from_iter(found).into())
    }
}
