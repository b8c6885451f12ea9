//! What a new tenant starts with.

use dayend_loans::steps::DEFAULT_CHAIN;
use dayend_loans::{BusinessDate, InstallmentRounding, ProductRules};
use serde_json::json;

use crate::configuration::BUSINESS_DATE;
use crate::counter::Counter;
use crate::database::insert;
use crate::standard::{CHART, RANGES};
use crate::{CLOSE_JOB, NewProduct, Register, Store, StoreError, Writer};
/// The product of a loan that names none.
pub const DEFAULT_PRODUCT: &str = "standard";

impl Store {
    pub(crate) async fn seed(&self, today: BusinessDate) -> Result<(), StoreError> {
        if self.configuration().await?.contains_key(BUSINESS_DATE) {
            return Ok(());
        }
        let mut writer = self.begin().await?;
        // Of several processes that start at once, the one that stores the date does the rest.
        let mut date = insert("configuration", [("name", BUSINESS_DATE.into()), ("value", today.to_string().into())]);
        match writer.session.execute(&mut date).await {
            Err(StoreError::NotUnique(_)) => return Ok(()),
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
        self.add_entry(Register::PaymentType, &json!({"name": "Money Transfer", "isCashPayment": false})).await?;
        self.seed_schedules().await?;
        let mut rules = ProductRules::default();
        self.put_product(None, NewProduct::standard(DEFAULT_PRODUCT, rules.clone())).await?;
        rules.method.rounding = InstallmentRounding::Up;
        self.put_product(None, NewProduct::standard("us-consumer", rules)).await.map(drop)
    }
}
