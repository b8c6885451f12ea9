use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::service::{self, Exposure};
use crate::accounting::account;
use crate::offices::OfficeChoice;
use crate::plumbing::cli::{Page, Present, number, row, unless_zero};
use crate::plumbing::{Context, Operation, Outcome, Result, Route, Tenant, ToCsv};
use crate::reports::as_of::AsOf;
use crate::reports::lines::{Line, say_if_empty, whole};
use crate::reports::sheet::{Cell, cells};

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ProvisionLine {
    pub currency: String,
    pub product: String,
    pub range: String,
    /// That of the account which holds the provision.
    pub code: String,
    pub loans: u64,
    pub principal_outstanding: Decimal,
    pub percentage: Decimal,
    pub provision: Decimal,
    /// What the journal has so far. The head office posts for all, so a branch has neither this nor the change.
    pub posted: Option<Decimal>,
    pub change: Option<Decimal>,
}

async fn provisions(tenant: &Tenant, day: AsOf) -> Result<Vec<ProvisionLine>> {
    let (catalog, is_whole) = (tenant.store.catalog().await?, tenant.store.reach().is_all());
    let mut all = Vec::from_iter(service::compare(tenant, &catalog, day).await?);
    all.sort_by_key(|(provision, exposure)| (provision.currency, provision.product, exposure.min_age));
    let lines = all.into_iter().map(|(of, Exposure { loans, principal, percentage, required, posted, .. })| {
        let [principal_outstanding, provision, posted, change] =
            [principal, required, posted, required - posted].map(|amount| of.currency.major(amount));
        let product = catalog.product_numbered(of.product.into()).map(|listing| listing.product.name.clone());
        ProvisionLine {
            currency: of.currency.to_string(),
            product: product.unwrap_or_default(),
            range: of.category,
            code: account(&catalog, of.liability).0,
            loans,
            principal_outstanding,
            percentage,
            provision,
            posted: is_whole.then_some(posted),
            change: is_whole.then_some(change),
        }
    });
    Ok(lines.collect())
}

/// The principal by product and range, what the provisioning criteria set aside of it, and the change that is not posted yet.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ProvisionsReport {
    #[serde(flatten)]
    pub office: OfficeChoice,
    #[serde(flatten)]
    pub day: AsOf,
}

impl Operation for ProvisionsReport {
    type Reply = Vec<ProvisionLine>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/reports/provisions", "READ_REPORT").for_branches().long()];
    const CSV: Option<ToCsv> = Some(whole::<ProvisionLine>);

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(provisions(&self.office.of(context.tenant).await?, self.day).await?.into())
    }
}

impl Line for ProvisionLine {
    const HEADER: &str = "currency,product,range,code,loans,principalOutstanding,percentage,provision,posted,change";

    fn cells(&self) -> Vec<Cell> {
        let Self {
            currency,
            product,
            range,
            code,
            loans,
            principal_outstanding,
            percentage,
            provision,
            posted,
            change,
        } = self;
        cells![currency, product, range, code, loans, principal_outstanding, percentage, provision, posted, change]
    }
}

impl Present for Vec<ProvisionLine> {
    fn present(&self, page: &mut Page) {
        say_if_empty(
            page,
            self,
            "No loan falls under any provisioning criteria. `dayend provisions add --help` tells how to add some.",
        );
        let rows = self.iter().map(|line| {
            let [principal, provision, posted, change] = [
                line.principal_outstanding,
                line.provision,
                line.posted.unwrap_or_default(),
                line.change.unwrap_or_default(),
            ]
            .map(unless_zero);
            let (loans, share) = (number(line.loans), format!("{}%", line.percentage));
            row![line.currency, line.product, line.range, loans, principal, share, provision, posted, change]
        });
        page.table(
            ["", "Product", "Days", ">Loans", ">Outstanding", ">Set aside", ">Provision", ">Posted", ">Change"],
            rows,
        );
    }
}
