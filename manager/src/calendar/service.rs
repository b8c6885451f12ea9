//! Which days are off, and what may happen on them.

use std::sync::Arc;

use dayend_loans::{BusinessDate, Calendar, DayOffRule, Week};
use dayend_store::{Catalog, Entry, Holiday, Page, Register, WorkingDays, Writer};

use crate::configuration::{self, MOVE_OFF_HOLIDAYS, TRANSACT_ON_DAYS_OFF, TRANSACT_ON_HOLIDAYS};
use crate::plumbing::register::{Registered, find, routes};
use crate::plumbing::shapes::{check_name, choose};
use crate::plumbing::{Context, Key, Refusal, Result, Route, Tenant, bail, ensure};

pub const RULES: [(u16, DayOffRule); 4] = [
    (1, DayOffRule::Stay),
    (2, DayOffRule::NextWorkingDay),
    (3, DayOffRule::NextDueDate),
    (4, DayOffRule::PreviousWorkingDay),
];
const MOST_HOLIDAY_DAYS: i32 = 366;
const MOST_DAYS_MOVED: i32 = 30;

fn week(WorkingDays { days_off, rule, extends_daily_loans }: WorkingDays) -> Week {
    Week { days_off, rule: choose("rule", rule, &RULES).unwrap_or_default(), extends_daily_loans }
}

pub async fn working_days(tenant: &Tenant) -> Result<WorkingDays> {
    Ok(tenant.store.catalog().await?.working_days)
}

pub async fn set_working_days(tenant: &Tenant, change: impl FnOnce(WorkingDays) -> WorkingDays) -> Result<Writer> {
    let catalog = tenant.store.catalog().await?;
    let new = change(catalog.working_days);
    choose("repaymentRescheduleType", new.rule, &RULES)?;
    let mut writer = tenant.store.begin().await?;
    writer.hold_catalog(&catalog).await?;
    writer.set_working_days(new).await?;
    Ok(writer)
}

/// By date.
pub async fn holidays(tenant: &Tenant) -> Result<Vec<Entry<Holiday>>> {
    let mut all = tenant.store.entries::<Holiday>(Register::Holiday, Page::ALL).await?;
    all.sort_by_key(|entry| entry.fields.from_date);
    Ok(all)
}

pub async fn activate(tenant: &Tenant, holiday: &Key) -> Result<(i64, Writer)> {
    let mut entry = find::<Holiday>(tenant, holiday).await?;
    ensure!(!entry.fields.active, Refusal::by_rule("holiday.is.active", "the holiday is active already"));
    entry.fields.active = true;
    let mut writer = tenant.store.begin().await?;
    writer.update_entry(Register::Holiday, &entry).await?;
    Ok((entry.id, writer))
}

/// What the due dates of a new schedule keep clear of.
pub async fn of_office(tenant: &Tenant, catalog: &Catalog, office: i64) -> Result<Arc<Calendar>> {
    let mut holidays = Vec::from_iter(catalog.holidays.iter().filter(|one| one.is_for(office)).map(Holiday::days));
    if !holidays.is_empty() && !configuration::is_on(tenant, MOVE_OFF_HOLIDAYS).await? {
        holidays.clear();
    }
    Ok(Arc::new(Calendar { week: week(catalog.working_days), holidays }))
}

/// `deed` is `disbursement` or `repayment`, and `field` the request's name for its date.
pub async fn check_is_open(
    tenant: &Tenant,
    catalog: &Catalog,
    office: i64,
    (deed, field, on): (&str, &str, BusinessDate),
) -> Result<()> {
    let holiday = catalog.holidays.iter().find(|holiday| holiday.is_for(office) && holiday.days().holds(on));
    let closures = [
        (holiday.is_some(), "holiday", "a holiday", TRANSACT_ON_HOLIDAYS),
        (week(catalog.working_days).is_off(on), "non.working.day", "no working day", TRANSACT_ON_DAYS_OFF),
    ];
    for (_, code, what, setting) in closures.into_iter().filter(|(is_closed, ..)| *is_closed) {
        if !configuration::is_on(tenant, setting).await? {
            let message = format!("{field} {on} is {what}; choose another day, or switch {setting} on");
            bail!(Refusal::by_rule(&format!("loan.{deed}.date.on.{code}"), message).about(field));
        }
    }
    Ok(())
}

impl Registered for Holiday {
    const REGISTER: Register = Register::Holiday;
    const NOUN: &str = "holiday";
    const ROUTES: [Route; 4] = routes!("/holidays", "/{id}", "HOLIDAY");

    async fn complete(&mut self, context: &Context<'_>, before: Option<&Entry<Self>>) -> Result<()> {
        check_name("name", &self.name)?;
        if let Some(active) = before.map(|before| &before.fields).filter(|before| before.active) {
            let renamed = Self { name: self.name.clone(), description: self.description.clone(), ..active.clone() };
            let message = "an active holiday can only be renamed or described anew; delete it, and add another";
            ensure!(*self == renamed, Refusal::by_rule("holiday.cannot.update.in.active.state", message));
            return Ok(());
        }
        (self.active, self.applied) = (false, false);
        ensure!(
            (0..MOST_HOLIDAY_DAYS).contains(&(self.to_date - self.from_date)),
            Refusal::invalid("toDate", format!("must lie in the {MOST_HOLIDAY_DAYS} days from fromDate on"))
        );
        ensure!(!self.offices.is_empty(), Refusal::missing("offices"));
        for link in &self.offices {
            context.tenant.office(&Key::Id(link.office_id)).await?;
        }
        if !choose("reschedulingType", self.rescheduling_type, &[(1, false), (Self::TO_A_DATE, true)])? {
            return Ok(());
        }
        const FIELD: &str = "repaymentsRescheduledTo";
        let to = self.repayments_rescheduled_to.ok_or_else(|| Refusal::missing(FIELD))?;
        let is_near = (self.from_date - MOST_DAYS_MOVED..=self.to_date + MOST_DAYS_MOVED).contains(&to);
        let is_free = !self.days().holds(to) && !week(context.tenant.store.catalog().await?.working_days).is_off(to);
        let rule = format!("must be a working day outside the holiday, and within {MOST_DAYS_MOVED} days of it");
        ensure!(is_near && is_free, Refusal::invalid(FIELD, rule));
        Ok(())
    }
}
