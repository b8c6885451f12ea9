//! The business date, and the tenant's switches and numbers.

use std::collections::BTreeMap;

use dayend_loans::BusinessDate;
use serde::{Deserialize, Serialize};
use serde_json::json;
use utoipa::ToSchema;

use super::dates::{self, Dates};
use super::service::{self, Setting};
use crate::plumbing::shapes::{Day, Done};
use crate::plumbing::{Context, Endpoint, Key, Operation, Outcome, Result, Route, sections};

const SETTING: &str = "/configurations/{id|name}";

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Configuration": ListDates, ReadDate, SetDate, ShowDates, ListSettings, ReadSetting, ChangeSetting;
    }
}

#[derive(Debug, Clone, Copy, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum DateType {
    BusinessDate,
    CobDate,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct TypedDate {
    #[serde(rename = "type")]
    pub kind: DateType,
    pub description: String,
    pub date: Day,
}

impl DateType {
    fn pick(self, dates: &Dates) -> TypedDate {
        let (description, date) = match self {
            Self::BusinessDate => ("Business Date", dates.business_date),
            Self::CobDate => ("Close of Business Date", dates.cob_date),
        };
        TypedDate { kind: self, description: description.into(), date: date.into() }
    }
}

/// The business date, and the day before it.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListDates {}

impl Operation for ListDates {
    type Reply = Vec<TypedDate>;
    const ROUTES: &[Route] = &[Route::get("/businessdate", "READ_BUSINESS_DATE").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let dates = dates::read(context.tenant).await?;
        Ok(Vec::from([DateType::BusinessDate, DateType::CobDate].map(|kind| kind.pick(&dates))).into())
    }
}

/// One of the two dates.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadDate {
    #[serde(rename = "type")]
    pub kind: DateType,
}

impl Operation for ReadDate {
    type Reply = TypedDate;
    const ROUTES: &[Route] = &[Route::get("/businessdate/{type}", "READ_BUSINESS_DATE").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(self.kind.pick(&dates::read(context.tenant).await?).into())
    }
}

/// Set one of the two dates. The other follows, and moving back reopens nothing.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct SetDate {
    #[serde(rename = "type")]
    pub kind: DateType,
    pub date: BusinessDate,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct DateChange {
    #[serde(flatten)]
    pub date: TypedDate,
    pub changes: BTreeMap<String, Day>,
}

impl Operation for SetDate {
    type Reply = DateChange;
    const ROUTES: &[Route] = &[Route::post("/businessdate", "UPDATE_BUSINESS_DATE")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (writer, dates) =
            dates::set(context.tenant, self.date + i32::from(matches!(self.kind, DateType::CobDate))).await?;
        let changes =
            [("BUSINESS_DATE".into(), dates.business_date.into()), ("COB_DATE".into(), dates.cob_date.into())].into();
        Ok(Outcome::written(writer, DateChange { date: self.kind.pick(&dates), changes }))
    }
}

/// Both dates, as ISO text.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ShowDates {}

impl Operation for ShowDates {
    type Reply = Dates;
    const ROUTES: &[Route] = &[Route::get("/api/v1/date", "READ_BUSINESS_DATE").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(dates::read(context.tenant).await?.into())
    }
}

/// List the tenant's configuration.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListSettings {}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Configuration {
    pub global_configuration: Vec<Setting>,
}

impl Operation for ListSettings {
    type Reply = Configuration;
    const ROUTES: &[Route] = &[Route::get("/configurations", "READ_CONFIGURATION").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(Configuration { global_configuration: service::list(context.tenant).await? }.into())
    }
}

/// Read one setting.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadSetting {
    pub id: Key,
}

impl Operation for ReadSetting {
    type Reply = Setting;
    const ROUTES: &[Route] = &[Route::get(SETTING, "READ_CONFIGURATION").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(service::find(context.tenant, &self.id).await?.into())
    }
}

/// Change one setting.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ChangeSetting {
    pub id: Key,
    pub enabled: Option<bool>,
    pub value: Option<u32>,
    pub string_value: Option<String>,
}

impl Operation for ChangeSetting {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::put(SETTING, "UPDATE_CONFIGURATION")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (writer, setting) =
            service::change(context.tenant, &self.id, self.enabled, self.value, self.string_value.clone()).await?;
        Ok(Done::of(setting.id)
            .changing(&json!({"enabled": self.enabled, "value": self.value, "stringValue": self.string_value}))?
            .written(writer))
    }
}
