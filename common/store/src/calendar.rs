//! The tenant's working days and holidays.

use dayend_loans::BusinessDate;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{Page, Register, Store, StoreError, Writer, json};

const WORKING_DAYS: &str = "working-days";

#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct WorkingDays {
    /// From Monday on.
    pub days_off: [bool; 7],
    /// Apache Fineract's number for where an installment goes that would be due on one.
    pub rule: u16,
    pub extends_daily_loans: bool,
}

impl Default for WorkingDays {
    fn default() -> Self {
        Self { days_off: [false; 7], rule: 2, extends_daily_loans: false }
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Holiday {
    pub name: String,
    pub description: Option<String>,
    pub from_date: BusinessDate,
    /// Its last day.
    pub to_date: BusinessDate,
    pub offices: Vec<OfficeLink>,
    /// 1 its installments and all later ones move a period on; 2 they move to `repaymentsRescheduledTo`.
    #[serde(default = "Holiday::to_a_date")]
    pub rescheduling_type: u16,
    pub repayments_rescheduled_to: Option<BusinessDate>,
    /// Only an active one counts. It has a command of its own.
    #[serde(default)]
    #[schema(ignore)]
    pub active: bool,
    /// Whether the loans that were there when it was activated have had it.
    #[serde(default)]
    #[schema(ignore)]
    pub applied: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct OfficeLink {
    pub office_id: i64,
}

impl Holiday {
    pub const TO_A_DATE: u16 = 2;

    fn to_a_date() -> u16 {
        Self::TO_A_DATE
    }

    pub fn is_for(&self, office: i64) -> bool {
        self.offices.iter().any(|link| link.office_id == office)
    }

    pub fn days(&self) -> dayend_loans::Holiday {
        let moves_to = self.repayments_rescheduled_to.filter(|_| self.rescheduling_type == Self::TO_A_DATE);
        dayend_loans::Holiday { first_day: self.from_date, last_day: self.to_date, moves_to }
    }
}

impl Store {
    pub(crate) async fn working_days(&self) -> Result<WorkingDays, StoreError> {
        let stored = self.configuration().await?.remove(WORKING_DAYS);
        stored.map_or(Ok(WorkingDays::default()), |text| json::WORKING_DAYS.decode(&text))
    }

    pub(crate) async fn active_holidays(&self) -> Result<Vec<Holiday>, StoreError> {
        let all = self.entries::<Holiday>(Register::Holiday, Page::ALL).await?;
        Ok(all.into_iter().map(|entry| entry.fields).filter(|holiday| holiday.active).collect())
    }
}

impl Writer {
    pub async fn set_working_days(&mut self, days: WorkingDays) -> Result<(), StoreError> {
        self.configure(WORKING_DAYS, json::WORKING_DAYS.encode(&days)?).await?;
        self.note_catalog_change().await
    }
}
