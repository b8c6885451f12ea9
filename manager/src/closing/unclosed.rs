//! The loans that a close has left: set aside, or behind.

use dayend_loans::{BusinessDate, Loan, LoanId, LoanStatus};
use dayend_store::{Page, Scope, Selection, SetAside};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::configuration::dates;
use crate::plumbing::{Result, Tenant};

const LOANS_AT_ONCE: usize = 2_000;

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct SetAsideLoan {
    pub external_id: Option<String>,
    #[serde(flatten)]
    pub cause: SetAside,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Standing {
    pub id: LoanId,
    pub external_id: Option<String>,
    /// Nothing for a loan that cannot be read.
    pub status: Option<LoanStatus>,
    pub last_closed_business_date: Option<BusinessDate>,
    /// Why it could not be closed.
    pub set_aside: Option<SetAside>,
}

pub async fn set_aside(tenant: &Tenant, among: Option<&[LoanId]>, page: Page) -> Result<Vec<SetAsideLoan>> {
    let mut loans = Vec::new();
    for batch in tenant.store.set_aside(among, page).await?.chunks(LOANS_AT_ONCE) {
        let mut identities =
            tenant.store.identities(&batch.iter().map(|cause| cause.loan_id).collect::<Vec<_>>()).await?;
        let mut external_id = |id| identities.remove(&id).and_then(|identity| identity.external_id);
        loans.extend(
            batch.iter().map(|cause| SetAsideLoan { external_id: external_id(cause.loan_id), cause: cause.clone() }),
        );
    }
    Ok(loans)
}

pub async fn standings(tenant: &Tenant, ids: &[LoanId]) -> Result<Vec<Standing>> {
    let mut identities = tenant.store.identities(ids).await?;
    let causes = tenant.store.set_aside(Some(ids), Page::ALL).await?;
    let standings = tenant.store.loans(&*tenant.store.catalog().await?, ids).await?.into_iter().map(|read| {
        let state = read.loan.as_ref().ok().map(Loan::state);
        Standing {
            id: read.id,
            external_id: identities.remove(&read.id).and_then(|identity| identity.external_id),
            status: state.map(|state| state.status),
            last_closed_business_date: state.and_then(|state| state.closed_through),
            set_aside: causes.iter().find(|cause| cause.loan_id == read.id).cloned(),
        }
    });
    Ok(standings.collect())
}

/// The last closed day of the open loans that are furthest behind, and some of them.
pub async fn furthest_behind(tenant: &Tenant) -> Result<Option<(BusinessDate, Vec<LoanId>)>> {
    Ok(tenant.store.furthest_behind(1_000).await?)
}

pub async fn count_behind(tenant: &Tenant) -> Result<u64> {
    Ok(tenant.store.count(&Selection { through: dates::read(tenant).await?.cob_date, scope: Scope::All }).await?)
}
