//! What a new tenant starts with.

use dayend_batch::ErrorKind;
use dayend_loans::steps::BUILT_IN;
use dayend_loans::{AccountId, Accounts, BusinessDate, InstallmentRounding, ProductRules};

use crate::configuration::BUSINESS_DATE;
use crate::counter::Counter;
use crate::database::insert;
use crate::{Store, StoreError, Writer};

/// The job whose chain every close runs.
pub const CLOSE_JOB: &str = "LOAN_CLOSE_OF_BUSINESS";
/// The product of a loan that names none.
pub const DEFAULT_PRODUCT: &str = "standard";

pub(crate) const STANDARD_BUCKET: i32 = 1;
pub(crate) const STANDARD_ACCOUNTS: Accounts = Accounts {
    fund_source: AccountId(1),
    portfolio: AccountId(2),
    interest_receivable: AccountId(3),
    fees_receivable: AccountId(4),
    penalties_receivable: AccountId(5),
    overpayments: AccountId(6),
    interest_income: AccountId(7),
    fee_income: AccountId(8),
    penalty_income: AccountId(9),
};

const SEEDS: [&str; 5] = [
    "INSERT INTO batch_leader (id, owner, lease_until_ms) VALUES (1, '', 0)",
    "INSERT INTO gl_account (id, code, name, kind) VALUES
        (1, '1000', 'Fund source', 1), (2, '1100', 'Loan portfolio', 1), (3, '1200', 'Interest receivable', 1),
        (4, '1210', 'Fees receivable', 1), (5, '1220', 'Penalties receivable', 1), (6, '2000', 'Overpayments', 2),
        (7, '4000', 'Interest income', 4), (8, '4100', 'Fee income', 4), (9, '4200', 'Penalty income', 4)",
    "INSERT INTO delinquency_range (id, name, min_days, max_days) VALUES
        (1, '1-30', 1, 30), (2, '31-60', 31, 60), (3, '61-90', 61, 90), (4, '91-180', 91, 180), (5, '181+', 181, NULL)",
    "INSERT INTO delinquency_bucket (id, name) VALUES (1, 'standard')",
    "INSERT INTO delinquency_bucket_range (bucket_id, range_id) SELECT 1, id FROM delinquency_range",
];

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
        writer.set_chain(CLOSE_JOB, &BUILT_IN.map(|step| step.name.to_owned())).await?;
        writer.commit().await
    }
}

impl Writer {
    async fn seed_catalog(&mut self) -> Result<(), StoreError> {
        for counter in Counter::ALL {
            self.session
                .execute(&mut insert("id_counter", [("name", counter.name().into()), ("last_id", 0.into())]))
                .await?;
        }
        for sql in SEEDS {
            self.session.execute(sql).await?;
        }
        let mut rules = ProductRules::default();
        self.add_product(DEFAULT_PRODUCT, &rules).await?;
        rules.method.rounding = InstallmentRounding::Up;
        self.add_product("us-consumer", &rules).await
    }
}
