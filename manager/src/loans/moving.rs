//! Moving a loan that has no client, as an imported one has none.

use dayend_store::Writer;

use super::service;
use crate::offices::moving::move_loans;
use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Key, Refusal, Result, bail, ensure};

pub async fn move_loan(context: &Context<'_>, loan: &Key, office: &Key) -> Result<(Writer, Done)> {
    let (found, to) = (service::find(context.tenant, loan).await?, context.tenant.office(office).await?);
    if let Some(client) = found.identity.client {
        bail!(Refusal::by_rule(
            "loan.has.client",
            format!("the loan goes with its client; move client {client} instead")
        ));
    }
    ensure!(found.identity.office != to, Refusal::invalid("office", "is the loan's office already"));
    let mut writer = context.tenant.store.begin().await?;
    move_loans(context, &mut writer, &[found.loan.id()], found.identity.office, to).await?;
    Ok((writer, Done { office_id: Some(to), ..found.done(found.loan.id().0) }))
}
