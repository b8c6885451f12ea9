use std::ops::Range;

use dayend_loans::{BusinessDate, LoanId, Settlement, TransferReason, TransferStatus};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::loans::{Found, id_within};
use crate::plumbing::Refusal;
use crate::plumbing::shapes::Paging;

/// A stage of a sale or a buyback.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct TransferView {
    pub transfer_id: i64,
    pub transfer_external_id: String,
    pub transfer_external_group_id: Option<String>,
    pub owner: OwnerLink,
    pub previous_owner: Option<OwnerLink>,
    pub loan: TransferredLoan,
    pub purchase_price_ratio: String,
    pub status: TransferStatus,
    pub sub_status: Option<TransferReason>,
    pub settlement_date: BusinessDate,
    pub effective_from: BusinessDate,
    /// 9999-12-31 while it is open.
    pub effective_to: String,
    /// Once it is settled.
    pub details: Option<TransferDetails>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct OwnerLink {
    pub external_id: String,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct TransferredLoan {
    pub loan_id: LoanId,
    pub external_id: Option<String>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct TransferDetails {
    pub total_principal_outstanding: Decimal,
    pub total_interest_outstanding: Decimal,
    pub total_fee_charges_outstanding: Decimal,
    pub total_penalty_charges_outstanding: Decimal,
    pub total_outstanding: Decimal,
    pub total_overpaid: Decimal,
}

impl TransferView {
    pub fn of(Found { loan, identity, .. }: &Found, index: usize) -> Self {
        let (stage, major) = (loan.transfers()[index].clone(), |amount| loan.currency().major(amount));
        let details = |Settlement { owed, overpaid, .. }| TransferDetails {
            total_principal_outstanding: major(owed.principal),
            total_interest_outstanding: major(owed.interest),
            total_fee_charges_outstanding: major(owed.fees),
            total_penalty_charges_outstanding: major(owed.penalties),
            total_outstanding: major(owed.total()),
            total_overpaid: major(overpaid),
        };
        Self {
            transfer_id: id_within(loan, index),
            transfer_external_id: stage.deal.external_id,
            transfer_external_group_id: stage.deal.group,
            owner: OwnerLink { external_id: stage.deal.owner },
            previous_owner: stage.deal.previous_owner.map(|external_id| OwnerLink { external_id }),
            loan: TransferredLoan { loan_id: loan.id(), external_id: identity.external_id.clone() },
            purchase_price_ratio: stage.deal.price_ratio,
            status: stage.status,
            sub_status: stage.reason,
            settlement_date: stage.deal.settles_on,
            effective_from: stage.from,
            effective_to: stage.until.map_or("9999-12-31".into(), |until| until.to_string()),
            details: stage.settlement.map(details),
        }
    }
}

/// A page of a list.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Sheet<T> {
    #[schema(inline)]
    pub content: Vec<T>,
    pub number_of_elements: usize,
    /// An investor's journal has it only on its last page.
    pub total_elements: Option<usize>,
    pub last: bool,
}

#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize, ToSchema)]
#[serde(default)]
pub struct Leaf {
    /// The number of the page, from 0.
    pub offset: Option<u32>,
    /// 100 unless given, and at most 10,000.
    pub limit: Option<u32>,
}

impl Leaf {
    pub fn range(self) -> Result<Range<usize>, Refusal> {
        let paging = Paging { offset: self.offset, limit: self.limit.or(Some(100)) };
        let page = paging.page()?;
        let start = (page.offset * page.limit) as usize;
        Ok(start..start + page.limit as usize)
    }
}

impl<T> Sheet<T> {
    /// `first` begins the list, and `is_whole` tells whether it also ends it.
    pub fn of(first: Vec<T>, is_whole: bool, range: Range<usize>) -> Self {
        let (known, last) = (first.len(), is_whole && first.len() <= range.end);
        let content = Vec::from_iter(first.into_iter().take(range.end).skip(range.start));
        Self { number_of_elements: content.len(), total_elements: is_whole.then_some(known), last, content }
    }
}
