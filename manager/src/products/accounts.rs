//! Where a product is booked.

use Purpose::*;
use dayend_loans::{AccountId, Accounting, Accounts, Purpose};
use dayend_store::Catalog;
use enum_map::EnumMap;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::accounting::HEADER;
use crate::plumbing::Refusal;

const ASSET: Option<(u8, &str)> = Some((1, "an asset"));
const LIABILITY: Option<(u8, &str)> = Some((2, "a liability"));
const INCOME: Option<(u8, &str)> = Some((4, "an income"));
const EXPENSE: Option<(u8, &str)> = Some((5, "an expense"));

/// An account's field, the type that it must have, and the purpose whose account stands in if it is not given.
struct Slot {
    field: &'static str,
    kind: Option<(u8, &'static str)>,
    otherwise: Option<Purpose>,
}

macro_rules! accounts {
    ($($purpose:ident: $member:ident $field:tt, $kind:expr, $otherwise:expr;)*) => {
        #[derive(Debug, Clone, Default, Serialize, Deserialize, ToSchema)]
        pub struct ProductAccounts { $(#[serde(rename = $field)] $member: Option<i32>,)* }

        impl ProductAccounts {
            pub fn of(accounts: &Accounts) -> Self {
                Self { $($member: Some(accounts[$purpose].0),)* }
            }

            fn slot(&self, purpose: Purpose) -> (Option<i32>, Slot) {
                match purpose { $($purpose => (self.$member, Slot { field: $field, kind: $kind, otherwise: $otherwise }),)* }
            }
        }
    };
}

accounts! {
    FundSource: fund_source "fundSourceAccountId", None, None;
    Portfolio: portfolio "loanPortfolioAccountId", ASSET, None;
    InterestReceivable: interest_receivable "receivableInterestAccountId", ASSET, None;
    FeesReceivable: fees_receivable "receivableFeeAccountId", ASSET, None;
    PenaltiesReceivable: penalties_receivable "receivablePenaltyAccountId", ASSET, None;
    Overpayments: overpayments "overpaymentLiabilityAccountId", LIABILITY, None;
    InterestIncome: interest "interestOnLoanAccountId", INCOME, None;
    FeeIncome: fees "incomeFromFeeAccountId", INCOME, None;
    PenaltyIncome: penalties "incomeFromPenaltyAccountId", INCOME, None;
    Recoveries: recoveries "incomeFromRecoveryAccountId", INCOME, None;
    WriteOffs: write_offs "writeOffAccountId", EXPENSE, None;
    ChargedOffInterest: lost_interest "incomeFromChargeOffInterestAccountId", INCOME, Some(InterestIncome);
    ChargedOffFees: lost_fees "incomeFromChargeOffFeesAccountId", INCOME, Some(FeeIncome);
    ChargedOffPenalties: lost_penalties "incomeFromChargeOffPenaltyAccountId", INCOME, Some(PenaltyIncome);
    CreditLoss: credit_loss "chargeOffExpenseAccountId", EXPENSE, Some(WriteOffs);
    FraudLoss: fraud_loss "chargeOffFraudExpenseAccountId", EXPENSE, Some(CreditLoss);
    Goodwill: goodwill "goodwillCreditAccountId", EXPENSE, Some(WriteOffs);
    GoodwillInterest: goodwill_interest "incomeFromGoodwillCreditInterestAccountId", INCOME, Some(InterestIncome);
    GoodwillFees: goodwill_fees "incomeFromGoodwillCreditFeesAccountId", INCOME, Some(FeeIncome);
    GoodwillPenalties: goodwill_penalties "incomeFromGoodwillCreditPenaltyAccountId", INCOME, Some(PenaltyIncome);
    DeferredIncome: deferred_income "deferredIncomeLiabilityAccountId", LIABILITY, Some(Overpayments);
    BuyDownIncome: buy_down_income "incomeFromBuyDownAccountId", INCOME, Some(FeeIncome);
    BuyDownExpense: buy_down_expense "buyDownExpenseAccountId", EXPENSE, Some(FundSource);
    CapitalizedIncome: capitalized_income "incomeFromCapitalizationAccountId", INCOME, Some(FeeIncome);
}

impl ProductAccounts {
    /// Adds each account that is missing or of the wrong type to `problems`. `merchant` is set if there are buy down fees.
    pub fn read(
        &self,
        catalog: &Catalog,
        accounting: Accounting,
        (merchant, capitalizes): (Option<bool>, bool),
        problems: &mut Vec<Refusal>,
    ) -> Accounts {
        let is_needed = |purpose, has_stand_in: bool| match purpose {
            _ if accounting == Accounting::None => false,
            InterestReceivable | FeesReceivable | PenaltiesReceivable => accounting == Accounting::Accrual,
            DeferredIncome => merchant.is_some() || capitalizes,
            BuyDownIncome => merchant.is_some(),
            CapitalizedIncome => capitalizes,
            BuyDownExpense => merchant == Some(true),
            _ => !has_stand_in,
        };
        EnumMap::from_fn(|purpose| {
            let (id, Slot { field, kind, otherwise }) = self.slot(purpose);
            problems.extend(match id {
                None => is_needed(purpose, otherwise.is_some()).then(|| Refusal::missing(field)),
                Some(id) => check(catalog, field, id, kind).err(),
            });
            self.id_for(if purpose == BuyDownExpense && merchant == Some(false) { FundSource } else { purpose })
        })
    }

    fn id_for(&self, purpose: Purpose) -> AccountId {
        let (id, slot) = self.slot(purpose);
        id.map(AccountId).or_else(|| slot.otherwise.map(|other| self.id_for(other))).unwrap_or(AccountId(0))
    }
}

pub fn check_is_expense(catalog: &Catalog, field: &str, id: i32) -> Result<(), Refusal> {
    check(catalog, field, id, EXPENSE)
}

pub fn check_is_income(catalog: &Catalog, field: &str, id: i32) -> Result<(), Refusal> {
    check(catalog, field, id, INCOME)
}

pub fn check_is_asset(catalog: &Catalog, field: &str, id: i32) -> Result<(), Refusal> {
    check(catalog, field, id, ASSET)
}

/// A provision stands among the liabilities, or against the assets.
pub fn check_is_allowance(catalog: &Catalog, field: &str, id: i32) -> Result<(), Refusal> {
    check(catalog, field, id, ASSET).or_else(|_| check(catalog, field, id, LIABILITY))
}

fn check(catalog: &Catalog, field: &str, id: i32, kind: Option<(u8, &str)>) -> Result<(), Refusal> {
    let rule = match (catalog.accounts.get(&AccountId(id)), kind) {
        (None, _) => format!("names the account {id}, which does not exist"),
        (Some(account), Some((code, name))) if account.kind != code => format!("must name {name} account"),
        (Some(account), _) if account.usage == Some(HEADER) => "names a header account, which takes no entries".into(),
        _ => return Ok(()),
    };
    Err(Refusal::invalid(field, rule))
}
