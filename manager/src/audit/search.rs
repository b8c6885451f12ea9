//! Which entries of the audit trail are asked for.

use chrono::{DateTime, NaiveDateTime, NaiveTime, Utc};
use dayend_store::{CommandFilter, Page};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::service::{AuditEntry, LOAN_PERMISSIONS, list};
use crate::approvals;
use crate::plumbing::shapes::{Paging, SortOrder, Sorting};
use crate::plumbing::{Context, Locale, Refusal, Result, Tenant};

#[derive(Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct AuditSearch {
    pub maker: Option<String>,
    pub maker_id: Option<i64>,
    pub checker_id: Option<i64>,
    /// For whatever was done to a loan, the loan's id.
    pub resource_id: Option<i64>,
    pub action_name: Option<String>,
    pub entity_name: Option<String>,
    pub processing_result: Option<i32>,
    /// For paging while entries are added.
    pub before_id: Option<i64>,
    pub office_id: Option<i64>,
    pub loan_id: Option<i64>,
    /// With what was done to its loans.
    pub client_id: Option<i64>,
    /// A day, or a day and a time such as `2026-03-01 14:30:00`, in the tenant's zone.
    pub maker_date_time_from: Option<String>,
    pub maker_date_time_to: Option<String>,
    pub locale: Option<String>,
    pub date_format: Option<String>,
    /// An entry always has its command.
    pub include_json: Option<bool>,
    #[serde(flatten)]
    pub sorting: Sorting,
    #[serde(flatten)]
    pub paging: Paging,
}

impl AuditSearch {
    pub async fn entries(&self, tenant: &Tenant) -> Result<Vec<AuditEntry>> {
        list(&tenant.at_office(self.office_id).await?, &self.filter(tenant)?, self.paging.page()?).await
    }

    pub async fn count(&self, tenant: &Tenant) -> Result<u64> {
        Ok(tenant.at_office(self.office_id).await?.store.count_commands(&self.filter(tenant)?).await?)
    }

    /// Of the requests that wait for the caller.
    pub async fn inbox(&self, context: &Context<'_>) -> Result<Vec<AuditEntry>> {
        let ids = Vec::from_iter(approvals::list(context, &[], true, Page::ALL).await?.iter().map(|view| view.id));
        let filter = CommandFilter { among: Some(&ids), ..self.filter(context.tenant)? };
        list(&context.tenant.at_office(self.office_id).await?, &filter, self.paging.page()?).await
    }

    fn filter(&self, tenant: &Tenant) -> Result<CommandFilter<'_>> {
        let end_of_day = NaiveTime::from_hms_opt(23, 59, 59).unwrap_or_default();
        let from = self.moment(tenant, "makerDateTimeFrom", &self.maker_date_time_from, NaiveTime::MIN)?;
        let to = self.moment(tenant, "makerDateTimeTo", &self.maker_date_time_to, end_of_day)?;
        Ok(CommandFilter {
            maker: self.maker.as_deref(),
            maker_id: self.maker_id,
            checker_id: self.checker_id,
            resource_id: self.resource_id,
            result: self.processing_result,
            action: self.action_name.as_deref(),
            entity: self.entity_name.as_deref(),
            before_id: self.before_id,
            // The last second counts whole.
            made: [from, to.map(|to| to + chrono::TimeDelta::milliseconds(999))],
            loan: self.loan_id,
            client: self.client_id,
            loan_permissions: LOAN_PERMISSIONS.iter().copied().collect(),
            oldest_first: !self.sorting.among([("id", ()), ("madeOnDate", ())], SortOrder::Desc)?.descends,
            ..CommandFilter::default()
        })
    }

    fn moment(
        &self,
        tenant: &Tenant,
        field: &str,
        text: &Option<String>,
        usual: NaiveTime,
    ) -> Result<Option<DateTime<Utc>>> {
        let Some(text) = text else { return Ok(None) };
        if let Ok(exact) = DateTime::parse_from_rfc3339(text) {
            return Ok(Some(exact.into()));
        }
        let locale = Locale { name: self.locale.as_deref(), date_format: self.date_format.as_deref() };
        let local = match locale.time(text).or_else(|| text.replacen(' ', "T", 1).parse::<NaiveDateTime>().ok()) {
            Some(local) => local,
            None => locale.date(field, text)?.calendar().and_time(usual),
        };
        let civil = local.format("%Y-%m-%dT%H:%M:%S").to_string().parse::<jiff::civil::DateTime>();
        let instant = civil.and_then(|civil| tenant.time_zone.rules().to_timestamp(civil));
        let instant = instant.map_err(|error| Refusal::invalid(field, format!("is no moment: {error}")))?;
        Ok(DateTime::from_timestamp(instant.as_second(), 0))
    }
}
