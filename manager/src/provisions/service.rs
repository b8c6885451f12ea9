use std::collections::BTreeMap;

use dayend_loans::{AccountId, Money};
use dayend_store::{Catalog, Page, Provision, Register, Writer};
use rust_decimal::Decimal;

use super::criteria::Criteria;
use crate::configuration::dates;
use crate::plumbing::register::{find, remove_entry};
use crate::plumbing::{Explain as _, Key, Result, Tenant};
use crate::reports::as_of::AsOf;

/// The loans of one product and range.
#[derive(Default)]
pub struct Exposure {
    pub min_age: u32,
    pub loans: u64,
    pub principal: Money,
    pub percentage: Decimal,
    pub required: Money,
    pub posted: Money,
}

async fn exposures(tenant: &Tenant, catalog: &Catalog, day: AsOf) -> Result<BTreeMap<Provision, Exposure>> {
    let criteria = tenant.store.entries::<Criteria>(Register::Provisioning, Page::ALL).await?;
    let (book, mut all) = (day.book(tenant, catalog).await?, BTreeMap::<_, Exposure>::new());
    for one in book.on_the_books() {
        let product = catalog.products.get(&one.product).context("a loan's product is missing")?.number;
        let ranges = Criteria::of_product(&criteria, product).map_or(&[][..], |criteria| &criteria.definitions);
        let Some(range) = ranges.iter().find(|range| range.holds(book.days_overdue(one))) else { continue };
        let (expense, liability) = (AccountId(range.expense_account), AccountId(range.liability_account));
        let provision = Provision { currency: one.currency, product, category: range.name(), expense, liability };
        let exposure = all.entry(provision).or_default();
        (exposure.min_age, exposure.percentage) = (range.min_age, range.provisioning_percentage);
        exposure.loans += u64::from(one.active_loans);
        exposure.principal += one.principal_outstanding;
    }
    for exposure in all.values_mut() {
        exposure.required = exposure.principal.percent(exposure.percentage)?;
    }
    Ok(all)
}

/// With those that are posted and needed no longer.
pub async fn compare(tenant: &Tenant, catalog: &Catalog, day: AsOf) -> Result<BTreeMap<Provision, Exposure>> {
    let mut all = exposures(tenant, catalog, day).await?;
    if !tenant.store.reach().is_all() {
        return Ok(all);
    }
    for (provision, posted) in tenant.store.provisions(catalog, day.as_of).await? {
        all.entry(provision).or_insert(Exposure { min_age: u32::MAX, ..Exposure::default() }).posted = posted;
    }
    Ok(all)
}

/// Brings the provisions to what the close of the day before the business date has left.
pub async fn post(tenant: &Tenant) -> Result<()> {
    let (catalog, day) = (tenant.store.catalog().await?, dates::read(tenant).await?.cob_date);
    let needed = exposures(tenant, &catalog, AsOf { as_of: Some(day) }).await;
    let needed = needed.with_context(|| format!("no provisions are posted for {day}; run `dayend close` first"))?;
    let mut writer = tenant.store.begin().await?;
    writer
        .provide(&catalog, day, needed.into_iter().map(|(provision, one)| (provision, one.required)).collect())
        .await?;
    Ok(writer.commit().await?)
}

pub async fn remove(tenant: &Tenant, key: &Key) -> Result<(Writer, i64)> {
    remove_entry(tenant, Register::Provisioning, find::<Criteria>(tenant, key).await?.id).await
}
