//! The switches and numbers that a tenant sets while it runs.

use dayend_loans::Ties;
use dayend_loans::steps::StepSettings;
use dayend_store::Writer;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::plumbing::{Key, Refusal, Result, Tenant, bail, ensure};

pub const NIGHTLY_CATCH_UP: &str = "nightly-catch-up";
pub const SCHEDULER_ACTIVE: &str = "scheduler-active";
pub const INLINE_LOAN_LIMIT: &str = "inline-loan-limit";
pub const JOB_HISTORY_DAYS: &str = "job-history-days";
pub const EVENT_HISTORY_DAYS: &str = "event-history-days";
pub const MAKER_CHECKER: &str = "maker-checker";
pub const CLOSE_DEADLINE_MINUTES: &str = "close-deadline-minutes";
pub const CHARGE_ACCRUAL_DATE: &str = "charge-accrual-date";
pub const SUBMITTED_DATE: &str = "submitted-date";
pub const ACCRUE_AFTER_MATURITY: &str = "enable-immediate-charge-accrual-post-maturity";
pub const MOVE_OFF_HOLIDAYS: &str = "reschedule-repayments-on-holidays";
pub const TRANSACT_ON_HOLIDAYS: &str = "allow-transactions-on-holiday";
pub const TRANSACT_ON_DAYS_OFF: &str = "allow-transactions-on-non-workingday";
pub const NEXT_PAYMENT_DUE_DATE: &str = "next-payment-due-date";
pub const NEXT_UNPAID: &str = "next-unpaid-due-date";
pub const SETTLE_AT_END: &str = "asset-externalization-of-non-active-loans";
pub const TRANSFERRED_INTEREST: &str = "outstanding-interest-calculation-strategy-for-external-asset-transfer";
pub const PAYABLE_INTEREST: &str = "PAYABLE_OUTSTANDING_INTEREST";
pub const SALE_STATUSES: &str = "allowed-loan-statuses-for-external-asset-transfer";
pub const SECOND_SALE_STATUSES: &str = "allowed-loan-statuses-of-delayed-settlement-for-external-asset-transfer";
pub const ROUNDING_MODE: &str = "rounding-mode";
pub const REPLY_SHAPES: &str = "reply-shapes";
pub const FINERACTS: &str = "fineract";
/// No loan of dayend's has the last two.
const STATUSES: [&str; 6] =
    ["ACTIVE", "OVERPAID", "CLOSED_OBLIGATIONS_MET", "CLOSED_WRITTEN_OFF", "TRANSFER_IN_PROGRESS", "TRANSFER_ON_HOLD"];
const ENABLE_BUSINESS_DATE: &str = "enable-business-date";

