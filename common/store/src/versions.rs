//! Every version of the chain, settings, schedules, products, charges and policies. None is ever changed.

use std::collections::BTreeMap;

use chrono::{DateTime, Utc};
use sea_query::{Expr, ExprTrait, Order, Query};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use utoipa::ToSchema;

use crate::database::{Row, insert};
use crate::{Page, Store, StoreError, Writer, json};

const TABLE: &str = "setting_version";

#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Version {
    pub number: i64,
    /// Nothing for how it was before anyone changed it.
    pub maker: Option<String>,
    pub made_at: Option<DateTime<Utc>>,
    pub reason: Option<String>,
    /// The audit entry, or the change request, behind it.
    pub command_id: Option<i64>,
    /// Null if it was deleted.
    pub fields: Value,
}

impl Store {
    /// Newest first, or the one with a number.
    pub async fn versions(&self, subject: &str, number: Option<i64>, page: Page) -> Result<Vec<Version>, StoreError> {
        let mut query = Query::select();
        query.column("details").from(TABLE).and_where(Expr::col("subject").eq(subject));
        query.and_where_option(number.map(|number| Expr::col("number").eq(number))).order_by("number", Order::Desc);
        self.database
            .fetch(query.offset(page.offset).limit(page.limit), |row| json::VERSION.decode(&row.next::<String>()?))
            .await
    }

    /// Of each subject that has been changed.
    pub async fn latest_versions(&self) -> Result<BTreeMap<String, i64>, StoreError> {
        let sql = "SELECT subject, max(number) FROM setting_version GROUP BY subject";
        Ok(self.database.fetch(sql, |row: &mut Row| Ok((row.next()?, row.next()?))).await?.into_iter().collect())
    }
}

impl Writer {
    /// Fails as changed if the subject has this number already.
    pub async fn add_version(&mut self, subject: &str, version: &Version) -> Result<(), StoreError> {
        let row = [
            ("subject", subject.into()),
            ("number", version.number.into()),
            ("details", json::VERSION.encode(version)?.into()),
        ];
        match self.session.execute(&mut insert(TABLE, row)).await {
            Err(StoreError::NotUnique(_)) => Err(StoreError::Changed),
            added => added.map(drop),
        }
    }
}
