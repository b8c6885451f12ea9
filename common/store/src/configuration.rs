//! The tenant's business date, step settings and step chains.

use std::collections::HashMap;
use std::str::FromStr;

use dayend_loans::BusinessDate;
use dayend_loans::steps::StepSettings;
use sea_query::{Expr, ExprTrait, OnConflict, Order, Query};

use crate::database::{Row, Table, Type, cells_of, insert};
use crate::{Store, StoreError, Writer, Written};

pub(crate) const BUSINESS_DATE: &str = "business-date";

static BUSINESS_STEPS: Table<3> = Table {
    name: "m_batch_business_steps",
    columns: [("job_name", Type::Text), ("step_name", Type::Text), ("step_order", Type::BigInt)],
};

impl Store {
    pub async fn business_date(&self) -> Result<BusinessDate, StoreError> {
        let stored = self.configuration().await?;
        parse(&stored, BUSINESS_DATE)?.ok_or_else(|| StoreError::unreadable("the business date is missing"))
    }

    pub async fn step_settings(&self) -> Result<StepSettings, StoreError> {
        let (stored, mut settings) = (self.configuration().await?, StepSettings::default());
        for (name, value) in settings.by_name() {
            *value = parse(&stored, name)?.unwrap_or(*value);
        }
        Ok(settings)
    }

    /// The names of a job's business steps, in order.
    pub async fn chain(&self, job: &str) -> Result<Vec<String>, StoreError> {
        Ok(self.ordered_chain(job).await?.into_iter().map(|(_, name)| name).collect())
    }

    /// The same, each with the order that it was given.
    pub async fn ordered_chain(&self, job: &str) -> Result<Vec<(i64, String)>, StoreError> {
        let mut query = Query::select();
        query.columns(["step_order", "step_name"]).from(BUSINESS_STEPS.name).and_where(Expr::col("job_name").eq(job));
        self.database.fetch(query.order_by("step_order", Order::Asc), |row| Ok((row.next()?, row.next()?))).await
    }

    /// All that has been set, as text.
    pub async fn configuration(&self) -> Result<HashMap<String, String>, StoreError> {
        let pairs = self.database.fetch("SELECT name, value FROM configuration", |row| Ok((row.next()?, row.next()?)));
        Ok(pairs.await?.into_iter().collect())
    }
}

impl Writer {
    /// Only after [`Self::hold_days`].
    pub async fn set_business_date(&mut self, date: BusinessDate) -> Result<(), StoreError> {
        self.written.push(Written::BusinessDate);
        self.configure(BUSINESS_DATE, date.to_string()).await
    }

    pub async fn advance_business_date(&mut self, from: BusinessDate, to: BusinessDate) -> Result<(), StoreError> {
        self.hold_days().await?;
        let mut update = Query::update();
        update.table("configuration").value("value", to.to_string());
        update.and_where(Expr::col("name").eq(BUSINESS_DATE)).and_where(Expr::col("value").eq(from.to_string()));
        self.written.push(Written::BusinessDate);
        if self.session.execute(&mut update).await? == 1 { Ok(()) } else { Err(StoreError::Changed) }
    }

    pub async fn set_chain(&mut self, job: &str, steps: &[(i64, String)]) -> Result<(), StoreError> {
        let (is_its, mut old) = (Expr::col("job_name").eq(job), Query::select());
        old.column("step_name").from(BUSINESS_STEPS.name).and_where(is_its.clone());
        let old: Vec<String> = self.session.fetch(&mut old, Row::next).await?;
        let added = steps.iter().filter(|(_, name)| !old.contains(name));
        self.written.extend(added.map(|(_, name)| Written::StepAdded(name.clone())));
        self.session.execute(Query::delete().from_table(BUSINESS_STEPS.name).and_where(is_its)).await?;
        let rows = BUSINESS_STEPS.rows(steps.iter().map(|(order, name)| cells_of![job, name.as_str(), *order]));
        self.session.insert_rows(&rows).await
    }

    pub async fn configure(&mut self, name: &str, value: String) -> Result<(), StoreError> {
        self.written.push(Written::Setting(name.to_owned()));
        let mut upsert = insert("configuration", [("name", name.into()), ("value", value.into())]);
        self.session.execute(upsert.on_conflict(OnConflict::column("name").update_column("value").to_owned())).await?;
        Ok(())
    }
}

fn parse<T: FromStr>(stored: &HashMap<String, String>, name: &str) -> Result<Option<T>, StoreError> {
    let unreadable = |text| StoreError::unreadable(format!("the setting {name} is {text:?}"));
    stored.get(name).map(|text| text.parse().map_err(|_| unreadable(text))).transpose()
}
