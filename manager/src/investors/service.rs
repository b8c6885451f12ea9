//! Asking for sales and buybacks, and finding them again.

use dayend_loans::{
    BusinessDate, Deal, Loan, LoanStatus, SettlementTerms, TransactionId, TransferRequest, TransferStatus,
};
use dayend_store::{Entry, Page, Register, StoreError, Writer};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::access::random_text;
use crate::configuration::{
    self, PAYABLE_INTEREST, SALE_STATUSES, SECOND_SALE_STATUSES, SETTLE_AT_END, TRANSFERRED_INTEREST,
};
use crate::loans::{self, Change, Found, id_within};
use crate::plumbing::register::Numbered;
use crate::plumbing::shapes::{Done, check_name};
use crate::plumbing::{Context, Error, Key, Refusal, Result, Tenant, ensure};

const NAMES: [(&str, &str); 1] = [("settles_on", "settlementDate")];

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Owner {
    pub external_id: String,
}

/// What a request says. A buyback has neither owner nor price.
pub struct Offer<'a> {
    pub request: TransferRequest,
    pub settles_on: BusinessDate,
    pub owner_and_price: Option<(&'a str, &'a str)>,
    pub external_id: Option<&'a str>,
    pub group: Option<&'a str>,
}

fn refuse(message: impl std::fmt::Display) -> Refusal {
    Refusal::by_rule("external.asset.owner.initiate", message)
}

pub async fn request(context: &Context<'_>, loan: &Key, offer: Offer<'_>) -> Result<(Writer, Done)> {
    let (tenant, (owner, price_ratio)) = (&**context.tenant, offer.owner_and_price.unwrap_or_default());
    let names = [
        ("ownerExternalId", offer.owner_and_price.map(|_| owner)),
        ("purchasePriceRatio", offer.owner_and_price.map(|_| price_ratio)),
        ("transferExternalId", offer.external_id),
        ("transferExternalGroupId", offer.group),
    ];
    names.into_iter().try_for_each(|(field, name)| name.map_or(Ok(()), |name| check_name(field, name)))?;
    let mut change = Change::open(context, loan, &NAMES).await?;
    let product =
        change.found.catalog.products.get(&change.found.loan.product().id).map_or(0, |listing| listing.number);
    let is_delayed = tenant.store.settles_delayed(product).await?.unwrap_or_default();
    if offer.request != TransferRequest::Buyback {
        check_can_be_sold(tenant, &change.found.loan).await?;
    }
    let deal = Deal {
        external_id: offer
            .external_id
            .map_or_else(|| random_text::<16>().map(|text| format!("T{text}")), |given| Ok(given.to_owned()))?,
        group: offer.group.map(str::to_owned),
        owner: owner.to_owned(),
        previous_owner: None,
        price_ratio: price_ratio.to_owned(),
        settles_on: offer.settles_on,
        terms: settlement_terms(tenant).await?,
    };
    let index = change.apply(|loan| loan.request_transfer(offer.request, deal, is_delayed))?;
    let deal = change.found.loan.transfers()[index].deal.clone();
    let is_new = find_owner(tenant, &deal.owner).await?.is_none();
    let (mut writer, done) = finish(&change, index).await?;
    writer.add_deals(&[(change.found.loan.id(), &deal)]).await.map_err(|error| match error {
        StoreError::Duplicate(field) => refuse(format!("{field} is that of another transfer")).about(field).into(),
        other => Error::from(other),
    })?;
    if is_new {
        // Another request may have brought the same investor meanwhile.
        let raced = |error| if let StoreError::Duplicate(_) = error { StoreError::Changed } else { error };
        writer.add_entry(Register::Owner, &Owner { external_id: deal.owner }).await.map_err(raced)?;
    }
    Ok((writer, done))
}