#[derive(Clone, Copy)]
enum Form {
    /// Its scripts switch it on in Apache Fineract. Here it cannot be off.
    AlwaysOn,
    Switch(bool),
    /// The first is the default.
    Choice(&'static [&'static str]),
    /// Some statuses of a loan, with commas between, and their default.
    Statuses(&'static str),
    Number {
        default: u32,
        least: u32,
        most: u32,
    },
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Setting {
    pub id: i64,
    pub name: String,
    pub enabled: bool,
    pub value: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub string_value: Option<String>,
}

/// Programs know these ids, so a new setting takes a new one.
fn forms() -> impl Iterator<Item = (i64, &'static str, Form)> {
    let own = [
        (ENABLE_BUSINESS_DATE, Form::AlwaysOn),
        (SCHEDULER_ACTIVE, Form::Switch(true)),
        (NIGHTLY_CATCH_UP, Form::Switch(false)),
        (INLINE_LOAN_LIMIT, Form::Number { default: 1_000, least: 1, most: 10_000 }),
        (JOB_HISTORY_DAYS, Form::Number { default: 400, least: 1, most: 36_500 }),
        (EVENT_HISTORY_DAYS, Form::Number { default: 90, least: 1, most: 36_500 }),
        (MAKER_CHECKER, Form::Switch(false)),
        (CLOSE_DEADLINE_MINUTES, Form::Number { default: 240, least: 1, most: 10_080 }),
    ];
    let of_loans = [
        (CHARGE_ACCRUAL_DATE, Form::Choice(&["due-date", SUBMITTED_DATE])),
        (ACCRUE_AFTER_MATURITY, Form::Switch(false)),
        (MOVE_OFF_HOLIDAYS, Form::Switch(false)),
        (TRANSACT_ON_HOLIDAYS, Form::Switch(false)),
        (TRANSACT_ON_DAYS_OFF, Form::Switch(false)),
        (NEXT_PAYMENT_DUE_DATE, Form::Choice(&["earliest-unpaid-date", NEXT_UNPAID])),
        (SETTLE_AT_END, Form::Switch(true)),
        (TRANSFERRED_INTEREST, Form::Choice(&["TOTAL_OUTSTANDING_INTEREST", PAYABLE_INTEREST])),
        (SALE_STATUSES, Form::Statuses("ACTIVE")),
        (SECOND_SALE_STATUSES, Form::Statuses("ACTIVE,OVERPAID,CLOSED_OBLIGATIONS_MET")),
        (ROUNDING_MODE, Form::Number { default: 6, least: 4, most: 6 }),
        (REPLY_SHAPES, Form::Choice(&[FINERACTS, "released"])),
    ];
    let of_steps = StepSettings::default()
        .by_name()
        .map(|(name, default)| (name, Form::Number { default: *default, least: 0, most: StepSettings::MOST }));
    (1..).zip(own).chain((101..).zip(of_steps)).chain((201..).zip(of_loans)).map(|(id, (name, form))| (id, name, form))
}

pub async fn list(tenant: &Tenant) -> Result<Vec<Setting>> {
    let mut stored = tenant.store.configuration().await?;
    stored.entry(ROUNDING_MODE.into()).or_insert_with(|| tenant.settings.rounding_mode.to_string());
    let setting = |(id, name, form): (i64, &str, Form)| {
        let (enabled, value) = match (form, stored.get(name)) {
            (Form::AlwaysOn | Form::Choice(_) | Form::Statuses(_), _) => (true, None),
            (Form::Switch(default), text) => (text.map_or(default, |text| text == "true"), None),
            (Form::Number { default, .. }, text) => (true, text.and_then(|text| text.parse().ok()).or(Some(default))),
        };
        let string_value = match form {
            Form::Choice(&[default, ..]) | Form::Statuses(default) => {
                Some(stored.get(name).map_or(default, String::as_str).to_owned())
            }
            _ => None,
        };
        Setting { id, name: name.to_owned(), enabled, value, string_value }
    };
    Ok(forms().map(setting).collect())
}

pub async fn find(tenant: &Tenant, key: &Key) -> Result<Setting> {
    let found = list(tenant).await?.into_iter().find(|setting| key.matches(setting.id, &setting.name));
    let known = || forms().map(|(_, name, _)| name).collect::<Vec<_>>().join(", ");
    Ok(found.ok_or_else(|| Refusal::unknown("configuration", format!("{key}; there are {}", known())))?)
}

pub async fn is_on(tenant: &Tenant, name: &str) -> Result<bool> {
    Ok(find(tenant, &Key::Name(name.into())).await?.enabled)
}

pub async fn number(tenant: &Tenant, name: &str) -> Result<u32> {
    Ok(find(tenant, &Key::Name(name.into())).await?.value.unwrap_or_default())
}

/// For a loan that is made now.
pub async fn ties(tenant: &Tenant) -> Result<Ties> {
    Ok(Ties::from_code(number(tenant, ROUNDING_MODE).await?).unwrap_or_default())
}

/// Whether some setting takes this word.
pub fn is_choice(word: &str) -> bool {
    are_statuses(word) || forms().any(|(.., form)| matches!(form, Form::Choice(choices) if choices.contains(&word)))
}

fn are_statuses(list: &str) -> bool {
    list.split(',').all(|status| STATUSES.contains(&status))
}

pub async fn choice(tenant: &Tenant, name: &str) -> Result<String> {
    Ok(find(tenant, &Key::Name(name.into())).await?.string_value.unwrap_or_default())
}

pub async fn change(
    tenant: &Tenant,
    key: &Key,
    enabled: Option<bool>,
    value: Option<u32>,
    string_value: Option<String>,
) -> Result<(Writer, Setting)> {
    let old = find(tenant, key).await?;
    ensure!(
        string_value.is_none() || old.string_value.is_some(),
        Refusal::invalid("stringValue", format!("cannot be given for {}, which is a switch or a number", old.name))
    );
    let string_value = string_value.or(old.string_value);
    let new = Setting { enabled: enabled.unwrap_or(old.enabled), value: value.or(old.value), string_value, ..old };
    let text = match (forms().find(|(id, ..)| *id == new.id).map(|(.., form)| form), new.value) {
        (Some(Form::Switch(_)), None) => new.enabled.to_string(),
        _ if !new.enabled && new.value.is_none() => {
            bail!(Refusal::invalid("enabled", format!("must stay true for {}", new.name)))
        }
        _ if !new.enabled => {
            bail!(Refusal::invalid("enabled", format!("must stay true for {}; set its value instead", new.name)))
        }
        (Some(Form::Number { least, most, .. }), Some(value)) => {
            ensure!(
                (least..=most).contains(&value),
                Refusal::invalid("value", format!("must lie between {least} and {most} for {}", new.name))
            );
            value.to_string()
        }
        (Some(Form::Choice(choices)), number) => match new.string_value.clone() {
            Some(choice) if number.is_none() && choices.contains(&choice.as_str()) => choice,
            _ => bail!(Refusal::invalid("stringValue", format!("must be {} for {}", choices.join(" or "), new.name))),
        },
        (Some(Form::Statuses(_)), number) => match new.string_value.clone() {
            Some(list) if number.is_none() && are_statuses(&list) => list,
            _ => bail!(Refusal::invalid(
                "stringValue",
                format!("must list some of {} for {}", STATUSES.join(","), new.name)
            )),
        },
        (_, Some(_)) => bail!(Refusal::invalid("value", format!("cannot be given for the switch {}", new.name))),
        (_, None) => true.to_string(),
    };
    let mut writer = tenant.store.begin().await?;
    writer.configure(&new.name, text).await?;
    Ok((writer, new))
}
