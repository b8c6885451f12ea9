//! What a new tenant starts with.

use dayend_batch::ErrorKind;
use dayend_loans::Purpose::*;
use dayend_loans::steps::DEFAULT_CHAIN;
use dayend_loans::{
    AccountId, Accounts, BusinessDate, Frequency, InstallmentRounding, OverdueCharge, ProductRules, Purpose,
};
use serde_json::{Value, json};

use crate::configuration::BUSINESS_DATE;
use crate::counter::Counter;
use crate::database::insert;
use crate::{NewProduct, Register, Store, StoreError, Writer};

/// The job whose chain every close runs.
pub const CLOSE_JOB: &str = "LOAN_CLOSE_OF_BUSINESS";
/// The product of a loan that names none.
pub const DEFAULT_PRODUCT: &str = "standard";

pub(crate) const STANDARD_BUCKET: i32 = 1;

/// Each with its code, name and type, and what it is for. Their ids count from 1.
const CHART: [(&str, &str, u8, &[Purpose]); 20] = [
    ("1000", "Fund source", 1, &[FundSource]),
    ("1100", "Loan portfolio", 1, &[Portfolio]),
    ("1200", "Interest receivable", 1, &[InterestReceivable]),
    ("1210", "Fees receivable", 1, &[FeesReceivable]),
    ("1220", "Penalties receivable", 1, &[PenaltiesReceivable]),
    ("2000", "Overpayments", 2, &[Overpayments]),
    ("4000", "Interest income", 4, &[InterestIncome, GoodwillInterest]),
    ("4100", "Fee income", 4, &[FeeIncome, GoodwillFees]),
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
const RANGES: [(i32, Option<i32>); 5] = [(1, Some(30)), (31, Some(60)), (61, Some(90)), (91, Some(180)), (181, None)];

pub(crate) fn standard_accounts() -> Accounts {
    Accounts::from_fn(|purpose| {
        AccountId(CHART.iter().position(|account| account.3.contains(&purpose)).unwrap_or(0) as i32 + 1)
    })
}

/// The charge that stands behind a late fee which a product has brought along.
pub(crate) fn late_fee_entry(name: &str, late_fee: &OverdueCharge) -> Value {
    let (calculation, amount) = late_fee.amount.code();
    let (unit, every) = late_fee.repeats.map(Frequency::code).unzip();
    json!({"name": name, "amount": amount, "chargeCalculationType": calculation, "chargeTimeType": 9, "penalty": true,
        "active": true, "feeFrequency": unit, "feeInterval": every})
}

impl Store {
    pub(crate) async fn seed(&self, today: BusinessDate) -> Result<(), StoreError> {
        if self.configuration().await?.contains_key(BUSINESS_DATE) {
            return Ok(());
        }
        let mut writer = self.begin().await?;
        // Of several processes that start at once, the one that stores the date does the rest.
        let mut date = insert("configuration", [("name", BUSINESS_DATE.into()), ("value", today.to_string().into())]);
        match writer.session.execute(&mut date).await {
            Err(error) if error.kind() == ErrorKind::Rejected => return Ok(()),
            stored => stored?,
        };
        writer.seed_catalog().await?;
        writer.set_chain(CLOSE_JOB, &Vec::from_iter((1..).zip(DEFAULT_CHAIN.map(|step| step.name.to_owned())))).await?;
        writer.commit().await
    }
}

impl Writer {
    async fn seed_catalog(&mut self) -> Result<(), StoreError> {
        for counter in Counter::all() {
            self.session
                .execute(&mut insert("id_counter", [("name", counter.name().into()), ("last_id", 0.into())]))
                .await?;
        }
        self.session.execute("INSERT INTO batch_leader (id, owner, lease_until_ms) VALUES (1, '', 0)").await?;
        for (code, name, kind, _) in CHART {
            self.add_entry(Register::Account, &json!({"glCode": code, "name": name, "type": kind})).await?;
        }
        for (min, max) in RANGES {
            let name = max.map_or(format!("{min}+"), |max| format!("{min}-{max}"));
            self.add_entry(
                Register::Range,
                &json!({"classification": name, "minimumAgeDays": min, "maximumAgeDays": max}),
            )
            .await?;
        }
        self.add_entry(Register::Bucket, &json!({"name": "standard", "ranges": Vec::from_iter(1..=RANGES.len())}))
            .await?;
        self.add_entry(Register::Office, &json!({"name": "Head Office"})).await?;
        self.add_entry(Register::Role, &json!({"name": "Super user", "permissions": ["ALL_FUNCTIONS"]})).await?;
        self.add_entry(Register::Role, &json!({"name": "Reader", "permissions": ["ALL_FUNCTIONS_READ"]})).await?;
        self.seed_schedules().await?;
        let mut rules = ProductRules::default();
        self.put_product(None, NewProduct::standard(DEFAULT_PRODUCT, rules.clone())).await?;
        rules.method.rounding = InstallmentRounding::Up;
        self.put_product(None, NewProduct::standard("us-consumer", rules)).await.map(drop)
    }
}