async fn check_can_be_sold(tenant: &Tenant, loan: &Loan) -> Result<()> {
    let is_second_sale =
        loan.ownership().is_some_and(|index| loan.transfers()[index].status == TransferStatus::ActiveIntermediate);
    let allowed =
        configuration::choice(tenant, if is_second_sale { SECOND_SALE_STATUSES } else { SALE_STATUSES }).await?;
    let word = match loan.state().status {
        LoanStatus::Active => "ACTIVE",
        LoanStatus::Closed => "CLOSED_OBLIGATIONS_MET",
        LoanStatus::Overpaid => "OVERPAID",
        LoanStatus::WrittenOff => "CLOSED_WRITTEN_OFF",
        _ => "",
    };
    ensure!(
        allowed.split(',').any(|status| status == word),
        refuse(format!("the loan is {}, and cannot be sold", loan.state().status.name()))
    );
    Ok(())
}

async fn settlement_terms(tenant: &Tenant) -> Result<SettlementTerms> {
    let lacking = || {
        refuse(
            "no account is set for transfers; name one with `dayend investors account`, or as financial activity 100",
        )
    };
    Ok(SettlementTerms {
        account: tenant.store.transfer_account().await?.ok_or_else(lacking)?,
        takes_earned_interest: configuration::choice(tenant, TRANSFERRED_INTEREST).await? == PAYABLE_INTEREST,
        settles_at_end: configuration::is_on(tenant, SETTLE_AT_END).await?,
    })
}

pub async fn cancel(context: &Context<'_>, transfer: &Key) -> Result<(Writer, Done)> {
    let loan = loan_of(context.tenant, transfer).await?;
    let mut change = Change::open(context, &loan, &NAMES).await?;
    let index = index_of(&change.found.loan, transfer)?;
    let cancelled = change.apply(|loan| loan.cancel_transfer(index))?;
    finish(&change, cancelled).await
}

async fn finish(change: &Change<'_>, index: usize) -> Result<(Writer, Done)> {
    let Found { loan, identity, .. } = &change.found;
    let (writer, done) = change.store(id_within(loan, index)).await?;
    let resource_external_id = Some(loan.transfers()[index].deal.external_id.clone());
    let (sub_resource_id, sub_resource_external_id) = (Some(loan.id().0), identity.external_id.clone());
    Ok((writer, Done { resource_external_id, sub_resource_id, sub_resource_external_id, ..done }))
}

pub async fn loan_of(tenant: &Tenant, transfer: &Key) -> Result<Key> {
    let loan = match transfer {
        Key::Id(id) => Some(TransactionId(*id).loan()).filter(|loan| loan.0 > 0),
        Key::Name(name) => tenant.store.loan_of_deal(name).await?,
    };
    Ok(Key::Id(loan.ok_or_else(|| Refusal::unknown("transfer", transfer))?.0))
}

/// By an external id, the latest stage that has it.
pub fn index_of(loan: &Loan, transfer: &Key) -> Result<usize, Refusal> {
    let is_it = |index: &usize| transfer.matches(id_within(loan, *index), &loan.transfers()[*index].deal.external_id);
    (0..loan.transfers().len()).rfind(is_it).ok_or_else(|| Refusal::unknown("transfer", transfer))
}

pub async fn find(tenant: &Tenant, transfer: &Key) -> Result<(Found, usize)> {
    let found = loans::find(tenant, &loan_of(tenant, transfer).await?).await?;
    let index = index_of(&found.loan, transfer)?;
    Ok((found, index))
}

pub async fn find_owner(tenant: &Tenant, external_id: &str) -> Result<Option<Entry<Owner>>> {
    Ok(tenant.store.entry_known_as(Register::Owner, external_id).await?)
}

pub async fn add_owner(tenant: &Tenant, external_id: &str) -> Result<(Writer, i64)> {
    check_name("ownerExternalId", external_id)?;
    let mut writer = tenant.store.begin().await?;
    let id = writer.add_entry(Register::Owner, &Owner { external_id: external_id.to_owned() }).await?;
    Ok((writer, id))
}

pub async fn owners(tenant: &Tenant, page: Page) -> Result<Vec<Numbered<Owner>>> {
    let all = tenant.store.entries(Register::Owner, page).await?;
    Ok(all.into_iter().map(|entry| Numbered { id: entry.id, fields: entry.fields }).collect())
}
