//! The column `loan_product.accounts`.

use dayend_loans::{AccountId, Accounts, Purpose};

macro_rules! accounts {
    ($($purpose:ident $field:ident),+) => {
        objects! {
            StoredAccounts {
                $($field: i32,)+
                /// Format 2 adds it.
                #[serde(skip_serializing_if = "Option::is_none")] capitalized_income: Option<i32>,
            }
        }

        impl From<&Accounts> for StoredAccounts {
            fn from(accounts: &Accounts) -> Self {
                Self { $($field: accounts[Purpose::$purpose].0,)+ capitalized_income: Some(accounts[Purpose::CapitalizedIncome].0) }
            }
        }

        /// A new purpose fails to compile here, until it is told which account of a stored product stands in.
        impl From<StoredAccounts> for Accounts {
            fn from(stored: StoredAccounts) -> Self {
                Self::from_fn(|purpose| AccountId(match purpose {
                    $(Purpose::$purpose => stored.$field,)+
                    Purpose::CapitalizedIncome => stored.capitalized_income.unwrap_or(stored.fee_income),
                }))
            }
        }
    };
}

accounts! {
    FundSource fund_source, Portfolio portfolio, InterestReceivable interest_receivable, FeesReceivable fees_receivable,
    PenaltiesReceivable penalties_receivable, Overpayments overpayments, InterestIncome interest_income,
    FeeIncome fee_income, PenaltyIncome penalty_income, Recoveries recoveries, ChargedOffInterest charged_off_interest,
    ChargedOffFees charged_off_fees, ChargedOffPenalties charged_off_penalties, CreditLoss credit_loss,
    FraudLoss fraud_loss, WriteOffs write_offs, Goodwill goodwill, GoodwillInterest goodwill_interest,
    GoodwillFees goodwill_fees, GoodwillPenalties goodwill_penalties, DeferredIncome deferred_income,
    BuyDownIncome buy_down_income, BuyDownExpense buy_down_expense
}
