//! Sales of a loan to investors, and buybacks.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{AccountId, BusinessDate, Money, Parts, TransactionId};

/// What was agreed about one sale or buyback.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Deal {
    pub external_id: String,
    pub group: Option<String>,
    /// The external id of the investor who buys, or who sells back.
    pub owner: String,
    pub previous_owner: Option<String>,
    /// It is only kept.
    pub price_ratio: String,
    pub settles_on: BusinessDate,
    pub terms: SettlementTerms,
}

/// The tenant's settings, as they were when a deal was requested.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct SettlementTerms {
    /// The one that a transfer passes through.
    pub account: AccountId,
    /// Whether it takes only the interest that is earned by its day, and not all of the schedule's.
    pub takes_earned_interest: bool,
    /// Whether it is settled as soon as the loan has ended, whatever its date.
    pub settles_at_end: bool,
}

/// A stage of a deal. Its status never changes: it ends, and another follows.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct OwnerTransfer {
    pub deal: Deal,
    pub status: TransferStatus,
    pub reason: Option<TransferReason>,
    pub from: BusinessDate,
    /// Nothing while it is open.
    pub until: Option<BusinessDate>,
    pub settlement: Option<Settlement>,
}

/// What has changed hands.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Settlement {
    pub transaction: TransactionId,
    /// The number of its first transaction. Deferred income is recognized before the transfer itself.
    pub begins_with: i32,
    pub owed: Parts,
    pub overpaid: Money,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum TransferStatus {
    Pending,
    /// For the first of the two sales of a delayed settlement.
    PendingIntermediate,
    Active,
    ActiveIntermediate,
    Buyback,
    BuybackIntermediate,
    Declined,
    Cancelled,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum TransferReason {
    BalanceZero,
    BalanceNegative,
    SamedayTransfers,
    UserRequested,
    Unsold,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TransferRequest {
    Sale,
    IntermediarySale,
    Buyback,
}

impl TransferStatus {
    pub fn is_owned(self) -> bool {
        matches!(self, Self::Active | Self::ActiveIntermediate)
    }

    /// What it asks for, if it is a request.
    pub fn request(self) -> Option<TransferRequest> {
        match self {
            Self::Pending => Some(TransferRequest::Sale),
            Self::PendingIntermediate => Some(TransferRequest::IntermediarySale),
            Self::Buyback | Self::BuybackIntermediate => Some(TransferRequest::Buyback),
            _ => None,
        }
    }
}

impl OwnerTransfer {
    pub fn is_open(&self) -> bool {
        self.until.is_none()
    }

    /// Who gives the loan up by its settlement, and who gets it. Nothing stands for the lender.
    pub fn parties(&self) -> [Option<&str>; 2] {
        match self.status.is_owned() {
            true => [self.deal.previous_owner.as_deref(), Some(&self.deal.owner)],
            false => [Some(&self.deal.owner), None],
        }
    }
}
