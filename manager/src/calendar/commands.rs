use clap::ValueEnum;
use dayend_loans::BusinessDate;
use dayend_store::{Holiday, OfficeLink};
use serde::Serialize;

use super::routes::{
    ActivateHoliday, DeleteHoliday, HolidayView, ListHolidays, ReadWorkingDays, SetWorkingDays, WEEKLY, WorkingDaysView,
};
use crate::plumbing::cli::{Exit, Page, Present, Session, row};
use crate::plumbing::register::Create;
use crate::plumbing::{Key, Result};

/// Show or change the working days and the holidays
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  \
    dayend calendar\n  \
    dayend calendar working-days mo,tu,we,th,fr --move next-working-day\n  \
    dayend calendar add-holiday Christmas 2026-12-25 --until 2026-12-26 --move-to 2026-12-28\n  \
    dayend calendar activate 1")]
pub struct Calendar {
    #[command(subcommand)]
    action: Option<Action>,
}

#[derive(clap::Subcommand)]
enum Action {
    /// The working days and all holidays (the default)
    Show,
    /// Set the working days, for the schedules that are made from now on
    WorkingDays {
        /// Such as mo,tu,we,th,fr
        days: String,
        /// Where an installment goes that would be due on a day off
        #[arg(long = "move", value_name = "WHERE")]
        rule: Option<Rule>,
        /// Whether the later dates of a daily loan move along
        #[arg(long, value_name = "true|false")]
        extend_daily_loans: Option<bool>,
    },
    /// Add a holiday. It counts once it is activated
    AddHoliday {
        name: String,
        #[arg(value_name = "YYYY-MM-DD")]
        from: BusinessDate,
        /// Its last day [default: its first]
        #[arg(long, value_name = "YYYY-MM-DD")]
        until: Option<BusinessDate>,
        /// The day that its installments move to [default: they and all later ones move a period on]
        #[arg(long, value_name = "YYYY-MM-DD")]
        move_to: Option<BusinessDate>,
        /// An office that has it. It can be repeated
        #[arg(long = "office", value_name = "ID", default_values_t = [dayend_store::HEAD_OFFICE])]
        offices: Vec<i64>,
    },
    /// Let a holiday count
    Activate { holiday: i64 },
    /// Delete a holiday
    Remove { holiday: i64 },
}

#[derive(Clone, Copy, ValueEnum)]
enum Rule {
    Nowhere = 1,
    NextWorkingDay = 2,
    NextDueDate = 3,
    PreviousWorkingDay = 4,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Overview {
    working_days: WorkingDaysView,
    holidays: Vec<HolidayView>,
}

impl Calendar {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        match self.action.unwrap_or(Action::Show) {
            Action::Show => {
                let working_days = session.call(ReadWorkingDays {}).await?;
                session.output.show(&Overview { working_days, holidays: session.call(ListHolidays::default()).await? })
            }
            Action::WorkingDays { days, rule, extend_daily_loans } => {
                let change = SetWorkingDays {
                    recurrence: Some(format!("{WEEKLY}{days}")),
                    repayment_reschedule_type: rule.map(|rule| rule as u16),
                    extend_term_for_daily_repayments: extend_daily_loans,
                };
                session.show(change).await
            }
            Action::AddHoliday { name, from, until, move_to, offices } => {
                let fields = Holiday {
                    name,
                    description: None,
                    from_date: from,
                    to_date: until.unwrap_or(from),
                    offices: offices.into_iter().map(|office_id| OfficeLink { office_id }).collect(),
                    rescheduling_type: if move_to.is_some() { Holiday::TO_A_DATE } else { 1 },
                    repayments_rescheduled_to: move_to,
                    active: false,
                    applied: false,
                };
                session.show(Create { fields }).await
            }
            Action::Activate { holiday } => session.show(ActivateHoliday { id: Key::Id(holiday) }).await,
            Action::Remove { holiday } => session.show(DeleteHoliday { id: Key::Id(holiday) }).await,
        }
    }
}

impl Present for Overview {
    fn present(&self, page: &mut Page) {
        let days = self.working_days.recurrence.trim_start_matches(WEEKLY).replace(',', ", ");
        page.facts([
            row!["Working days", days],
            row!["Due on a day off", self.working_days.repayment_reschedule_type.value],
        ]);
        page.gap();
        if self.holidays.is_empty() {
            page.line("There are no holidays. `dayend calendar add-holiday` adds one.");
        }
        let rows = self.holidays.iter().map(|one| {
            let moves_to = one.repayments_rescheduled_to.map_or("a period on".into(), |day| day.to_string());
            row![one.id, one.name, one.from_date, one.to_date, moves_to, one.status.value]
        });
        page.table([">Id", "Holiday", "From", "Until", "Installments move to", "Status"], rows);
    }
}
