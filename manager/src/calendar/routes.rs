use dayend_loans::BusinessDate;
use dayend_store::{Entry, Holiday, OfficeLink, Register, WorkingDays};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::service;
use crate::plumbing::register::{Create, Registered, Update, find, remove_entry};
use crate::plumbing::shapes::{Coded, Day, Done};
use crate::plumbing::{Context, Endpoint, Key, Operation, Outcome, Refusal, Result, Route, sections};

pub const WEEKDAYS: [&str; 7] = ["MO", "TU", "WE", "TH", "FR", "SA", "SU"];
pub const WEEKLY: &str = "FREQ=WEEKLY;INTERVAL=1;BYDAY=";

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Calendar": ReadWorkingDays, SetWorkingDays, Create<Holiday>, ListHolidays, ReadHoliday, Update<Holiday>,
            ActivateHoliday, DeleteHoliday;
    }
}

/// Read the working days.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadWorkingDays {}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct WorkingDaysView {
    pub id: i64,
    pub recurrence: String,
    pub repayment_reschedule_type: Coded,
    pub extend_term_for_daily_repayments: bool,
}

impl Operation for ReadWorkingDays {
    type Reply = WorkingDaysView;
    const ROUTES: &[Route] = &[Route::get("/workingdays", "READ_WORKINGDAYS").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let WorkingDays { days_off, rule, extends_daily_loans } = service::working_days(context.tenant).await?;
        let working = WEEKDAYS.into_iter().zip(days_off).filter(|(_, is_off)| !is_off).map(|(day, _)| day);
        let value = match rule {
            1 => "same day",
            3 => "move to next repayment meeting day",
            4 => "move to previous working day",
            _ => "move to next working day",
        };
        let view = WorkingDaysView {
            id: 1,
            recurrence: format!("{WEEKLY}{}", Vec::from_iter(working).join(",")),
            repayment_reschedule_type: Coded::new(
                rule as i16,
                format!("RepaymentRescheduleType.{}", value.replace(' ', ".")),
                value,
            ),
            extend_term_for_daily_repayments: extends_daily_loans,
        };
        Ok(view.into())
    }
}

/// Change the working days. The schedules that there are stay as they are.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct SetWorkingDays {
    #[schema(example = "FREQ=WEEKLY;INTERVAL=1;BYDAY=MO,TU,WE,TH,FR")]
    pub recurrence: Option<String>,
    /// A due date on a day off 1 stays, or moves to 2 the next working day, 3 the next due date, 4 the working day before.
    pub repayment_reschedule_type: Option<u16>,
    pub extend_term_for_daily_repayments: Option<bool>,
}

impl Operation for SetWorkingDays {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::put("/workingdays", "UPDATE_WORKINGDAYS")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let days_off = self.recurrence.as_deref().map(days_off).transpose()?;
        let change = |old: WorkingDays| WorkingDays {
            days_off: days_off.unwrap_or(old.days_off),
            rule: self.repayment_reschedule_type.unwrap_or(old.rule),
            extends_daily_loans: self.extend_term_for_daily_repayments.unwrap_or(old.extends_daily_loans),
        };
        let writer = service::set_working_days(context.tenant, change).await?;
        Ok(Done::of(1).changing(self)?.written(writer))
    }
}

fn days_off(recurrence: &str) -> Result<[bool; 7], Refusal> {
    let rule = recurrence.to_uppercase().replace(' ', "");
    let (days, others): (Vec<_>, Vec<_>) = rule.split_terminator(';').partition(|part| part.starts_with("BYDAY="));
    let named = Vec::from_iter(days.iter().flat_map(|days| days["BYDAY=".len()..].split_terminator(',')));
    let is_weekly =
        others.contains(&"FREQ=WEEKLY") && others.iter().all(|part| ["FREQ=WEEKLY", "INTERVAL=1"].contains(part));
    match is_weekly && !named.is_empty() && named.iter().all(|day| WEEKDAYS.contains(day)) {
        true => Ok(WEEKDAYS.map(|day| !named.contains(&day))),
        false => {
            Err(Refusal::invalid("recurrence", format!("must be {WEEKLY} and at least one of {}", WEEKDAYS.join(","))))
        }
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct HolidayView {
    pub id: i64,
    pub name: String,
    pub description: Option<String>,
    pub from_date: Day,
    pub to_date: Day,
    pub offices: Vec<OfficeLink>,
    pub rescheduling_type: u16,
    pub repayments_rescheduled_to: Option<Day>,
    /// 100 pending, 300 active.
    pub status: Coded,
}

impl From<Entry<Holiday>> for HolidayView {
    fn from(Entry { id, fields: holiday, .. }: Entry<Holiday>) -> Self {
        let (code, status) = if holiday.active { (300_i16, "active") } else { (100, "pending for activation") };
        Self {
            id,
            from_date: holiday.from_date.into(),
            to_date: holiday.to_date.into(),
            rescheduling_type: holiday.rescheduling_type,
            repayments_rescheduled_to: holiday.days().moves_to.map(Day::from),
            status: Coded::new(code, format!("holidayStatusType.{}", status.replace(' ', ".")), status),
            name: holiday.name,
            description: holiday.description,
            offices: holiday.offices,
        }
    }
}

/// List the holidays, by date.
#[derive(Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListHolidays {
    pub office_id: Option<i64>,
    /// Only those that end on this day or later.
    pub from_date: Option<BusinessDate>,
    /// Only those that begin by this day.
    pub to_date: Option<BusinessDate>,
}

impl Operation for ListHolidays {
    type Reply = Vec<HolidayView>;
    const ROUTES: &[Route] = &[Holiday::ROUTES[1]];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut all = service::holidays(context.tenant).await?;
        all.retain(|Entry { fields: holiday, .. }| {
            self.office_id.is_none_or(|office| holiday.is_for(office))
                && self.from_date <= Some(holiday.to_date)
                && self.to_date.is_none_or(|last| holiday.from_date <= last)
        });

        Ok(Vec::from_iter(all.into_iter().map(HolidayView::from)).into())
    }
}

/// Read a holiday.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadHoliday {
    pub id: Key,
}

impl Operation for ReadHoliday {
    type Reply = HolidayView;
    const ROUTES: &[Route] = &[Holiday::ROUTES[2]];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(HolidayView::from(find::<Holiday>(context.tenant, &self.id).await?).into())
    }
}

/// Let a holiday count.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ActivateHoliday {
    pub id: Key,
}

impl Operation for ActivateHoliday {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post("/holidays/{id}", "ACTIVATE_HOLIDAY").command("activate")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (id, writer) = service::activate(context.tenant, &self.id).await?;
        Ok(Done::of(id).written(writer))
    }
}

/// Delete a holiday. The due dates that it has moved stay where they are.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct DeleteHoliday {
    pub id: Key,
}

impl Operation for DeleteHoliday {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::delete("/holidays/{id}", "DELETE_HOLIDAY")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let id = find::<Holiday>(context.tenant, &self.id).await?.id;
        Ok(Done::stored(remove_entry(context.tenant, Register::Holiday, id).await?))
    }
}
