//! The accounts and delinquency ranges that a new database starts with.

use dayend_loans::Purpose::*;
use dayend_loans::{AccountId, Accounts, Purpose};

pub(crate) const STANDARD_BUCKET: i32 = 1;

/// Each with its code, name and type, and what it is for. Their ids count from 1.
pub(crate) const CHART: [(&str, &str, u8, &[Purpose]); 20] = [
    ("1000", "Fund source", 1, &[FundSource]),
    ("1100", "Loan portfolio", 1, &[Portfolio]),
    ("1200", "Interest receivable", 1, &[InterestReceivable]),
    ("1210", "Fees receivable", 1, &[FeesReceivable]),
    ("1220", "Penalties receivable", 1, &[PenaltiesReceivable]),
    ("2000", "Overpayments", 2, &[Overpayments]),
    ("4000", "Interest income", 4, &[InterestIncome, GoodwillInterest]),
    ("4100", "Fee income", 4, &[FeeIncome, GoodwillFees, CapitalizedIncome]),
    ("4200", "Penalty income", 4, &[PenaltyIncome, GoodwillPenalties]),
    ("2100", "Deferred buy down income", 2, &[DeferredIncome]),
    ("4010", "Interest charged off", 4, &[ChargedOffInterest]),
    ("4110", "Fees charged off", 4, &[ChargedOffFees]),
    ("4210", "Penalties charged off", 4, &[ChargedOffPenalties]),
    ("4300", "Recoveries", 4, &[Recoveries]),
    ("4400", "Buy down income", 4, &[BuyDownIncome]),
    ("5000", "Credit losses", 5, &[CreditLoss]),
    ("5010", "Fraud losses", 5, &[FraudLoss]),
    ("5100", "Write-offs", 5, &[WriteOffs]),
    ("5200", "Goodwill", 5, &[Goodwill]),
    ("5300", "Buy down expense", 5, &[BuyDownExpense]),
];

pub(crate) const RANGES: [(i32, Option<i32>); 5] =
    [(1, Some(30)), (31, Some(60)), (61, Some(90)), (91, Some(180)), (181, None)];

pub(crate) fn standard_accounts() -> Accounts {
    Accounts::from_fn(|purpose| {
        AccountId(CHART.iter().position(|account| account.3.contains(&purpose)).unwrap_or(0) as i32 + 1)
    })
}
