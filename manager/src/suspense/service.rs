use std::collections::BTreeMap;

use dayend_loans::{Accounting, BusinessDate, LoanId, LoanStatus, Purpose, TransactionId, TransactionKind};
use dayend_store::{Clearing, ImportedPayment, SuspenseItem, SuspenseState, Writer};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::loans::change::Change;
use crate::loans::service::last_repayment;
use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Key, Refusal, Result, Tenant, ensure};

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct SuspensePage {
    /// All items that are open, and their sums by currency.
    pub open: u64,
    pub amount: BTreeMap<String, Decimal>,
    pub items: Vec<SuspenseLine>,
    /// If more follow: what to ask for them `after`.
    pub next: Option<i64>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct SuspenseLine {
    pub id: i64,
    pub date: BusinessDate,
    /// It is negative for a return that matched no payment.
    pub amount: Decimal,
    pub currency: String,
    pub payer: Option<String>,
    pub text: String,
    pub reference: Option<String>,
    /// Why no loan has taken it.
    pub cause: String,
    pub state: SuspenseState,
    pub loan_id: Option<LoanId>,
    pub settled_on: Option<BusinessDate>,
    pub settled_by: Option<String>,
}

pub async fn list(tenant: &Tenant, only_open: bool, after: i64, limit: u64) -> Result<SuspensePage> {
    let (store, catalog) = (&tenant.store, tenant.store.catalog().await?);
    let (totals, mut items) =
        (store.suspense_totals(&catalog).await?, store.suspense(&catalog, only_open, after, limit + 1).await?);
    let has_more = items.len() as u64 > limit;
    items.truncate(limit as usize);
    let line = |SuspenseItem { id, money, state, transaction, settled_on, settled_by }| SuspenseLine {
        id,
        date: money.received_on,
        amount: money.currency.major(money.amount),
        currency: money.currency.to_string(),
        payer: money.payer,
        text: money.message,
        reference: money.reference,
        cause: money.cause,
        state,
        loan_id: transaction.map(TransactionId::loan),
        settled_on,
        settled_by,
    };
    Ok(SuspensePage {
        open: totals.iter().map(|(_, count, _)| count).sum(),
        amount: totals.iter().map(|(currency, _, sum)| (currency.to_string(), currency.major(*sum))).collect(),
        next: items.last().map(|last| last.id).filter(|_| has_more),
        items: items.into_iter().map(line).collect(),
    })
}

async fn find_open(tenant: &Tenant, key: &Key) -> Result<SuspenseItem> {
    let id = if let Key::Id(id) = key { *id } else { 0 };
    let item = tenant.store.suspense_item(&*tenant.store.catalog().await?, id).await?;
    let item = item.ok_or_else(|| Refusal::unknown("item in suspense", key))?;
    let settled = format!("item {id} is {} already", <&str>::from(item.state));
    ensure!(item.state == SuspenseState::Open, Refusal::by_rule("suspense.settled", settled));
    Ok(item)
}

/// Money is posted to the loan, and a return reverses the loan's last payment of that amount.
pub async fn assign(
    context: &Context<'_>,
    key: &Key,
    loan: &Key,
    date: Option<BusinessDate>,
) -> Result<(Writer, Done)> {
    let (item, mut change) = (find_open(context.tenant, key).await?, Change::open(context, loan, &[]).await?);
    let (money, loan) = (&item.money, &change.found.loan);
    let (on, amount, loan_id, product) =
        (date.unwrap_or(money.received_on), money.amount, loan.id(), loan.product().clone());
    ensure!(
        loan.currency() == money.currency,
        Refusal::invalid("loan", format!("is in {}, and the money is in {}", loan.currency(), money.currency))
    );
    let transaction = if !amount.is_positive() {
        let lacking =
            || Refusal::invalid("loan", format!("has no repayment of {} through {on}", money.currency.major(-amount)));
        let payment = last_repayment(loan, -amount, on).ok_or_else(lacking)?;
        change.apply(|loan| loan.reverse(payment)).map(|_| payment)?
    } else if loan.state().status == LoanStatus::WrittenOff {
        change.apply(|loan| loan.recover(on, amount))?
    } else {
        change.apply(|loan| loan.pay(TransactionKind::Repayment, on, amount))?
    };
    let mut reference = money.reference.clone().filter(|_| amount.is_positive());
    let known = context.tenant.store.all_imported_payments(&[loan_id]).await?;
    reference.take_if(|reference| known.iter().any(|payment| payment.reference == *reference));

    let (mut writer, done) = change.store(item.id).await?;
    // The loan's own entry takes the money from its product's fund source.
    let account =
        if product.rules.accounting == Accounting::None { money.fund } else { product.accounts[Purpose::FundSource] };
    let clearing = Clearing {
        state: SuspenseState::Assigned,
        on,
        account,
        transaction: Some(transaction),
        by: &context.caller.name,
    };
    writer.clear_suspense(&item, clearing).await?;
    writer.link_receipt(item.id, transaction).await?;
    let payment =
        reference.map(|reference| ImportedPayment { loan: loan_id, reference, paid_on: on, amount, transaction });
    writer.record_imported_payments(payment.as_slice()).await?;
    Ok((writer, done))
}

/// It only books that the money has left. The lender's bank has to send it.
pub async fn refund(tenant: &Tenant, key: &Key, by: &str) -> Result<(Writer, i64)> {
    let (item, on) = (find_open(tenant, key).await?, tenant.store.business_date().await?);
    let mut writer = tenant.store.begin().await?;
    let clearing = Clearing { state: SuspenseState::Refunded, on, account: item.money.fund, transaction: None, by };
    writer.clear_suspense(&item, clearing).await?;
    Ok((writer, item.id))
}
