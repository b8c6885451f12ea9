//! Taking back the payment that a bank has returned.

use dayend_loans::{LoanId, TransactionId};
use dayend_store::{Clearing, Receipt, SuspenseState};

use super::cashier::Cashier;
use super::line::Line;
use crate::closing;
use crate::loans::service;
use crate::plumbing::{Explain as _, Key, RefusalKind, Result};

const ATTEMPTS: usize = 10;

pub(super) enum Returned {
    Reversed,
    Known,
    /// With the cause.
    Unmatched(String),
}

/// `beside` are the payments of the same batch, which a dry run has not stored.
pub(super) async fn take(cashier: &Cashier<'_>, by: &str, line: &Line, beside: &[Line]) -> Result<Returned> {
    let is_its_payment = |other: &Line| {
        let has_loan = other.loans.iter().any(|loan| line.loans.iter().any(|named| named.id == loan.id));
        let has_reference =
            line.receipt.payer_reference.is_some() && other.receipt.payer_reference == line.receipt.payer_reference;
        other.receipt.amount == -line.receipt.amount && (has_loan || has_reference)
    };
    if cashier.dry_run && beside.iter().any(is_its_payment) {
        return Ok(Returned::Reversed);
    }
    for _ in 1..ATTEMPTS {
        match attempt(cashier, by, line).await {
            Err(error) if error.kind() == RefusalKind::Changed => {}
            done => return done,
        }
    }
    attempt(cashier, by, line).await
}

async fn attempt(cashier: &Cashier<'_>, by: &str, line: &Line) -> Result<Returned> {
    let (store, returned) = (&cashier.tenant.store, &line.receipt);
    let mut payments = match &returned.payer_reference {
        Some(reference) => store.receipts_known_as(reference, -returned.amount).await?,
        None => Vec::new(),
    };
    let is_named = |loan: LoanId| line.loans.is_empty() || line.loans.iter().any(|named| named.id == loan);
    payments.retain(|one| one.paid_on <= returned.paid_on && one.transaction.is_none_or(|id| is_named(id.loan())));
    // A reference may come again each month, and a return follows its payment within days.
    let latest = payments.iter().map(|one| one.paid_on).max();
    payments.retain(|one| Some(one.paid_on) == latest);
    payments.dedup_by_key(|one| {
        (one.transaction.map(TransactionId::loan), one.transaction.is_none().then_some(one.suspense))
    });
    match (&payments[..], &line.loans[..]) {
        ([Receipt { transaction: Some(id), .. }], _) => reverse(cashier, line, id.loan(), Some(*id)).await,
        ([Receipt { suspense: Some(id), .. }], _) => clear(cashier, by, line, *id).await,
        ([], [loan]) => reverse(cashier, line, loan.id, None).await,
        ([], []) => Ok(Returned::Unmatched("it is a return, and names no payment and no loan".into())),
        _ => Ok(Returned::Unmatched("it is a return that fits several payments".into())),
    }
}

async fn clear(cashier: &Cashier<'_>, by: &str, line: &Line, id: i64) -> Result<Returned> {
    let store = &cashier.tenant.store;
    let item = store
        .suspense_item(&*store.catalog().await?, id)
        .await?
        .context("an item of the suspense account is missing")?;
    match item.state {
        SuspenseState::Open if cashier.dry_run => {}
        SuspenseState::Open => {
            let (mut writer, on) = (store.begin().await?, line.receipt.paid_on);
            let clearing =
                Clearing { state: SuspenseState::Returned, on, account: item.money.fund, transaction: None, by };
            writer.clear_suspense(&item, clearing).await?;
            writer.record_receipts(&[Receipt { suspense: Some(id), ..line.receipt.clone() }]).await?;
            writer.commit().await?;
        }
        SuspenseState::Returned => return Ok(Returned::Known),
        _ => return Ok(Returned::Unmatched(format!("it is a return of item {id}, which was refunded"))),
    }
    Ok(Returned::Reversed)
}

async fn reverse(cashier: &Cashier<'_>, line: &Line, loan: LoanId, payment: Option<TransactionId>) -> Result<Returned> {
    let (tenant, returned) = (cashier.tenant, &line.receipt);
    if let Some(host) = cashier.closer.filter(|_| !cashier.dry_run) {
        closing::catch_up(tenant, &[loan], host).await?;
    }
    let is_same = |other: &Receipt| {
        let is_equal = (other.paid_on, other.amount) == (returned.paid_on, returned.amount);
        other.fingerprint == returned.fingerprint || (is_equal && other.format != returned.format)
    };
    // Without its payment, a return that has come in another format would reverse a second one.
    if payment.is_none() && tenant.store.receipts_of_loan(loan).await?.iter().any(is_same) {
        return Ok(Returned::Known);
    }
    let mut found = service::find(tenant, &Key::Id(loan.0)).await?;
    let payment = match payment {
        Some(id) if found.loan.serviced().iter().all(|standing| standing.original_id() != id) => {
            return Ok(Returned::Known);
        }
        known => known.or_else(|| service::last_repayment(&found.loan, -returned.amount, returned.paid_on)),
    };
    let Some(payment) = payment else {
        return Ok(Returned::Unmatched(format!("it is a return, and loan {loan} has no payment of this amount")));
    };
    tenant.store.recall_accruals(found.loan.at(found.today)).await?;
    if let Err(error) = found.loan.reverse(payment) {
        return Ok(Returned::Unmatched(format!("it is a return, and loan {loan} cannot reverse its payment: {error}")));
    }
    if let Some(task) = cashier.awaited_task(&found.loan) {
        return Ok(Returned::Unmatched(format!("it is a return for loan {loan}, and {task} needs approval")));
    }
    if !cashier.dry_run {
        let mut writer = found.store(tenant).await?;
        writer.record_receipts(&[Receipt { transaction: Some(payment), ..returned.clone() }]).await?;
        writer.commit().await?;
    }
    Ok(Returned::Reversed)
}
