use enum_map::{Enum, EnumMap};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct AccountId(pub i32);

/// What a product needs a general ledger account for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Enum)]
pub enum Purpose {
    FundSource,
    Portfolio,
    InterestReceivable,
    FeesReceivable,
    PenaltiesReceivable,
    Overpayments,
    InterestIncome,
    FeeIncome,
    PenaltyIncome,
    Recoveries,
    ChargedOffInterest,
    ChargedOffFees,
    ChargedOffPenalties,
    CreditLoss,
    FraudLoss,
    WriteOffs,
    Goodwill,
    GoodwillInterest,
    GoodwillFees,
    GoodwillPenalties,
    DeferredIncome,
    BuyDownIncome,
    /// The fund source, if no merchant pays the fee.
    BuyDownExpense,
    CapitalizedIncome,
}

/// One account may serve several purposes.
pub type Accounts = EnumMap<Purpose, AccountId>;
